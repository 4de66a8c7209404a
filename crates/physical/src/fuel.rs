//! The bound on the work of a search.

/// The steps that are left, of a few operations each.
pub(crate) struct Fuel(usize);

pub(crate) struct Exhausted;

impl Fuel {
    pub fn new() -> Self {
        Self(200_000_000)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}
