//! The files, cursors, settings and edits that a text stands for.
//!
//! ```text
//! //- a.trs                                       starts a file
//! (VAR x y) (RULES f(x, $0y) -> «x¦s(¦s(y)»)      a cursor, and a place that is edited twice
//! $confluence $nf                                 settings, anywhere
//! ```

use std::path::{Path, PathBuf};

use ide::memory::ROOT;
use ide::{Language, Settings};

pub const HEADER: &str = "//- ";
pub const CURSOR: &str = "$0";
pub const SETTINGS: [&str; 5] = ["$confluence", "$termination", "$nf", "$hnf", "$red"];

const MOST_FILES: usize = 4;
const MOST_EDITS: usize = 4;

#[derive(Clone)]
pub struct File {
    pub path: PathBuf,
    pub language: Language,
    /// The texts that each piece has in turn.
    pieces: Vec<Vec<String>>,
}

impl File {
    fn read(part: &str) -> Option<File> {
        let (path, text) = part.split_once('\n')?;
        let is_plain = |name: &str| !name.is_empty() && !name.starts_with('.');
        let language = Language::from_path(Path::new(path))?;
        let pieces = text.split(['«', '»']).map(|it| it.split('¦').map(str::to_owned).collect());
        let file = File { path: Path::new(ROOT).join(path), language, pieces: pieces.collect() };
        path.split('/').all(is_plain).then_some(file)
    }

    fn marked(&self) -> String {
        self.pieces.iter().map(|piece| piece[0].as_str()).collect()
    }

    pub fn text(&self) -> String {
        self.marked().replace(CURSOR, "")
    }

    pub fn cursors(&self) -> Vec<usize> {
        let marked = self.marked();
        let marks = marked.match_indices(CURSOR).enumerate();
        marks.map(|(before, (at, _))| at - before * CURSOR.len()).collect()
    }
}

#[derive(Clone)]
pub struct Input {
    /// There is at least one.
    pub files: Vec<File>,
    pub settings: Settings,
}

impl Input {
    /// `None` if it has no file.
    pub fn read(text: &str) -> Option<Input> {
        let mut settings = Settings {
            missing_cases: Some(true),
            overlaps: Some(true),
            scope: vec![ROOT.into()],
            ..Settings::default()
        };
        let mut text = text.to_owned();
        for mark in SETTINGS {
            match &mark[1..] {
                _ if !text.contains(mark) => continue,
                "confluence" => settings.assume.confluence = true,
                "termination" => settings.assume.termination = true,
                semantics => settings.semantics = semantics.parse().ok()?,
            }
            text = text.replace(mark, "");
        }
        let mut files = Vec::from_iter(text.split(HEADER).filter_map(File::read).take(MOST_FILES));
        files.sort_by(|a, b| a.path.cmp(&b.path));
        files.dedup_by(|a, b| a.path == b.path);
        (!files.is_empty()).then_some(Input { files, settings })
    }

    /// The input after each edit, with the number of the file that changed. The marked places are
    /// edited from first to last, and then get their first text back in the same order.
    pub fn edits(&self) -> Vec<(usize, Input)> {
        let mut places = Vec::new();
        for (number, file) in self.files.iter().enumerate() {
            for (at, piece) in file.pieces.iter().enumerate() {
                places.extend(std::iter::repeat_n((number, at), piece.len() - 1));
            }
        }
        places.truncate(MOST_EDITS);
        let mut undone = places.clone();
        undone.dedup();
        let mut input = self.clone();
        let edit = |(number, at): (usize, usize)| {
            input.files[number].pieces[at].rotate_left(1);
            (number, input.clone())
        };
        places.into_iter().chain(undone).map(edit).collect()
    }
}
