//! What the branches of one run have in common.

use obelus_vm::{Event, Fault, codes, limits};
use rustc_hash::FxHashSet;

use super::{Printed, Probe, Transcript};

/// The events between two looks at the watchdog. A gate on a large state can take a while.
const EVENTS_PER_CHECK: u32 = 256;

/// How a random number is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Draws {
    /// At once, for a branch with one shot.
    Direct,
    /// By choices that divide the shots.
    Split,
    /// By choices, which cannot make a real number.
    Exact,
    /// An integer by choices, and a real number at once.
    Exhaustive,
}

/// What a simulation needs of the run that it is part of.
pub(crate) struct Context<'a> {
    pub draws: Draws,
    /// A run of one shot must draw its noise as every release has. Many may take a shorter way.
    pub has_many_shots: bool,
    pub max_branches: u64,
    pub stops_before_measuring: bool,
    pub print: Option<&'a mut dyn FnMut(Printed<'_>)>,
    pub transcript: Option<&'a mut Transcript>,
    /// The outcomes of choices in words, if they are wanted.
    pub outcomes: Option<Vec<String>>,
    /// In a verifying run, the fingerprints of the calls that have been tested.
    pub verified: Option<FxHashSet<u64>>,
    pub events: u32,
    /// Whether anything may come to show the global phase.
    pub shows_phase: bool,
    /// Ends each branch early, and gives its value.
    pub probe: Option<Probe<'a>>,
}

impl Context<'_> {
    pub fn new(draws: Draws, verify: bool) -> Self {
        let verified = verify.then(Default::default);
        Self {
            draws,
            has_many_shots: false,
            max_branches: u64::MAX,
            stops_before_measuring: false,
            print: None,
            transcript: None,
            outcomes: None,
            verified,
            events: 0,
            shows_phase: true,
            probe: None,
        }
    }

    /// Counts an event, and tells whether it is time to look at the watchdog.
    #[inline(always)]
    pub fn count_event(&mut self, event: Event) -> bool {
        self.events = self.events.wrapping_add(1);
        event == Event::Tick || self.events.is_multiple_of(EVENTS_PER_CHECK)
    }

    pub fn note(&mut self, outcome: impl FnOnce() -> String) {
        if let Some(outcomes) = &mut self.outcomes
            && outcomes.len() < limits::REPORTED_OUTCOMES
        {
            outcomes.push(outcome());
        }
    }
}

pub(crate) fn too_many_branches(limit: u64) -> Fault {
    Fault::new(codes::BRANCH_LIMIT, format!("the program has more than {limit} branches"))
        .help("sample it with `--shots`, or raise `--max-branches`")
}
