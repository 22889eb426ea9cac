//! The thread that analyses the latest revision, and what it has reached.

use std::sync::Arc;

use ide::{Disk, Effort};
use tokio::sync::watch;

use super::analyser::Analyser;
use super::analysis::Analysis;
use super::panics::attempt;
use super::session::{Revision, Session};

/// What became of one revision.
#[derive(Clone, Default)]
pub struct Progress {
    pub revision: Revision,
    /// `None` before the first analysis, and after one that failed with no document to blame.
    pub analysis: Option<Arc<Analysis>>,
    /// How many analyses so far changed what is said of a document that was not edited. They are
    /// counted here, as a request may be answered from one that the publisher never sees.
    pub outside_changes: u64,
}

impl Progress {
    fn advance(&mut self, revision: Revision, analysis: Option<Analysis>) {
        if let (Some(old), Some(new)) = (&self.analysis, &analysis) {
            self.outside_changes += u64::from(changed_from_outside(old, new));
        }
        (self.revision, self.analysis) = (revision, analysis.map(Arc::new));
    }

    /// Whether a revision, or a later one, has been analysed with at least this effort.
    pub fn has_reached(&self, revision: Revision, effort: Effort) -> bool {
        let is_final = self.analysis.as_ref().is_none_or(|analysis| analysis.is_final);
        self.revision >= revision && (is_final || effort == Effort::Quick)
    }
}

fn changed_from_outside(old: &Analysis, new: &Analysis) -> bool {
    new.documents.iter().any(|(url, new)| {
        let old = old.documents.get(url);
        old.is_some_and(|old| old.revision == new.revision && old.diagnostics != new.diagnostics)
    })
}

/// Also gives whether there is a revision that has not had its last analysis yet.
pub fn spawn(
    session: Arc<Session>,
    disk: Arc<dyn Disk>,
) -> (watch::Receiver<Progress>, watch::Receiver<bool>) {
    let ((sender, receiver), (busy, is_busy)) =
        (watch::channel(Progress::default()), watch::channel(false));
    std::thread::spawn(move || {
        let mut analyser = Analyser::new(disk.clone(), Vec::new());
        let mut revision = 0;
        loop {
            let state = session.next_state(revision);
            revision = state.revision;
            busy.send_replace(true);
            let cancelled = || session.revision() != revision;
            let tell = |analysis| {
                // Freeing the earlier analysis takes a while, which nobody should wait for.
                let _earlier = sender.borrow().analysis.clone();
                sender.send_modify(|progress| progress.advance(revision, analysis));
            };
            let run = |analyser: &mut Analyser| {
                attempt(|| analyser.analyze(&state, &cancelled, &|analysis| tell(Some(analysis))))
            };
            if run(&mut analyser).is_none() {
                analyser = Analyser::after_failure(&disk, &state, &cancelled);
                if run(&mut analyser).is_none() {
                    tracing::error!("the analysis failed, and starts afresh at the next change");
                    analyser = Analyser::new(disk.clone(), Vec::new());
                    tell(None);
                }
            }
            busy.send_replace(cancelled());
        }
    });
    (receiver, is_busy)
}
