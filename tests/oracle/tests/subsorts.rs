//! Order-sorted rewriting, and erasures that only sorts make wrong.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use oracle::{
    Argument, Effort, Erasure, Fault, Format, Guarantee, Judge, Reducer, Rigour, Stock, System,
    Universe, generate_order_sorted, setting,
};

const NUMBERS: &str = "
    sorts Nat Zero Pos Even . subsort Zero < Nat . subsort Pos < Nat . subsort Even < Pos .
    op z : -> Zero [ctor] . op s : Nat -> Pos [ctor] .";

fn module(statements: &str) -> System {
    let text = format!("set include BOOL off . fmod M is {NUMBERS} {statements} endfm");
    Format::Maude.parse(&text, Path::new("")).unwrap()
}

#[track_caller]
fn check(statements: &str, expected: &[(&str, Option<&str>)]) {
    let mut reducer = Reducer::new(&module(statements));
    for (term, result) in expected {
        let normal =
            reducer.normal_form(&Format::Maude.parse_ground_term(term).unwrap(), Effort::QUICK);
        assert_eq!(normal.map(|it| it.to_string()).as_deref(), *result, "the result of {term}");
    }
}

/// Erases the first argument of `f`, with the lesser rigour, which has to be enough.
fn erase(shared: &str, before: &str, after: &str) -> Result<(), Fault> {
    let arguments = [Argument::parse("f:1").unwrap()].into();
    let erasure = Erasure { arguments, guarantee: Guarantee::OnValues, reduced: true };
    let [before, after] = [before, after].map(|own| module(&format!("{shared} {own}")));
    Judge::new(&before, Rigour::LIGHT).erasure(&after, &erasure)
}

#[track_caller]
fn changes_values(verdict: Result<(), Fault>) {
    assert!(matches!(verdict, Err(Fault::Values(_))), "{verdict:?}");
}

#[test]
fn a_variable_matches_only_its_sort() {
    let statements = "op p : Pos -> Nat . op f : Nat -> Nat . op g : Nat -> Nat .
        eq p(s(N:Nat)) = N:Nat . eq f(P:Pos) = z . eq g(K:[Nat]) = z .";
    let stuck = [("f(z)", Some("f(z)")), ("f(s(p(z)))", Some("f(s(p(z)))"))];
    check(statements, &stuck);
    check(statements, &[("f(p(s(s(z))))", Some("z")), ("g(s(p(z)))", Some("z"))]);
}

#[test]
fn overloads_and_memberships_lower_a_sort() {
    let test = "op f : Nat -> Nat . eq f(N:Nat) = s(z) [owise] . eq f(E:Even) = z .";
    let (one, two) = ("f(s(z))", "f(s(s(z)))");
    check(
        &format!("{test} op s : Zero -> Even [ctor] ."),
        &[(one, Some("z")), (two, Some("s(z)"))],
    );
    let membership = "cmb s(s(N:Nat)) : Even if N:Nat : Zero .";
    check(&format!("{test} {membership}"), &[(one, Some("s(z)")), (two, Some("z"))]);
}

#[test]
fn arguments_come_first_and_then_the_first_equation() {
    let statements = "op f : Nat -> Nat . op loop : -> Nat . eq loop = loop .
        ceq f(N:Nat) = M:Nat if s(M:Nat) := N:Nat /\\ M:Nat = s(z) . eq f(N:Nat) = z . eq f(z) = s(z) .";
    check(statements, &[("f(s(s(z)))", Some("s(z)")), ("f(z)", Some("z")), ("f(loop)", None)]);
}

#[test]
fn a_variable_of_a_subsort_is_a_pattern() {
    let before = |sort| format!("op f : {sort} -> Nat . eq f(P:Pos) = z .");
    let after = "op f : -> Nat . eq f = z .";
    changes_values(erase("", &before("Nat"), after));
    assert_eq!(erase("", &before("Pos"), after), Ok(()));
}

#[test]
fn a_term_without_a_sort_flows_in() {
    let shared = "op p : Pos -> Nat . op g : Nat -> Nat . eq p(s(N:Nat)) = N:Nat .";
    let before =
        |place| format!("op f : Nat -> Nat . eq f(X:{place}) = z . eq g(N:Nat) = f(p(N:Nat)) .");
    let after = "op f : -> Nat . eq f = z . eq g(N:Nat) = f .";
    changes_values(erase(shared, &before("Nat"), after));
    assert_eq!(erase(shared, &before("[Nat]"), after), Ok(()));
}

#[test]
fn the_sort_of_a_stuck_call_is_read() {
    let shared = "op g : Nat -> Nat . op h : Nat -> Nat . eq h(P:Pos) = z .";
    let before = "op f : Nat Nat -> Nat . eq f(N:Nat, z) = z . eq g(N:Nat) = h(f(N:Nat, s(z))) .";
    let after = "op f : Nat -> Nat . eq f(z) = z . eq g(N:Nat) = h(f(s(z))) .";
    assert_eq!(erase(shared, before, after), Ok(()));
    let with = |old, new| erase(shared, &format!("{before} {old}"), &format!("{after} {new}"));
    changes_values(with("op f : Pos Nat -> Pos .", "op f : Nat -> Pos ."));
    changes_values(with("mb f(z, N:Nat) : Pos .", "mb f(N:Nat) : Pos ."));
    assert!(matches!(with("op f : Pos Nat -> Pos .", ""), Err(Fault::Signature(_))));
}

#[test]
fn a_loop_may_end_only_if_its_result_was_not_needed() {
    let shared = "op g : -> Nat . op loop : Nat -> Nat . eq loop(N:Nat) = loop(N:Nat) .";
    let before = |pattern| {
        format!("op f : Nat -> Nat . eq f(z) = z . eq f({pattern}) = z . eq g = f(loop(z)) .")
    };
    let after = "op f : -> Nat . eq f = z . eq g = f .";
    assert_eq!(erase(shared, &before("N:Nat"), after), Ok(()));
    changes_values(erase(shared, &before("s(N:Nat)"), after));
}

#[test]
fn a_kept_case_that_loops() {
    let before = "op f : Nat -> Nat . eq f(s(N:Nat)) = f(N:Nat) . eq f(Z:Zero) = z .";
    let verdict = erase("", before, "op f : -> Nat . eq f = f . eq f = z .");
    assert!(matches!(verdict, Err(Fault::NewCycle(_))), "{verdict:?}");
}

#[test]
#[ignore = "needs Maude"]
fn maude_accepts_the_generated_modules_and_reduces_alike() {
    let first = setting("REDARG_SEED", 0);
    let seeds = first..first + setting("REDARG_SYSTEMS", 500);
    let mut script = tempfile::NamedTempFile::new().expect("a temporary file");
    let mut expected = Vec::new();
    for seed in seeds.clone() {
        let mut system =
            Format::Maude.parse(&generate_order_sorted(seed).text, Path::new("")).unwrap();
        let (mut universe, mut reducer) = (Universe::of(&system), Reducer::new(&system));
        system.evaluated.clear();
        for function in system.functions() {
            for call in
                [Stock::Values, Stock::Terms].map(|it| universe.calls(&function, it, 4)).concat()
            {
                if let Some(normal) = reducer.normal_form(&call, Effort::GLANCE) {
                    expected.push((seed, call.clone(), normal));
                    system.evaluated.push(call);
                }
            }
        }
        script.write_all(Format::Maude.print(&system).as_bytes()).expect("it is writable");
    }
    writeln!(script, "quit").expect("it is writable");

    let mut maude = Command::new("maude");
    let output = maude.args(["-no-banner", "-no-wrap", "-no-advise"]).arg(script.path()).output();
    let output = output.expect("`maude` is on the PATH");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let printed = String::from_utf8_lossy(&output.stdout);
    let results = printed.lines().filter_map(|it| it.strip_prefix("result ")?.split_once(": "));
    let results = Vec::from_iter(results.map(|(_, term)| term));
    for ((seed, call, normal), result) in expected.iter().zip(&results) {
        assert_eq!(normal.to_string(), *result, "the result of {call} on seed {seed}");
    }
    assert!(results.len() == expected.len() && results.len() >= seeds.count() * 8);
    println!("Maude gives the same {} results", results.len());
}
