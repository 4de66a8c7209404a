//! Small programs with channels, on each backend and by each method. The noise of gates,
//! readout and loss has its own generated programs, in `tests/e2e/noise`.

use obelus_driver::noise_model;
use rand::prelude::*;

use crate::program::{Program, seeds};
use crate::reference::matrices::pauli;
use crate::reference::odds::{assert_fits, assert_near, by_text};
use crate::runs::{STYLES, alone, context, each_backend, executable, tolerance};
use crate::scalar::{Operator, Step};
use crate::unitaries::Style;

/// With its model. Under a model every gate is taken apart, which this tests too.
pub fn noisy(seed: u64, style: Style) -> (Program, String) {
    let random = &mut StdRng::seed_from_u64(seed);
    let [x, y, z] = [(); 3].map(|()| random.random_range(0.02..0.2_f64));
    let is_damping = style != Style::Clifford && random.random();
    let channel = |qubit| {
        if is_damping {
            return Step::kraus(
                [[1.0, 0.0, 0.0, (1.0 - x).sqrt()], [0.0, x.sqrt(), 0.0, 0.0]],
                qubit,
            );
        }
        let scaled = |(letter, odds): (char, f64)| {
            Operator::new(pauli(letter).iter().map(|it| it * odds.sqrt()).collect(), &[qubit])
        };
        Step::Channel([('I', 1.0 - x - y - z), ('X', x), ('Y', y), ('Z', z)].map(scaled).into())
    };
    let between = |program: &mut Program| {
        let qubit = program.shuffled()[0];
        program.add(&format!("Std.Diagnostics.ApplyIdleNoise(q{qubit});"), channel(qubit));
        if program.writer.random.random_ratio(1, 3) {
            program.feed_forward(style);
        }
    };
    let model = match is_damping {
        true => format!(r#"{{"idle": {{"amplitude_damping": {x}}}}}"#),
        false => format!(r#"{{"idle": {{"pauli": {{"X": {x}, "Y": {y}, "Z": {z}}}}}}}"#),
    };
    (Program::small(seed, style, between).finished(), model)
}

#[test]
fn noisy_runs_have_the_distribution_of_the_reference() {
    let _turn = alone();
    for (seed, &style) in seeds(40).zip(STYLES.iter().cycle()) {
        let (program, model) = noisy(seed, style);
        let (source, odds) = (program.source(), program.distribution());
        let executable = executable("main.qs", &source);
        for mut options in each_backend(seed, style) {
            options.noise = Some(noise_model(model.clone()).unwrap());
            let context = context(&options, &format!("{model}\n{source}"));
            let exact = executable.exact(&options).unwrap_or_else(|it| panic!("{it}{context}"));
            assert_near(&by_text(exact.outcomes), &odds, tolerance(&options), &context);
            assert_fits(&by_text(executable.sample(4000, &options).unwrap()), &odds, &context);
        }
    }
}
