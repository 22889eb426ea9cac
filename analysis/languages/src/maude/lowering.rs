//! From a program's passages to one rewrite system.
//!
//! ```text
//! eq f(N) = g(N)                 f(N) -> g(N)
//! rl < N > => < f(N) >           STATE(< N >) -> STATE(< f(N) >)
//! cmb c(N) : Even if even(N)     ANYWHERE(c(N)) -> UNKNOWN | even(N) -><- true
//! ```
//!
//! A statement is lowered once, in the module that it is written in, for all its instances.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{
    Condition, Goal, OrderedSet, Origin, Parts, Relation, Rule, RuleKind, SortId, Subsorts,
    SymbolId, TermId, Terms, Var,
};

use super::bounds::Bounds;
use super::catalogue::{Catalogue, Family};
use super::collapse::{Survivor, identity_variables, survivors};
use super::coverage::Definitions;
use super::flat::UnitId;
use super::homes::Homes;
use super::kinds::Place;
use super::lexicon::Lexicon;
use super::literals::SUCCESSOR;
use super::names::Name;
use super::overrides::Overrides;
use super::passages::{Content, Link, Passage, Role};
use super::sentences::{Fragment, Sentence};
use super::session::Program;
use super::signature::{Operator, Signature};
use super::symbols::{
    self, ANYWHERE, HAS_SORT, Library, REPEATED, STATE, UNKNOWN, Usage, family_of, symbol_of,
};
use super::syntax::StatementKind;
use super::tree::{Head, Notation};

/// A larger number is a constant of its own, and no stack of successors.
const LARGEST_NUMERAL: usize = 32;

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
    let in_library = program.units.iter().filter(|placed| program.files[&placed.file].is_library);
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
        lowerer.passage(origin, passage, program.files[&passage.location.file].is_library);
    }
    lowerer.entangle_view_targets(program);

    let Lowerer { mut parts, mut usage, variables, asserted, equations, overrides, .. } = lowerer;
    parts.opaque.extend(super::opaque::constructs(program, lexicon, &library));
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

    fn equation(&mut self, scope: &mut Scope<'_>, unit: Option<UnitId>, in_library: bool) {
        let Scope { signature, sentence, .. } = *scope;
        let (tree, Some(right)) = (&sentence.tree, sentence.right) else { return };
        let operator = tree.operator(sentence.left).map(|operator| &signature.operators[operator]);
        // The library's equations for built-ins only extend them to more numbers.
        if in_library && operator.is_some_and(|operator| operator.hook().is_some()) {
            return;
        }
        let lhs = self.pattern(scope, sentence.left);
        let conditions = self.conditions(scope);
        let mut rhs = self.term(scope, right, false);
        // The right side was checked against the overloads of this module, and the library's are right.
        let has_other_overloads = operator.is_some_and(|operator| {
            let family = &self.catalogue.families[self.catalogue.number(operator)];
            match in_library {
                true => family.sources.iter().any(|it| !self.library.units.contains(&it.unit)),
                false => {
                    !family.is_all_in(operator)
                        || family.copied && family.varied[operator.domain.len()]
                }
            }
        });
        if has_other_overloads {
            rhs = self.terms.app(SymbolId::RETRACT, &[rhs]);
        } else if in_library
            && self.terms.root(rhs) == Some(SymbolId::RETRACT)
            && self.is_constructor(lhs)
        {
            rhs = self.terms.args(rhs)[0];
        }

        if let Some(number) = operator.map(|operator| self.catalogue.number(operator)) {
            self.usage.with_equations.insert(number);
            self.usage.extended.extend((!in_library).then_some(number));

            let irregular = self.homes.of(number) != unit || sentence.symbolic;
            if !irregular {
                self.equations
                    .entry(number)
                    .or_insert_with(|| (signature.clone(), Vec::new()))
                    .1
                    .push(sentence.clone());
            }
            // An equation that prints cannot stand in for another.
            self.add(
                scope,
                (lhs, rhs),
                conditions.clone(),
                irregular || sentence.printed.is_some(),
            );

            let rule = self.parts.rules.last().expect("it was just added");
            let mut families =
                rule.symbols.iter().filter_map(|&it| self.catalogue.families.get(family_of(it)?));
            if families.any(|family| family.conflated || family.copied && family.unit() != unit) {
                self.usage.irregular.insert(number);
            }
            if !in_library {
                let patterns = sentence.conditions.iter().filter_map(|fragment| fragment.roles().1);
                let nodes = patterns.chain([sentence.left]).flat_map(|root| tree.subtree(root));
                let matched = nodes.filter_map(|node| tree.operator(node));
                self.usage
                    .matched
                    .extend(matched.map(|it| self.catalogue.number(&signature.operators[it])));
            }
        }
        if !in_library {
            self.collapsed(scope, (lhs, rhs), &conditions);
        }
    }

    fn is_constructor(&self, term: TermId) -> bool {
        let number = self.terms.root(term).and_then(family_of);
        number
            .and_then(|number| self.catalogue.families.get(number))
            .is_some_and(|family| family.constructor)
    }

    /// An equation also rewrites what its left side can shrink to by an identity.
    fn collapsed(
        &mut self,
        scope: &mut Scope<'_>,
        (lhs, rhs): (TermId, TermId),
        conditions: &[Condition],
    ) {
        for survivor in survivors(scope.signature, &scope.sentence.tree, scope.sentence.left) {
            let operator = &scope.signature.operators[survivor.operator()];
            let number = self.catalogue.number(operator);
            self.usage.entangled.insert(number);
            let pattern = match survivor {
                Survivor::Pattern { node, .. } => self.term(scope, node, true),
                Survivor::Any { .. } => {
                    let arguments = Vec::from_iter(
                        (0..operator.domain.len())
                            .map(|n| self.terms.var(Var::anonymous(n as u32))),
                    );
                    let call = self.terms.app(symbol_of(number), &arguments);
                    let seen = self.terms.app(ANYWHERE, &[call]);
                    self.add(scope, (seen, call), Vec::new(), true);
                    call
                }
            };
            // What the other variables stand for comes in through the whole left side.
            let unknown = self.terms.app(UNKNOWN, &[]);
            let own: FxHashSet<Var> = self.terms.occurrences(pattern).collect();
            let mut closed = |term| {
                self.terms.replace(term, |terms, t| {
                    terms.as_var(t).filter(|var| !own.contains(var)).map(|_| unknown)
                })
            };
            let (rhs, conditions) =
                (closed(rhs), conditions.iter().map(|c| c.map(&mut closed)).collect());
            let rhs = self.terms.app(SymbolId::RETRACT, &[rhs]);
            self.add(scope, (pattern, rhs), conditions, true);
        }
        if scope.sentence.tree.operator(scope.sentence.left).is_none() {
            let seen = self.terms.app(ANYWHERE, &[lhs]);
            self.add(scope, (seen, rhs), conditions.to_vec(), true);
        }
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

    fn link(&mut self, scope: &mut Scope<'_>, link: &Link) {
        let variables: Vec<Var> =
            link.variables.iter().map(|name| self.variable(name, None)).collect();
        scope.bound.extend(&variables);
        scope.unsettled.extend(variables.iter().filter(|_| link.takes_more));
        let arguments: Vec<TermId> = variables.into_iter().map(|var| self.terms.var(var)).collect();
        let function = symbol_of(self.catalogue.number(&link.theory.operators[link.operator]));
        let sides =
            (self.terms.app(function, &arguments), self.term(scope, scope.sentence.left, false));
        self.add(scope, sides, Vec::new(), true);
    }

    /// A statement of a parameterised module that matches on an operator of its theory matches on
    /// what views put for that. So does an operator that has one as its identity element.
    fn entangle_view_targets(&mut self, program: &Program) {
        let in_module = |rule: &&Arc<Rule>| {
            let Passage { content: Content::Read { signature, role, .. }, .. } =
                &program.passages[rule.origin.0 as usize]
            else {
                return false;
            };
            matches!(role, Role::Statement(_)) && !signature.flat.is_theory
        };
        let rules = &self.parts.rules;
        let matched =
            rules.iter().filter(in_module).flat_map(|rule| rule.root.iter().chain(&rule.matched));
        let is_abstract = |symbol: &SymbolId| {
            family_of(*symbol)
                .and_then(|n| self.catalogue.families.get(n))
                .is_some_and(|f| f.in_theory)
        };
        let identities =
            self.catalogue.families.iter().filter(|it| !it.in_theory).filter_map(Family::identity);
        let identities = identities.map(|constant| symbol_of(self.catalogue.number(constant)));
        let (mut reversed, mut opaque) = (Vec::new(), Vec::new());
        trs::closure(matched.copied().chain(identities).filter(is_abstract), |symbol, pending| {
            let (own, links): (Vec<_>, Vec<_>) =
                rules.iter().filter(|rule| rule.root == Some(symbol)).partition(in_module);
            for link in links {
                let targets = self.terms.symbols([link.rhs]);
                pending.extend(targets.iter().copied().filter(is_abstract));
                let families = targets
                    .into_iter()
                    .filter_map(family_of)
                    .filter(|&n| n < self.catalogue.families.len());
                self.usage.entangled.extend(families);
                let mut seen = FxHashSet::default();
                let is_linear = self.terms.occurrences(link.rhs).all(|var| seen.insert(var));
                let is_call =
                    self.terms.root(link.rhs).is_some_and(|root| root != SymbolId::RETRACT);
                // As a pattern, the target compares any two terms, or rewrites any term.
                if !is_linear || !is_call && !own.is_empty() {
                    opaque.push(link.origin);
                } else if !own.is_empty() {
                    reversed.push(link.clone());
                }
            }
        });
        for link in reversed {
            let rhs = self.terms.app(SymbolId::RETRACT, &[link.lhs]);
            self.add_irregular(link.origin, (link.rhs, rhs));
        }
        self.parts.opaque.extend(
            opaque.into_iter().map(|origin| super::opaque::everything(self.catalogue, origin)),
        );
    }

    fn conditions(&mut self, scope: &mut Scope<'_>) -> Vec<Condition> {
        let truth = scope
            .signature
            .truth()
            .map(|truth| symbol_of(self.catalogue.number(&scope.signature.operators[truth])));
        let truth = self.terms.app(truth.unwrap_or(UNKNOWN), &[]);
        let holds = |left| Condition { left, relation: Relation::Joins, right: truth };
        let mut conditions = Vec::new();
        for &fragment in &scope.sentence.conditions {
            conditions.push(match fragment {
                Fragment::True(term) => holds(self.term(scope, term, false)),
                Fragment::Equal(left, right) => Condition {
                    right: self.term(scope, right, false),
                    ..holds(self.term(scope, left, false))
                },
                Fragment::HasSort(term, sort) => {
                    let term = self.term(scope, term, false);
                    holds(self.sort_test(scope, term, sort))
                }
                Fragment::Match(pattern, term) | Fragment::Rewrites(term, pattern) => {
                    let condition = Condition {
                        left: self.term(scope, term, false),
                        relation: Relation::Reaches,
                        right: self.pattern(scope, pattern),
                    };
                    match fragment {
                        Fragment::Match(..) => condition,
                        _ => condition.map(|side| self.terms.app(STATE, &[side])),
                    }
                }
            });
        }
        for (name, place) in scope.sentence.printed.iter().flatten() {
            let var = self.variable(name, Some(*place));
            let shown = self.terms.var(var);
            conditions
                .extend(scope.bound.contains(&var).then(|| holds(self.terms.app(STATE, &[shown]))));
        }
        conditions
    }

    fn variable(&mut self, name: &Name, place: Option<Place>) -> Var {
        Var::named(self.variables.insert_full((name.clone(), place)).0 as u32)
    }

    fn literal(&mut self, spelling: Name, tag: u128) -> TermId {
        let (number, _) = self.usage.literals.insert_full((spelling, tag));
        self.terms.app(symbol_of(self.catalogue.families.len() + number), &[])
    }

    fn sort_test(&mut self, scope: &Scope<'_>, term: TermId, sort: Place) -> TermId {
        let name =
            self.literal(scope.signature.kinds.spell(sort).into(), scope.signature.fingerprint);
        self.terms.app(HAS_SORT, &[term, name])
    }

    fn pattern(&mut self, scope: &mut Scope<'_>, root: usize) -> TermId {
        let pattern = self.term(scope, root, true);
        scope.bound.extend(self.terms.occurrences(pattern));
        let is_value = |constant: &Operator| {
            !constant.in_theory && !self.homes.is_defined(self.catalogue.number(constant))
        };
        for (name, place) in
            identity_variables(scope.signature, &scope.sentence.tree, root, is_value)
        {
            scope.unsettled.insert(self.variable(name, Some(place)));
        }
        pattern
    }

    fn term(&mut self, scope: &Scope<'_>, root: usize, is_pattern: bool) -> TermId {
        let (signature, tree) = (scope.signature, &scope.sentence.tree);
        let (mut built, mut arguments) = (Vec::new(), Vec::new());
        for node in tree.subtree(root).rev().map(|node| &tree.nodes[node]) {
            arguments.clear();
            arguments.extend(built.drain(built.len() - node.arity..).rev());
            let term = match &node.head {
                Head::Variable(name, place) => {
                    match self.variable(name, (!scope.by_name).then_some(*place)) {
                        var if is_pattern || scope.bound.contains(&var) => self.terms.var(var),
                        _ => self.terms.app(UNKNOWN, &[]),
                    }
                }
                Head::Literal(operator, spelling, _) => {
                    self.numeral(signature, *operator, spelling).unwrap_or_else(|| {
                        self.literal(
                            spelling.clone(),
                            self.catalogue.number(&signature.operators[*operator]) as u128,
                        )
                    })
                }
                Head::SortTest(sort) => self.sort_test(scope, arguments[0], *sort),
                &Head::Operator(operator, notation) => {
                    self.call(signature, (operator, notation), &mut arguments, is_pattern)
                }
            };
            let is_doubtful = self.overrides.may_lose_sort(signature, &node.head)
                || self.terms.as_var(term).is_some_and(|var| scope.unsettled.contains(&var));
            built.push(if node.retract || is_doubtful && !is_pattern {
                self.terms.app(SymbolId::RETRACT, &[term])
            } else {
                term
            });
        }
        built[0]
    }

    fn call(
        &mut self,
        signature: &Signature,
        (operator, notation): (usize, Notation),
        arguments: &mut [TermId],
        is_pattern: bool,
    ) -> TermId {
        let operator = &signature.operators[operator];
        let number = self.catalogue.number(operator);
        let (symbol, family) = (symbol_of(number), &self.catalogue.families[number]);
        // An overload in another module or instance may take more than a variable here matches.
        if is_pattern && (family.copied || !family.is_all_in(operator)) {
            for (index, argument) in arguments.iter_mut().enumerate() {
                if family.varied[index.min(operator.domain.len() - 1)]
                    && self.terms.as_var(*argument).is_some()
                {
                    *argument = self.terms.app(SymbolId::RETRACT, &[*argument]);
                }
            }
        }
        let (first, rest) = arguments.split_at(operator.domain.len());
        let first = self.terms.app(symbol, first);
        let call = rest.iter().fold(first, |left, &right| self.terms.app(symbol, &[left, right]));
        match notation {
            Notation::Iterated(times @ ..=LARGEST_NUMERAL) => {
                (1..times).fold(call, |inner, _| self.terms.app(symbol, &[inner]))
            }
            Notation::Iterated(times) => {
                // Of a number that was too large to be kept, nothing says that it equals another.
                let tag = if times == usize::MAX { self.usage.literals.len() } else { 0 };
                let times = self.literal(format!("^{times}").into(), tag as u128);
                let inexact = self.terms.app(REPEATED, &[call, times]);
                self.terms.app(symbol, &[inexact])
            }
            _ => call,
        }
    }

    fn numeral(
        &mut self,
        signature: &Signature,
        successor: usize,
        spelling: &str,
    ) -> Option<TermId> {
        let successor = Some(&signature.operators[successor])
            .filter(|operator| operator.hook() == Some(SUCCESSOR))?;
        let number: usize = spelling.parse().ok().filter(|&number| number <= LARGEST_NUMERAL)?;
        let zero = self.terms.app(
            symbol_of(self.catalogue.number(&signature.operators[signature.zero(successor)?])),
            &[],
        );
        let successor = symbol_of(self.catalogue.number(successor));
        Some((0..number).fold(zero, |inner, _| self.terms.app(successor, &[inner])))
    }
}
