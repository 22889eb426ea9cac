//! Missing cases, overlaps, and the overview of a function.

mod missing_cases;
mod overlaps;
mod overview;

use super::fixture::Fixture;
use crate::{Diagnostic, FileId, Location, Settings, Snapshot, TextEdit};

fn lints(text: &str, settings: &Settings) -> (Snapshot, FileId, Vec<Diagnostic>) {
    let mut fixture = Fixture::new(text);
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let found = snapshot.lints(file, settings, &|| false).unwrap().diagnostics(&snapshot, file);
    (snapshot, file, found)
}

/// A line for each, after the text that it marks.
fn described(snapshot: &Snapshot, file: FileId, found: &[Diagnostic]) -> String {
    let line =
        |it: &Diagnostic| format!("{}: {}\n", it.span.of(snapshot.file(file).text()), it.message);
    found.iter().map(line).collect()
}

#[test]
fn rewrite_systems_and_curry_are_left_alone_by_default() {
    let on = Settings { missing_cases: Some(true), overlaps: Some(true), ..Settings::default() };
    for text in [
        "(VAR x) (RULES f(a) -> b  f(a) -> c  g -> f(b))",
        "//- A.curry\nf True = False\nf True = True\n",
    ] {
        assert_eq!(lints(text, &on).2.len(), 2);
        assert_eq!(lints(text, &Settings::default()).2, []);
    }
}

/// Each has a missing case, an overlap or a goal that typing can break.
const SAMPLES: [&str; 5] = [
    "//- a.trs\n(VAR x)\n(RULES\nf(s(x)) -> x | g(x) == é\ng(x) -> é\ng(0) -> f(0)\n)\n",
    "//- a.rec\nREC-SPEC A\nSORTS N\nCONS z : -> N\ns : N -> N\nOPNS f : N N -> N\nVARS X : N\n\
     RULES\nf(z, X) -> X\nf(z, z) -> s(z)\nEVAL\nf(z, z)\nEND-SPEC\n",
    "//- a.maude\nfmod M is pr NAT .\nop f : Nat -> Nat .\nvar N : Nat .\neq f(s N) = N .\n\
     ceq f(1) = 2 if 1 < 2 .\nendfm\nred f(1) .\n",
    "//- A.curry\nf (x : _) | x = 'é'\nf [_] = 'b'\nmain = f [y] where y free\n",
    "//- A.hs\nf (Just x) = g x\n  where g True = \"é\"\nmain = do print (f (Just True))\n",
];

#[test]
fn a_line_that_is_cut_short_anywhere_gives_no_fix_that_adds_an_error() {
    let on = Settings { missing_cases: Some(true), overlaps: Some(true), ..Settings::default() };
    let mut fixes = 0;
    for sample in SAMPLES {
        let header = sample.find('\n').unwrap() + 1;
        for (cut, _) in sample.char_indices().skip(header).step_by(2) {
            let text = format!(
                "{}{}",
                &sample[..cut],
                &sample[cut..][sample[cut..].find('\n').unwrap()..]
            );
            let (snapshot, file, found) = lints(&text, &on);
            snapshot.hover(file, (cut - header).saturating_sub(1));
            for span in snapshot.goals(file) {
                let run =
                    snapshot.run(Location { file, span }, Fixture::new(&text).workspace, &|| false);
                assert!(matches!(run, Ok(Some(_))), "in\n{text}");
            }
            let errors = |snapshot: &Snapshot| snapshot.errors(file, &|_| false).len();
            for (_, fix) in found
                .iter()
                .filter_map(|it| snapshot.add_missing_cases(Location { file, span: it.span }))
            {
                let fixed = sample[..header].to_owned()
                    + &TextEdit::apply(&fix.edits[0].1, &text[header..]);
                assert!(
                    errors(&Fixture::new(&fixed).analyze()) <= errors(&snapshot),
                    "in\n{fixed}"
                );
                fixes += 1;
            }
        }
    }
    assert!(fixes > 50, "{fixes}");
}

#[test]
fn a_very_deep_pattern_hides_no_missing_case() {
    let on = Settings { missing_cases: Some(true), overlaps: Some(true), ..Settings::default() };
    let deep = format!("{}x{}", "s(".repeat(50_000), ")".repeat(50_000));
    let (_, _, found) =
        lints(&format!("(VAR x) (RULES f({deep}) -> 0  f(s(x)) -> x  g -> f(0))"), &on);
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it.message)), ["There is no rule for `f(0)`"]);
}
