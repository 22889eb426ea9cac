//! The REC benchmarks share fragments, so an erasure in one file must reach all that include it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use oracle::{Audit, Erased, Finding, Request, Rigour, Summary, System};

use crate::{audit, binary, files, shared};

/// A writable copy of the benchmarks.
struct Tree {
    root: PathBuf,
    originals: BTreeMap<PathBuf, Vec<u8>>,
}

/// A file with a header, and the findings in it or in what it includes.
struct Specification<'a> {
    path: &'a Path,
    system: System,
    findings: Vec<Finding>,
}

#[test]
#[ignore = "needs ../shared"]
fn erasures_across_included_files_keep_every_value() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let tree = Tree::copy_into(folder.path());
    audit::in_parallel(|| audit_tree(&tree)).unwrap_or_else(Summary::failure).conclude();
}

fn audit_tree(tree: &Tree) -> Result<Summary, String> {
    let reports = binary::check(&tree.root)?;
    let findings: Vec<Finding> = reports.into_iter().flat_map(|report| report.findings).collect();
    let mut specifications = Vec::new();
    for path in tree.originals.keys().filter(|path| !path.starts_with(tree.root.join("REC-LIB"))) {
        let system = oracle::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let mut specification = Specification { path, system, findings: Vec::new() };
        specification.findings =
            findings.iter().filter(|it| specification.reads(&it.path)).cloned().collect();
        specifications.push(specification);
    }

    let mut audits = Vec::new();
    for specification in &specifications {
        let audit = Audit::of(&specification.system, &specification.findings, Rigour::FULL)
            .map_err(|fault| format!("{}: {fault}", specification.path.display()))?;
        audits.push((specification, audit));
    }
    for request in Request::all(&findings) {
        let output = binary::erase(&request, &tree.root)?;
        let changed = tree.changed();
        for (specification, audit) in &mut audits {
            let is_asked =
                |it: &Finding| it.erasable && request.only.is_none_or(|only| only.path == it.path);
            if changed.iter().any(|path| specification.reads(path))
                || specification.findings.iter().any(is_asked)
            {
                specification.judge(audit, &request, &output).map_err(|fault| {
                    format!("{}: {request}: {fault}", specification.path.display())
                })?;
            }
        }
        audit::reread(&tree.root).map_err(|fault| format!("{request}: {fault}"))?;
        changed.into_iter().for_each(|path| tree.restore(path));
    }

    audits.retain(|(specification, ..)| !specification.findings.is_empty());
    let summaries = audits.into_iter().map(|(it, audit)| audit.summary(it.path.display()));
    Ok(summaries.fold(Summary::default(), Summary::merge))
}

impl Specification<'_> {
    fn reads(&self, path: &Path) -> bool {
        self.path == path || self.system.includes.iter().any(|include| include == path)
    }

    fn judge(&self, audit: &mut Audit, request: &Request, output: &Erased) -> Result<(), String> {
        let erased = oracle::read(self.path)?;
        // The list is for the whole tree, where unrelated files use the same names.
        let mut arguments = output.arguments.clone();
        arguments.retain(|argument| {
            let arity = |system: &System| system.symbols.get(&argument.function).map(|it| it.arity);
            arity(&erased) != arity(&self.system)
                && self.findings.iter().any(|it| it.argument == *argument)
        });
        request.check_complete(&arguments, &self.findings)?;
        let erasure = request.erasure(arguments, &self.findings)?;
        audit.erasure(&erased, &erasure)
    }
}

impl Tree {
    fn copy_into(folder: &Path) -> Tree {
        let (source, root) = (shared("corpora/rec"), folder.canonicalize().expect("it exists"));
        let sound = files(&source).into_iter().filter(|it| !it.starts_with(source.join("REC-BAD")));
        let copy = |path: PathBuf| {
            let relative = path.strip_prefix(&source).expect("it was found there");
            (root.join(relative), fs::read(&path).expect("the corpus is readable"))
        };
        let tree = Tree { originals: sound.map(copy).collect(), root };
        tree.originals.keys().for_each(|path| tree.restore(path));
        tree
    }

    fn changed(&self) -> Vec<&Path> {
        let differs =
            |(path, bytes): &(&PathBuf, &Vec<u8>)| fs::read(path).ok().as_ref() != Some(bytes);
        self.originals.iter().filter(differs).map(|(path, _)| path.as_path()).collect()
    }

    fn restore(&self, path: &Path) {
        fs::create_dir_all(path.parent().expect("it lies in the tree")).expect("it is writable");
        fs::write(path, &self.originals[path]).expect("it is writable");
    }
}
