//! One functional module of Maude in prefix notation, and its `red` commands.
//!
//! It imports nothing, has no sort directly below two others, and writes each variable as `X:Sort`.

use std::collections::BTreeSet;

use super::tokens::Tokens;
use super::{commented, spaced};
use crate::hierarchy::{self, Hierarchy};
use crate::{Condition, Name, Profile, Relation, Rule, Symbol, System, Term};

const MARKS: &[&str] = &["(", ")", ","];
const HEADER: &str = "set include BOOL off . fmod";

pub fn parse(text: &str) -> Result<System, String> {
    let mut system = System::default();
    let mut tokens = Tokens::default();
    for line in text.lines() {
        let (code, comment) = line.split_once("---").map_or((line, None), |(a, b)| (a, Some(b)));
        system.comments.extend(comment.map(|comment| comment.trim().to_owned()));
        tokens.split(code, MARKS);
    }
    HEADER.split(' ').try_for_each(|word| tokens.expect(word))?;
    tokens.words_until("is")?;
    let mut sorts = Hierarchy::default();
    while !tokens.eat("endfm") {
        match &*tokens.word()? {
            "sorts" => sorts.0.extend(tokens.words_until(".")?.into_iter().map(|it| (it, None))),
            "subsort" => subsort(&mut tokens, &mut sorts)?,
            "op" => declaration(&mut tokens, &mut system, &sorts)?,
            keyword @ ("eq" | "ceq") => system.rules.push(statement(&mut tokens, keyword)?),
            keyword @ ("mb" | "cmb") => system.memberships.push(statement(&mut tokens, keyword)?),
            other => return Err(format!("unknown statement `{other}`")),
        }
    }
    while tokens.eat("red") {
        system.evaluated.push(term(&mut tokens)?);
        tokens.expect(".")?;
    }
    system.hierarchy = Some(sorts);
    system.close_declared_signature()?;
    system.rules.iter().chain(&system.memberships).try_for_each(check_bound)?;
    tokens.finish(system)
}

fn subsort(tokens: &mut Tokens, sorts: &mut Hierarchy) -> Result<(), String> {
    let lower = tokens.word()?;
    tokens.expect("<")?;
    match sorts.0.insert(lower.clone(), Some(tokens.word()?)) {
        Some(None) => tokens.expect("."),
        _ => Err(format!("`{lower}` is not declared, or lies below two sorts")),
    }
}

fn declaration(tokens: &mut Tokens, system: &mut System, sorts: &Hierarchy) -> Result<(), String> {
    let name = tokens.word()?;
    tokens.expect(":")?;
    let declared = tokens.profile()?;
    let args = declared.args.iter().map(|it| sorts.top(it)).collect();
    let kinds = Symbol::sorted(Profile { args, result: sorts.top(&declared.result) });
    let symbol = system.symbols.entry(name.clone()).or_insert_with(|| kinds.clone());
    if symbol.profile != kinds.profile {
        return Err(format!("`{name}` is declared for different kinds"));
    }
    symbol.overloads.push(declared);
    symbol.declared_constructor |= tokens.eat("[ctor]");
    tokens.expect(".")
}

fn statement(tokens: &mut Tokens, keyword: &str) -> Result<Rule, String> {
    let Condition { left, right, .. } = fragment(tokens)?;
    let mut rule = Rule::new(left, right);
    while tokens.eat(if rule.conditions.is_empty() { "if" } else { "/\\" }) {
        rule.conditions.push(fragment(tokens)?);
    }
    if keyword.starts_with('c') == rule.conditions.is_empty() {
        return Err(format!("`{keyword}` does not fit the statement for `{}`", rule.left));
    }
    rule.otherwise = tokens.eat("[owise]");
    tokens.expect(".").map(|()| rule)
}

fn fragment(tokens: &mut Tokens) -> Result<Condition, String> {
    let first = term(tokens)?;
    let (left, relation, right) = match &*tokens.word()? {
        "=" => (first, Relation::Joins, term(tokens)?),
        ":=" => (term(tokens)?, Relation::Reaches, first),
        ":" => (first, Relation::Reaches, hierarchy::variable("", &tokens.word()?)),
        other => return Err(format!("`{other}` is no relation")),
    };
    Ok(Condition { left, relation, right })
}

fn term(tokens: &mut Tokens) -> Result<Term, String> {
    let variable = |it: &Term| it.name().contains(':').then(|| Term::Var(it.name().clone()));
    Ok(tokens.term(&BTreeSet::new())?.replace(&mut |it| variable(it)))
}

/// Maude refuses to run a statement that uses a variable before a pattern binds it.
fn check_bound(rule: &Rule) -> Result<(), String> {
    let mut bound: BTreeSet<&Name> = rule.left.variables().collect();
    let check = |term: &Term, bound: &BTreeSet<&Name>| {
        let free = term.variables().find(|it| !bound.contains(it) && tested_sort(term).is_none());
        free.map_or(Ok(()), |name| Err(format!("nothing binds `{name}`")))
    };
    for Condition { left, relation, right } in &rule.conditions {
        check(left, &bound)?;
        bound.extend(right.variables().filter(|_| *relation == Relation::Reaches));
        check(right, &bound)?;
    }
    check(&rule.right, &bound)
}

fn tested_sort(term: &Term) -> Option<&str> {
    term.name().strip_prefix(':')
}

pub fn print(system: &System) -> Vec<String> {
    let Hierarchy(sorts) = system.hierarchy.as_ref().expect("a module has its sorts in order");
    let mut lines = vec![HEADER.replace(". ", ".\n") + " GENERATED is"];
    lines.push(format!("  sorts{} .", spaced(sorts.keys())));
    for (lower, upper) in sorts {
        lines.extend(upper.iter().map(|upper| format!("  subsort {lower} < {upper} .")));
    }
    for (name, symbol) in &system.symbols {
        let attribute = if symbol.declared_constructor { " [ctor]" } else { "" };
        for Profile { args, result } in &symbol.overloads {
            lines.push(format!("  op {name} :{} -> {result}{attribute} .", spaced(args)));
        }
    }
    let statements = system.rules.iter().chain(&system.memberships).map(print_statement);
    lines.extend(commented(statements, &system.comments, "---"));
    lines.push("endfm".to_owned());
    lines.extend(system.evaluated.iter().map(|term| format!("red {term} .")));
    lines
}

fn print_statement(Rule { left, right, conditions, otherwise, .. }: &Rule) -> String {
    let prefix = if conditions.is_empty() { "" } else { "c" };
    let mut line = match tested_sort(right) {
        Some(sort) => format!("  {prefix}mb {left} : {sort}"),
        None => format!("  {prefix}eq {left} = {right}"),
    };
    for (index, Condition { left, relation, right }) in conditions.iter().enumerate() {
        line += if index == 0 { " if " } else { " /\\ " };
        line += &match (tested_sort(right), relation) {
            (Some(sort), _) => format!("{left} : {sort}"),
            (None, Relation::Reaches) => format!("{right} := {left}"),
            (None, _) => format!("{left} = {right}"),
        };
    }
    line + if *otherwise { " [owise] ." } else { " ." }
}
