//! Gives each name of a project a new one, one after the other, as an editor would.
//!
//! Every entity gets a mark of its own, so two that are wrongly kept apart break the program.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ide::names::Kind;
use ide::survey::Survey;
use ide::{Disk, Document, Effort, Language, Location, Settings, Span, Stamp, TextEdit, Workspace};

struct Plain;

impl Disk for Plain {
    fn read(&self, path: &Path) -> Result<String, String> {
        fs::read_to_string(path).map_err(|error| error.to_string())
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().map(|it| (it.modified().ok(), it.len()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        let entries = walkdir::WalkDir::new(path).max_depth(depth.saturating_add(1));
        let files = entries.into_iter().flatten().filter(|it| it.file_type().is_file());
        files.map(walkdir::DirEntry::into_path).collect()
    }
}

#[derive(Default)]
pub struct Outcome {
    pub renamed: usize,
    /// Each name with the reason.
    pub refused: BTreeSet<(String, String)>,
}

pub fn mark(number: usize) -> String {
    format!("Zq{number}Q")
}

/// A result as it would be with the old names.
pub fn unmarked(text: &str) -> String {
    let mut parts = text.split("Zq");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once('Q').map_or(part, |(_, rest)| rest));
    std::iter::once(first).chain(rest).collect()
}

/// Changes the files. `new_name` is given a name and a number, and may pass.
pub fn rename_all(
    files: &[PathBuf],
    settings: Settings,
    new_name: impl Fn(&str, usize) -> Option<String>,
) -> Outcome {
    let (mut workspace, mut outcome) = (Workspace::new(Arc::new(Plain)), Outcome::default());
    workspace.configure(settings.clone());
    let mut given = BTreeSet::new();
    for path in files {
        let file = workspace.file(path, Language::from_path(path).expect("a known extension"));
        let mut done = 0;
        'versions: loop {
            let snapshot =
                workspace.analyze(&[file], Effort::Quick, &|| false).expect("nothing cancels it");
            let span = Span::new(0, snapshot.file(file).text().len());
            for token in snapshot.semantic_tokens(Location { file, span }).into_iter().skip(done) {
                done += 1;
                let is_own = !token.built_in && token.kind != Kind::Module;
                let Some((_, old)) = is_own.then(|| {
                    snapshot.prepare_rename(file, token.span.start()).expect("it is a name")
                }) else {
                    continue;
                };
                let is_open =
                    !given.contains(&old) && outcome.refused.iter().all(|(it, _)| *it != old);
                let Some(new) = new_name(&old, outcome.renamed).filter(|_| is_open) else {
                    continue;
                };
                let survey = Survey::new(&snapshot, Arc::new(Plain), &settings, &|| false);
                match survey.rename(file, token.span.start(), &new) {
                    Ok(changes) => {
                        for change in changes {
                            let text = TextEdit::apply(&change.items, &change.document.text());
                            fs::write(&change.path, text).expect("the copy is writable");
                            workspace.changed_on_disk(&change.path);
                        }
                        outcome.renamed += usize::from(given.insert(new));
                        continue 'versions;
                    }
                    Err(why) => _ = outcome.refused.insert((old, why)),
                }
            }
            break;
        }
    }
    outcome
}

/// Asks every question at the end of a text that is cut off after every so many bytes, as it is
/// while being typed. Gives how many names were offered.
pub fn type_slowly(path: &Path, settings: Settings, step: usize) -> usize {
    let text = fs::read_to_string(path).expect("it is readable");
    let language = Language::from_path(path).expect("a known extension");
    let mut workspace = Workspace::new(Arc::new(Plain));
    workspace.configure(settings);
    let (file, mut offered) = (workspace.file(path, language), 0);
    for end in (0..=text.len()).step_by(step).filter(|&it| text.is_char_boundary(it)) {
        workspace.edit(file, language, Document::new(&text[..end]), 0);
        let snapshot =
            workspace.analyze(&[file], Effort::Quick, &|| false).expect("nothing cancels it");
        for token in snapshot.semantic_tokens(Location { file, span: Span::new(0, end) }) {
            assert!(
                !token.span.of(&text[..end]).trim().is_empty(),
                "{}: a blank name",
                path.display()
            );
        }
        let _ = (snapshot.symbols(file), snapshot.folds(file), snapshot.links(file));
        for offset in [end, end.saturating_sub(1), end / 2] {
            let _ = (snapshot.signature_help(file, offset), snapshot.definition(file, offset));
            offered += snapshot.completions(file, offset).items.len();
        }
    }
    offered
}
