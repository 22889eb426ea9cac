//! The functions that are judged together: those that call each other, and a function with
//! those whose rules look inside its calls.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{Fingerprint, OrderedSet, Rule, Rules, SymbolId, System, Terms, Var};

pub(crate) struct Group {
    pub members: Vec<SymbolId>,
    pub rules: Vec<Arc<Rule>>,
    /// The numbers of the groups that it calls, which are all smaller than its own.
    pub callees: Vec<usize>,
    /// Covers its rules, their operators and sorts, and the same for all that it calls.
    pub fingerprint: Fingerprint,
    /// Whether two equal terms in it, or in what it calls, can differ by a choice or by a type.
    pub is_contextual: bool,
}

pub(crate) struct Groups {
    pub all: Vec<Group>,
    numbers: FxHashMap<SymbolId, usize>,
}

impl Groups {
    pub fn new(system: &System, terms: &mut Terms) -> Groups {
        let rewritten =
            |&symbol: &SymbolId| system.is_function(symbol) || !system.of(symbol).is_empty();
        let nodes: OrderedSet<SymbolId> = system.symbols().filter(rewritten).collect();
        let mut edges = OrderedSet::default();
        for (node, &symbol) in nodes.iter().enumerate() {
            for rule in system.of(symbol) {
                let called = rule.symbols.iter().filter_map(|other| nodes.get_index_of(other));
                edges.extend(called.map(|other| (node, other)));
                let inspected = rule.matched.iter().filter_map(|other| nodes.get_index_of(other));
                edges.extend(inspected.map(|other| (other, node)));
            }
        }

        let sorts = sort_fingerprints(system, terms);
        let mut groups = Groups { all: Vec::new(), numbers: FxHashMap::default() };
        for component in properties::components(nodes.len(), edges) {
            groups.push(system, &sorts, component.into_iter().map(|node| nodes[node]).collect());
        }
        groups
    }

    fn push(&mut self, system: &System, sorts: &[Fingerprint], members: Vec<SymbolId>) {
        let rules: Vec<Arc<Rule>> = members.iter().flat_map(|&f| system.of(f)).cloned().collect();
        let mentioned = rules.iter().flat_map(|rule| &rule.symbols);
        let symbols: OrderedSet<SymbolId> = members.iter().chain(mentioned).copied().collect();
        let callees: OrderedSet<usize> = symbols.iter().filter_map(|&s| self.number(s)).collect();

        let describe = |&id: &SymbolId| {
            let (symbol, profile) = (system.symbol(id), system.profile(id));
            let profile = profile.arguments.iter().chain([&profile.result]);
            let profile: Vec<_> = profile.map(|sort| sorts[sort.0 as usize]).collect();
            let role = (system.is_function(id), system.is_free(id), system.opaque_definition(id));
            (id, role, symbol.theory, symbol.traits, &symbol.frozen, profile)
        };
        let fingerprint = Fingerprint::of((
            Vec::from_iter(rules.iter().map(|r| {
                (r.origin, r.kind, r.lhs, r.rhs, &r.conditions, r.otherwise, r.irregular)
            })),
            Vec::from_iter(symbols.iter().map(describe)),
            Vec::from_iter(callees.iter().map(|&callee| self.all[callee].fingerprint)),
            system.variable_rule(),
        ));
        let is_contextual = symbols.iter().any(|&symbol| system.traits(symbol).contextual)
            || callees.iter().any(|&callee| self.all[callee].is_contextual);
        self.numbers.extend(members.iter().map(|&member| (member, self.all.len())));
        self.all.push(Group {
            members,
            rules,
            callees: callees.into_iter().collect(),
            fingerprint,
            is_contextual,
        });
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
