//! Which file an `#include`, a `load` or an `import` means.

use std::path::{Path, PathBuf};

use languages::{FileId, Language, PRELUDE, is_standard_file};

use crate::Settings;
use crate::files::{FALLBACK, Files};

/// The folder of shared fragments in the competition's layout.
pub(crate) const REC_LIBRARY: &str = "REC-LIB";

impl Files {
    /// Each path that the file includes, with the file that it means.
    pub fn includes(&mut self, id: FileId, settings: &Settings) -> Vec<(String, Option<FileId>)> {
        let paths = self.included_paths(id);
        let resolve = |path: String| {
            let file = self.resolve(id, &path, settings);
            (path, file)
        };
        paths.into_iter().map(resolve).collect()
    }

    pub fn resolve(&mut self, from: FileId, path: &str, settings: &Settings) -> Option<FileId> {
        let language = self.get(from).language;
        let key = (self.folders(from), language, path.to_owned());
        if let Some(&known) = self.resolved.get(&key) {
            return Some(known);
        }
        let exists = |path: &PathBuf| {
            self.disk.stamp(path).is_some()
                || path == Path::new(FALLBACK)
                || self.find(path).is_some_and(|id| self.get(id).buffer.is_some())
        };
        let candidates = match language {
            Language::Maude => loaded(&key.0, path, settings),
            _ if language.has_modules() => imported(language, &key.0, path, &settings.include),
            _ => included(&key.0, path, settings),
        };
        // Files from a disk that ignores case may have their ending in capitals.
        let capitals = candidates.iter().filter_map(|path| {
            Some(path.with_extension(Language::from_path(path)?.extension().to_uppercase()))
        });
        // A missing file may appear without notice, so only a hit is remembered.
        let in_package = || {
            let sources = Vec::from_iter(self.package_sources(language, &key.0[0]));
            imported(language, &[], path, &sources).into_iter().find(exists)
        };
        let found = candidates.iter().cloned().chain(capitals).find(exists).or_else(in_package)?;
        let own = Language::from_path(&found).filter(|_| language.has_modules());
        let found = self.id(&found, own.unwrap_or(language));
        self.resolved.insert(key, found);
        Some(found)
    }

    /// Where the Curry package manager looks for the modules of the package around a folder, unless
    /// the package names other places.
    fn package_sources(&self, language: Language, folder: &Path) -> Option<PathBuf> {
        matches!(language, Language::Curry | Language::LiterateCurry).then_some(())?;
        let mut manifests = folder.ancestors().map(|it| it.join("package.json"));
        let manifest = manifests.find(|it| self.disk.stamp(it).is_some())?;
        let is_standard = !self.disk.read(&manifest).ok()?.contains("\"sourceDirs\"");
        is_standard.then(|| manifest.with_file_name("src"))
    }

    /// A project may keep its own files in the folder of Maude's, so the name counts too.
    pub fn is_library(&self, id: FileId, settings: &Settings) -> bool {
        let path = self.path(id);
        let is_standard =
            path.file_name().and_then(|name| name.to_str()).is_some_and(is_standard_file);
        self.get(id).language == Language::Maude
            && is_standard
            && (path == Path::new(FALLBACK)
                || settings.maude_library.iter().any(|folder| path.parent() == Some(folder)))
    }
}

/// Where REC looks: beside the file, in the competition's library, and in the given folders.
fn included(beside: &[PathBuf], path: &str, settings: &Settings) -> Vec<PathBuf> {
    let libraries = beside.iter().filter_map(|folder| Some(folder.parent()?.join(REC_LIBRARY)));
    let folders = beside.iter().cloned().chain(libraries).chain(settings.include.iter().cloned());
    folders.map(|folder| folder.join(path)).collect()
}

/// Where Maude looks: beside the file, in its library, and in the given folders.
fn loaded(beside: &[PathBuf], path: &str, settings: &Settings) -> Vec<PathBuf> {
    if path == PRELUDE {
        let installed = settings.maude_library.iter().map(|folder| folder.join("prelude.maude"));
        return installed.chain([FALLBACK.into()]).collect();
    }
    let endings = if path.ends_with(".maude") { &[""][..] } else { &[".maude", "", ".fm", ".obj"] };
    let folders = beside.iter().chain(&settings.maude_library).chain(&settings.include);
    folders
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{path}{ending}"))))
        .collect()
}

/// Where Curry and Haskell look. A path leads up to the root of the sources first, which a given
/// folder already is.
fn imported(language: Language, beside: &[PathBuf], path: &str, given: &[PathBuf]) -> Vec<PathBuf> {
    let endings = if language == Language::Haskell { &["hs"][..] } else { &["curry", "lcurry"] };
    let given = given.iter().map(|folder| folder.join(path.trim_start_matches("../")));
    let stems = beside.iter().map(|folder| folder.join(path)).chain(given);
    stems.flat_map(|stem| endings.iter().map(move |ending| stem.with_extension(ending))).collect()
}
