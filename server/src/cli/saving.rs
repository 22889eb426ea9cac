//! Replaces files, each atomically. Either all are replaced, or none.
//!
//! First each new text is written beside its file, and the old one gets a second name. Then come
//! the renames. If one of those fails, the earlier ones are taken back.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Error, Result, anyhow, ensure};
use signal_hook::{consts, flag};
use tempfile::{Builder, NamedTempFile, TempPath};

use super::attributes::{self, Inode};
use super::revision::Revision;
use super::terminal::{self, printable_path};

pub const UNCHANGED: &str = "nothing was changed";

/// Any of these would end the program halfway.
const SIGNALS: &[i32] = &[
    consts::SIGINT,
    consts::SIGTERM,
    #[cfg(unix)]
    consts::SIGXFSZ,
];

struct Staged<'a> {
    revision: &'a Revision,
    new: TempPath,
    old: TempPath,
}

pub fn save(revisions: &[Revision]) -> Result<()> {
    let [interrupted, is_over]: [Arc<AtomicBool>; 2] = Default::default();
    for &signal in SIGNALS {
        flag::register_conditional_default(signal, is_over.clone())?;
        flag::register(signal, interrupted.clone())?;
    }
    let outcome = stage_all(revisions, &interrupted).context(UNCHANGED).and_then(replace_all);
    is_over.store(true, Ordering::SeqCst);
    outcome?;
    remark_on_hard_links(revisions);
    Ok(())
}

/// Hard links that get the same text stay one file.
fn kinship(revision: &Revision) -> Option<(Inode, &[u8])> {
    let inode = attributes::inode(&revision.metadata).filter(|inode| inode.names > 1)?;
    Some((inode, &revision.new))
}

fn remark_on_hard_links(revisions: &[Revision]) {
    let mut names: HashMap<_, u64> = HashMap::new();
    revisions.iter().filter_map(kinship).for_each(|kin| *names.entry(kin).or_default() += 1);
    for revision in revisions {
        if kinship(revision).is_some_and(|kin| names[&kin] < kin.0.names) {
            let path = &revision.shown;
            terminal::remark(&format!(
                "note: {path} had other hard links, which did not change with it"
            ));
        }
    }
}

fn stage_all<'a>(revisions: &'a [Revision], interrupted: &AtomicBool) -> Result<Vec<Staged<'a>>> {
    let mut staged: Vec<Staged<'a>> = Vec::new();
    let mut first_names = HashMap::new();
    for revision in revisions {
        let first = kinship(revision).map(|kin| *first_names.entry(kin).or_insert(staged.len()));
        let next = stage(revision, first.and_then(|first| staged.get(first)));
        staged.push(next.with_context(|| format!("cannot write {}", revision.shown))?);
        ensure!(!interrupted.load(Ordering::SeqCst), "redarg was interrupted");
    }
    Ok(staged)
}

/// `twin` is another name of the same file.
fn stage<'a>(revision: &'a Revision, twin: Option<&Staged<'_>>) -> Result<Staged<'a>> {
    let Revision { path, metadata, .. } = revision;
    // A rename asks only the folder for permission, and root may open anything.
    ensure!(!metadata.permissions().readonly(), "it is read-only");
    File::options().write(true).open(path)?;

    let link = |to: &Path| {
        beside(path, |builder, folder| builder.make_in(folder, |name| fs::hard_link(to, name)))
            .map(NamedTempFile::into_temp_path)
    };
    if let Some(twin) = twin {
        return Ok(Staged { revision, new: link(&twin.new)?, old: link(&twin.old)? });
    }
    let write = |bytes: &[u8]| {
        let (mut file, name) = beside(path, Builder::tempfile_in)?.into_parts();
        file.write_all(bytes)?;
        let has_owner = attributes::copy(path, metadata, &file)?;
        file.sync_all()?;
        anyhow::Ok((name, has_owner))
    };
    let (new, has_owner) = write(&revision.new)?;
    // A link brings back the very file. But it must be removable, and some disks have no links.
    let is_removable = has_owner || !path.parent().is_some_and(attributes::is_sticky);
    let old = match is_removable.then(|| link(path)) {
        Some(Ok(old)) => old,
        _ => write(&revision.old)?.0,
    };
    Ok(Staged { revision, new, old })
}

/// A temporary file in the folder of another, as a rename cannot leave its disk.
fn beside<'a, T>(
    path: &'a Path,
    create: impl FnOnce(&Builder<'static, 'static>, &'a Path) -> io::Result<T>,
) -> Result<T> {
    create(Builder::new().prefix(".redarg-"), path.parent().context("it has no folder")?)
        .map_err(|error| anyhow!("its folder takes no new file: {}", error.kind()))
}

fn replace_all(staged: Vec<Staged<'_>>) -> Result<()> {
    let mut replaced = Vec::new();
    for Staged { revision, new, old } in staged {
        let rename = |()| Ok(new.persist(&revision.path).map_err(|failure| failure.error)?);
        if let Err(error) = revision.require_current().and_then(rename) {
            return Err(restore(
                replaced,
                error.context(format!("cannot write {}", revision.shown)),
            ));
        }
        replaced.push((revision, old));
    }
    Ok(())
}

/// Adds to the error what state the files are left in.
fn restore(replaced: Vec<(&Revision, TempPath)>, error: Error) -> Error {
    let mut stranded = String::new();
    for (revision, old) in replaced {
        if let Err(mut failure) = old.persist(&revision.path) {
            failure.path.disable_cleanup(true);
            let (path, backup) = (&revision.shown, printable_path(&failure.path));
            stranded += &format!("\n{path} cannot be restored, and its old text is in {backup}");
        }
    }
    if stranded.is_empty() { error.context(UNCHANGED) } else { anyhow!("{error:#}{stranded}") }
}

#[cfg(test)]
mod tests {
    use tempfile::TempDir;

    use super::*;

    const NAMES: [&str; 3] = ["a", "b", "c"];

    fn revised() -> (TempDir, [Revision; 3]) {
        let folder = TempDir::new().unwrap();
        let revisions = NAMES.map(|name| {
            fs::write(folder.path().join(name), "old").unwrap();
            Revision::new(name.to_owned(), folder.path().join(name), "old", "new").unwrap()
        });
        (folder, revisions)
    }

    /// Of all files in the folder, in the order of their names.
    fn texts(folder: &TempDir) -> Vec<String> {
        let mut paths =
            Vec::from_iter(folder.path().read_dir().unwrap().map(|it| it.unwrap().path()));
        paths.sort();
        paths.iter().filter_map(|path| fs::read_to_string(path).ok()).collect()
    }

    fn failure(staged: Vec<Staged<'_>>) -> String {
        format!("{:#}", replace_all(staged).unwrap_err())
    }

    #[test]
    fn a_failure_at_the_second_rename_brings_the_first_file_back() {
        let (folder, revisions) = revised();
        let staged = stage_all(&revisions, &false.into()).unwrap();
        fs::remove_file(&staged[1].new).unwrap();
        assert!(failure(staged).starts_with("nothing was changed: cannot write b: "));
        assert_eq!(texts(&folder), ["old"; 3]);
        let now = fs::metadata(&revisions[0].path).unwrap();
        assert!(attributes::inode(&now) == attributes::inode(&revisions[0].metadata));
    }

    #[test]
    fn what_another_program_writes_meanwhile_stays() {
        let (folder, revisions) = revised();
        let staged = stage_all(&revisions, &false.into()).unwrap();
        fs::write(&revisions[2].path, "own").unwrap();
        let expected = "nothing was changed: cannot write c: it has changed since it was read";
        assert_eq!(failure(staged), expected);
        assert_eq!(texts(&folder), ["old", "old", "own"]);

        let late = Revision::new("c".to_owned(), revisions[2].path.clone(), "old", "new");
        assert_eq!(late.err().unwrap().to_string(), "it has changed since it was read");
    }

    #[test]
    fn an_interruption_leaves_no_trace() {
        let (folder, revisions) = revised();
        let error = stage_all(&revisions, &true.into()).err().unwrap();
        assert_eq!(error.to_string(), "redarg was interrupted");
        assert_eq!(texts(&folder), ["old"; 3]);
    }

    #[test]
    fn an_old_text_that_cannot_be_put_back_is_kept_and_named() {
        let (_folder, revisions) = revised();
        let Staged { revision, old, .. } = stage(&revisions[0], None).unwrap();
        fs::remove_file(&revision.path).unwrap();
        fs::create_dir(&revision.path).unwrap();
        let message = restore(vec![(revision, old)], anyhow!("why")).to_string();
        let backup = message.strip_prefix("why\na cannot be restored, and its old text is in ");
        assert_eq!(fs::read_to_string(backup.unwrap()).unwrap(), "old");
    }
}
