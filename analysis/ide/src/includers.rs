//! Which programs a file is part of, found by looking at the files that could include it.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use languages::{FileId, Language};
use trs::{OrderedMap, OrderedSet, closure};

use crate::files::{Files, Place, Scan};
use crate::includes::REC_LIBRARY;
use crate::{Settings, Workspace};

/// The scans that one question has needed so far. Those of earlier ones have no bearing on it.
#[derive(Default)]
pub(crate) struct Includers {
    /// By the name of a language, and a place or else `None` for the open files.
    scans: OrderedMap<(&'static str, Option<Place>), Arc<Scan>>,
}

impl Includers {
    fn of(&self, file: FileId) -> impl Iterator<Item = FileId> {
        self.scans.values().filter_map(move |scan| scan.includers.get(&file)).flatten().copied()
    }
}

impl Files {
    /// The files that could include this one: those that would find it without being told where,
    /// those of the workspace, and those that are open.
    pub fn possible_includers(&mut self, id: FileId, settings: &Settings) -> OrderedSet<FileId> {
        let language = self.get(id).language;
        let places = [self.neighbourhood(id)].into_iter().chain(settings.places());
        let listed = Vec::from_iter(places.flat_map(|place| self.list(language, &place)));
        listed.into_iter().chain(self.open(language)).collect()
    }

    /// Where the files are that would find this one without being told where.
    fn neighbourhood(&self, id: FileId) -> Place {
        let folder = self.path(id).parent().unwrap_or(Path::new(""));
        match folder.parent().filter(|_| folder.ends_with(REC_LIBRARY)) {
            Some(above) => (above.to_owned(), 1),
            None => (folder.to_owned(), 0),
        }
    }
}

impl Workspace {
    /// The programs that a file is part of. A fragment that nothing includes stands alone.
    pub(crate) fn roots(&mut self, file: FileId, includers: &mut Includers) -> Vec<FileId> {
        if !self.files.get(file).language.has_includes()
            || self.files.is_library(file, &self.settings)
        {
            return vec![file];
        }
        let above = closure([file], |current, above| {
            self.find_includers(current, includers);
            above.extend(includers.of(current));
        });
        let is_root = |file: &FileId| {
            includers.of(*file).next().is_none()
                || self.files.parse(*file).is_ok_and(|parse| !parse.is_fragment())
        };
        let roots: Vec<FileId> = above.into_iter().filter(is_root).collect();
        if roots.is_empty() { vec![file] } else { roots }
    }

    /// A file whose include finds nothing, but would lead to this one with the right folder to look
    /// in. A change to this one could break it. [`Self::roots`] must have been asked about it.
    /// Gives its path from the folder that holds both.
    pub(crate) fn stray_includer(&self, file: FileId, includers: &Includers) -> Option<String> {
        if self.files.is_library(file, &self.settings) {
            return None;
        }
        let language = self.files.get(file).language.name();
        let scans = includers.scans.iter().filter(|((name, _), _)| *name == language);
        let scans = Vec::from_iter(scans.map(|it| it.1).filter(|scan| !scan.missing.is_empty()));
        if scans.is_empty() {
            return None;
        }
        let asking_for = |file: FileId| {
            let path = tail(self.files.path(file));
            let ends = (0..path.iter().count()).map(|skipped| path.iter().skip(skipped).collect());
            let mut asking = ends.flat_map(|end: PathBuf| {
                scans.iter().filter_map(move |scan| scan.missing.get(&end)).flatten()
            });
            asking.find(|(other, _)| *other != file).map(|it| it.0)
        };
        let above = closure([file], |current, above| above.extend(includers.of(current)));
        let other = self.files.path(above.into_iter().find_map(asking_for)?);
        let inner = self.files.path(file).ancestors().find_map(|it| other.strip_prefix(it).ok());
        Some(inner.unwrap_or(other).display().to_string())
    }

    fn find_includers(&mut self, file: FileId, includers: &mut Includers) {
        let language = self.files.get(file).language;
        let near = self.files.neighbourhood(file);
        if includers.scans.contains_key(&(language.name(), Some(near.clone()))) {
            return;
        }
        for place in [near].into_iter().chain(self.settings.places()).map(Some).chain([None]) {
            let key = (language.name(), place.clone());
            includers.scans.entry(key).or_insert_with(|| self.scan(language, place));
        }
    }

    /// An open file can change at any keystroke, so the scan of a place leaves it out, and lasts.
    fn scan(&mut self, language: Language, place: Option<Place>) -> Arc<Scan> {
        let Some(place) = place else {
            return self.scan_files(self.files.open(language));
        };
        let key = (language.name(), place);
        if let Some(scan) = self.files.scans.get(&key) {
            return scan.clone();
        }
        let mut closed = self.files.list(language, &key.1);
        closed.retain(|&file| self.files.get(file).buffer.is_none());
        let scan = self.scan_files(closed);
        self.files.scans.insert(key, scan.clone());
        scan
    }

    fn scan_files(&mut self, files: Vec<FileId>) -> Arc<Scan> {
        let mut scan = Scan::default();
        for file in files {
            for (path, included) in self.files.includes(file, &self.settings) {
                match included {
                    Some(included) => scan.includers.entry(included).or_default().push(file),
                    None => {
                        scan.missing.entry(tail(Path::new(&path))).or_default().push((file, path))
                    }
                }
            }
        }
        Arc::new(scan)
    }
}

/// What a path says wherever it starts from: the names after its last `..`, without our ending.
fn tail(path: &Path) -> PathBuf {
    let names = path.components().rev().take_while(|it| matches!(it, Component::Normal(_)));
    let tail = PathBuf::from_iter(Vec::from_iter(names).into_iter().rev());
    if Language::from_path(&tail).is_some() { tail.with_extension("") } else { tail }
}
