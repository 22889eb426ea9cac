//! Whether a changed program computes the same answers, each as often.

use crate::evaluator::{Program, Search};

const STEPS: usize = 3_000;
/// An erasure can add steps, such as those of a `const`, so the changed program gets more.
const STEPS_AFTER: [usize; 2] = [2 * STEPS, 100 * STEPS];

/// The answers to the goals of a program.
pub struct Baseline {
    pub searches: Vec<(String, Search)>,
}

impl Baseline {
    pub fn new(text: &str, goals: impl IntoIterator<Item = String>) -> Result<Baseline, String> {
        let program = Program::parse(text)?;
        let solve = |goal: String| program.solve(&goal, STEPS).map(|search| (goal, search));
        Ok(Baseline { searches: goals.into_iter().map(solve).collect::<Result<_, _>>()? })
    }

    pub fn compare(&self, changed: &str) -> Result<(), String> {
        let program = Program::parse(changed)?;
        self.searches.iter().try_for_each(|(goal, before)| {
            let [quick, thorough] = STEPS_AFTER;
            let mut after = program.solve(goal, quick)?;
            if !after.complete && !keeps(before, &after) {
                after = program.solve(goal, thorough)?;
            }
            match keeps(before, &after) {
                true => Ok(()),
                false => Err(format!("{goal} gives {} instead of {}", show(&after), show(before))),
            }
        })
    }
}

fn keeps(before: &Search, after: &Search) -> bool {
    match before.complete {
        true => after.complete && after.answers == before.answers,
        false => before.answers.iter().all(|(it, count)| after.answers.get(it) >= Some(count)),
    }
}

fn show(search: &Search) -> String {
    let answers = format!("{:?}", search.answers);
    format!("{answers:.400}{}", if search.complete { "" } else { " and perhaps more" })
}

#[track_caller]
fn rejects(before: &str, after: &str, complaint: &str) {
    let baseline = Baseline::new(before, ["goal".to_owned()]).unwrap();
    baseline.compare(before).unwrap();
    let fault = baseline.compare(after).unwrap_err();
    assert!(fault.contains(complaint), "{fault}");
}

const DRAIN: &str = "f Z y = y\nf (S x) y = f x y\n";

#[test]
fn a_right_erasure_is_accepted() {
    let before =
        Baseline::new(&format!("{DRAIN}goal = (y, f (S Z) y) where y free"), ["goal".to_owned()]);
    assert_eq!(before.unwrap().compare("f y = y\ngoal = (y, f y) where y free"), Ok(()));
}

#[test]
fn erasing_an_argument_that_is_narrowed_is_rejected() {
    let before = format!("{DRAIN}goal = (x, f x Z) where x free");
    rejects(&before, "f y = y\ngoal = (x, f Z) where x free", r#"gives {"(, _0 Z)": 1}"#);
}

#[test]
fn erasing_a_matched_choice_or_failure_is_rejected() {
    let after = "f y = y\ngoal = f Z";
    rejects(&format!("{DRAIN}goal = f (Z ? S Z) Z"), after, r#"instead of {"Z": 2}"#);
    rejects(&format!("{DRAIN}goal = f failed Z"), after, "instead of {}");
}

#[test]
fn merging_overlapping_rules_is_rejected() {
    rejects("f _ = Z\nf _ = Z\ngoal = f Z", "f = Z\ngoal = f", r#"gives {"Z": 1}"#);
}

#[test]
fn keeping_both_rules_of_a_case_distinction_is_rejected() {
    rejects("f Z = Z\nf (S _) = Z\ngoal = f Z", "f = Z\nf = Z\ngoal = f", r#"gives {"Z": 2}"#);
}

#[test]
fn sharing_a_local_choice_is_rejected() {
    let before = "goal = (c Z, c Z) where c _ = A ? B";
    rejects(before, "goal = (c, c) where c = A ? B", r#"gives {"(, A A)": 1, "(, B B)": 1}"#);
}

#[test]
fn a_new_loop_is_rejected() {
    rejects("f _ = Z\ngoal = f Z", "f = Z\nf = loop\nloop = loop\ngoal = f", "perhaps more");
}

#[test]
fn a_variable_left_without_its_binding_is_rejected() {
    rejects("f x = const Z x\ngoal = f Z", "f = const Z x\ngoal = f", "`x` is not in scope");
}
