//! A many-sorted system, as Maude and Haskell write it.

use std::collections::BTreeMap;

use oracle::{Name, Relation, Rule, Sorts, System, Term};

/// Underscores are holes in Maude, and the library has `true` and `Bool`.
fn maude_name(name: &str) -> String {
    format!("r{}", name.replace('_', "-").replace('"', "''"))
}

fn maude_term(term: &Term, sorts: &BTreeMap<Name, String>) -> String {
    let (name, parts) =
        (maude_name(term.name()), term.args().iter().map(|it| maude_term(it, sorts)));
    match term {
        Term::Var(variable) => format!("{name}:{}", sorts[variable]),
        _ if term.args().is_empty() => name,
        _ => format!("{name}({})", Vec::from_iter(parts).join(", ")),
    }
}

pub fn maude_ground_term(term: &Term) -> String {
    maude_term(term, &BTreeMap::new())
}

/// The module, without the terms that the system evaluates.
pub fn maude(system: &System) -> String {
    let (sorts, functions) = (Sorts::of(system), system.functions());
    let mut text = "fmod MAIN is\n".to_owned();
    text.extend(sorts.names.values().map(|sort| format!("  sort {} .\n", maude_name(sort))));
    for (name, symbol) in &system.symbols {
        let profile = symbol.profile.as_ref().expect("it is declared");
        let arguments = String::from_iter(profile.args.iter().map(|it| maude_name(it) + " "));
        let attribute = if functions.contains(name) { "" } else { " [ctor]" };
        let (name, result) = (maude_name(name), maude_name(&profile.result));
        text += &format!("  op {name} : {arguments}-> {result}{attribute} .\n");
    }
    for rule in &system.rules {
        let variables = sorts.variables(rule).into_iter();
        let variables =
            variables.map(|(name, sort)| (name, maude_name(&sorts.names[&sort]))).collect();
        let term = |term: &Term| maude_term(term, &variables);
        let (keyword, tests) = match tests(rule, ["=", "=/="], term).join(" /\\ ") {
            tests if tests.is_empty() => ("eq", tests),
            tests => ("ceq", format!(" if {tests}")),
        };
        text += &format!("  {keyword} {} = {}{tests} .\n", term(&rule.left), term(&rule.right));
    }
    text + "endfm\n"
}

fn tests(rule: &Rule, [equal, unequal]: [&str; 2], term: impl Fn(&Term) -> String) -> Vec<String> {
    let test = |it: &oracle::Condition| {
        let relation = if it.relation == Relation::DoesNotJoin { unequal } else { equal };
        format!("{} {relation} {}", term(&it.left), term(&it.right))
    };
    rule.conditions.iter().map(test).collect()
}

/// The module, without the terms that the system evaluates.
pub fn haskell(system: &System) -> String {
    let functions = system.functions();
    let mut constructors: BTreeMap<&Name, Vec<String>> = BTreeMap::new();
    let mut text = String::new();
    for (name, symbol) in &system.symbols {
        let profile = symbol.profile.as_ref().expect("it is declared");
        let arguments = profile.args.iter();
        if !functions.contains(name) {
            let fields = String::from_iter(arguments.map(|it| format!(" T{it}")));
            constructors.entry(&profile.result).or_default().push(format!("C{name}{fields}"));
            continue;
        }
        let arguments = String::from_iter(arguments.map(|it| format!("T{it} -> ")));
        text += &format!("\nf{name} :: {arguments}T{}\n", profile.result);
        let term = |term: &Term| haskell_term(term, &|it| functions.contains(it));
        for rule in system.rules.iter().filter(|rule| rule.left.name() == name) {
            let tests = tests(rule, ["==", "/="], term).join(", ");
            let guard = if tests.is_empty() { tests } else { format!(" | {tests}") };
            text += &format!("{}{guard} = {}\n", term(&rule.left), term(&rule.right));
        }
    }
    let data = |(sort, all): (&&Name, &Vec<String>)| {
        format!("data T{sort} = {} deriving Eq\n", all.join(" | "))
    };
    format!("module Program where\n\n{}{text}", String::from_iter(constructors.iter().map(data)))
}

fn haskell_term(term: &Term, is_function: &dyn Fn(&Name) -> bool) -> String {
    let prefix = if term.is_var() {
        "v"
    } else if is_function(term.name()) {
        "f"
    } else {
        "C"
    };
    let part = |part: &Term| match haskell_term(part, is_function) {
        word if part.args().is_empty() => format!(" {word}"),
        call => format!(" ({call})"),
    };
    let name = term.name().replace('"', "''");
    format!("{prefix}{name}{}", String::from_iter(term.args().iter().map(part)))
}
