//! Asks a snapshot what an editor would, and checks each place that it names.

use std::fmt::Debug;

use ide::{Block, FileId, Fix, Fixer, Inline, Location, Mode, Settings, Snapshot, Span, TextEdit};

/// Of each file. Each costs a search for a witness, or an erasure.
const MOST_ARGUMENTS: usize = 3;
/// In bytes. No input is nearly as long.
const LONGEST_ANSWER: usize = 1 << 20;

pub struct Answers<'a> {
    snapshot: &'a Snapshot,
    /// They name files by their paths, so that those of two workspaces can be compared.
    pub lines: Vec<String>,
}

impl<'a> Answers<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        Answers { snapshot, lines: Vec::new() }
    }

    fn say(&mut self, question: &str, answer: impl Debug) {
        let line = format!("{question}: {answer:?}");
        assert!(line.len() < LONGEST_ANSWER, "too long an answer to {question}");
        self.lines.push(line);
    }

    fn place(&mut self, question: &str, file: FileId, span: Span) {
        let file = self.snapshot.file(file);
        assert!(file.text().get(span.range()).is_some(), "a bad span in {question}\n{span:?}");
        self.say(question, (&file.path, span));
    }

    fn blocks(&mut self, question: &str, blocks: &[Block]) {
        self.say(question, Block::plain(blocks));
        for block in blocks {
            let prose = match block {
                Block::Paragraph(prose) => std::slice::from_ref(prose),
                Block::List(items) => items,
                Block::Code(..) => &[],
            };
            for inline in prose.iter().flat_map(|prose| &prose.0) {
                if let Inline::Link(_, Location { file, span }) = *inline {
                    self.place(question, file, span);
                }
            }
        }
    }

    fn fix(&mut self, question: &str, fix: &Fix) {
        for (file, edits) in &fix.edits {
            check_edits(edits, self.snapshot.file(*file).text());
            self.say(question, (&self.snapshot.file(*file).path, edits));
        }
    }

    /// Diagnostics and verdicts. Gives the fixes that are offered.
    pub fn of_analysis(&mut self, file: FileId, settings: &Settings) -> Vec<Fix> {
        let snapshot = self.snapshot;
        let lints = snapshot.lints(file, settings, &|| false).expect("nothing cancels it");
        let lints = lints.diagnostics(snapshot, file);
        let first_gap = lints.iter().find(|it| it.kind == ide::DiagnosticKind::MissingCase);
        let cases =
            first_gap.and_then(|it| snapshot.add_missing_cases(Location { file, span: it.span }));
        for diagnostic in snapshot.diagnostics(file).into_iter().chain(lints) {
            self.say("diagnostics", &diagnostic.message);
            self.place("diagnostics", file, diagnostic.span);
            for (Location { file, span }, message) in diagnostic.related {
                self.say("related places", message);
                self.place("related places", file, span);
            }
        }
        let arguments = snapshot.arguments(file);
        for info in &arguments {
            let reason = snapshot.reason(info.id, file).to_string();
            self.say("verdicts", (&info.function, info.index, info.claim, info.kept, reason));
            self.place("verdicts", info.location.file, info.location.span);
        }
        let findings = Vec::from_iter(snapshot.findings(file).iter().map(|info| info.id));
        let open = arguments.iter().rfind(|info| info.claim.is_none()).map(|info| info.id);
        for &id in findings.iter().take(MOST_ARGUMENTS).chain(&open) {
            self.blocks("explanations", &snapshot.explain(id, file));
        }

        let mut fixer = Fixer::new(snapshot, file);
        let mut fixes = Vec::from_iter(cases.map(|(_, fix)| fix));
        fixes.extend([Mode::Reduced, Mode::Plain].map(|it| fixer.erase_possible(&findings, it)));
        for &id in findings.iter().rev().take(MOST_ARGUMENTS) {
            let promised = fixer.has_fix(id, Mode::Reduced).is_ok();
            let fix = fixer.erase(&[id], Mode::Reduced);
            assert_eq!(promised, fix.is_ok(), "a fix is promised exactly if it can be made");
            fixes.extend(fix);
        }
        fixes.iter().for_each(|fix| self.fix("fixes", fix));
        fixes
    }

    /// What is asked of a file as a whole.
    pub fn of_outline(&mut self, file: FileId) {
        let snapshot = self.snapshot;
        let all = Location { file, span: Span::new(0, snapshot.file(file).text().len()) };
        for hint in snapshot.inlay_hints(all) {
            self.place("hints", file, Span::at(hint.offset));
        }
        for token in snapshot.semantic_tokens(all) {
            self.place("tokens", file, token.span);
        }
        for symbol in snapshot.symbols(file) {
            assert!(symbol.extent.contains(symbol.span), "a symbol lies outside its extent");
            self.say("symbols", (symbol.name, symbol.signature));
            self.place("symbols", file, symbol.span);
            self.place("symbols", file, symbol.extent);
        }
        snapshot.links(file).iter().for_each(|link| self.place("links", file, link.span));
        snapshot.goals(file).iter().for_each(|&goal| self.place("goals", file, goal));
        self.say("folds", snapshot.folds(file));
    }

    pub fn at_cursor(&mut self, file: FileId, offset: usize) {
        let snapshot = self.snapshot;
        if let Some((span, blocks)) = snapshot.hover(file, offset) {
            self.place("hover", file, span);
            self.blocks("hover", &blocks);
        }
        self.blocks("positions", &snapshot.explain_position(file, offset).unwrap_or_default());
        if let Some(definition) = snapshot.definition(file, offset) {
            self.place("definition", file, definition.origin);
            definition.targets.iter().for_each(|it| self.place("definition", it.file, it.span));
        }
        for (span, _) in snapshot.highlights(file, offset) {
            self.place("highlights", file, span);
        }
        let completions = snapshot.completions(file, offset);
        self.place("completion", file, completions.span);
        self.say("completion", Vec::from_iter(completions.items.iter().map(|it| &it.text)));
        for it in snapshot.signature_help(file, offset).into_iter().flat_map(|it| it.signatures) {
            let parameters = it.parameters.into_iter().map(|range| &it.signature[range]);
            self.say("signature help", Vec::from_iter(parameters));
        }
    }
}

pub fn check_edits(edits: &[TextEdit], text: &str) {
    assert!(edits.iter().all(|it| text.get(it.span.range()).is_some()), "a bad span in an edit");
    assert!(edits.windows(2).all(|it| it[0].span.end() <= it[1].span.start()), "edits overlap");
}
