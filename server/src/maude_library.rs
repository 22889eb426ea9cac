//! Where the installed Maude has its library. Nothing is run to find out.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// The folders to look in: the one that is set, those of `MAUDE_LIB`, and those near the binary.
pub fn folders(setting: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    static INSTALLED: LazyLock<Vec<PathBuf>> = LazyLock::new(installed);
    setting.into_iter().chain(INSTALLED.iter().cloned()).collect()
}

fn installed() -> Vec<PathBuf> {
    let listed = |variable| {
        let list = env::var_os(variable).unwrap_or_default();
        Vec::from_iter(env::split_paths(&list).filter(|folder| !folder.as_os_str().is_empty()))
    };
    let names = ["maude", "maude.exe", "maude.linux64", "maude.darwin64"];
    let binaries =
        listed("PATH").into_iter().flat_map(|folder| names.map(|name| folder.join(name)));
    let binary =
        binaries.filter(|path| path.is_file()).find_map(|path| dunce::canonicalize(path).ok());
    let near = binary.iter().filter_map(|binary| binary.parent()).flat_map(|folder: &Path| {
        [folder.to_owned(), folder.join("../share/maude"), folder.join("../share")]
    });
    listed("MAUDE_LIB").into_iter().chain(near).collect()
}
