//! The constructors from which the values of each sort are built.

use crate::{SortId, SymbolId, System, TermId, Terms};

#[derive(Clone, Debug)]
pub struct Constructor {
    pub symbol: SymbolId,
    pub arguments: Vec<SortId>,
}

/// For each sort the constructors that give it a value, those with the smallest values first.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary(Vec<Vec<Constructor>>);

/// A sort whose values are all larger counts as having none.
const LARGEST_VALUE: usize = 2_000;
/// How many constants fill a type parameter.
const FILLERS: usize = 3;

impl Vocabulary {
    /// A sort is a place in the list.
    pub fn new(mut sorts: Vec<Vec<Constructor>>) -> Vocabulary {
        let mut sizes = vec![LARGEST_VALUE; sorts.len()];
        let size = |sizes: &[usize], constructor: &Constructor| {
            1 + constructor.arguments.iter().map(|sort| sizes[sort.0 as usize]).sum::<usize>()
        };
        let mut shrinking = true;
        while std::mem::take(&mut shrinking) {
            for (sort, constructors) in sorts.iter().enumerate() {
                let least = constructors.iter().map(|it| size(&sizes, it)).min();
                if let Some(least) = least.filter(|&least| least < sizes[sort]) {
                    (sizes[sort], shrinking) = (least, true);
                }
            }
        }
        for constructors in &mut sorts {
            constructors.retain(|it| size(&sizes, it) < LARGEST_VALUE);
            constructors.sort_by_key(|it| size(&sizes, it));
        }
        Vocabulary(sorts)
    }

    /// A type parameter gets the first constants of the system.
    pub fn of(system: &System) -> Vocabulary {
        let constructor =
            |symbol| Constructor { symbol, arguments: system.profile(symbol).arguments.clone() };
        let is_constant = |&symbol: &SymbolId| system.symbol(symbol).arity == 0;
        let constants = system.symbols().filter(is_constant).filter(|&it| system.is_free(it));
        let fillers = Vec::from_iter(constants.take(FILLERS));
        let sorts = system.sorts().map(|sort| system.sort(sort)).map(|sort| {
            let symbols = if sort.parameter { &fillers } else { &sort.constructors };
            symbols.iter().copied().map(constructor).collect()
        });
        Vocabulary::new(sorts.collect())
    }

    pub fn constructors(&self, sort: SortId) -> &[Constructor] {
        self.0.get(sort.0 as usize).map_or(&[], Vec::as_slice)
    }

    /// The sorts of the arguments of a constructor that gives this sort.
    pub fn arguments(&self, sort: SortId, symbol: SymbolId) -> Option<&[SortId]> {
        self.constructors(sort).iter().find(|it| it.symbol == symbol).map(|it| &it.arguments[..])
    }

    /// The smallest value with this constructor, which must be one of ours, at its root.
    pub fn smallest(&self, terms: &mut Terms, constructor: &Constructor) -> TermId {
        let part =
            |&sort: &SortId| crate::deep(|| self.smallest(terms, &self.constructors(sort)[0]));
        let parts = Vec::from_iter(constructor.arguments.iter().map(part));
        terms.app(constructor.symbol, &parts)
    }
}
