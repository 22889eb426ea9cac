//! The list of side conditions, and where each stands in the source.

use std::ops::Range;

pub struct Mutant {
    pub name: &'static str,
    /// From the root of the repository.
    pub file: &'static str,
    /// The text before the code, the code that checks the condition, and the text after it.
    place: [&'static str; 3],
    pub replacement: &'static str,
    /// Why no test is expected to need the condition.
    pub excuse: Option<&'static str>,
}

pub fn all() -> Vec<Mutant> {
    let lines = include_str!("side_conditions.txt").lines();
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (mut file, mut mutants) = ("", Vec::<Mutant>::new());
    while let Some(line) = lines.next() {
        if let Some(path) = line.strip_prefix("@ ") {
            file = path;
        } else if let Some(excuse) = line.strip_prefix("    ~ ") {
            mutants.last_mut().expect("an excuse follows a condition").excuse = Some(excuse);
        } else {
            let mutant = lines.next().and_then(|change| Mutant::parse(line, file, change));
            mutants.push(mutant.unwrap_or_else(|| panic!("`{line}` lacks its `«code» ⇒ code`")));
        }
    }
    mutants
}

impl Mutant {
    fn parse(name: &'static str, file: &'static str, change: &'static str) -> Option<Mutant> {
        let (place, replacement) = change.split_once('⇒')?;
        let (before, rest) = place.split_once('«')?;
        let (code, after) = rest.split_once('»')?;
        let (place, replacement) = ([before, code, after], replacement.trim());
        Some(Mutant { name, file, place, replacement, excuse: None })
    }

    /// The bytes of the code, which has to stand in the source exactly once.
    pub fn locate(&self, source: &str) -> Result<Range<usize>, String> {
        let dense = |text: &str| {
            Vec::from_iter(text.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_whitespace()))
        };
        let [before, code, after] = self.place.map(dense);
        let wanted = [&before[..], &code, &after].concat();
        let source = dense(source);
        let is_wanted =
            |window: &&[(usize, u8)]| window.iter().map(|it| it.1).eq(wanted.iter().map(|it| it.1));
        match Vec::from_iter(source.windows(wanted.len()).filter(is_wanted))[..] {
            [found] => Ok(found[before.len()].0..found[before.len() + code.len() - 1].0 + 1),
            ref all => Err(format!("{}: `{}` has {} places", self.file, self.name, all.len())),
        }
    }
}
