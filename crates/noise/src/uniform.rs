//! The noise that is the same for every gate, and its short form on a command line.

use std::str::FromStr;

use obelus_diagnostics::spelling::{alternatives, nearest};

use crate::read::CHANNELS;

/// What `ConfigurePauliNoise` and `ConfigureQubitLoss` set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Uniform {
    /// The probabilities of X, Y and Z.
    pub errors: [f64; 3],
    pub loss: f64,
}

impl Uniform {
    /// Of the settings of the short form.
    pub const NAMES: [&str; 4] = ["depolarizing", "bit_flip", "phase_flip", "loss"];

    pub fn set_errors(&mut self, errors: [f64; 3]) -> Result<(), String> {
        if errors.iter().sum::<f64>() > 1.0 + 1e-12 {
            return Err("the probabilities of the errors add up to more than 1".into());
        }
        errors.into_iter().try_for_each(check_probability)?;
        self.errors = errors;
        Ok(())
    }

    pub fn set_loss(&mut self, probability: f64) -> Result<(), String> {
        check_probability(probability).map(|()| self.loss = probability)
    }
}

pub fn check_probability(number: f64) -> Result<(), String> {
    match (0.0..=1.0).contains(&number) {
        true => Ok(()),
        false => Err(format!("a probability lies from 0 to 1, but this is {number:?}")),
    }
}

/// Such as `depolarizing=0.001,loss=0.0001`.
impl FromStr for Uniform {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut errors, mut loss) = (None, None);
        for setting in text.split(',') {
            let (name, number) = setting.split_once('=').unwrap_or((setting, ""));
            let (name, number) = (name.trim(), number.trim());
            if !Self::NAMES.contains(&name) {
                return Err(match nearest(name, Self::NAMES) {
                    _ if name.is_empty() => {
                        "each setting needs a name, as in `bit_flip=0.01,loss=0.001`".into()
                    }
                    _ if CHANNELS.contains(&name) => {
                        format!("`{name}` has no short form, and needs a model's file")
                    }
                    Some(meant) => format!("`{name}` is no kind of noise; did you mean `{meant}`?"),
                    None => format!("`{name}` is not one of {}", alternatives(&Self::NAMES)),
                });
            }
            let Some(p) = number.parse().ok().filter(|p| (0.0..=1.0).contains(p)) else {
                return Err(format!(
                    "`{name}` takes a probability from 0 to 1, as in `{name}=0.01`"
                ));
            };
            let is_repeated = match name {
                "depolarizing" => errors.replace([p / 3.0; 3]).is_some(),
                "bit_flip" => errors.replace([p, 0.0, 0.0]).is_some(),
                "phase_flip" => errors.replace([0.0, 0.0, p]).is_some(),
                _ => loss.replace(p).is_some(),
            };
            if is_repeated {
                return Err(format!("`{name}` would replace the setting before it"));
            }
        }
        Ok(Self { errors: errors.unwrap_or_default(), loss: loss.unwrap_or_default() })
    }
}
