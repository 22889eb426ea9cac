//! Each language, saved in each way, gives the clean file's result and is written back that way.
//!
//! The programs are in `projects/`. Where a language can, `main` includes a second file.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::folder::{Folder, transcript};

pub const PROJECTS: [&str; 7] = ["wst", "ari", "rec", "maude", "curry", "literate", "haskell"];

pub struct Variant {
    pub name: &'static str,
    pub save: fn(&str) -> Vec<u8>,
    /// What SARIF calls it, unless it is UTF-8.
    encoding: Option<&'static str>,
}

const fn utf_8(name: &'static str, save: fn(&str) -> Vec<u8>) -> Variant {
    Variant { name, save, encoding: None }
}

const fn other(name: &'static str, save: fn(&str) -> Vec<u8>, encoding: &'static str) -> Variant {
    Variant { name, save, encoding: Some(encoding) }
}

const CLEAN: Variant = utf_8("clean", |text| text.into());
pub const LATIN_1: Variant =
    other("Latin-1", |text| text.chars().map(|c| c.try_into().unwrap()).collect(), "windows-1252");
const UTF_16: Variant = other("UTF-16LE", |text| wide(text, u16::to_le_bytes), "UTF-16LE");

pub const VARIANTS: [Variant; 11] = [
    utf_8("a byte-order mark", |text| format!("\u{feff}{text}").into()),
    utf_8("CRLF", |text| text.replace('\n', "\r\n").into()),
    utf_8("CR", |text| text.replace('\n', "\r").into()),
    utf_8("mixed line ends", mixed_line_ends),
    utf_8("no final line end", |text| text.trim_end().into()),
    utf_8("Ctrl-Z", |text| format!("{text}\x1a").into()),
    LATIN_1,
    UTF_16,
    other("UTF-16BE", |text| wide(text, u16::to_be_bytes), "UTF-16BE"),
    other("marked UTF-16BE", |text| wide(&format!("\u{feff}{text}"), u16::to_be_bytes), "UTF-16"),
    other(
        "marked UTF-16LE with CRLF",
        |text| wide(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        "UTF-16",
    ),
];

fn wide(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// By the first letter of a line, which no erasure here changes.
fn mixed_line_ends(text: &str) -> Vec<u8> {
    let end = |line: &str| match line.chars().find(|c| c.is_alphabetic()) {
        Some('f' | 'h' | 'o') => "\n",
        Some('d' | 'r' | 'v' | 'V') => "\r",
        _ => "\r\n",
    };
    String::from_iter(text.lines().flat_map(|line| [line, end(line)])).into()
}

/// The names and texts of its files. The last is `main`.
#[derive(Clone)]
pub struct Project(Vec<(String, String)>);

impl Project {
    pub fn load(name: &str) -> Project {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cli/projects").join(name);
        let names = folder.read_dir().unwrap().map(|it| it.unwrap().file_name());
        let mut names = Vec::from_iter(names.map(|name| name.into_string().unwrap()));
        names.sort();
        let read = |name: String| (name.clone(), fs::read_to_string(folder.join(name)).unwrap());
        Project(names.into_iter().map(read).collect())
    }

    fn with_texts(&self, change: impl Fn(&str, &str) -> String) -> Project {
        Project(self.0.iter().map(|(name, text)| (name.clone(), change(name, text))).collect())
    }

    pub fn paths(&self) -> String {
        Vec::from_iter(self.0.iter().map(|it| it.0.as_str())).join(" ")
    }

    fn main(&self) -> &(String, String) {
        self.0.last().unwrap()
    }

    pub fn saved(&self, variant: &Variant) -> Folder {
        let folder = Folder::with(&[]);
        self.0.iter().for_each(|(name, text)| folder.write(name, (variant.save)(text)));
        folder
    }

    fn erased(&self) -> Project {
        let folder = self.saved(&CLEAN);
        folder.stdout(&format!("erase --write {}", self.paths()), 0);
        self.with_texts(|name, _| folder.read(name))
    }

    /// What each command prints. `letter` stands for the `é` of the names.
    fn answers(&self, variant: &Variant, letter: &str) -> String {
        let (folder, paths, (main, text)) = (self.saved(variant), self.paths(), self.main());
        let call = &text[..text.rfind("held").unwrap()];
        let (line, column) =
            (call.lines().count(), call.lines().last().unwrap().chars().count() + 1);
        let commands = [
            format!("check {paths}"),
            format!("check --all --format json {paths}"),
            format!("explain {main} {letter}nd:1"),
            format!("explain {main} --at {line}:{column}"),
            format!("eval {main} start"),
        ];
        let answers = String::from_iter(commands.map(|command| transcript(folder.run(&command))));
        assert!(!answers.contains("exit 2"), "{}: {answers}", variant.name);

        let log = folder.stdout(&format!("check --format sarif {paths}"), 1);
        let run = &serde_json::from_str::<Value>(&log).unwrap()["runs"][0];
        assert_eq!(run["artifacts"][0]["encoding"].as_str(), variant.encoding, "{}", variant.name);
        // The text that a fix inserts has the line ends of its file.
        answers + &run["results"].to_string().replace(r"\r\n", r"\n").replace(r"\r", r"\n")
    }
}

fn check(name: &str) {
    let project = Project::load(name);
    let (answers, erased) = (project.answers(&CLEAN, "é"), project.erased());
    assert!(answers.contains("2 unused arguments"), "{answers}");
    assert!(project.0.iter().zip(&erased.0).all(|(before, after)| before != after));
    for variant in &VARIANTS {
        assert_eq!(project.answers(variant, "é"), answers, "{}", variant.name);
        let folder = project.saved(variant);
        if let [(path, text)] = &erased.0[..] {
            let printed = folder.run_words(["erase", path]).stdout;
            assert_eq!(printed, (variant.save)(text), "{}", variant.name);
        }
        folder.stdout(&format!("erase --write {}", project.paths()), 0);
        assert_eq!(folder.contents(), erased.saved(variant).contents(), "{}", variant.name);
    }
}

#[test]
fn wst() {
    check("wst");
}

#[test]
fn ari() {
    check("ari");
}

#[test]
fn rec() {
    check("rec");
}

#[test]
fn maude() {
    check("maude");
}

#[test]
fn curry() {
    check("curry");
}

#[test]
fn literate_curry() {
    check("literate");
}

#[test]
fn haskell() {
    check("haskell");
}

/// Each name stands before a hint on its line, so the columns are those of the ASCII program.
#[test]
fn a_letter_is_one_column_however_many_bytes_it_has() {
    for project in PROJECTS.map(Project::load) {
        let spelled = |letter: &str| project.with_texts(|_, text| text.replace('é', letter));
        let (answers, erased) = (spelled("q").answers(&CLEAN, "q"), spelled("q").erased());
        for (letter, variant) in [("é", &CLEAN), ("𝑒", &CLEAN), ("𝑒", &UTF_16)] {
            assert_eq!(spelled(letter).answers(variant, letter).replace(letter, "q"), answers);
            let own = spelled(letter).erased().with_texts(|_, text| text.replace(letter, "q"));
            assert_eq!(own.0, erased.0);
        }
    }
}

#[test]
fn endings_in_capitals() {
    let capitals = |Project(files): &Project| {
        let rename = |name: &str| {
            let (stem, ending) = name.split_once('.').unwrap();
            format!("{stem}.{}", ending.to_uppercase())
        };
        Project(files.iter().map(|(name, text)| (rename(name), text.clone())).collect())
    };
    for project in PROJECTS.map(Project::load) {
        let answers = |project: &Project| project.answers(&CLEAN, "é").to_lowercase();
        assert_eq!(answers(&capitals(&project)), answers(&project));
        assert_eq!(capitals(&project).erased().0, capitals(&project.erased()).0);
    }
}

/// A tab is one column in a report, and reaches to the next tab stop in a layout.
#[test]
fn tabs() {
    for project in PROJECTS.map(Project::load) {
        let tabbed = project.with_texts(|_, text| {
            let text = text.replace(&format!("\n{:24}", ""), "\n\t\t\t");
            text.replace(", ", ",\t").replace(" ->", "\t->").replace(" :", "\t:")
        });
        let reports = |project: &Project| project.saved(&CLEAN).reports(&project.paths(), 1);
        assert_eq!(reports(&tabbed), reports(&project));

        let words = |Project(files): &Project| {
            Vec::from_iter(files.iter().flat_map(|it| it.1.split_whitespace()).map(str::to_owned))
        };
        let value = |project: &Project| {
            project.saved(&CLEAN).stdout(&format!("eval {} start", project.main().0), 0)
        };
        let erased = tabbed.erased();
        assert_eq!(words(&erased), words(&project.erased()));
        assert_eq!(value(&erased), value(&project));
    }
}

#[test]
fn each_file_of_a_program_has_its_own_encoding() {
    for name in ["rec", "maude", "haskell"] {
        let mixed = |project: &Project| {
            let (folder, (main, text)) = (project.saved(&LATIN_1), project.main());
            folder.write(main, (UTF_16.save)(text));
            folder
        };
        let project = Project::load(name);
        let folder = mixed(&project);
        folder.stdout(&format!("erase --write {}", project.paths()), 0);
        assert_eq!(folder.contents(), mixed(&project.erased()).contents());
    }
}

#[test]
fn windows_1252() {
    let folder = Folder::with(&[]);
    folder.write("a.trs", b"(VAR x) (RULES \x9cuf\x80(x) -> a) (COMMENT \x81\x85\xa0)");
    assert_eq!(folder.reports("a.trs", 1)[0]["arguments"][0]["function"], "œuf€");
    let erased = b"(VAR x) (RULES \x9cuf\x80 -> a) (COMMENT \x81\x85\xa0)";
    assert_eq!(folder.run("erase a.trs").stdout, erased);
}
