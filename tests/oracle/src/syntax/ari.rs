//! The ARI format: `(format TRS) (fun f 1) (rule (f x) x)`.

use std::collections::BTreeSet;

use super::tokens::Tokens;
use super::{commented, spaced};
use crate::{Condition, Name, Profile, Relation, Rule, Symbol, System, Term};

pub fn parse(text: &str) -> Result<System, String> {
    let mut system = System::default();
    let mut tokens = tokenize(text, &mut system.comments)?;
    let relation = format(&mut tokens)?;
    while tokens.eat("(") {
        match &*tokens.word()? {
            "sort" => drop(tokens.words_until(")")?),
            "fun" => system.symbols.extend([(unquote(tokens.word()?), symbol(&mut tokens)?)]),
            "rule" => system.rules.push(rule(&mut tokens, &system, relation)?),
            other => return Err(format!("unknown item `{other}`")),
        }
    }
    let declared = system.symbols.len();
    system.close_signature()?;
    if system.symbols.len() > declared {
        return Err("a rule applies an undeclared symbol".to_owned());
    }
    tokens.finish(system)
}

pub fn parse_ground_term(text: &str) -> Result<Term, String> {
    let mut tokens = tokenize(text, &mut Vec::new())?;
    let term = term(&mut tokens, &|_| true)?;
    tokens.finish(term)
}

/// A quoted name keeps its bars here, so that `|(|` is not taken for punctuation.
fn tokenize(mut text: &str, comments: &mut Vec<String>) -> Result<Tokens, String> {
    let mut tokens = Tokens::default();
    loop {
        let (plain, rest) = text.split_at(text.find([';', '|']).unwrap_or(text.len()));
        tokens.split(plain, &["(", ")"]);
        if let Some(rest) = rest.strip_prefix(';') {
            let (comment, rest) = rest.split_once('\n').unwrap_or((rest, ""));
            comments.push(comment.trim().to_owned());
            text = rest;
        } else if let Some(quoted) = rest.strip_prefix('|') {
            let length = quoted.find('|').ok_or("a quoted name is not closed")? + 2;
            tokens.push(&rest[..length]);
            text = &rest[length..];
        } else {
            return Ok(tokens);
        }
    }
}

fn unquote(name: Name) -> Name {
    if name.starts_with('|') { name.trim_matches('|').into() } else { name }
}

/// Reads the header, and gives the meaning of `=` in conditions.
fn format(tokens: &mut Tokens) -> Result<Relation, String> {
    tokens.expect("(")?;
    tokens.expect("format")?;
    match spaced(tokens.words_until(")")?).trim() {
        "TRS" | "MSTRS" | "CSTRS" | "ETRS" | "CTRS oriented" => Ok(Relation::Reaches),
        "CTRS join" => Ok(Relation::Joins),
        "CTRS semi-equational" => Ok(Relation::Converts),
        other => Err(format!("unknown format `{other}`")),
    }
}

fn symbol(tokens: &mut Tokens) -> Result<Symbol, String> {
    let mut symbol = if tokens.eat("(") {
        tokens.expect("->")?;
        let mut args: Vec<Name> = tokens.words_until(")")?.into_iter().map(unquote).collect();
        let result = args.pop().ok_or("a profile has no result")?;
        Symbol::sorted(Profile { args, result })
    } else {
        let word = tokens.word()?;
        match word.parse() {
            Ok(arity) => Symbol { arity, ..Symbol::default() },
            Err(_) => Symbol::sorted(Profile { args: Vec::new(), result: unquote(word) }),
        }
    };
    while !tokens.eat(")") {
        if tokens.eat(":theory") {
            symbol.theory = Some(tokens.theory()?);
        } else {
            tokens.expect(":replacement-map")?;
            tokens.expect("(")?;
            symbol.replacement_map = Some(tokens.numbers_until(")")?);
        }
    }
    Ok(symbol)
}

fn rule(tokens: &mut Tokens, system: &System, relation: Relation) -> Result<Rule, String> {
    let declared = |name: &Name| system.symbols.contains_key(name);
    let mut rule = Rule::new(term(tokens, &declared)?, term(tokens, &declared)?);
    while tokens.eat("(") {
        tokens.expect("=")?;
        let (left, right) = (term(tokens, &declared)?, term(tokens, &declared)?);
        rule.conditions.push(Condition { left, relation, right });
        tokens.expect(")")?;
    }
    rule.relative = tokens.eat(":cost") && &*tokens.word()? == "0";
    tokens.expect(")")?;
    Ok(rule)
}

fn term(tokens: &mut Tokens, declared: &impl Fn(&Name) -> bool) -> Result<Term, String> {
    let applied = tokens.eat("(");
    let name = unquote(tokens.word()?);
    let mut args = Vec::new();
    while applied && !tokens.eat(")") {
        args.push(term(tokens, declared)?);
    }
    if applied && args.is_empty() {
        return Err(format!("the constant `{name}` stands in parentheses"));
    }
    Ok(if applied || declared(&name) { Term::app(name, args) } else { Term::Var(name) })
}

pub fn print(system: &System) -> Vec<String> {
    let symbols = || system.symbols.values();
    let profiles = symbols().filter_map(|symbol| symbol.profile.as_ref());
    let sorts: BTreeSet<&Name> =
        profiles.flat_map(|it| it.args.iter().chain([&it.result])).collect();
    let condition = system.conditions().next();
    let format = match condition.map(|condition| condition.relation) {
        Some(Relation::Reaches) => "CTRS oriented",
        Some(Relation::Converts) => "CTRS semi-equational",
        Some(_) => "CTRS join",
        None if !sorts.is_empty() => "MSTRS",
        None if system.has_theory() => "ETRS",
        None if symbols().any(|symbol| symbol.replacement_map.is_some()) => "CSTRS",
        None => "TRS",
    };
    let mut lines = vec![format!("(format {format})")];
    lines.extend(sorts.iter().map(|sort| format!("(sort {sort})")));
    lines.extend(system.symbols.iter().map(|(name, symbol)| print_symbol(name, symbol)));
    lines.extend(commented(system.rules.iter().map(print_rule), &system.comments, ";"));
    lines
}

fn print_symbol(name: &str, symbol: &Symbol) -> String {
    let shape = match &symbol.profile {
        None => symbol.arity.to_string(),
        Some(profile) if profile.args.is_empty() => profile.result.to_string(),
        Some(profile) => format!("(->{} {})", spaced(&profile.args), profile.result),
    };
    let theory = symbol.theory.map(|theory| format!(":theory {theory:?}"));
    let map = symbol.replacement_map.as_ref();
    let map = map.map(|map| format!(":replacement-map ({})", spaced(map).trim()));
    format!("(fun {} {shape}{}{})", quote(name), spaced(theory), spaced(map))
}

fn print_rule(rule: &Rule) -> String {
    let sides = |left, right| format!("{} {}", print_term(left), print_term(right));
    let conditions = rule.conditions.iter().map(|it| format!("(= {})", sides(&it.left, &it.right)));
    let cost = if rule.relative { " :cost 0" } else { "" };
    format!("(rule {}{}{cost})", sides(&rule.left, &rule.right), spaced(conditions))
}

pub fn print_term(term: &Term) -> String {
    match term.args() {
        [] => quote(term.name()),
        args => format!("({}{})", quote(term.name()), spaced(args.iter().map(print_term))),
    }
}

fn quote(name: &str) -> String {
    let plain = name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    if plain { name.to_owned() } else { format!("|{name}|") }
}
