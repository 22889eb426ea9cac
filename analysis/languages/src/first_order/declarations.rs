//! What each name of a program means.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{OrderedMap, OrderedSet, Origin, Profile, Relation, SortId, Symbol};

use crate::first_order::arities::usual_arities;
use crate::first_order::names::{Name, Names};
use crate::first_order::placed::Placed;
use crate::first_order::syntax::{Rank, Section, Statement};
use crate::messages::excerpt;
use crate::suggestions::{MOST_SUGGESTIONS, closest, suggestion};
use crate::{Error, Language, Span};

/// All that the lowering of a statement needs to know of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable {
        sort: Option<Name>,
    },
    /// The sorts are those of the arguments, then that of the result.
    Operator {
        arity: usize,
        sorts: Option<Arc<[Name]>>,
    },
    /// Its declaration has an error, which is reported there alone.
    Broken,
}

impl Meaning {
    /// The declared sort of a term that starts with the name.
    #[inline]
    pub fn sort(&self) -> Option<Name> {
        match self {
            Meaning::Variable { sort } => *sort,
            Meaning::Operator { sorts, .. } => sorts.as_ref()?.last().copied(),
            Meaning::Broken => None,
        }
    }
}

/// What the lowering of every statement depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub undeclared_are_variables: bool,
    pub extra_variables: bool,
    pub equality: Option<Relation>,
    /// Each rule then holds in only one of them, so it reads, and proves nothing.
    pub several_systems: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Declarations {
    pub meanings: OrderedMap<Name, Meaning>,
    pub dialect: Dialect,
    pub sorts: OrderedSet<Name>,
    /// The operators whose arity comes from their use.
    pub implicit: FxHashSet<Name>,
    /// For an operator declared with sorts, its first declaration.
    pub profiles: FxHashMap<Name, Origin>,
    /// The operators that are declared between bars.
    pub quoted: FxHashSet<Name>,
    constructors: FxHashSet<Name>,
    operations: FxHashSet<Name>,
    attributes: FxHashMap<Name, Symbol>,
    /// The names in broken declarations: as sorts, they may have more constructors.
    doubtful: OrderedSet<Name>,
    /// What `usual_arities` gave, in a program without a signature.
    by_use: Option<Vec<(Name, usize)>>,
    /// The sum of the arities that are declared by a number.
    arguments: usize,
    language: Option<Language>,
}

struct Reader<'a> {
    language: Language,
    names: &'a mut Names,
    errors: &'a mut Vec<Error>,
    found: Declarations,
    /// Whether the first operator declared has sorts, as all others must then.
    sorted: Option<bool>,
    /// The operators with a replacement map so far.
    mapped: FxHashSet<Name>,
    most_arguments: usize,
}

/// A few digits can declare any arity, and each argument takes memory. To be used, it takes two
/// bytes of text as well, so a program with more than this has most of them for nothing.
fn most_arguments(items: &[Placed]) -> usize {
    1_000_000 + items.iter().map(|placed| placed.item().length).sum::<usize>() / 2
}

impl Declarations {
    pub fn read(
        language: Language,
        items: &[Placed],
        names: &mut Names,
        errors: &mut Vec<Error>,
    ) -> Self {
        let mut reader = Reader {
            language,
            names,
            errors,
            found: Declarations::default(),
            sorted: None,
            mapped: FxHashSet::default(),
            most_arguments: most_arguments(items),
        };
        let all =
            items.iter().flat_map(|placed| placed.source.statements().map(move |s| (placed, s)));
        let declaring = Vec::from_iter(all.filter(|(_, (.., it))| !it.is_inert()));
        let statements = || declaring.iter().copied();
        statements().for_each(|(placed, (.., statement))| reader.declare_sorts(placed, statement));
        statements()
            .for_each(|(placed, (origin, span, it))| reader.declare(placed, origin, span, it));
        let has_variables =
            statements().any(|(_, (.., s))| matches!(s, Statement::Variables { .. }));
        for &name in &reader.found.doubtful {
            reader.found.meanings.entry(name).or_insert(Meaning::Broken);
        }
        let dialect = &mut reader.found.dialect;
        dialect.extra_variables = language != Language::Rec;
        dialect.undeclared_are_variables = match language {
            Language::Wst => reader.sorted == Some(true) && !has_variables,
            Language::Ari => true,
            _ => false,
        };
        if language == Language::Wst {
            dialect.equality.get_or_insert(Relation::Reaches);
            if reader.sorted.is_none() {
                reader.declare_by_use(items);
            }
        }
        statements().for_each(|(placed, (.., statement))| reader.attribute(placed, statement));
        Declarations { language: Some(language), ..reader.found }
    }

    /// Whether they are still those of a program in which only inert statements have changed.
    pub fn hold_for(&self, language: Language, items: &[Placed]) -> bool {
        self.language == Some(language)
            && (self.arguments == 0 || self.arguments <= most_arguments(items))
            && self.by_use.as_ref().is_none_or(|arities| *arities == usual_arities(items))
    }

    pub fn is_operation(&self, name: Name) -> bool {
        self.operations.contains(&name)
    }

    pub fn symbols(&self) -> OrderedMap<trs::SymbolId, Symbol> {
        let sort = |name: &Name| self.sorts.get_index_of(name).map(|index| SortId(index as u32));
        let profile = |sorts: &Arc<[Name]>| {
            let mut arguments: Vec<SortId> = sorts.iter().map(sort).collect::<Option<_>>()?;
            arguments.pop().map(|result| Profile { arguments, result })
        };
        let symbol = |(name, meaning): (&Name, &Meaning)| {
            let Meaning::Operator { arity, sorts } = meaning else { return None };
            let mut symbol = Symbol {
                arity: *arity,
                profile: sorts.as_ref().and_then(profile),
                constructor: self.constructors.contains(name),
                ..self.attributes.get(name).cloned().unwrap_or_default()
            };
            symbol.traits.irregular = self.dialect.several_systems;
            Some((name.symbol(), symbol))
        };
        let mut symbols = OrderedMap::default();
        symbols.reserve(self.meanings.len());
        symbols.extend(self.meanings.iter().filter_map(symbol));
        symbols
    }

    pub fn open_sorts(&self) -> Vec<SortId> {
        let indices = self.doubtful.iter().filter_map(|name| self.sorts.get_index_of(name));
        indices.map(|index| SortId(index as u32)).collect()
    }

    /// The message for a name that has no declaration.
    pub fn undeclared(&self, names: &Names, written: &str, suggests: bool) -> String {
        let declared = self.meanings.iter().filter(|(_, meaning)| **meaning != Meaning::Broken);
        let meant = suggests.then(|| closest(written, declared.map(|(name, _)| names.text(*name))));
        format!("{} is not declared{}", excerpt(written), suggestion(meant.flatten()))
    }
}

impl Reader<'_> {
    fn name(&mut self, placed: &Placed, span: Span) -> Name {
        self.names.intern(placed.text(span))
    }

    fn error(&mut self, placed: &Placed, span: Span, message: String) {
        self.errors.push(Error { location: placed.locate(span), message });
    }

    fn doubt(&mut self, placed: &Placed, spans: impl IntoIterator<Item = Span>) {
        for span in spans {
            let name = self.name(placed, span);
            self.found.doubtful.insert(name);
        }
    }

    fn declare_sorts(&mut self, placed: &Placed, statement: &Statement) {
        let spans = match statement {
            Statement::Sort(name) => vec![*name],
            Statement::Terms(terms) if placed.section == Some(Section::Sorts) => {
                terms.iter().map(|&term| placed.item().nodes.get(term).name).collect()
            }
            // WST has no declarations of sorts.
            Statement::Function { rank: Rank::Sorts { arguments, result, .. }, .. }
                if self.language == Language::Wst =>
            {
                arguments.iter().chain([result]).copied().collect()
            }
            _ => Vec::new(),
        };
        for span in spans {
            let name = self.name(placed, span);
            self.found.sorts.insert(name);
        }
    }

    fn sort(&mut self, placed: &Placed, span: Span) -> Option<Name> {
        let name = self.name(placed, span);
        if !self.found.sorts.contains(&name) {
            let written = placed.text(span);
            let sorts = self.found.sorts.iter().map(|&sort| self.names.text(sort));
            let meant =
                closest(written, sorts.take_while(|_| self.errors.len() < MOST_SUGGESTIONS));
            let message =
                format!("the sort {} is not declared{}", excerpt(written), suggestion(meant));
            self.error(placed, span, message);
            return None;
        }
        Some(name)
    }

    fn declare(&mut self, placed: &Placed, origin: Origin, span: Span, statement: &Statement) {
        let within = |sections: &[Section]| {
            self.language != Language::Rec || placed.section.is_some_and(|s| sections.contains(&s))
        };
        let holds_operators = within(&[Section::Constructors, Section::Operations]);
        let holds_variables = within(&[Section::Variables]);
        match statement {
            Statement::Function { name, rank } if holds_operators => {
                self.operator(placed, origin, *name, rank)
            }
            Statement::Function { name, .. } => {
                self.error(
                    placed,
                    span,
                    "an operator is declared under `CONS` or `OPNS`".to_owned(),
                );
                self.doubt(placed, [*name]);
            }
            Statement::Variables { names, sort } if holds_variables => {
                let sort = sort.and_then(|sort| self.sort(placed, sort));
                names.iter().for_each(|&name| self.give(placed, name, Meaning::Variable { sort }));
            }
            Statement::Variables { names, sort } => {
                let message = match holds_operators {
                    true => "expected `->` and the sort of the result after this",
                    false => "a variable is declared under `VARS`",
                };
                self.error(placed, span, message.to_owned());
                self.doubt(placed, names.iter().chain(sort).copied());
            }
            Statement::BrokenDeclaration { names } => self.doubt(placed, names.iter().copied()),
            Statement::ConditionType(relation) => self.condition_type(placed, span, *relation),
            Statement::SeveralSystems => self.found.dialect.several_systems = true,
            _ => {}
        }
    }

    fn condition_type(&mut self, placed: &Placed, span: Span, relation: Relation) {
        if *self.found.dialect.equality.get_or_insert(relation) != relation {
            // This one lets the least be proved.
            self.found.dialect.equality = Some(Relation::Converts);
            self.error(placed, span, "conditions already have another type".to_owned());
        }
    }

    fn operator(&mut self, placed: &Placed, origin: Origin, span: Span, rank: &Rank) {
        let name = self.name(placed, span);
        let sorted = matches!(rank, Rank::Sorts { .. });
        if *self.sorted.get_or_insert(sorted) != sorted {
            let message =
                "either every operator is declared with sorts, or every one with an arity";
            self.error(placed, span, message.to_owned());
            return self.give(placed, span, Meaning::Broken);
        }
        let meaning = match rank {
            Rank::Arity(arity) if self.found.arguments + arity.value > self.most_arguments => {
                let message = "this passes the limit of 1,000,000 arguments that no term has";
                self.error(placed, arity.span, message.to_owned());
                Meaning::Broken
            }
            Rank::Arity(arity) => {
                self.found.arguments += arity.value;
                Meaning::Operator { arity: arity.value, sorts: None }
            }
            Rank::Sorts { arguments, result, .. } => {
                self.found.profiles.entry(name).or_insert(origin);
                let sorts: Vec<_> =
                    arguments.iter().chain([result]).map(|&s| self.sort(placed, s)).collect();
                match sorts.into_iter().collect() {
                    Some(sorts) => Meaning::Operator { arity: arguments.len(), sorts: Some(sorts) },
                    None => Meaning::Broken,
                }
            }
        };
        self.give(placed, span, meaning);
        match (rank, placed.section) {
            (Rank::Sorts { result, .. }, _) if self.found.meanings[&name] == Meaning::Broken => {
                self.doubt(placed, [*result]);
            }
            (_, Some(Section::Constructors)) => drop(self.found.constructors.insert(name)),
            (_, Some(Section::Operations)) => drop(self.found.operations.insert(name)),
            _ => {}
        }
        if placed.text(span).starts_with('|') {
            self.found.quoted.insert(name);
        }
    }

    fn give(&mut self, placed: &Placed, span: Span, meaning: Meaning) {
        let name = self.name(placed, span);
        let earlier = self.found.meanings.entry(name).or_insert_with(|| meaning.clone());
        match (&*earlier, &meaning) {
            (Meaning::Broken, _) => {}
            (same, _) if *same == meaning => {}
            // Each of several specifications may declare the name for itself.
            (Meaning::Variable { .. }, Meaning::Variable { .. }) => {
                *earlier = Meaning::Variable { sort: None }
            }
            _ => {
                if let Meaning::Operator { sorts: Some(sorts), .. } =
                    std::mem::replace(earlier, Meaning::Broken)
                {
                    self.found.doubtful.extend(sorts.last());
                }
                let message =
                    format!("{} is already declared differently", excerpt(placed.text(span)));
                self.error(placed, span, message);
            }
        }
    }

    fn declare_by_use(&mut self, items: &[Placed]) {
        let Declarations { meanings, implicit, by_use, .. } = &mut self.found;
        for &(name, arity) in by_use.insert(usual_arities(items)).iter() {
            meanings.entry(name).or_insert_with(|| {
                implicit.insert(name);
                Meaning::Operator { arity, sorts: None }
            });
        }
    }

    fn attribute(&mut self, placed: &Placed, statement: &Statement) {
        let (Statement::Theory { name: span, .. } | Statement::ReplacementMap { name: span, .. }) =
            statement
        else {
            return;
        };
        let name = self.name(placed, *span);
        // An operator that no rule uses any more may still be listed.
        let Some(&Meaning::Operator { arity, .. }) = self.found.meanings.get(&name) else { return };
        let written = excerpt(placed.text(*span));
        let symbol = self.found.attributes.entry(name).or_default();
        match statement {
            Statement::Theory { theory, .. } if arity == 2 => {
                symbol.theory.associative |= theory.associative;
                symbol.theory.commutative |= theory.commutative;
            }
            Statement::ReplacementMap { active, .. } => {
                let listed: FxHashSet<usize> = active.iter().map(|number| number.value).collect();
                let frozen = (0..arity).filter(|index| !listed.contains(&(index + 1))).collect();
                let earlier = std::mem::replace(&mut symbol.frozen, frozen);
                let differs = earlier != symbol.frozen;
                if !self.mapped.insert(name) && differs {
                    self.found.meanings.insert(name, Meaning::Broken);
                    self.error(placed, *span, format!("{written} already has another map"));
                }
                for number in active.iter().filter(|number| !(1..=arity).contains(&number.value)) {
                    self.error(
                        placed,
                        number.span,
                        format!("{written} has no argument {}", number.value),
                    );
                }
            }
            _ => {
                self.error(placed, *span, format!("{written} needs two arguments to have a theory"))
            }
        }
    }
}
