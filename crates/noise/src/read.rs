//! Reads a model from JSON.

use std::sync::Arc;

use num_complex::Complex64;
use obelus_diagnostics::json::{Document, Field, Json};
use obelus_diagnostics::spelling::{alternatives, nearest};
use obelus_diagnostics::{Diagnostic, FileId};
use obelus_gates::Pauli;

use crate::kraus::{Defect, MOST_QUBITS};
use crate::model::Entry;
use crate::{Channel, Kraus, Model, PauliError, Site};

/// The code of a noise model that is refused.
pub const INVALID_MODEL: &str = "E0014";

const MODEL: Document = Document { code: INVALID_MODEL, name: "the noise model" };

pub(crate) const CHANNELS: [&str; 9] = [
    "depolarizing",
    "pauli",
    "bit_flip",
    "phase_flip",
    "amplitude_damping",
    "phase_damping",
    "kraus",
    "loss",
    "readout",
];

/// What Q# and other tools call some gates.
const OTHER_NAMES: [(&str, &str); 16] = [
    ("cnot", "cx"),
    ("ccnot", "ccx"),
    ("toffoli", "ccx"),
    ("cccx", "mcx"),
    ("c3x", "mcx"),
    ("cccz", "mcz"),
    ("r1", "p"),
    ("u1", "p"),
    ("s_adj", "sdg"),
    ("t_adj", "tdg"),
    ("sx_adj", "sxdg"),
    ("m", "measure"),
    ("mz", "measure"),
    ("mresetz", "measure"),
    ("i", "idle"),
    ("id", "idle"),
];

type Read<T> = Result<T, Diagnostic>;

impl Model {
    /// `text` is that of `file`.
    pub fn read(text: &str, file: FileId) -> Read<Self> {
        let mut model = Self::default();
        for field in Json::parse(text, file, &MODEL)?.fields(r#"{"h": {"depolarizing": 0.001}}"#)? {
            let site = site(&field)?;
            let mut reader = Reader { site, qubits: site.qubits() };
            let mut channels = Vec::new();
            for channel in field.value.fields(r#"{"depolarizing": 0.001}"#)? {
                channels.extend(reader.channel(&channel)?.map(Arc::new));
            }
            model.set(site, Entry { qubits: reader.qubits, channels });
        }
        Ok(model)
    }
}

fn site(Field { name, key, .. }: &Field) -> Read<Site> {
    Site::all().find(|site| site.name() == *name).ok_or_else(|| {
        let (lower, names) = (name.to_lowercase(), Vec::from_iter(Site::all().map(Site::name)));
        let other = OTHER_NAMES.iter().find(|it| it.0 == lower).map(|it| it.1);
        let help = match other.or_else(|| nearest(name, names.iter().map(String::as_str))) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if CHANNELS.contains(&&*lower) => {
                format!(r#"a channel goes under a gate, as in `{{"h": {{"{lower}": …}}}}`"#)
            }
            None => {
                "gates have the names that `obelus estimate` gives them, such as `h`, `cx` and \
                     `rz`; there are also `rxx`, `ryy`, `rzz`, `measure`, `reset` and `idle`"
                    .into()
            }
        };
        key.error(format!("`{name}` names no gate"), "unknown gate").help(help)
    })
}

/// Reads the channels of one site.
struct Reader {
    site: Site,
    /// For a gate with many controls, the first string or matrix settles it.
    qubits: Option<usize>,
}

impl Reader {
    /// `None` if it does nothing.
    fn channel(&mut self, Field { name, key, value }: &Field) -> Read<Option<Channel>> {
        let unless_zero = |make: fn(f64) -> Channel| {
            probability(*value).map(|probability| (probability > 0.0).then(|| make(probability)))
        };
        match name.as_str() {
            "depolarizing" => unless_zero(Channel::Depolarizing),
            "pauli" => self.paulis(*value),
            "bit_flip" => Ok(Channel::of_xyz([probability(*value)?, 0.0, 0.0])),
            "phase_flip" => Ok(Channel::of_xyz([0.0, 0.0, probability(*value)?])),
            "amplitude_damping" => unless_zero(|it| Channel::Kraus(Kraus::amplitude_damping(it))),
            "phase_damping" => {
                // It scales the coherences by √(1 − λ), as Z with probability p does by 1 − 2p.
                let lambda = probability(*value)?;
                Ok(Channel::of_xyz([0.0, 0.0, lambda / (2.0 + 2.0 * (1.0 - lambda).sqrt())]))
            }
            "kraus" => self.kraus(*key, *value),
            "loss" => unless_zero(Channel::Loss),
            "readout" if self.site == Site::Measure => unless_zero(Channel::Readout),
            "readout" => Err(key
                .error(
                    format!("`{}` reports no bit to flip", self.site.name()),
                    "not a measurement",
                )
                .help("put it under `measure`, or use `bit_flip` to flip the qubit")),
            _ => Err(key.error(format!("`{name}` names no channel"), "unknown channel").help(
                match nearest(name, CHANNELS) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("expected {}", alternatives(&CHANNELS)),
                },
            )),
        }
    }

    fn paulis(&mut self, table: Json) -> Read<Option<Channel>> {
        let mut errors = Vec::new();
        for Field { name, key, value } in table.fields(r#"{"X": 0.001, "Z": 0.002}"#)? {
            let letter = |letter| match letter {
                'I' => Ok(None),
                'X' => Ok(Some(Pauli::X)),
                'Y' => Ok(Some(Pauli::Y)),
                'Z' => Ok(Some(Pauli::Z)),
                _ => Err(key.error(format!("`{letter}` is no Pauli"), "expected I, X, Y and Z")),
            };
            let letters: Vec<_> = name.chars().map(letter).collect::<Read<_>>()?;
            self.require_qubits(letters.len(), key, "one letter for each qubit")?;
            errors.push(PauliError { letters, probability: probability(value)? });
        }
        let has_identity = errors.iter().any(|error| error.letters.iter().all(Option::is_none));
        match errors.iter().map(|error| error.probability).sum::<f64>() {
            sum if sum > 1.0 + 1e-12 => Err(table.error(
                "the probabilities of these errors add up to more than 1",
                format!("their sum is {}", rounded(sum)),
            )),
            sum if has_identity && sum < 1.0 - 1e-6 => Err(table
                .error(
                    "with the identity, these probabilities must add up to 1",
                    format!("their sum is {}", rounded(sum)),
                )
                .help("leave the identity out, and it gets what is left")),
            _ => Ok(Channel::of_paulis(errors)),
        }
    }

    fn kraus(&mut self, key: Json, list: Json) -> Read<Option<Channel>> {
        const EXAMPLE: &str = "[[[1, 0], [0, 0]], [[0, 0], [1, 0]]]";
        let (mut operators, mut qubits) = (Vec::new(), 0);
        for operator in list.items("a list of operators", &format!("[{EXAMPLE}]"))? {
            let rows = operator.items("an operator as a list of rows", EXAMPLE)?;
            if !rows.len().is_power_of_two() {
                let label = format!("it has {}", rows.len());
                return Err(operator.error("an operator on k qubits has 2ᵏ rows", label));
            }
            qubits = rows.len().ilog2() as usize;
            self.require_qubits(qubits, operator, "2ᵏ rows for k qubits")?;
            let entries = rows.iter().map(|&it| row(it, rows.len()));
            operators.push(entries.collect::<Read<Vec<_>>>()?.concat());
        }
        if operators.is_empty() {
            return Err(list.misshapen("at least one operator", EXAMPLE));
        }
        if operators.len() << qubits > 1 << MOST_QUBITS {
            let label = format!("all together may have {} rows", 1 << MOST_QUBITS);
            return Err(key.error("these operators are too many or too large", label));
        }
        let refusal = |Defect { row, column, value }| {
            let value = Complex64::new(rounded(value.re), rounded(value.im));
            let value = if value.im == 0.0 { value.re.to_string() } else { value.to_string() };
            let (row, column, expected) = (row + 1, column + 1, u8::from(row == column));
            let label = format!("Σ K†K has {value} for {expected} in row {row}, column {column}");
            key.error("these Kraus operators are not a channel", label)
                .help("the sum of K†K over the operators must be the identity, to six decimals")
        };
        Kraus::new(qubits, &operators).map(Channel::of_kraus).map_err(refusal)
    }

    fn require_qubits(&mut self, count: usize, place: Json, rule: &str) -> Read<()> {
        let (name, least) = (self.site.name(), self.site.least_qubits());
        let wanted = match (self.qubits, self.site.qubits()) {
            (Some(own), _) if own == count => return Ok(()),
            (None, _) if count >= least => {
                self.qubits = Some(count);
                return Ok(());
            }
            (None, _) => format!("`{name}` has at least {least}"),
            (Some(own), Some(_)) => format!("`{name}` has {own}"),
            (Some(own), None) => format!("the one before it is for {own}"),
        };
        let plural = if count == 1 { "" } else { "s" };
        Err(place.error(format!("this is for {count} qubit{plural}, but {wanted}"), rule))
    }
}

fn row(row: Json, size: usize) -> Read<Vec<Complex64>> {
    let entries = row.items("a row of entries", "[[1, 0], [0, 0]]")?;
    if entries.len() != size {
        let label = format!("it has {} entries for {size} rows", entries.len());
        return Err(row.error("an operator must be square", label));
    }
    let (what, example) = ("an entry as `[re, im]`", "[0.6, -0.8]");
    let entry = |entry: Json| {
        let parts = Vec::from_iter(entry.items(what, example)?.into_iter().map(Json::number));
        match parts[..] {
            [Some(re), Some(im)] => Ok(Complex64::new(re, im)),
            _ => Err(entry.misshapen(what, example)),
        }
    };
    entries.into_iter().map(entry).collect()
}

fn probability(value: Json) -> Read<f64> {
    match value.number() {
        Some(number @ 0.0..=1.0) => Ok(number),
        Some(_) => Err(value.error("a probability lies from 0 to 1", "out of range")),
        None => Err(value.misshapen("a probability", "0.001")),
    }
}

fn rounded(number: f64) -> f64 {
    (number * 1e12).round() / 1e12
}
