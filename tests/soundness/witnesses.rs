//! Puts the witnesses of a file before the oracle.

use std::fmt;
use std::iter::Sum;

use oracle::{Argument, Effort, Format, Rewriter, Term};

use crate::verdicts::Listing;

#[derive(Clone, Copy, Default)]
pub struct Count {
    pub witnesses: usize,
    /// Those whose two terms the oracle proves to differ. It gives up on long and endless searches.
    pub confirmed: usize,
}

pub fn judge(listing: &Listing) -> Result<Count, String> {
    let system = oracle::read(&listing.path)?;
    let format = Format::of(&listing.path).expect("the oracle read it");
    let mut rewriter = Rewriter::new(&system);
    let mut count = Count::default();
    for (entry, [first, second], _) in listing.witnesses() {
        let blame = |fault: &str| format!("{}: `{first}` and `{second}` {fault}", entry.argument);
        let terms = [format.parse_ground_term(first)?, format.parse_ground_term(second)?];
        if !differ_only_in(&entry.argument, terms.each_ref()) {
            return Err(blame("do not differ in just this argument"));
        }
        count.witnesses += 1;
        for effort in [Effort::QUICK, Effort::THOROUGH] {
            let [first, second] = terms.each_ref().map(|term| rewriter.eval(term, effort));
            if first.contradicts(&second) {
                count.confirmed += 1;
                break;
            }
            if first.complete && second.complete {
                return Err(blame(&format!("both give {first}")));
            }
            // More effort cannot end a search that has no end.
            if first.values != second.values {
                break;
            }
        }
    }
    Ok(count)
}

pub fn differ_only_in(argument: &Argument, [first, second]: [&Term; 2]) -> bool {
    let parts = first.args().iter().zip(second.args()).enumerate();
    match Vec::from_iter(parts.filter(|(_, (left, right))| left != right))[..] {
        [(index, (left, right))] if first.name() == second.name() => {
            *first.name() == argument.function && index + 1 == argument.index
                || differ_only_in(argument, [left, right])
        }
        _ => false,
    }
}

impl Sum for Count {
    fn sum<I: Iterator<Item = Count>>(counts: I) -> Count {
        counts.fold(Count::default(), |all, it| Count {
            witnesses: all.witnesses + it.witnesses,
            confirmed: all.confirmed + it.confirmed,
        })
    }
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the oracle confirms {} of {} witnesses", self.confirmed, self.witnesses)
    }
}
