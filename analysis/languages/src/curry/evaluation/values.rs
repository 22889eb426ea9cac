//! The values that a function can be tried on, and how its module writes them.
//!
//! A type variable becomes `Int`, and an argument that is a function a constant one or the identity.

use rustc_hash::FxHashMap;
use trs::{Constructor, OrderedSet, SortId, SymbolId, TermId, Terms, Vocabulary, deep};

use crate::curry::model::Model;
use crate::curry::printing::prefix_name;
use crate::curry::program::{CONS, Role};
use crate::curry::symbols::Key;
use crate::curry::syntax::{Declaration, Name, Shape, Type};
use crate::curry::types::{Cell, FRACTION, NUMBER, OTHER_CLASS, Ty};
use crate::evaluation::FIRST_STRANGER;

/// A nested data type has endlessly many instances. Further ones have no values here.
const MOST_TYPES: usize = 64;
const DEEPEST_TYPE: usize = 16;
/// Shared parts and synonyms can make a type far larger than its text. The rest has no values here.
const MOST_PARTS: usize = 10_000;
/// How many of the program's own literals each type gets.
const MOST_LITERALS: usize = 4;
/// The name of a type whose values we cannot write.
const UNKNOWN: &str = "";

pub(super) struct Values<'a> {
    model: &'a Model,
    source: usize,
    types: OrderedSet<(Name, Vec<SortId>)>,
    keys: OrderedSet<Key>,
    /// How many parts of types have been looked at.
    parts: usize,
    spellings: FxHashMap<SymbolId, Spelling>,
}

enum Spelling {
    Word(String),
    Nil,
    Cons,
    Tuple,
    Constant,
}

pub(super) struct Spellings(FxHashMap<SymbolId, Spelling>);

impl<'a> Values<'a> {
    pub fn new(model: &'a Model, source: usize) -> Self {
        let (types, keys, spellings) = Default::default();
        Values { model, source, types, keys, parts: 0, spellings }
    }

    /// All that a function of this type takes, so that its result can be printed.
    pub fn arguments(&mut self, mut ty: Ty) -> Vec<SortId> {
        let mut arguments = Vec::new();
        while let Some((argument, result)) = self.model.typing.types.arrow(ty) {
            arguments.push(self.inferred(argument, 0));
            ty = result;
        }
        arguments
    }

    pub fn finish(mut self) -> (Vocabulary, Spellings) {
        let mut sorts = Vec::new();
        while let Some((name, parameters)) = self.types.get_index(sorts.len()).cloned() {
            let name = if sorts.len() < MOST_TYPES { &name } else { UNKNOWN };
            sorts.push(self.constructors(SortId(sorts.len() as u32), name, &parameters));
        }
        (Vocabulary::new(sorts), Spellings(self.spellings))
    }

    fn sort(&mut self, name: &str, parameters: Vec<SortId>) -> SortId {
        SortId(self.types.insert_full((name.into(), parameters)).0 as u32)
    }

    fn inferred(&mut self, ty: Ty, depth: usize) -> SortId {
        let types = &self.model.typing.types;
        let (head, parts) = types.spine(ty);
        self.parts += 1;
        match *types.cell(head) {
            _ if self.parts > MOST_PARTS => self.sort(UNKNOWN, Vec::new()),
            Cell::Constructor(ref name) if depth < DEEPEST_TYPE && parts.len() < DEEPEST_TYPE => {
                let parts = parts.into_iter().map(|part| self.inferred(part, depth + 1)).collect();
                self.sort(name, parts)
            }
            Cell::Variable { marks, .. } | Cell::Rigid(marks)
                if parts.is_empty() && marks & (OTHER_CLASS | FRACTION & !NUMBER) == 0 =>
            {
                self.sort("Int", Vec::new())
            }
            _ => self.sort(UNKNOWN, Vec::new()),
        }
    }

    fn written(&mut self, ty: &Type, bound: (&[Name], &[SortId]), depth: usize) -> SortId {
        self.parts += 1;
        let is_too_large = depth > DEEPEST_TYPE || self.parts > MOST_PARTS;
        let mut all = |parts: &[Type]| -> Vec<SortId> {
            parts.iter().map(|part| self.written(part, bound, depth + 1)).collect()
        };
        let found = match (&ty.unbracketed().shape, ty.head()) {
            _ if is_too_large => None,
            (Shape::Variable(name), _) => {
                bound.0.iter().zip(bound.1).find(|(it, _)| *it == name).map(|(_, sort)| *sort)
            }
            (Shape::Function(parts), _) => {
                all(parts).into_iter().rev().reduce(|to, from| self.sort("->", vec![from, to]))
            }
            (_, Some((name, parts))) => {
                let parts = all(parts);
                Some(match self.synonym(name) {
                    Some((names, meaning)) => self.written(meaning, (names, &parts), depth + 1),
                    None => self.sort(name, parts),
                })
            }
            _ => None,
        };
        found.unwrap_or_else(|| self.sort(UNKNOWN, Vec::new()))
    }

    fn synonym(&self, wanted: &str) -> Option<(&'a [Name], &'a Type)> {
        let program = &self.model.program;
        let modules = program.sources.iter().map(|source| &source.module);
        let mut declarations = modules.flat_map(|module| &module.groups[module.top].declarations);
        let found = declarations.find_map(|(_, declaration)| match declaration {
            Declaration::Synonym { name, parameters, meaning } if **name == *wanted => {
                Some((&parameters[..], meaning))
            }
            _ => None,
        });
        found.filter(|_| program.can_name_type(self.source, wanted))
    }

    fn constructors(&mut self, own: SortId, name: &str, parts: &[SortId]) -> Vec<Constructor> {
        match (name, parts) {
            ("[]", &[element]) => {
                let nil = self.constructor(Key::Nil, Spelling::Nil, &[]);
                let cons = self.constructor(Key::Entity(CONS), Spelling::Cons, &[element, own]);
                let is_string = &*self.types[element.0 as usize].0 == "Char";
                [vec![nil, cons], self.literals(&[], |it| is_string && it.starts_with('"'))]
                    .concat()
            }
            ("->", &[from, to]) => {
                let constant = self.constructor(Key::Value, Spelling::Constant, &[to]);
                let identity: &[&str] = if from == to { &["(\\x -> x)"] } else { &[] };
                [self.literals(identity, |_| false), vec![constant]].concat()
            }
            _ if name.starts_with('(') => {
                vec![self.constructor(Key::Tuple(parts.len()), Spelling::Tuple, parts)]
            }
            _ if !self.model.program.can_name_type(self.source, name) => Vec::new(),
            ("Int" | "Integer", []) => {
                let is_number = |it: &str| it.len() < 4 && it.bytes().all(|it| it.is_ascii_digit());
                self.literals(&["0", "1", "2", "3"], is_number)
            }
            ("Char", []) => self.literals(&["'a'", "'b'"], |it| it.starts_with('\'')),
            _ => self.declared(name, parts),
        }
    }

    fn declared(&mut self, name: &str, parts: &[SortId]) -> Vec<Constructor> {
        let (program, mut found) = (&self.model.program, Vec::new());
        for (id, entity) in program.entities.iter().enumerate() {
            if let Role::Constructor(data, index) = &entity.role
                && *data.name == *name
                && program.lookup(self.source, &entity.name) == Some(id)
            {
                let fields = data.constructors[*index].fields.iter();
                let sorts = fields.map(|(_, ty)| self.written(ty, (&data.parameters, parts), 0));
                let (sorts, word) = (Vec::from_iter(sorts), prefix_name(&entity.name));
                found.push(self.constructor(Key::Entity(id), Spelling::Word(word), &sorts));
            }
        }
        found
    }

    /// Some given ones, and then the first of the program's own that pass a test.
    fn literals(&mut self, given: &[&str], fits: impl Fn(&str) -> bool) -> Vec<Constructor> {
        let own = self.model.symbols.all.keys().filter_map(|key| match key {
            Key::Literal(text) if fits(text) && !given.contains(&&**text) => Some(&**text),
            _ => None,
        });
        let all = Vec::from_iter(given.iter().copied().chain(own.take(MOST_LITERALS)));
        let literal =
            |it: &str| self.constructor(Key::Literal(it.into()), Spelling::Word(it.into()), &[]);
        all.into_iter().map(literal).collect()
    }

    fn constructor(&mut self, key: Key, spelling: Spelling, arguments: &[SortId]) -> Constructor {
        let known = self.model.symbols.find_key(&key).filter(|_| key != Key::Value);
        let symbol =
            known.unwrap_or_else(|| SymbolId(FIRST_STRANGER + self.keys.insert_full(key).0 as u32));
        self.spellings.insert(symbol, spelling);
        Constructor { symbol, arguments: arguments.to_vec() }
    }
}

impl Spellings {
    pub fn applied(&self, terms: &Terms, head: &str, arguments: &[TermId]) -> String {
        let arguments = arguments.iter().map(|&it| format!(" {}", self.value(terms, it, true)));
        arguments.fold(head.to_owned(), |text, argument| text + &argument)
    }

    fn of(&self, terms: &Terms, value: TermId) -> Option<&Spelling> {
        self.0.get(&terms.root(value)?)
    }

    fn value(&self, terms: &Terms, value: TermId, is_argument: bool) -> String {
        let each = |parts: &[TermId], are_arguments| -> Vec<String> {
            parts.iter().map(|&it| deep(|| self.value(terms, it, are_arguments))).collect()
        };
        let (mut elements, mut rest) = (Vec::new(), value);
        while let Some(Spelling::Cons) = self.of(terms, rest) {
            elements.push(terms.args(rest)[0]);
            rest = terms.args(rest)[1];
        }
        let parts = terms.args(rest);
        let compound = match self.of(terms, rest) {
            Some(Spelling::Nil) => return super::printing::list(each(&elements, false)),
            _ if !elements.is_empty() => each(&[elements, vec![rest]].concat(), true).join(" : "),
            Some(Spelling::Tuple) => return format!("({})", each(parts, false).join(", ")),
            Some(Spelling::Word(word)) if parts.is_empty() => return word.clone(),
            Some(Spelling::Word(word)) => deep(|| self.applied(terms, word, parts)),
            _ => format!("\\_ -> {}", each(parts, false).concat()),
        };
        if is_argument { format!("({compound})") } else { compound }
    }
}
