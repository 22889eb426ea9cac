//! Each feature at the cursor of a fixture, as text. The tests of every language go through these.

use expect_test::Expect;

use crate::names::Description;
use crate::survey::Survey;
use crate::tests::fixture::Fixture;
use crate::{Document, Encoding, Location, Snapshot, Span, TextEdit};

pub fn survey<'a>(fixture: &Fixture, snapshot: &'a Snapshot) -> Survey<'a> {
    Survey::new(
        snapshot,
        fixture.workspace.files.disk.clone(),
        &fixture.workspace.settings,
        &|| false,
    )
}

fn check(
    text: &str,
    expected: Expect,
    lines: impl FnOnce(&Fixture, &Snapshot, usize) -> Vec<String>,
) {
    let mut fixture = Fixture::new(text);
    let snapshot = fixture.analyze();
    let lines = lines(&fixture, &snapshot, fixture.cursor.unwrap_or_default());
    expected.assert_eq(&String::from_iter(lines.iter().map(|line| format!("{line}\n"))));
}

fn file_name(path: &std::path::Path) -> String {
    path.file_name().unwrap().to_string_lossy().into_owned()
}

/// The line of a span, with the span between `«` and `»`.
fn excerpt(path: &std::path::Path, document: &Document, span: Span) -> String {
    let (text, line) = (document.text(), document.position(span.start(), Encoding::Utf8).line);
    let before = text[..span.start()].rsplit('\n').next().unwrap().trim_start();
    let after = text[span.end()..].lines().next().unwrap_or_default();
    format!("{}:{}: {before}«{}»{after}", file_name(path), line + 1, span.of(&text))
}

fn place(snapshot: &Snapshot, Location { file, span }: Location) -> String {
    excerpt(&snapshot.file(file).path, snapshot.file(file).document(), span)
}

pub fn definition(text: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, cursor| {
        let targets = snapshot.definition(fixture.file, cursor).map(|it| it.targets);
        targets.into_iter().flatten().map(|target| place(snapshot, target)).collect()
    })
}

pub fn references(text: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, cursor| {
        let files = survey(fixture, snapshot).references(fixture.file, cursor, true).unwrap();
        let spans = files.iter().flat_map(|file| file.items.iter().map(move |&span| (file, span)));
        spans.map(|(file, span)| excerpt(&file.path, &file.document, span)).collect()
    })
}

pub fn highlights(text: &str, expected: Expect) {
    check(text, expected, |&Fixture { file, .. }, snapshot, cursor| {
        let line = |(span, role)| format!("{} {role:?}", place(snapshot, Location { file, span }));
        snapshot.highlights(file, cursor).into_iter().map(line).collect()
    })
}

/// With the lines that each spans, and indented under its parent.
pub fn symbols(text: &str, expected: Expect) {
    check(text, expected, |&Fixture { file, .. }, snapshot, _| {
        let symbols = snapshot.symbols(file);
        let line = |offset| snapshot.file(file).line_and_column(offset).0;
        let lines = symbols.iter().map(|it| {
            let indent =
                "  ".repeat(std::iter::successors(it.parent, |&up| symbols[up].parent).count());
            let (first, last) = (line(it.extent.start()), line(it.extent.end()));
            format!("{indent}{} {} {first}-{last}: {}", it.kind.noun(), it.name, it.signature)
        });
        lines.collect()
    })
}

pub fn workspace_symbols(text: &str, query: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, _| {
        let files = survey(fixture, snapshot).symbols(query).unwrap();
        let all = files.iter().flat_map(|file| file.items.iter().map(move |it| (file, it)));
        all.map(|(file, it)| excerpt(&file.path, &file.document, it.span)).collect()
    })
}

pub fn folds(text: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, _| {
        let folds = snapshot.folds(fixture.file).into_iter();
        folds
            .map(|it| format!("{}-{} {:?}", it.first_line + 1, it.last_line + 1, it.kind))
            .collect()
    })
}

pub fn links(text: &str, expected: Expect) {
    check(text, expected, |&Fixture { file, .. }, snapshot, _| {
        let lines = snapshot.links(file).into_iter().map(|link| {
            let from = place(snapshot, Location { file, span: link.span });
            format!("{from} => {}", snapshot.file(link.target).name())
        });
        lines.collect()
    })
}

/// The first eight, the best first.
pub fn completions(text: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, cursor| {
        let items = snapshot.completions(fixture.file, cursor).items.into_iter().take(8);
        let lines = items.map(|it| match it.kind {
            Some(kind) => format!("{}  {} {}", it.text, kind.noun(), it.description.signature),
            None => format!("{}  keyword", it.text),
        });
        lines.collect()
    })
}

pub fn signature_help(text: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, cursor| {
        let Some(help) = snapshot.signature_help(fixture.file, cursor) else { return Vec::new() };
        let lines = |Description { mut signature, parameters, comment }| {
            if let Some(active) = parameters.get(help.argument) {
                signature.insert(active.end, '»');
                signature.insert(active.start, '«');
            }
            std::iter::once(signature).chain(comment)
        };
        help.signatures.iter().cloned().flat_map(lines).collect()
    })
}

/// The text, with the first letter of its kind after each name.
pub fn semantic_tokens(text: &str, expected: Expect) {
    check(text, expected, |&Fixture { file, .. }, snapshot, _| {
        let text = snapshot.file(file).text();
        let tokens = snapshot.semantic_tokens(Location { file, span: Span::new(0, text.len()) });
        let marks = tokens.iter().map(|token| TextEdit {
            span: Span::at(token.span.end()),
            text: format!("·{}", &token.kind.noun()[..1]),
        });
        TextEdit::apply(&Vec::from_iter(marks), text).lines().map(str::to_owned).collect()
    })
}

/// The files that change, or the refusal.
pub fn rename(text: &str, name: &str, expected: Expect) {
    check(text, expected, |fixture, snapshot, cursor| {
        let files = match survey(fixture, snapshot).rename(fixture.file, cursor, name) {
            Ok(files) => files,
            Err(why) => return vec![format!("refused: {why}")],
        };
        let mut lines = Vec::new();
        for file in files {
            lines.extend(text.contains("//- ").then(|| format!("//- {}", file_name(&file.path))));
            let edited = TextEdit::apply(&file.items, &file.document.text());
            lines.extend(edited.lines().map(str::to_owned));
        }
        lines
    })
}
