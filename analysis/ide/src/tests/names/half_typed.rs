//! Every feature answers at every offset of a damaged program, with places that are in its text.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::check::survey;
use super::samples::{self, analyze_quickly, open};
use crate::names::Description;
use crate::tests::fixture::Fixture;
use crate::{FileId, Location, Snapshot, Span, TextEdit};

const DEBRIS: [&str; 14] =
    ["(", ")", ",", " ", "\n", "\r\n", "|", "\"", ":", ".", "`", "->", "𝑓", "_"];

/// Cut short, or with a part left out, doubled or put in.
fn damaged(text: &str, random: &mut ChaCha8Rng) -> String {
    let characters = Vec::from_iter(text.chars());
    let start = random.random_range(0..=characters.len());
    let end = characters.len().min(start + random.random_range(1..12));
    let [before, part, after] =
        [&characters[..start], &characters[start..end], &characters[end..]].map(String::from_iter);
    match random.random_range(0..4) {
        0 => before,
        1 => format!("{before}{after}"),
        2 => format!("{before}{part}{part}{after}"),
        _ => format!("{before}{}{part}{after}", DEBRIS[random.random_range(0..DEBRIS.len())]),
    }
}

fn assert_within(text: &str, span: Span) {
    assert!(text.get(span.range()).is_some(), "{span:?} is not in\n{text}");
}

fn assert_consistent(Description { signature, parameters, .. }: &Description) {
    assert!(parameters.iter().all(|range| signature.get(range.clone()).is_some()), "{signature}");
}

/// Gives the number of answers.
fn ask_at(snapshot: &Snapshot, file: FileId, offset: usize) -> usize {
    let text = snapshot.file(file).text();
    let targets = snapshot.definition(file, offset).map_or(Vec::new(), |it| it.targets);
    targets.iter().for_each(|it| assert_within(snapshot.file(it.file).text(), it.span));
    let highlights = snapshot.highlights(file, offset);
    highlights.iter().for_each(|(span, _)| assert_within(text, *span));
    let completions = snapshot.completions(file, offset);
    assert_within(text, completions.span);
    assert_eq!(completions.span.end(), snapshot.caret(file, offset), "in\n{text}");
    assert!(!completions.span.of(text).contains(['\n', '\r']), "at {offset} in\n{text}");
    completions.items.iter().for_each(|it| assert_consistent(&it.description));
    let help = snapshot.signature_help(file, offset);
    help.iter().flat_map(|help| &help.signatures).for_each(assert_consistent);
    snapshot.prepare_rename(file, offset).iter().for_each(|(span, _)| assert_within(text, *span));
    targets.len().min(completions.items.len())
}

fn check(sample: &str, versions: usize) {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let mut fixture = Fixture::new(sample);
    let (file, whole) = (fixture.file, analyze_quickly(&mut fixture));
    let mut answers = 0;
    for _ in 0..versions {
        let mut text = damaged(whole.file(file).text(), &mut random);
        while random.random_bool(0.4) {
            text = damaged(&text, &mut random);
        }
        open(&mut fixture, &whole.file(file).path, &text);
        let snapshot = analyze_quickly(&mut fixture);
        answers += (0..text.len() + 3).map(|offset| ask_at(&snapshot, file, offset)).sum::<usize>();

        snapshot.symbols(file).iter().for_each(|symbol| assert_within(&text, symbol.extent));
        snapshot.links(file).iter().for_each(|link| assert_within(&text, link.span));
        assert!(snapshot.folds(file).iter().all(|fold| fold.last_line <= text.lines().count()));
        let tokens = snapshot.semantic_tokens(Location { file, span: Span::new(0, text.len()) });
        tokens.iter().for_each(|token| assert_within(&text, token.span));
        assert!(tokens.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start()));

        // These read the workspace again, and are the same throughout a name.
        let Some(token) = tokens.get(random.random_range(0..tokens.len().max(1))) else { continue };
        let found = survey(&fixture, &snapshot).references(file, token.span.start(), true).unwrap();
        assert!(found.iter().any(|it| !it.items.is_empty()), "{token:?} in\n{text}");
        let name = if token.span.of(&text).starts_with(char::is_uppercase) { "New" } else { "new" };
        let renamed = survey(&fixture, &snapshot).rename(file, token.span.start(), name);
        for file in renamed.into_iter().flatten() {
            assert!(TextEdit::apply(&file.items, &file.document.text()).contains(name));
        }
    }
    assert!(answers > 10 * versions, "only {answers} answers");
}

#[test]
fn wst() {
    check(samples::WST, 100);
}

#[test]
fn ari() {
    check(samples::ARI, 100);
}

#[test]
fn rec() {
    check(samples::REC, 100);
}

#[test]
fn maude() {
    check(samples::MAUDE, 25);
}

#[test]
fn curry() {
    check(samples::CURRY, 40);
}

#[test]
fn haskell() {
    check(samples::HASKELL, 40);
}
