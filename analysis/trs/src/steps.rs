//! What bounds a search: counted steps, so that it ends alike on every machine.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfSteps;

/// The steps that a search has left.
#[derive(Debug)]
pub struct Steps(pub usize);

impl Steps {
    /// Takes nothing if too few are left.
    pub fn spend(&mut self, cost: usize) -> Result<(), OutOfSteps> {
        self.0 = self.0.checked_sub(cost).ok_or(OutOfSteps)?;
        Ok(())
    }
}
