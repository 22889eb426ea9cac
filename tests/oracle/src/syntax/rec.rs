//! The format of the Rewrite Engines Competition, with its textual `#include`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::tokens::Tokens;
use super::{commented, spaced};
use crate::sorts::Sorts;
use crate::{Condition, Name, Relation, Rule, Symbol, System};

const MARKS: &[&str] = &["(", ")", ",", ";", ":", "-><-", "->/<-", "->"];
const SECTIONS: &[&str] = &["SORTS", "CONS", "OPNS", "OPS", "VARS", "RULES", "EVAL", "END-SPEC"];

pub fn parse(text: &str, folder: &Path) -> Result<System, String> {
    let mut system = System::default();
    let mut tokens = Tokens::default();
    tokenize(text, folder, &mut tokens, &mut system)?;
    tokens.expect("REC-SPEC")?;
    tokens.word()?;
    let mut variables = BTreeSet::new();
    while !tokens.eat("END-SPEC") {
        let section = tokens.word()?;
        while tokens.peek().is_some_and(|token| !SECTIONS.contains(&token)) {
            match &*section {
                "SORTS" => drop(tokens.word()?),
                "CONS" => declaration(&mut tokens, &mut system, true)?,
                "OPNS" | "OPS" => declaration(&mut tokens, &mut system, false)?,
                "VARS" => {
                    variables.extend(tokens.words_until(":")?);
                    tokens.word()?;
                }
                "RULES" => system.rules.push(rule(&mut tokens, &variables)?),
                "EVAL" => system.evaluated.push(tokens.term(&BTreeSet::new())?),
                other => return Err(format!("unknown section `{other}`")),
            }
        }
    }
    system.close_declared_signature()?;
    tokens.finish(system)
}

fn tokenize(
    text: &str,
    folder: &Path,
    tokens: &mut Tokens,
    system: &mut System,
) -> Result<(), String> {
    for line in text.lines() {
        let (code, comment) = line.split_once('%').map_or((line, None), |(a, b)| (a, Some(b)));
        system.comments.extend(comment.map(|comment| comment.trim().to_owned()));
        let Some(name) = code.trim().strip_prefix("#include") else {
            tokens.split(code, MARKS);
            continue;
        };
        let name = name.trim().trim_matches('"');
        let places = [folder.join(name), folder.join("../REC-LIB").join(name)];
        let path = places.iter().find_map(|place| place.canonicalize().ok());
        let path = path.ok_or_else(|| format!("`{name}` is not found"))?;
        if system.includes.contains(&path) {
            return Err(format!("`{name}` is included twice"));
        }
        system.includes.push(path.clone());
        let text = std::fs::read_to_string(&path).map_err(|error| error.to_string())?;
        tokenize(&text, path.parent().unwrap_or(folder), tokens, system)?;
    }
    Ok(())
}

fn declaration(tokens: &mut Tokens, system: &mut System, constructor: bool) -> Result<(), String> {
    let name = tokens.word()?;
    tokens.expect(":")?;
    let symbol = Symbol { declared_constructor: constructor, ..Symbol::sorted(tokens.profile()?) };
    match system.symbols.insert(name.clone(), symbol) {
        Some(_) => Err(format!("`{name}` is declared twice")),
        None => Ok(()),
    }
}

fn rule(tokens: &mut Tokens, variables: &BTreeSet<Name>) -> Result<Rule, String> {
    let left = tokens.term(variables)?;
    tokens.expect("->")?;
    let mut rule = Rule::new(left, tokens.term(variables)?);
    while tokens.eat(if rule.conditions.is_empty() { "if" } else { "and-if" }) {
        let left = tokens.term(variables)?;
        let relation = match &*tokens.word()? {
            "-><-" => Relation::Joins,
            "->/<-" => Relation::DoesNotJoin,
            other => return Err(format!("`{other}` is no relation")),
        };
        rule.conditions.push(Condition { left, relation, right: tokens.term(variables)? });
    }
    Ok(rule)
}

pub fn print(system: &System) -> Vec<String> {
    let sorts = Sorts::of(system);
    let functions = system.functions();
    let declarations = |wanted: bool| {
        let symbols = system.symbols.iter();
        let symbols = symbols.filter(|&(name, _)| functions.contains(name) == wanted);
        let declare = |(name, symbol): (&Name, &Symbol)| {
            let profile = symbol.profile.as_ref()?;
            Some(format!("  {name} :{} -> {}", spaced(&profile.args), profile.result))
        };
        symbols.filter_map(declare).collect::<Vec<_>>()
    };
    let variables: BTreeMap<_, _> =
        system.rules.iter().flat_map(|it| sorts.variables(it)).collect();

    let mut lines = vec!["REC-SPEC Generated".to_owned(), "SORTS".to_owned()];
    lines.push(format!(" {}", spaced(sorts.names.values())));
    lines.push("CONS".to_owned());
    lines.extend(declarations(false));
    lines.push("OPNS".to_owned());
    lines.extend(declarations(true));
    lines.push("VARS".to_owned());
    lines.extend(variables.iter().map(|(name, sort)| format!("  {name} : {}", sorts.names[sort])));
    lines.push("RULES".to_owned());
    lines.extend(commented(system.rules.iter().map(print_rule), &system.comments, "%"));
    lines.push("EVAL".to_owned());
    lines.extend(system.evaluated.iter().map(|term| format!("  {term}")));
    lines.push("END-SPEC".to_owned());
    lines
}

fn print_rule(rule: &Rule) -> String {
    let mut line = format!("  {} -> {}", rule.left, rule.right);
    for (index, Condition { left, relation, right }) in rule.conditions.iter().enumerate() {
        let keyword = if index == 0 { "if" } else { "and-if" };
        let relation = if *relation == Relation::DoesNotJoin { "->/<-" } else { "-><-" };
        line += &format!(" {keyword} {left} {relation} {right}");
    }
    line
}
