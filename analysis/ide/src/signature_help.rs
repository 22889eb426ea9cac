//! Shows the signature of the call that is being typed, and which argument comes next.
//!
//! ```text
//! take(s(N), |          take : Nat List -> List
//!                                  ^^^^
//! ```

use languages::FileId;
use languages::outline::Call;

use crate::Snapshot;
use crate::names::Description;

#[derive(Debug)]
pub struct SignatureHelp {
    /// One for each overload, the likeliest first.
    pub signatures: Vec<Description>,
    /// From 0. It is past the last if the call has too many.
    pub argument: usize,
}

impl Snapshot {
    pub fn signature_help(&self, file: FileId, offset: usize) -> Option<SignatureHelp> {
        let model = self.models_of(file).next()?;
        let Call { callee, argument, overloads } = model.call_at(file, self.caret(file, offset))?;
        let signatures =
            if overloads.is_empty() { vec![model.describe(callee)] } else { overloads };
        let takes_arguments = signatures.iter().any(|it| !it.parameters.is_empty());
        takes_arguments.then_some(SignatureHelp { signatures, argument })
    }
}
