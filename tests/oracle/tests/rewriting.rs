//! The values that the oracle finds, and when it claims to have found all.

use std::path::Path;

use oracle::{Effort, Format, Rewriter, Stock, System, Universe, generate, generate_small};

fn parse(format: Format, text: &str) -> System {
    format.parse(text, Path::new("")).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

#[track_caller]
fn check(format: Format, text: &str, expected: &[(&str, &str)]) {
    let system = parse(format, text);
    let mut rewriter = Rewriter::new(&system);
    for (term, values) in expected {
        let outcome = rewriter.eval(&format.parse_ground_term(term).unwrap(), Effort::THOROUGH);
        assert_eq!(outcome.to_string(), *values, "the values of {term}");
    }
}

#[test]
fn a_choice_can_be_copied_before_it_is_made() {
    let text = "(VAR x) (RULES c -> 0  c ->= 1  dup(x) -> p(x, x)  eq(x, x) -> x)";
    let copies = "{p(0, 0), p(0, 1), p(1, 0), p(1, 1)}";
    check(Format::Wst, text, &[("dup(c)", copies), ("eq(c, 1)", "{1}"), ("eq(0, 1)", "{}")]);
}

#[test]
fn a_finite_loop_is_known_to_have_no_value() {
    let text = "(VAR x y) (RULES f(0) -> f(1)  f(1) -> f(0)  f(2) -> 2  a -> f(a)
                  from(x) -> cons(x, from(s(x)))  head(cons(x, y)) -> x  up(x) -> up(s(x)))";
    let cases = [("f(0)", "{}"), ("a", "{}"), ("up(0)", "{}"), ("head(from(0))", "{0}")];
    check(Format::Wst, text, &cases);
    check(Format::Wst, text, &[("from(0)", "{...}")]);
}

#[test]
fn a_term_that_depends_on_itself_gets_its_fixed_point() {
    let text = "(RULES a -> 0  a -> next(a)  next(0) -> 1  next(1) -> 2)";
    check(Format::Wst, text, &[("a", "{0, 1, 2}")]);
}

#[test]
fn values_are_found_where_the_graph_explodes() {
    let text = "(VAR x y) (RULES add(0, y) -> y  add(s(x), y) -> s(add(x, y))
                  fib(0) -> 0  fib(s(0)) -> s(0)  fib(s(s(x))) -> add(fib(s(x)), fib(x))
                  odd(0) -> no  odd(s(0)) -> yes  odd(s(s(x))) -> odd(x))";
    check(Format::Wst, text, &[("odd(fib(fib(s(s(s(s(s(s(0)))))))))", "{yes}")]);
}

#[test]
fn frozen_arguments_are_matched_as_they_are() {
    let rules = "(RULES two -> s(0)  f(s(x)) -> x  g(x) -> f(x)  b(x) -> box(x))";
    let text = format!("(VAR x) (STRATEGY CONTEXTSENSITIVE (f) (box) (g 1)) {rules}");
    let cases =
        [("f(two)", "{}"), ("g(two)", "{0}"), ("box(two)", "{}"), ("b(two)", "{box(s(0))}")];
    check(Format::Wst, &text, &cases);
}

#[test]
fn rewriting_is_modulo_the_theory() {
    let text = "(format ETRS) (fun + 2 :theory AC) (fun |0| 0) (fun a 0) (fun b 0)
                (rule (+ a a) |0|) ; cancels";
    check(Format::Ari, text, &[("(+ a (+ b a))", "{}"), ("(+ a a)", "{0}")]);
    let text = "(VAR x y) (THEORY (AC u) (A seq)) (RULES pick(u(x, y)) -> x  end(seq(x, c)) -> x)";
    let picks = "{a, b, c, u(a, b), u(a, c), u(b, c)}";
    let cases = [("pick(u(c, u(b, a)))", picks), ("end(seq(b, seq(a, c)))", "{seq(b, a)}")];
    check(Format::Wst, text, &cases);
}

#[test]
fn conditions_bind_join_and_fail() {
    let rules = "(VAR x y) (RULES p(s(x)) -> x  f(x) -> y | p(x) == s(y)  g(x) -> x | 0 == p(x))";
    check(Format::Wst, rules, &[("f(s(s(0)))", "{0}"), ("f(s(0))", "{}"), ("g(s(0))", "{}")]);
    check(Format::Wst, &format!("(CONDITIONTYPE JOIN) {rules}"), &[("g(s(0))", "{s(0)}")]);

    let text = "REC-SPEC Choice SORTS S CONS a : -> S  b : -> S OPS c : -> S  ne : S S -> S
                VARS X Y : S RULES c -> a  c -> b  ne (X; Y) -> X if X ->/<- Y and-if Y -><- a
                EVAL END-SPEC";
    check(Format::Rec, text, &[("ne(a, a)", "{}"), ("ne(b, a)", "{b}"), ("ne(c, a)", "{b}")]);
}

#[test]
fn a_semi_equational_condition_may_go_backwards() {
    let with = |rules| format!("(CONDITIONTYPE SEMI-EQUATIONAL) (VAR x y) (RULES {rules})");
    let peak = with("c -> a  c -> b  k -> d  eq(x, y) -> yes | x == y");
    check(Format::Wst, &peak, &[("eq(a, b)", "{yes}"), ("eq(k, d)", "{yes}"), ("eq(a, d)", "{}")]);
    let confluent = with("id(x) -> x  f(x) -> a | id(x) == a");
    check(Format::Wst, &confluent, &[("f(id(a))", "{a}"), ("f(b)", "{}")]);
    // Here `d(e)` has the value `e`, by a conversion through `b` that no join shows.
    let system = parse(Format::Wst, &with("b -> d(b)  d(x) -> e | x == d(x)"));
    let outcome =
        Rewriter::new(&system).eval(&Format::Wst.parse_ground_term("d(e)").unwrap(), Effort::QUICK);
    assert!(!outcome.complete || !outcome.values.is_empty(), "{outcome}");
}

#[test]
fn an_extra_variable_leaves_the_set_open_only_if_it_is_read() {
    let text = "(VAR x y) (RULES k(x, y) -> x  a -> k(0, y)  b -> t(y)  t(0) -> 0  t(1) -> 0)";
    check(Format::Wst, text, &[("a", "{0}"), ("b", "{0, ...}")]);
}

#[test]
fn calls_respect_the_inferred_sorts() {
    let text = "(VAR x y) (RULES f(yes, x) -> x  f(no, x) -> x  g(a) -> a)";
    let calls = Universe::of(&parse(Format::Wst, text)).calls(&"f".into(), Stock::Values, 100);
    let calls: Vec<String> = calls.iter().map(ToString::to_string).collect();
    assert_eq!(calls, ["f(no, a)", "f(no, no)", "f(yes, a)", "f(yes, no)"]);
}

#[test]
fn the_search_agrees_with_the_rewriting_graph() {
    let mut complete = 0;
    for generated in (0..400).flat_map(|seed| [generate(seed), generate_small(seed)]) {
        let system = parse(generated.format, &generated.text);
        let mut universe = Universe::of(&system);
        let mut rewriter = Rewriter::new(&system);
        for function in system.functions() {
            for term in universe.calls(&function, Stock::Terms, 6) {
                let (searched, walked) =
                    (rewriter.eval(&term, Effort::QUICK), rewriter.graph(&term, Effort::QUICK));
                let walked = walked.outcome;
                let text = &generated.text;
                assert!(!searched.contradicts(&walked), "{term}: {searched}, {walked} in\n{text}");
                complete += usize::from(searched.complete && walked.complete);
            }
        }
    }
    assert!(complete > 5_000, "only {complete} terms were settled both ways");
}
