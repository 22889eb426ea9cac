//! Programs that would get a finding or a fix that is not proved, were one side condition left out.
//! `tests/mutants` shows that they do.
//!
//! In the files beside this one, `== TITLE` starts a program, and its first lines say what must hold:
//!
//! ```text
//! ? f:2 stays                     it has no finding
//! ? f:2 is on-values              it has one, with this guarantee
//! ? erase f:1 writes TEXT         or `omits TEXT`, and `erase --plain` likewise
//! ? under hnf                     the semantics
//! ? broken                        the program has an error
//! ```

use std::fs;
use std::path::Path;

use super::erasure::erase_in;
use super::fixture::{Fixture, argument};
use crate::{Mode, Settings};

#[test]
fn no_trap_is_fallen_into() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/tests/traps");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().unwrap() == "txt");
    let texts = Vec::from_iter(files.map(|path| fs::read_to_string(path).unwrap()));
    let traps = texts.iter().flat_map(|text| text.split("\n== ").skip(1));
    let traps = Vec::from_iter(traps.map(|it| it.split_once('\n').unwrap()));
    assert!(traps.len() > 180);
    let fault = |(title, trap): (&str, &str)| Some(format!("{title}: {}", check(trap).err()?));
    let faults = Vec::from_iter(traps.into_iter().filter_map(fault));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check(mut program: &str) -> Result<(), String> {
    let mut claims = Vec::new();
    while let Some((claim, rest)) = program.strip_prefix("? ").and_then(|it| it.split_once('\n')) {
        claims.push(claim);
        program = rest;
    }
    let semantics = claims.iter().find_map(|it| it.strip_prefix("under ")).unwrap_or("eval");
    let settings = Settings { semantics: semantics.parse().unwrap(), ..Settings::default() };
    let mut fixture = Fixture::with(program, settings.clone());
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let errors = snapshot.errors(file, &|_| false);
    if errors.is_empty() == claims.contains(&"broken") {
        return Err(format!("the errors are {errors:?}"));
    }

    claims.retain(|it| *it != "broken" && !it.starts_with("under "));
    assert!(!claims.is_empty(), "nothing is claimed of\n{program}");
    let guarantee = |name| argument(&snapshot, file, name).claim.map(|it| it.guarantee_name());
    for claim in claims {
        let mode = if claim.contains("--plain") { Mode::Plain } else { Mode::Reduced };
        let words = Vec::from_iter(claim.split(' ').filter(|&word| word != "--plain"));
        let (holds, seen) = match words[..] {
            [name, "stays"] => (guarantee(name).is_none(), format!("{:?}", guarantee(name))),
            [name, "is", it] => (guarantee(name) == Some(it), format!("{:?}", guarantee(name))),
            ["erase", name, verb @ ("writes" | "omits"), ref text @ ..] => {
                let erased =
                    erase_in(Fixture::with(program, settings.clone()), program, &[name], mode);
                (erased.contains(&text.join(" ")) == (verb == "writes"), erased)
            }
            _ => panic!("`{claim}` is no claim"),
        };
        holds.then_some(()).ok_or(format!("not `{claim}`, but {seen}"))?;
    }
    Ok(())
}
