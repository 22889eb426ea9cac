//! Short programs that stand for very large ones. Each is analysed, or refused by a named limit.

use crate::tests::fixture::{Fixture, name};

const FIRST: &str = "fmod FIRST is pr NAT . op first : Nat Nat -> Nat .
  eq first(N:Nat, K:Nat) = N:Nat .\nendfm\n";

/// `FIRST` follows the start of the main file. Gives the errors, and whether it keeps its finding.
fn outcome(main: &str, others: &str) -> (Vec<String>, bool) {
    let mut fixture = Fixture::new(&format!("//- main.maude\n{FIRST}{main}\n{others}"));
    let snapshot = fixture.analyze();
    let errors = snapshot.errors(fixture.file, &|_| false).into_iter().map(|it| it.message);
    (errors.collect(), snapshot.findings(fixture.file).iter().any(|it| name(it) == "first:2"))
}

#[track_caller]
fn assert_refused((errors, has_finding): (Vec<String>, bool), limit: &str) {
    assert!(errors.iter().any(|error| error.contains(limit)), "{errors:?}");
    assert!(!has_finding);
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn files_that_load_each_other_in_layers() {
    let layers = |count| {
        let layer = |n| format!("//- l{n}.maude\n{}", format!("load l{}\n", n + 1).repeat(2));
        let last = "select FIRST .\n".repeat(100);
        outcome("load l0", &format!("{}//- l{count}.maude\n{last}", numbered(count, layer)))
    };
    assert_eq!(layers(8), (Vec::new(), true));
    assert_refused(layers(60), "limit of 1,000,000");
}

#[test]
fn a_file_selects_its_module_however_often_it_was_loaded() {
    let main = format!("{}select FIRST .\nload part\nred own .", "load part\n".repeat(100));
    let part = "//- part.maude\nfmod PART is sort S . op own : -> S . endfm";
    assert_eq!(outcome(&main, part), (Vec::new(), true));
}

#[test]
fn a_cycle_of_loads_is_an_error_unless_sload_ends_it() {
    let cycle =
        |there, back| outcome(&format!("{there} part"), &format!("//- part.maude\n{back} main")).0;
    assert_eq!(cycle("load", "load"), ["in part.maude:1:6: `main` loads itself"]);
    assert_eq!(cycle("load", "sload"), [""; 0]);
    assert_eq!(cycle("sload", "load"), [""; 0]);
}

#[test]
fn modules_that_double_with_each_import() {
    let view = |name| {
        format!("view {name}{{X :: TRIV}} from TRIV to M0{{X}} is sort Elt to S{{X}} . endv\n")
    };
    let module =
        |n| format!("fmod M{}{{X :: TRIV}} is pr M{n}{{V{{X}}}} + M{n}{{W{{X}}}} . endfm\n", n + 1);
    let first = "fmod M0{X :: TRIV} is sort S{X} . endfm\n";
    let main = [first, &view("V"), &view("W"), &numbered(40, module)].concat();
    assert_refused(outcome(&main, ""), "limit of 200,000");
}

#[test]
fn a_module_with_too_many_sorts() {
    let main = format!("fmod M is sorts {}. endfm", numbered(100_000, |n| format!("S{n} ")));
    assert_refused(outcome(&main, ""), "limit of 200,000");
}

#[test]
fn a_large_module_that_is_imported_too_often() {
    let subsorts = format!("subsorts {}< {}.", "A ".repeat(300), "B ".repeat(300));
    let importers = numbered(40, |n| format!("fmod M{n} is pr M . endfm\n"));
    let main = format!("fmod M is sorts A B . {subsorts} endfm\n{importers}");
    assert_refused(outcome(&main, ""), "limit of 3,000,000");
}

#[test]
fn a_declaration_that_pairs_too_much() {
    let many = "A ".repeat(20_000);
    for declaration in [format!("subsorts {many}< {many}"), format!("ops {many}: {many}-> A")] {
        let (errors, _) = outcome(&format!("fmod M is sort A . {declaration} . endfm"), "");
        assert!(matches!(&errors[..], [error] if error.contains("limit of 100,000")), "{errors:?}");
    }
}

#[test]
fn a_left_side_that_can_shrink_to_any_of_its_parts() {
    let (variables, calls) = (|n| format!("X{n}:L "), |n| format!("(c(X{n}:L) | Y{n}:L) "));
    for parts in [numbered(20_000, variables), numbered(2_000, calls)] {
        let main = format!(
            "fmod M is sort L . op nil : -> L . op c : L -> L . op __ : L L -> L [assoc id: nil] .
             op _|_ : L L -> L [id: nil] . eq {parts} = c({parts}) . endfm"
        );
        assert_eq!(outcome(&main, "").0, [""; 0]);
    }
}
