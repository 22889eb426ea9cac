//! From a program's passages to one rewrite system.
//!
//! ```text
//! eq f(N) = g(N)                 f(N) -> g(N)
//! rl < N > => < f(N) >           STATE(< N >) -> STATE(< f(N) >)
//! cmb c(N) : Even if even(N)     ANYWHERE(c(N)) -> UNKNOWN | even(N) -><- true
//! ```
//!
//! A statement is lowered once, in the module that it is written in, for all its instances.
//!
//! | Step | Files |
//! |---|---|
//! | operators and sorts across modules | `catalogue`, `bounds`, `symbols` |
//! | rules | `equations`, `links`, `terms` |
//! | where an equation holds, and what it rewrites | `homes`, `collapse`, `overrides` |
//! | what is not modelled | `opaque`, `lexicon` |
//! | which functions are complete | `coverage`, `guards` |

mod bounds;
pub(super) mod catalogue;
mod collapse;
mod coverage;
mod equations;
mod guards;
mod homes;
pub(super) mod lexicon;
mod links;
mod opaque;
mod overrides;
pub(super) mod symbols;
mod terms;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Condition, Goal, OrderedSet, Origin, Parts, Rule, RuleKind, SortId, Subsorts, TermId, Terms,
    Var,
};

use bounds::Bounds;
use catalogue::Catalogue;
use coverage::Definitions;
use homes::Homes;
use lexicon::Lexicon;
use overrides::Overrides;
use symbols::{ANYWHERE, Library, STATE, UNKNOWN, Usage, family_of, symbol_of};

use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::Sentence;
use crate::maude::signature::Signature;
use crate::maude::signature::kinds::Place;
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::names::Name;

pub(super) struct Lowered {
    pub parts: Parts,
    pub literals: Vec<Name>,
    pub variables: Vec<Name>,
}

struct Lowerer<'a> {
    catalogue: &'a Catalogue,
    library: &'a Library,
    terms: &'a mut Terms,
    /// The rules of the previous version, in the order of their origins.
    earlier: &'a [Arc<Rule>],
    parts: Parts,
    usage: Usage,
    variables: OrderedSet<(Name, Option<Place>)>,
    homes: Homes,
    overrides: Overrides<'a>,
    /// For each family, the equations of its home.
    equations: FxHashMap<usize, (Arc<Signature>, Vec<Arc<Sentence>>)>,
    /// The sorts that memberships give.
    asserted: OrderedSet<SortId>,
}

/// One sentence, as it is being lowered.
struct Scope<'a> {
    origin: Origin,
    signature: &'a Arc<Signature>,
    sentence: &'a Arc<Sentence>,
    bound: FxHashSet<Var>,
    /// Those that matching may bind to an identity element which is no value.
    unsettled: FxHashSet<Var>,
    /// In a view, a variable has one sort on the left and another on the right.
    by_name: bool,
}

pub(super) fn lower(
    program: &Program,
    lexicon: &mut Lexicon,
    earlier: &[Arc<Rule>],
    terms: &mut Terms,
) -> Lowered {
    let catalogue = &lexicon.catalogue.clone();
    let in_library = program.units.iter().filter(|placed| program.is_library(placed.file));
    let library = Library {
        units: in_library.clone().map(|placed| placed.id).collect(),
        connectives: in_library
            .clone()
            .find(|placed| &*placed.unit.name.name == "BOOL-OPS")
            .map(|placed| placed.id),
    };
    let mut lowerer = Lowerer {
        catalogue,
        library: &library,
        terms,
        earlier,
        parts: Parts { state: Some(STATE), ..Parts::default() },
        usage: Usage::default(),
        variables: OrderedSet::default(),
        homes: Homes::new(program, catalogue),
        overrides: Overrides::new(program, catalogue, &library),
        equations: FxHashMap::default(),
        asserted: OrderedSet::default(),
    };
    for (origin, passage) in (0..).map(Origin).zip(&program.passages) {
        lowerer.passage(origin, passage, program.is_library(passage.location.file));
    }
    lowerer.entangle_view_targets(program);

    let Lowerer { mut parts, mut usage, variables, asserted, equations, overrides, .. } = lowerer;
    parts.opaque.extend(opaque::constructs(program, lexicon, &library));
    usage.unreadable.extend(parts.opaque.iter().filter_map(|opaque| family_of(opaque.defines?)));
    let is_data = Vec::from_iter(
        (0..catalogue.families.len()).map(|family| usage.is_data(catalogue, family)),
    );
    let Bounds { unbounded, open, enriched } =
        Bounds::new(program, catalogue, &library, &is_data, asserted);
    (usage.enriched, usage.rewrites_values) = (enriched, overrides.rewrites_values);
    let members = &catalogue.members;

    parts.symbols = symbols::all(catalogue, &usage, &library);
    parts.open_sorts = open.into_iter().collect();
    let is_truth = |&&(family, _): &&(usize, SortId)| {
        catalogue.families[family].operator().hook() == Some("SystemTrue")
    };
    let two_valued =
        members.iter().find(is_truth).is_some_and(|(_, sort)| !usage.enriched.contains(sort));
    let definitions = Definitions {
        catalogue: catalogue.clone(),
        equations,
        is_data,
        unbounded,
        two_valued,
        connectives: library.connectives,
    };
    parts.subsorts = Some(Subsorts {
        members: members.iter().map(|&(family, sort)| (symbol_of(family), sort)).collect(),
        inner: catalogue.inner.iter().copied().collect(),
    });
    parts.coverage = Some(Box::new(move |function| definitions.coverage(family_of(function)?)));
    let literals = usage.literals.into_iter().map(|(spelling, _)| spelling).collect();
    Lowered { parts, literals, variables: variables.into_iter().map(|(name, _)| name).collect() }
}

impl Lowerer<'_> {
    fn passage(&mut self, origin: Origin, passage: &Passage, in_library: bool) {
        let (signature, sentence, role) = match &passage.content {
            Content::Read { signature, sentence, role } => (signature, sentence, role),
            Content::Unread { kind: StatementKind::Membership { .. }, .. } => {
                return self
                    .asserted
                    .extend((0..self.catalogue.sort_names.len() as u32).map(SortId));
            }
            Content::Unread { kind, .. } => {
                let may_be_rule = match *kind {
                    StatementKind::Rule { .. } => true,
                    StatementKind::Unmodelled { defines } => defines || passage.unit.is_some(),
                    _ => false,
                };
                if may_be_rule && !in_library {
                    self.admit_transitions(origin);
                }
                return;
            }
        };
        let by_name = matches!(role, Role::Link(_));
        let scope = &mut Scope {
            origin,
            signature,
            sentence,
            bound: FxHashSet::default(),
            unsettled: FxHashSet::default(),
            by_name,
        };
        let kind = match role {
            Role::Statement(kind) => *kind,
            Role::Link(link) => return self.link(scope, link),
        };
        match kind {
            _ if sentence.nonexec && in_library => {}
            StatementKind::Equation { .. } if !sentence.nonexec => {
                self.equation(scope, passage.unit, in_library)
            }
            StatementKind::Reduce | StatementKind::Rewrite | StatementKind::Search => {
                self.command(scope, kind)
            }
            _ => {
                let is_transition = matches!(kind, StatementKind::Rule { .. });
                let observer = if is_transition && !sentence.nonexec && !sentence.symbolic {
                    STATE
                } else {
                    ANYWHERE
                };
                self.asserted
                    .extend(sentence.sort.map(|sort| self.catalogue.sort_id(signature, sort)));
                let pattern = self.pattern(scope, sentence.left);
                let conditions = self.conditions(scope);
                let rhs = match sentence.right.map(|right| self.term(scope, right, false)) {
                    Some(rhs) if is_transition => self.terms.app(STATE, &[rhs]),
                    rhs => rhs.unwrap_or_else(|| self.terms.app(UNKNOWN, &[])),
                };
                let lhs = self.terms.app(observer, &[pattern]);
                self.add(scope, (lhs, rhs), conditions, true);
                if is_transition && observer != STATE {
                    self.admit_transitions(origin);
                }
            }
        }
    }

    /// Shows that states can change, for a rule that is not lowered as a transition. One may then
    /// put a new term into a call that is stuck.
    fn admit_transitions(&mut self, origin: Origin) {
        let any = self.terms.var(Var::anonymous(0));
        let state = self.terms.app(STATE, &[any]);
        self.add_irregular(origin, (state, state));
    }

    fn add_irregular(&mut self, origin: Origin, sides: (TermId, TermId)) {
        let mut rule = Rule::new(self.terms, origin, RuleKind::Definition, sides, Vec::new());
        rule.irregular = true;
        self.parts.rules.push(Arc::new(rule));
    }

    fn add(
        &mut self,
        scope: &Scope<'_>,
        sides: (TermId, TermId),
        conditions: Vec<Condition>,
        irregular: bool,
    ) {
        let (origin, otherwise) = (scope.origin, scope.sentence.otherwise);
        let is_same = |rule: &&Arc<Rule>| {
            ((rule.lhs, rule.rhs), &rule.conditions, rule.otherwise, rule.irregular)
                == (sides, &conditions, otherwise, irregular)
        };
        let rest = &self.earlier[self.earlier.partition_point(|rule| rule.origin.0 < origin.0)..];
        let known = rest.iter().take_while(|rule| rule.origin == origin).find(is_same).cloned();
        self.parts.rules.push(known.unwrap_or_else(|| {
            let mut rule = Rule::new(self.terms, origin, RuleKind::Definition, sides, conditions);
            (rule.otherwise, rule.irregular) = (otherwise, irregular);
            Arc::new(rule)
        }));
    }

    fn command(&mut self, scope: &mut Scope<'_>, kind: StatementKind) {
        let Scope { origin, signature, sentence, .. } = *scope;
        let mut term = self.term(scope, sentence.left, false);
        // Where a function has none of its equations, its calls are values and are printed.
        if kind != StatementKind::Reduce || self.homes.leaves_undefined(self.catalogue, signature) {
            term = self.terms.app(STATE, &[term]);
        }
        self.parts.goals.push(Goal { origin, term });
        if let Some(sought) = sentence.right {
            let pattern = self.pattern(scope, sought);
            let conditions = self.conditions(scope);
            let sides = (self.terms.app(STATE, &[pattern]), self.terms.app(UNKNOWN, &[]));
            self.add(scope, sides, conditions, true);
        }
    }
}
