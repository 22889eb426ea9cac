//! redarg on a file in memory, called as `redarg check` and `redarg erase` call it.

use std::path::Path;
use std::sync::Arc;

use ide::memory::{Memory, ROOT};
use ide::{
    ArgumentInfo, Effort, FileId, Fixer, Language, Mode, Settings, Snapshot, TextEdit, Workspace,
};
use oracle::{Argument, Erased, Finding, Format, Guarantee, Request};

pub struct Analysis {
    snapshot: Snapshot,
    file: FileId,
}

pub struct Eraser<'a> {
    analysis: &'a Analysis,
    fixer: Fixer<'a>,
    found: Vec<ArgumentInfo>,
}

impl Analysis {
    /// Fails if redarg finds an error in the text.
    pub fn of(text: &str, format: Format) -> Result<Analysis, String> {
        Analysis::with(text, format, Effort::Full)
    }

    /// Only looks for errors.
    pub fn reread(text: &str, format: Format) -> Result<(), String> {
        Analysis::with(text, format, Effort::Quick).map(drop)
    }

    fn with(text: &str, format: Format, effort: Effort) -> Result<Analysis, String> {
        let path = Path::new(ROOT).join("system").with_extension(format.extension());
        // The modules import nothing, and reading even redarg's own prelude would be most of their cost.
        let prelude = (Path::new(ROOT).join("prelude.maude"), String::new());
        let disk = Memory([prelude, (path.clone(), text.to_owned())].into());
        let mut workspace = Workspace::new(Arc::new(disk));
        workspace.configure(Settings {
            scope: vec![ROOT.into()],
            maude_library: vec![ROOT.into()],
            ..Settings::default()
        });
        let file = workspace.file(&path, Language::from_path(&path).expect("a known extension"));
        let snapshot = workspace.analyze(&[file], effort, &|| false).expect("nothing cancels it");
        match snapshot.errors(file, &|_| false).first() {
            Some(error) => Err(format!("there is the error: {}", error.message)),
            None => Ok(Analysis { snapshot, file }),
        }
    }

    pub fn eraser(&self) -> Eraser<'_> {
        let fixer = Fixer::new(&self.snapshot, self.file);
        Eraser { analysis: self, fixer, found: self.snapshot.findings(self.file) }
    }
}

impl Eraser<'_> {
    pub fn findings(&mut self) -> Vec<Finding> {
        let file = self.analysis.snapshot.file(self.analysis.file);
        let finding = |info: &ArgumentInfo| {
            let claim = info.claim.expect("a finding has a claim");
            Finding {
                argument: argument(info),
                guarantee: Guarantee::named(claim.guarantee_name()),
                method: claim.method.name().to_owned(),
                erasable: self.fixer.has_fix(info.id, Mode::Reduced).is_ok(),
                path: file.path.clone(),
                line: file.line_and_column(info.location.span.start()).0 as u64,
            }
        };
        self.found.iter().map(finding).collect()
    }

    pub fn erase(&mut self, request: &Request) -> Result<Erased, String> {
        let mode = if request.plain { Mode::Plain } else { Mode::Reduced };
        let is_wanted =
            |it: &&ArgumentInfo| request.only.is_none_or(|only| only.argument == argument(it));
        let wanted = Vec::from_iter(self.found.iter().filter(is_wanted).map(|info| info.id));
        let fix = match request.only {
            Some(_) => self.fixer.erase(&wanted, mode).map_err(|why| why.to_string())?,
            None => self.fixer.erase_possible(&wanted, mode),
        };
        let text = self.analysis.snapshot.file(self.analysis.file).text();
        let edits = fix.edits.first().map_or(&[][..], |(_, edits)| edits);
        let arguments = fix.erased.iter().map(argument).collect();
        Ok(Erased { text: TextEdit::apply(edits, text), arguments })
    }
}

fn argument(info: &ArgumentInfo) -> Argument {
    Argument { function: info.function.as_str().into(), index: info.index }
}
