//! The functions that are judged together: those that call each other, and a function with
//! those whose rules look inside its calls.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{Fingerprint, Rule, Rules, SymbolId, System, Terms, Var};

pub(crate) struct Group {
    pub members: Vec<SymbolId>,
    pub rules: Vec<Arc<Rule>>,
    /// The numbers of the groups that it calls, which are all smaller than its own.
    pub callees: Vec<usize>,
    /// Covers its rules, their operators and sorts, and the same for all that it calls.
    pub fingerprint: Fingerprint,
    /// Whether two equal terms in it, or in what it calls, can differ by a choice or by a type.
    pub is_contextual: bool,
    /// The most functions with rules on one way down from it. It depends on at least so many.
    pub depth: usize,
}

pub(crate) struct Groups {
    pub all: Vec<Group>,
    numbers: FxHashMap<SymbolId, usize>,
}

/// What is known of one operator while the groups are formed.
struct Operator {
    symbol: SymbolId,
    fingerprint: Fingerprint,
    is_contextual: bool,
    /// Its place among the operators that rules rewrite.
    node: Option<usize>,
    /// The positions of the operators in its rules, each once.
    mentions: Vec<usize>,
    group: Option<usize>,
}

impl Groups {
    pub fn new(system: &System, terms: &mut Terms) -> Groups {
        let sorts = sort_fingerprints(system, terms);
        let (mut operators, mut nodes) = (Vec::new(), Vec::new());
        for (position, symbol) in system.symbols().enumerate() {
            let is_node = system.is_function(symbol) || !system.of(symbol).is_empty();
            operators.push(Operator {
                symbol,
                fingerprint: describe(system, &sorts, symbol),
                is_contextual: system.traits(symbol).contextual,
                node: is_node.then_some(nodes.len()),
                mentions: Vec::new(),
                group: None,
            });
            nodes.extend(is_node.then_some(position));
        }

        // For each operator, the last node that was seen to call it, and to look inside its calls.
        let (mut last, mut edges) = (vec![[None; 2]; operators.len()], Vec::new());
        for (node, &own) in nodes.iter().enumerate() {
            for rule in system.of(operators[own].symbol) {
                for other in rule.symbols.iter().filter_map(|&it| system.position(it)) {
                    if last[other][0].replace(node) != Some(node) {
                        operators[own].mentions.push(other);
                        edges.extend(operators[other].node.map(|other| (node, other)));
                    }
                }
                for other in rule.matched.iter().filter_map(|&it| system.position(it)) {
                    if last[other][1].replace(node) != Some(node) {
                        edges.extend(operators[other].node.map(|other| (other, node)));
                    }
                }
            }
        }

        let mut groups =
            Groups { all: Vec::with_capacity(nodes.len()), numbers: FxHashMap::default() };
        groups.numbers.reserve(nodes.len());
        let mut last_caller = vec![None; nodes.len()];
        for mut members in properties::components(nodes.len(), edges) {
            members.iter_mut().for_each(|member| *member = nodes[*member]);
            let number = groups.all.len();
            let mentions = members.iter().flat_map(|&member| &operators[member].mentions);
            let mut callees = Vec::from_iter(mentions.filter_map(|&other| operators[other].group));
            callees.retain(|&callee| last_caller[callee].replace(number) != Some(number));
            groups.push(system, &operators, &members, callees);
            members.iter().for_each(|&member| operators[member].group = Some(number));
        }
        groups
    }

    fn push(
        &mut self,
        system: &System,
        operators: &[Operator],
        members: &[usize],
        callees: Vec<usize>,
    ) {
        let own = || members.iter().map(|&member| &operators[member]);
        let named = || own().chain(own().flat_map(|it| &it.mentions).map(|&it| &operators[it]));
        let below = || callees.iter().map(|&callee| &self.all[callee]);
        let rules: Vec<Arc<Rule>> = own().flat_map(|it| system.of(it.symbol)).cloned().collect();
        let fingerprint = Fingerprint::of((
            Fingerprint::of_all(rules.iter().map(|r| {
                (r.origin, r.kind, r.lhs, r.rhs, &r.conditions, r.otherwise, r.irregular)
            })),
            Fingerprint::of_all(
                named().map(|it| it.fingerprint).chain(below().map(|it| it.fingerprint)),
            ),
            system.variable_rule(),
        ));
        let is_contextual =
            named().any(|it| it.is_contextual) || below().any(|it| it.is_contextual);
        let depth = own().filter(|it| !it.mentions.is_empty()).count()
            + below().map(|it| it.depth).max().unwrap_or(0);
        let members = Vec::from_iter(own().map(|it| it.symbol));
        self.numbers.extend(members.iter().map(|&member| (member, self.all.len())));
        self.all.push(Group { members, rules, callees, fingerprint, is_contextual, depth });
    }

    /// The number of the group of an operator that has rules.
    pub fn number(&self, symbol: SymbolId) -> Option<usize> {
        self.numbers.get(&symbol).copied()
    }

    /// The number of a function's group.
    pub fn of(&self, function: SymbolId) -> usize {
        self.numbers[&function]
    }
}

fn describe(system: &System, sorts: &[Fingerprint], id: SymbolId) -> Fingerprint {
    let (symbol, profile) = (system.symbol(id), system.profile(id));
    let profile = profile.arguments.iter().chain([&profile.result]);
    let profile = Fingerprint::of_all(profile.map(|sort| sorts[sort.0 as usize]));
    let role = (system.is_function(id), system.is_free(id), system.opaque_definition(id));
    let places = (&symbol.frozen, &symbol.sort_deciding);
    Fingerprint::of((id, role, symbol.theory, symbol.traits, places, profile))
}

fn sort_fingerprints(system: &System, terms: &mut Terms) -> Vec<Fingerprint> {
    let any = terms.var(Var::anonymous(0));
    let fingerprint = |id| {
        let sort = system.sort(id);
        Fingerprint::of((
            &sort.constructors,
            (sort.closed, sort.inner),
            system.smallest_value(terms, id, Some(any)),
        ))
    };
    system.sorts().map(fingerprint).collect()
}
