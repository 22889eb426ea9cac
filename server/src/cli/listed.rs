//! What `check` says of one argument, in whichever format.

use std::sync::Arc;

use ide::{ArgumentInfo, Witness};
use serde::Serialize;

pub struct Listed {
    pub info: ArgumentInfo,
    /// Why it has no verdict, or else why it has no fix.
    pub obstacle: Option<String>,
    pub witness: Option<Arc<Witness>>,
}

/// Scripts rely on these fields: add to them, and remove none.
#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
pub enum Verdict<'a> {
    Redundant {
        guarantee: &'static str,
        method: &'static str,
        assumes: Vec<&'static str>,
        erasable: bool,
        /// Why it is not erasable.
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<&'a str>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        kept: bool,
    },
    Needed {
        witness: [&'a str; 2],
        /// The Maude module of the two terms, if it is not the last one of the file.
        #[serde(skip_serializing_if = "Option::is_none")]
        module: Option<&'a str>,
    },
    Unknown {
        reason: Option<&'a str>,
    },
}

impl Listed {
    pub fn title(&self) -> String {
        let ArgumentInfo { function, index, claim, .. } = &self.info;
        match (claim, &self.witness) {
            (Some(_), _) => self.info.headline(),
            (None, Some(_)) => format!("Argument {index} of `{function}` is needed"),
            (None, None) => format!("Argument {index} of `{function}` may be needed"),
        }
    }

    pub fn notes(&self) -> Vec<String> {
        let Listed { info, obstacle, witness } = self;
        if let Some(witness) = witness {
            return witness.sentences().map(|sentence| sentence.to_string()).into();
        }
        let Some(claim) = info.claim else { return Vec::from_iter(obstacle.clone()) };
        let (how, method) = (claim.method.gist(), claim.method.name());
        let mut notes =
            vec![format!("{how} (method: {method}, guarantee: {})", claim.guarantee_name())];
        notes.extend(obstacle.iter().map(|why| format!("no fix: {why}")));
        notes.extend((info.exported && obstacle.is_none()).then(|| {
            "the function is exported, and erasing changes it for all who import it".to_owned()
        }));
        notes
            .extend(info.kept.then(|| "a comment `redarg: keep` silences this finding".to_owned()));
        notes
    }

    pub fn verdict(&self) -> Verdict<'_> {
        let reason = self.obstacle.as_deref();
        match (self.info.claim, &self.witness) {
            (Some(claim), _) => Verdict::Redundant {
                guarantee: claim.guarantee_name(),
                method: claim.method.name(),
                assumes: claim.assumes(),
                erasable: reason.is_none(),
                reason,
                kept: self.info.kept,
            },
            (None, Some(witness)) => {
                Verdict::Needed { witness: witness.terms(), module: witness.module.as_deref() }
            }
            (None, None) => Verdict::Unknown { reason },
        }
    }
}
