//! Maude judges `redarg eval`: for each `red` that starts a line, it has to reduce
//! `(ours) == (the term)` to `true`. Where we get stuck, ours is the stuck term.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::project::Project;
use crate::redarg::{self, Library};
use crate::{cases, evaluation, generator, interpreter};

const PROGRAMS: u64 = 60;

/// Their equations are not confluent, so Maude's normal form need not be ours.
const NOT_CONFLUENT: [&str; 3] = [
    "kept-order-in-a-condition.maude",
    "kept-order-of-stuck-calls.maude",
    "kept-order-through-a-view.maude",
];

#[test]
#[ignore = "needs Maude"]
fn maude_agrees_with_eval_in_the_own_cases() {
    assert!(compare_folder(&cases::own()) >= 100);
    assert!(compare_folder(&evaluation::reductions()) >= 80);
}

#[test]
#[ignore = "needs Maude and ../shared"]
fn maude_agrees_with_eval_in_the_shared_cases() {
    assert!(compare_folder(&cases::shared()) >= 20);
}

#[test]
#[ignore = "needs Maude"]
fn maude_agrees_with_eval_in_generated_programs() {
    let examine = |seed| {
        let name = format!("seed-{seed}.maude");
        let project = Project::new([(name.as_str().into(), generator::program(seed).into())]);
        compare(&project.root.join(name))
    };
    let agreed: usize = (0..PROGRAMS).into_par_iter().map(examine).sum();
    println!("{agreed} results agree");
    assert!(agreed >= 20 * PROGRAMS as usize);
}

fn compare_folder(folder: &Path) -> usize {
    let project = Project::copy(folder);
    // What a `main.maude` loads need not run alone, and its results would mix with those of that.
    let is_part = |file: &PathBuf| {
        !file.ends_with("main.maude") && file.with_file_name("main.maude").exists()
    };
    let (parts, programs): (Vec<_>, Vec<_>) =
        crate::files(&project.root).into_iter().partition(is_part);
    for part in parts {
        let text = with_whole_commands(&fs::read_to_string(&part).expect("it is readable"));
        let kept = text.lines().filter(|line| !is_other_command(line) && reduction(line).is_none());
        fs::write(&part, Vec::from_iter(kept).join("\n")).expect("the copy is writable");
    }
    let agreed = programs
        .iter()
        .filter(|file| !NOT_CONFLUENT.iter().any(|name| file.ends_with(name)))
        .map(|file| compare(file))
        .sum();
    println!("{agreed} results agree in {}", folder.display());
    agreed
}

/// The keyword with the module, if one is named, and the term.
fn reduction(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix("red ").or(line.strip_prefix("reduce "))?.strip_suffix(" .")?;
    let term = if rest.starts_with("in ") { rest.split_once(" : ")?.1 } else { rest };
    Some((&line[..line.len() - term.len() - 2], term))
}

fn is_other_command(line: &str) -> bool {
    ["rew ", "frew ", "search "].iter().any(|keyword| line.starts_with(keyword))
}

/// Puts each `red` on one line, without the comments that ended its lines.
fn with_whole_commands(text: &str) -> String {
    let (mut joined, mut is_open) = (String::new(), false);
    for line in text.lines() {
        is_open = (is_open || line.starts_with("red ")) && !line.ends_with(" .");
        let comment = line.find(" *** ").or(line.find(" --- ")).unwrap_or(line.len());
        joined.extend(if is_open { [&line[..comment], " "] } else { [line, "\n"] });
    }
    joined
}

/// How many results Maude confirmed, with either library. The file loses its commands.
fn compare(file: &Path) -> usize {
    let text = with_whole_commands(&fs::read_to_string(file).expect("it is readable"));
    let lines = Vec::from_iter(text.lines().filter(|line| !is_other_command(line)));
    let write = |text: String| fs::write(file, text).expect("the copy is writable");
    let mut agreed = 0;
    for library in [Library::Installed, Library::Fallback] {
        if !lines.iter().any(|line| reduction(line).is_some()) {
            break;
        }
        write(lines.join("\n"));
        let (values, notes) = redarg::eval(file, &[], library).unwrap();
        let (mut values, mut notes) = (values.lines(), notes.lines());
        let (mut questions, mut program) = (Vec::new(), String::new());
        for &line in &lines {
            let Some((head, term)) = reduction(line) else {
                program += &format!("{line}\n");
                continue;
            };
            let ours = match values.next().expect("each command has a line") {
                "no value" => {
                    let note = notes.next().expect("it has a note");
                    let (_, stuck) = note.split_once("` gets stuck at `").expect(note);
                    stuck.strip_suffix('`').filter(|stuck| !stuck.ends_with('…'))
                }
                "not evaluated" => notes.next().and(None),
                value => Some(value),
            };
            let question = ours.map(|ours| format!("{head}({ours}) == ({term}) .\n"));
            program.extend(question.clone());
            questions.extend(question);
        }
        write(program);
        let answers =
            interpreter::run(file).unwrap_or_else(|why| panic!("{}: {why}", file.display()));
        assert_eq!(answers.len(), questions.len(), "{}", file.display());
        for (question, answer) in questions.iter().zip(answers) {
            assert_eq!(answer, "result Bool: true", "{}: {question}", file.display());
        }
        agreed += questions.len();
    }
    write(Vec::from_iter(lines.into_iter().filter(|line| reduction(line).is_none())).join("\n"));
    agreed
}
