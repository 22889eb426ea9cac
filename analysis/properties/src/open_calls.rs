//! Calls with a variable for each part that is not yet split by constructors.

use trs::{SortId, SymbolId, System, TermId, Terms, Var};

/// Hands out anonymous variables, each once.
pub(crate) struct OpenCalls<'a> {
    pub system: &'a System,
    pub terms: &'a mut Terms,
    variables: u32,
}

impl<'a> OpenCalls<'a> {
    pub fn new(system: &'a System, terms: &'a mut Terms) -> Self {
        OpenCalls { system, terms, variables: 0 }
    }

    /// The operator on new variables, and those with their sorts.
    pub fn most_general(&mut self, symbol: SymbolId) -> (TermId, Vec<(SortId, TermId)>) {
        let sorts = &self.system.profile(symbol).arguments;
        let numbers = self.variables..self.variables + sorts.len() as u32;
        self.variables = numbers.end;
        let variables = Vec::from_iter(numbers.map(|it| self.terms.var(Var::anonymous(it))));
        (self.terms.app(symbol, &variables), sorts.iter().copied().zip(variables).collect())
    }

    pub fn refine(&mut self, call: TermId, variable: TermId, by: TermId) -> TermId {
        self.terms.replace(call, |_, term| (term == variable).then_some(by))
    }
}
