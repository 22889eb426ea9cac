//! What can be written at a cursor. A name fits if its result starts with the type that is wanted.

use trs::OrderedMap;

use super::descriptions::Head;
use super::names::{Class, Facts, id};
use super::site::Site;
use crate::curry::lexer::{in_name, is_symbol};
use crate::curry::resolution;
use crate::outline::{Candidate, Fit, Kind, Scope};

const AT_THE_TOP: [&str; 10] = [
    "module", "import", "data", "newtype", "type", "class", "instance", "infix", "infixl", "infixr",
];
const IN_EXPRESSIONS: [&str; 9] = ["case", "of", "if", "then", "else", "let", "in", "do", "where"];

/// By their texts.
type Offers = OrderedMap<String, usize>;

impl Site<'_> {
    pub fn scope(&self) -> Scope {
        let names = self.model.names();
        let (own, source) = (&names.modules[self.source], &self.model.program.sources[self.source]);
        let has =
            |marks: &[&str]| self.tokens.clone().any(|it| marks.contains(&self.code.word(it)));
        let only = |mut offers: Offers, is_wanted: &dyn Fn(usize) -> bool| {
            offers.retain(|_, &mut it| is_wanted(it));
            offers
        };
        let (mut wanted, mut keywords) = (None, Vec::new());
        let offers = match self.keyword() {
            "" => {
                keywords.extend(AT_THE_TOP);
                only(self.values(), &|it| {
                    names.facts[it].source == self.source && names.entity(it).kind == Kind::Function
                })
            }
            "import" if has(&["("]) => self.importable(),
            "import" => {
                keywords.extend(["qualified", "as", "hiding"]);
                let modules = names
                    .modules
                    .iter()
                    .filter_map(|it| it.entity)
                    .filter(|&it| Some(it) != own.entity);
                modules.map(|it| (names.entity(it).name.clone(), it)).collect()
            }
            "module" if self.declaration.is_none() => {
                let all = self.visible(&source.scope).into_iter().chain(self.visible(&own.types));
                all.filter(|_| has(&["("])).collect()
            }
            keyword if self.wants_type() => {
                keywords.extend(matches!(keyword, "data" | "newtype").then_some("deriving"));
                let mut offers = self.visible(&own.types);
                offers.extend(self.locals(true));
                offers
            }
            "data" | "newtype" => Offers::default(),
            // The patterns of an equation.
            _ if !has(&["=", "|", "where"]) => {
                only(self.values(), &|it| names.entity(it).kind == Kind::Constructor)
            }
            _ => {
                keywords.extend(IN_EXPRESSIONS);
                keywords.extend(
                    self.code.module.is_curry.then_some(["fcase", "free"]).into_iter().flatten(),
                );
                wanted = self.wanted();
                self.values()
            }
        };
        let candidate = |(text, entity): (String, usize)| Candidate {
            entity: id(entity),
            text,
            fit: self.fit(entity, &wanted),
        };
        let is_word =
            |(_, entity): &(String, usize)| !names.entity(*entity).name.starts_with(is_symbol);
        Scope { candidates: offers.into_iter().filter(is_word).map(candidate).collect(), keywords }
    }

    /// After a qualifier, the names that have it. Else each name in its shortest form.
    fn visible(&self, scope: &resolution::Scope) -> Offers {
        let typed = self.qualifier();
        let offers = scope.iter().filter_map(|((qualifier, name), &entity)| {
            let is_short = || scope.get(&(None, name.clone())) == Some(&entity);
            match qualifier {
                Some(it) if typed == Some(it) || !is_short() => {
                    Some((format!("{it}.{name}"), entity))
                }
                Some(_) => None,
                None => typed.is_none().then(|| (name.to_string(), entity)),
            }
        });
        offers.collect()
    }

    /// That of the word at the cursor.
    fn qualifier(&self) -> Option<&str> {
        let rest = &self.code.module.text[self.offset..];
        let word = &rest[..rest.find(|c| !in_name(c) && c != '.').unwrap_or(rest.len())];
        word.rsplit_once('.').map(|it| it.0).filter(|it| it.starts_with(char::is_uppercase))
    }

    fn values(&self) -> Offers {
        let mut offers = self.visible(&self.model.program.sources[self.source].scope);
        let guessed = &self.model.names().modules[self.source].guessed;
        offers.extend(guessed.iter().map(|(name, &it)| (name.to_string(), it)));
        offers.extend(self.locals(false));
        offers
    }

    /// The innermost come last, and so take the places of those that they shadow.
    fn locals(&self, of_types: bool) -> Vec<(String, usize)> {
        let names = self.model.names();
        let Some(last) = self.tokens.clone().last().map(|it| self.code.tokens[it].span.end())
        else {
            return Vec::new();
        };
        let reach = |(number, &Facts { source, class, reach }): (usize, &Facts)| {
            let visible = reach.filter(|_| source == self.source)?.visible;
            let is_here = visible.start() <= self.offset && last <= visible.end();
            (is_here && matches!(class, Class::TypeVariable(_)) == of_types)
                .then_some((visible.start(), number))
        };
        let mut found = Vec::from_iter(names.facts.iter().enumerate().filter_map(reach));
        found.sort_unstable();
        found.into_iter().map(|(_, it)| (names.entity(it).name.clone(), it)).collect()
    }

    /// What the module of an import exports.
    fn importable(&self) -> Offers {
        let (sources, start) =
            (&self.model.program.sources, self.code.tokens[self.tokens.start].span.start());
        let mut imports = self.code.module.imports.iter().zip(&sources[self.source].imported);
        let own = imports.find(|(it, _)| start < it.span.start() && it.span.end() <= self.offset);
        let Some((_, &Some(other))) = own else { return Offers::default() };
        let exports =
            sources[other].exports.iter().chain(&self.model.names().modules[other].exported_types);
        exports.map(|(name, &it)| (name.to_string(), it)).collect()
    }

    /// The type of an argument, or that of the result right after `=`.
    fn wanted(&self) -> Head {
        let last = self.tokens.end - 1;
        if self.code.word(last) != "=" {
            let (callee, argument) = self.call()?;
            return self.model.heads(callee).split_last()?.1.get(argument)?.clone();
        }
        let left = self.row_before(last, &self.items());
        let is_guard = self.code.before(left.start) == "|";
        match self.model.heads(self.head(&left).filter(|_| !is_guard)?).get(left.atoms - 1..)? {
            [] => None,
            [result] => result.clone(),
            _ => Some("->".into()),
        }
    }

    fn fit(&self, entity: usize, wanted: &Head) -> Fit {
        let Some(wanted) = wanted else { return Fit::Unknown };
        match &self.model.heads(entity)[..] {
            [_, _, ..] if &**wanted == "->" => Fit::Fits,
            [.., Some(result)] if result == wanted => Fit::Fits,
            [.., Some(_)] => Fit::Differs,
            _ => Fit::Unknown,
        }
    }
}
