//! Erases arguments, in every program that shares their function.
//!
//! ```text
//! first(x, y) -> x          first(x) -> x
//! main -> first(a, b)   =>  main -> first(a)
//! ```

use languages::{FileId, Refusal, Rewriting, TextEdit};
use redundancy::{Change, Eraser, Mode, Plan};
use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, OrderedMap, OrderedSet};

use crate::narrator::Narrator;
use crate::prose::prose;
use crate::{ArgumentId, ArgumentInfo, Inline, Prose, Snapshot};

#[derive(Debug, Default)]
pub struct Fix {
    /// The arguments asked for, and those that have to go with them.
    pub erased: Vec<ArgumentInfo>,
    /// Sorted and disjoint within each file.
    pub edits: Vec<(FileId, Vec<TextEdit>)>,
}

/// Shares its proofs between the fixes that it is asked for.
pub struct Fixer<'a> {
    snapshot: &'a Snapshot,
    reader_at: FileId,
    protected: &'a [FileId],
    erasers: FxHashMap<usize, Eraser<'a>>,
    /// The arguments known to have a fix, whatever it takes along.
    sure: FxHashSet<ArgumentId>,
}

impl<'a> Fixer<'a> {
    /// For a reader of the file `reader_at`, which decides what it may change and how it says no.
    pub fn new(snapshot: &'a Snapshot, reader_at: FileId) -> Self {
        Fixer {
            snapshot,
            reader_at,
            protected: &[],
            erasers: FxHashMap::default(),
            sure: FxHashSet::default(),
        }
    }

    /// Refuses any fix that would change one of these files, because they have errors.
    pub fn protecting(self, protected: &'a [FileId]) -> Self {
        Fixer { protected, ..self }
    }

    /// Erases all of the arguments, or says why it cannot.
    pub fn erase(&mut self, wanted: &[ArgumentId], mode: Mode) -> Result<Fix, Prose> {
        let plans = self.plans(wanted, mode)?;
        self.edits(&plans)
    }

    /// Erases as many of the arguments as have a fix.
    pub fn erase_possible(&mut self, wanted: &[ArgumentId], mode: Mode) -> Fix {
        self.erase(wanted, mode).unwrap_or_else(|_| {
            let possible: Vec<_> =
                wanted.iter().copied().filter(|&id| self.has_fix(id, mode).is_ok()).collect();
            self.erase(&possible, mode).unwrap_or_else(|_| self.erase_greedily(&possible, mode))
        })
    }

    fn erase_greedily(&mut self, wanted: &[ArgumentId], mode: Mode) -> Fix {
        let (mut chosen, mut best) = (Vec::new(), Fix::default());
        for &id in wanted {
            chosen.push(id);
            match self.erase(&chosen, mode) {
                Ok(fix) => best = fix,
                Err(_) => drop(chosen.pop()),
            }
        }
        best
    }

    /// Whether it has a fix, or why not. Along a chain of calls, each link is looked at only once.
    pub fn has_fix(&mut self, id: ArgumentId, mode: Mode) -> Result<(), Prose> {
        let (mut chain, mut next) = (OrderedSet::from_iter([id]), 0);
        while let Some(&link) = chain.get_index(next) {
            if !self.sure.contains(&link) {
                let Some(receivers) = self.receivers(link) else {
                    return self.check(id, mode).map(drop);
                };
                chain.extend(receivers.into_iter().map(|argument| ArgumentId { argument, ..link }));
            }
            next += 1;
        }
        self.sure.extend(chain);
        Ok(())
    }

    /// The arguments that it may take along, if nothing else can keep it from being erased.
    fn receivers(&mut self, id: ArgumentId) -> Option<Vec<Argument>> {
        let model = &self.snapshot.programs[id.program].model;
        let files = model.files_erased_in(&OrderedSet::from_iter([id.argument]))?;
        let is_free = files.iter().all(|&file| self.may_change(file).is_ok())
            && !model.is_kept(id.argument)
            && self.snapshot.peers(id).is_empty();
        is_free.then(|| self.eraser(id.program).receivers(id.argument))?
    }

    fn eraser(&mut self, number: usize) -> &mut Eraser<'a> {
        let program = &*self.snapshot.programs[number];
        let new =
            || Eraser::new(program.model.system(), &program.verdicts, (*program.terms).clone());
        self.erasers.entry(number).or_insert_with(new)
    }

    /// The arguments that erasing this one takes along, or why it has no fix. For most, that takes
    /// no text edits to tell.
    pub fn check(&mut self, id: ArgumentId, mode: Mode) -> Result<Vec<ArgumentInfo>, Prose> {
        let plans = self.plans(&[id], mode)?;
        let (model, plan) = (&self.snapshot.programs[id.program].model, &plans[&id.program]);
        let writes = |change: &Change| matches!(change, Change::Rewrite { values, .. } if !values.is_empty());
        let may_fail = model.system().hides_detail() && plan.changes.values().any(writes);
        let changed = model.files_erased_in(&plan.arguments).filter(|_| !may_fail);
        changed.iter().flatten().try_for_each(|&file| self.may_change(file))?;
        let erased = if changed.is_some() && plans.len() == 1 {
            self.erased(&plans)
        } else {
            self.edits(&plans)?.erased
        };
        Ok(erased.into_iter().filter(|info| info.id != id).collect())
    }

    fn may_change(&self, file: FileId) -> Result<(), Prose> {
        let source = self.snapshot.file(file);
        let obstacle = match source.may_be_changed_from(self.snapshot.file(self.reader_at)) {
            false => prose!["is outside the workspace or the paths given"],
            true if self.protected.contains(&file) => prose!["has errors"],
            true => match &source.stray_includer {
                Some(other) => prose![
                    "may be part of ",
                    Inline::Code(other.clone()),
                    ": name its folder with ",
                    Inline::Code("--include".to_owned()),
                    " or in the settings"
                ],
                None => return Ok(()),
            },
        };
        Err(prose!["it would change ", Inline::Code(source.name()), ", which ", obstacle])
    }

    /// A plan for each program concerned. What one takes along, its peers must erase too.
    fn plans(
        &mut self,
        wanted: &[ArgumentId],
        mode: Mode,
    ) -> Result<OrderedMap<usize, Plan>, Prose> {
        let snapshot = self.snapshot;
        let mut all: OrderedSet<ArgumentId> = wanted.iter().copied().collect();
        let mut spread = 0;
        loop {
            while let Some(&id) = all.get_index(spread) {
                if snapshot.argument(id).claim.is_none() {
                    let argument =
                        Narrator::new(snapshot, id.program, self.reader_at).argument(id.argument);
                    return Err(prose![
                        argument,
                        " may be needed: ",
                        snapshot.reason(id, self.reader_at)
                    ]);
                }
                all.extend(snapshot.peers(id).into_iter().filter_map(|(_, peer)| peer));
                spread += 1;
            }
            let mut by_program: OrderedMap<usize, Vec<Argument>> = OrderedMap::default();
            all.iter().for_each(|id| by_program.entry(id.program).or_default().push(id.argument));
            let mut plans = OrderedMap::default();
            for (program, arguments) in by_program {
                let plan = self.plan(program, &arguments, mode)?;
                all.extend(plan.arguments.iter().map(|&argument| ArgumentId { program, argument }));
                plans.insert(program, plan);
            }
            if spread == all.len() {
                return Ok(plans);
            }
        }
    }

    fn plan(&mut self, number: usize, arguments: &[Argument], mode: Mode) -> Result<Plan, Prose> {
        let snapshot = self.snapshot;
        let kept = |argument| snapshot.argument(ArgumentId { program: number, argument }).kept;
        let plan = self.eraser(number).plan(arguments, mode, &kept);
        plan.map_err(|why| Narrator::new(snapshot, number, self.reader_at).no_fix(why))
    }

    fn erased(&self, plans: &OrderedMap<usize, Plan>) -> Vec<ArgumentInfo> {
        let mut erased = OrderedMap::default();
        for (&program, plan) in plans {
            for &argument in &plan.arguments {
                let info = self.snapshot.argument(ArgumentId { program, argument });
                erased.entry((info.location, info.index)).or_insert(info);
            }
        }
        erased.into_values().collect()
    }

    fn edits(&self, plans: &OrderedMap<usize, Plan>) -> Result<Fix, Prose> {
        let mut edits: OrderedMap<FileId, Vec<TextEdit>> = OrderedMap::default();
        for (number, plan) in plans {
            let rewriting = |origin| {
                plan.changes.get(&origin).map(|change| match change {
                    Change::Remove => Rewriting::Remove,
                    Change::Rewrite { values, rhs } => {
                        Rewriting::Replace { variables: values, rhs: *rhs }
                    }
                })
            };
            let model = &self.snapshot.programs[*number].model;
            let own = model.erase(self.erasers[number].terms(), &plan.arguments, &rewriting);
            let mut own = own.map_err(|Refusal { place, complaint }| {
                prose![
                    "the text at ",
                    Narrator::new(self.snapshot, *number, self.reader_at).place(place),
                    " ",
                    complaint
                ]
            })?;
            for &file in model.files() {
                let own = own.swap_remove(&file).unwrap_or_default();
                let name = || Inline::Code(self.snapshot.file(file).name());
                if !own.is_empty() {
                    self.may_change(file)?;
                }
                if *edits.entry(file).or_insert_with(|| own.clone()) != own {
                    return Err(prose![
                        "the files that include ",
                        name(),
                        " need different changes to it"
                    ]);
                }
            }
        }
        edits.retain(|_, edits| !edits.is_empty());
        Ok(Fix { erased: self.erased(plans), edits: edits.into_iter().collect() })
    }
}
