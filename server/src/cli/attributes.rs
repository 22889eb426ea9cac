//! What a file has besides its bytes, and a new file in its place must have too.

use std::fs::{File, Metadata};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

/// What the hard links to one file have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(not(unix), expect(dead_code))]
pub struct Inode {
    number: (u64, u64),
    pub names: u64,
}

#[cfg(unix)]
pub fn inode(metadata: &Metadata) -> Option<Inode> {
    Some(Inode { number: (metadata.dev(), metadata.ino()), names: metadata.nlink() })
}

#[cfg(not(unix))]
pub fn inode(_: &Metadata) -> Option<Inode> {
    None
}

/// Whether only the owner of a file may remove it from this folder, as in /tmp.
#[cfg(unix)]
pub fn is_sticky(folder: &Path) -> bool {
    folder.metadata().is_ok_and(|metadata| metadata.mode() & 0o1000 != 0)
}

#[cfg(not(unix))]
pub fn is_sticky(_: &Path) -> bool {
    false
}

/// Copies the permissions, and what else the user may set. Tells whether the owner is the same.
#[cfg(unix)]
pub fn copy(from: &Path, metadata: &Metadata, to: &File) -> io::Result<bool> {
    use xattr::FileExt;

    // Only root can give a file away, but others can choose among their groups.
    _ = fchown(to, None, Some(metadata.gid()));
    let has_owner = fchown(to, Some(metadata.uid()), None).is_ok();
    // Access control lists are among these, and the folder may have handed one down.
    for name in xattr::list(from).into_iter().chain(to.list_xattr()).flatten() {
        _ = xattr::get(from, &name).and_then(|value| match value {
            Some(value) => to.set_xattr(&name, &value),
            None => to.remove_xattr(&name),
        });
    }
    // Last, as a change of owner clears some bits.
    to.set_permissions(metadata.permissions())?;
    Ok(has_owner)
}

#[cfg(not(unix))]
pub fn copy(_: &Path, metadata: &Metadata, to: &File) -> io::Result<bool> {
    to.set_permissions(metadata.permissions()).map(|()| true)
}
