//! Small programs, on each backend.

use crate::program::{Program, seeds};
use crate::reference::odds::{assert_fits, assert_near, by_text};
use crate::runs::{STYLES, States, alone, context, each_backend, executable, tolerance};

#[test]
fn a_shot_leaves_the_amplitudes_of_the_reference() {
    let _turn = alone();
    for (seed, &style) in seeds(100).zip(STYLES.iter().cycle()) {
        let program = Program::small(seed, style, |program| program.feed_forward(style));
        let mut states = States::of(&program);
        for mut options in each_backend(seed, style) {
            options.synthesize = seed % 2 == 0;
            states
                .check(&options)
                .unwrap_or_else(|it| panic!("{it}{}", context(&options, &program.input())));
        }
    }
}

#[test]
fn exact_runs_and_samples_have_the_distribution_of_the_reference() {
    let _turn = alone();
    for (seed, &style) in seeds(100).zip(STYLES.iter().cycle()) {
        let between = |program: &mut Program| {
            program.feed_forward(style);
            (0..seed % 2).for_each(|_| program.reset_one());
        };
        let program = Program::small(seed, style, between).finished();
        let (source, odds) = (program.source(), program.distribution());
        let executable = executable("main.qs", &source);
        for options in each_backend(seed, style) {
            let context = context(&options, &source);
            let exact = executable.exact(&options).unwrap_or_else(|it| panic!("{it}{context}"));
            assert_near(&by_text(exact.outcomes), &odds, tolerance(&options), &context);
            assert_fits(&by_text(executable.sample(2000, &options).unwrap()), &odds, &context);
        }
    }
}
