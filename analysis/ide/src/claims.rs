//! What a finding promises and how it was proved, under the names that users see.

use redundancy::{Finding, Guarantee, Proof};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub guarantee: Guarantee,
    pub method: Method,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Variable,
    Pattern,
    Cases,
    Induction,
    DeadData,
    Automata,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Method::Variable => "variable",
            Method::Pattern => "pattern",
            Method::Cases => "cases",
            Method::Induction => "induction",
            Method::DeadData => "dead-data",
            Method::Automata => "automata",
        }
    }

    /// The argument in a few words.
    pub fn gist(self) -> &'static str {
        match self {
            Method::Variable => "it is never looked at",
            Method::Pattern => "every case gives the same",
            Method::Cases => "the rules are the same in every case",
            Method::Induction => "every value gives the same",
            Method::DeadData => "it is only stored where nothing reads it",
            Method::Automata => "no term can tell its cases apart",
        }
    }
}

impl Claim {
    pub(crate) fn of(Finding { guarantee, proof, .. }: &Finding) -> Claim {
        let method = match proof {
            Proof::Variable { .. } => Method::Variable,
            Proof::Pattern { .. } => Method::Pattern,
            Proof::Cases(cases) if cases.countdowns.is_empty() => Method::Cases,
            Proof::Cases(_) | Proof::Induction(_) => Method::Induction,
            Proof::DeadData(_) => Method::DeadData,
            Proof::Automata(_) => Method::Automata,
        };
        Claim { guarantee: *guarantee, method }
    }

    pub fn guarantee_name(self) -> &'static str {
        match self.guarantee {
            Guarantee::Exact => "exact",
            Guarantee::OnValues => "on-values",
            Guarantee::Assumed(_) => "assumed",
        }
    }

    pub fn assumes(self) -> Vec<&'static str> {
        let Guarantee::Assumed(assumed) = self.guarantee else { return Vec::new() };
        let all = [(assumed.confluence, "confluence"), (assumed.termination, "termination")];
        all.into_iter().filter(|(assumed, _)| *assumed).map(|(_, name)| name).collect()
    }
}
