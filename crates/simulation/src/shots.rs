//! Runs a program once, or many times.

use obelus_export::Circuit;
use obelus_vm::{Failure, Value};

use crate::Runner;
use crate::explore::{Explorer, Share};
use crate::frames::Wanted;
use crate::host::{Context, Draws, Printed, Transcript};
use crate::tally::Tally;

const SHOTS_PER_CHECK: u64 = 16;

impl Runner<'_> {
    /// Runs the program once. Shots with different indices are independent.
    pub fn shot(
        &self,
        index: u64,
        print: &mut dyn FnMut(Printed<'_>),
    ) -> Result<Value, Box<Failure>> {
        self.shot_in(index, &mut Context { print: Some(print), ..self.context(Draws::Direct) })
    }

    /// The gates of the first shot. The code must compute conditions with gates.
    pub fn trace(&self, print: &mut dyn FnMut(Printed<'_>)) -> Result<Circuit, Box<Failure>> {
        let (mut trace, context) = (Transcript::new(), self.context(Draws::Direct));
        self.shot_in(
            0,
            &mut Context { print: Some(print), transcript: Some(&mut trace), ..context },
        )?;
        Ok(trace.into_circuit(self.code.program(), self.entry))
    }

    fn shot_in(&self, index: u64, context: &mut Context) -> Result<Value, Box<Failure>> {
        // A short shot never looks at the limits itself, and there may be any number of them.
        if index % SHOTS_PER_CHECK == SHOTS_PER_CHECK - 1 {
            self.watchdog.check().map_err(|fault| self.failure(fault))?;
            self.keep_pace()?;
        }
        let root = self.root(index);
        let mut explorer = Explorer::<_, Tally<u64>>::new(&root, Share::whole(1));
        let outcome = explorer.explore(context);
        outcome.map_err(|failure| self.watchdog.explain(failure))?;
        Ok(explorer.values.into_vec().pop().expect("the one shot has returned").0)
    }

    /// How often each value is returned, sorted by value.
    pub fn sample(&self, shots: u64) -> Result<Vec<(Value, u64)>, Box<Failure>> {
        if shots == 0 {
            return Ok(Vec::new());
        }
        let counts: Tally<u64> = match self.frames(shots, Wanted::All)? {
            Some(run) => run.count()?,
            None => self.sample_on_threads(shots, 0).map_err(|it| self.watchdog.explain(it))?,
        };
        Ok(counts.into_vec())
    }
}
