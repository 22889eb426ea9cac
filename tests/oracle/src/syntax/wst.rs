//! The WST and COPS format: `(VAR x) (RULES f(x) -> x)`.

use std::collections::BTreeSet;

use super::spaced;
use super::tokens::Tokens;
use crate::{Condition, Name, Relation, Rule, Symbol, System, Term, Theory};

const MARKS: &[&str] = &["(", ")", ",", "|", "-><-", "->=", "->", "=="];

#[derive(Default)]
struct Reader {
    tokens: Tokens,
    system: System,
    variables: BTreeSet<Name>,
    condition_type: Option<Relation>,
    // These may precede the rules that introduce their symbols.
    theories: Vec<(Name, Theory)>,
    replacement_maps: Vec<(Name, Vec<usize>)>,
}

pub fn parse(mut text: &str) -> Result<System, String> {
    let mut reader = Reader::default();
    while let Some((before, rest)) = text.split_once("(COMMENT") {
        reader.tokens.split(before, MARKS);
        let end = closing_parenthesis(rest).ok_or("a COMMENT is not closed")?;
        reader.system.comments.push(rest[..end].trim().to_owned());
        text = &rest[end + 1..];
    }
    reader.tokens.split(text, MARKS);
    while reader.tokens.eat("(") {
        reader.section()?;
    }
    reader.finish()
}

pub fn parse_ground_term(text: &str) -> Result<Term, String> {
    let mut tokens = Tokens::default();
    tokens.split(text, MARKS);
    let term = tokens.term(&BTreeSet::new())?;
    tokens.finish(term)
}

fn closing_parenthesis(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

impl Reader {
    fn section(&mut self) -> Result<(), String> {
        let section = self.tokens.word()?;
        while !self.tokens.eat(")") {
            match &*section {
                "VAR" => self.variables.extend([self.tokens.word()?]),
                "SIG" => self.declaration()?,
                "RULES" => self.rule()?,
                "THEORY" => self.theory()?,
                "CONDITIONTYPE" => self.condition_type()?,
                "STRATEGY" | "REPLACEMENT-MAP" => self.strategy()?,
                other => return Err(format!("unknown section `{other}`")),
            }
        }
        Ok(())
    }

    fn declaration(&mut self) -> Result<(), String> {
        self.tokens.expect("(")?;
        let name = self.tokens.word()?;
        let symbol = match self.tokens.peek().and_then(|word| word.parse().ok()) {
            Some(arity) => self.tokens.word().map(|_| Symbol { arity, ..Symbol::default() })?,
            None => Symbol::sorted(self.tokens.profile()?),
        };
        self.system.symbols.insert(name, symbol);
        self.tokens.expect(")")
    }

    fn theory(&mut self) -> Result<(), String> {
        self.tokens.expect("(")?;
        let theory = self.tokens.theory()?;
        self.theories.extend(self.tokens.words_until(")")?.into_iter().map(|name| (name, theory)));
        Ok(())
    }

    fn condition_type(&mut self) -> Result<(), String> {
        self.condition_type = Some(match &*self.tokens.word()? {
            "ORIENTED" => Relation::Reaches,
            "JOIN" => Relation::Joins,
            "SEMI-EQUATIONAL" => Relation::Converts,
            other => return Err(format!("unknown condition type `{other}`")),
        });
        Ok(())
    }

    fn strategy(&mut self) -> Result<(), String> {
        // INNERMOST and OUTERMOST only order the evaluation, which is no part of `eval`.
        if !self.tokens.eat("(") {
            return self.tokens.word().map(drop);
        }
        let name = self.tokens.word()?;
        let mut map = Vec::new();
        while !self.tokens.eat(")") {
            map.push(self.tokens.word()?.parse().map_err(|_| self.tokens.expected("a number"))?);
            self.tokens.eat(",");
        }
        self.replacement_maps.push((name, map));
        Ok(())
    }

    fn rule(&mut self) -> Result<(), String> {
        let left = self.tokens.term(&self.variables)?;
        let relative = self.tokens.eat("->=");
        if !relative {
            self.tokens.expect("->")?;
        }
        let right = self.tokens.term(&self.variables)?;
        let mut conditions = Vec::new();
        while self.tokens.eat(if conditions.is_empty() { "|" } else { "," }) {
            conditions.push(self.condition()?);
        }
        self.system.rules.push(Rule { conditions, relative, ..Rule::new(left, right) });
        Ok(())
    }

    fn condition(&mut self) -> Result<Condition, String> {
        let left = self.tokens.term(&self.variables)?;
        let relation = match &*self.tokens.word()? {
            "->" => Relation::Reaches,
            "-><-" => Relation::Joins,
            "==" => self.condition_type.unwrap_or(Relation::Reaches),
            other => return Err(format!("`{other}` is no relation")),
        };
        Ok(Condition { left, relation, right: self.tokens.term(&self.variables)? })
    }

    fn finish(mut self) -> Result<System, String> {
        self.system.close_signature()?;
        for (name, theory) in self.theories {
            let binary = || Symbol { arity: 2, ..Symbol::default() };
            self.system.symbols.entry(name).or_insert_with(binary).theory = Some(theory);
        }
        for (name, map) in self.replacement_maps {
            if let Some(symbol) = self.system.symbols.get_mut(&name) {
                symbol.replacement_map = Some(map);
            }
        }
        self.tokens.finish(self.system)
    }
}

pub fn print(system: &System) -> Vec<String> {
    let mut lines = Vec::new();
    // A system with one kind of condition is written the COPS way, unless arrows can say it too.
    let mut relations = Vec::from_iter(system.conditions().map(|it| it.relation));
    relations.dedup();
    let kind = match relations[..] {
        [Relation::Joins] => Some("JOIN"),
        [Relation::Converts] => Some("SEMI-EQUATIONAL"),
        _ => None,
    };
    let cops = kind.is_some();
    lines.extend(kind.map(|kind| format!("(CONDITIONTYPE {kind})")));
    let subterms = system.rules.iter().flat_map(Rule::subterms);
    let variables: BTreeSet<&Term> = subterms.filter(|term| term.is_var()).collect();
    lines.push(format!("(VAR{})", spaced(variables)));

    let mut section = |title: &str, entry: fn(&Name, &Symbol) -> Option<String>| {
        let entries = spaced(system.symbols.iter().filter_map(|(name, it)| entry(name, it)));
        if !entries.is_empty() {
            lines.push(format!("({title}{entries})"));
        }
    };
    section("SIG", |name, symbol| {
        let profile = symbol.profile.as_ref()?;
        Some(format!("({name}{} -> {})", spaced(&profile.args), profile.result))
    });
    section("THEORY", |name, symbol| Some(format!("({:?} {name})", symbol.theory?)));
    section("STRATEGY CONTEXTSENSITIVE", |name, symbol| {
        Some(format!("({name}{})", spaced(symbol.replacement_map.as_ref()?)))
    });

    lines.push("(RULES".to_owned());
    lines.extend(system.rules.iter().map(|rule| print_rule(rule, cops)));
    lines.push(")".to_owned());
    lines.extend(system.comments.iter().map(|comment| format!("(COMMENT {comment})")));
    lines
}

fn print_rule(rule: &Rule, cops: bool) -> String {
    let arrow = if rule.relative { "->=" } else { "->" };
    let mut line = format!("  {} {arrow} {}", rule.left, rule.right);
    for (index, Condition { left, relation, right }) in rule.conditions.iter().enumerate() {
        let relation = match relation {
            Relation::Reaches => "->",
            Relation::Joins if !cops => "-><-",
            _ => "==",
        };
        line += &format!("{} {left} {relation} {right}", if index == 0 { " |" } else { "," });
    }
    line
}
