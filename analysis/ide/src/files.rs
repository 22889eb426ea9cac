//! The texts that a workspace knows, and which of them include which.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use languages::{FALLBACK_PRELUDE, FileId, Language, PRELUDE, Parse, is_standard_file};
use redundancy::Cancelled;
use rustc_hash::FxHashMap;
use trs::{OrderedMap, OrderedSet};

use crate::{Document, Settings};

/// Changes when a file does.
pub type Stamp = (Option<SystemTime>, u64);

/// The only way from this crate to the file system.
pub trait Disk: Send + Sync {
    /// The decoded text, or why there is none.
    fn read(&self, path: &Path) -> Result<String, String>;
    /// `None` if there is no such file.
    fn stamp(&self, path: &Path) -> Option<Stamp>;
    /// The one spelling of a path, whether or not it exists.
    fn canonical(&self, path: &Path) -> PathBuf;
    /// The files at most `depth` folders below a path, sorted. A file lists itself.
    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf>;
}

/// The folder of shared fragments in the competition's layout.
const LIBRARY: &str = "REC-LIB";
/// Where our own prelude is said to be. No disk has this folder.
pub(crate) const FALLBACK: &str = "/redarg:/prelude.maude";

pub(crate) struct Buffer {
    pub document: Document,
    pub version: i32,
}

pub(crate) struct File {
    pub language: Language,
    /// An editor's copy, which wins over the disk.
    pub buffer: Option<Buffer>,
    stamp: Option<Stamp>,
    text: Option<Result<Arc<str>, String>>,
    includes: Option<Vec<String>>,
    /// Outlives its text, so that the next parse can reuse it.
    parse: Option<Arc<Parse>>,
}

impl File {
    fn is_from_disk(&self) -> bool {
        self.buffer.is_none() && self.text.is_some()
    }

    pub fn invalidate(&mut self) {
        (self.text, self.includes) = (None, None);
    }
}

/// A folder, and how far below it to look.
pub(crate) type Place = (PathBuf, usize);

/// What some files include.
#[derive(Default)]
pub(crate) struct Scan {
    pub includers: FxHashMap<FileId, Vec<FileId>>,
    /// The includes that mean no file.
    pub missing: Vec<(FileId, String)>,
}

pub(crate) struct Files {
    pub disk: Arc<dyn Disk>,
    files: OrderedMap<PathBuf, File>,
    /// What an include means, by the folder and the language of the file that has it.
    resolved: FxHashMap<(PathBuf, Language, String), FileId>,
    listed: FxHashMap<Place, Vec<FileId>>,
    /// Each with the name of its language.
    pub scans: FxHashMap<(&'static str, Place), Arc<Scan>>,
}

impl Files {
    pub fn new(disk: Arc<dyn Disk>) -> Files {
        Files {
            disk,
            files: OrderedMap::default(),
            resolved: FxHashMap::default(),
            listed: FxHashMap::default(),
            scans: FxHashMap::default(),
        }
    }

    pub fn canonical(&self, path: &Path) -> PathBuf {
        self.disk.canonical(path)
    }

    pub fn id(&mut self, path: &Path, language: Language) -> FileId {
        let path =
            if self.files.contains_key(path) { path.to_owned() } else { self.canonical(path) };
        let entry = self.files.entry(path);
        let id = FileId(entry.index() as u32);
        entry.or_insert(File {
            language,
            buffer: None,
            stamp: None,
            text: None,
            includes: None,
            parse: None,
        });
        id
    }

    pub fn find(&self, path: &Path) -> Option<FileId> {
        self.files.get_index_of(&self.canonical(path)).map(|index| FileId(index as u32))
    }

    pub fn path(&self, file: FileId) -> &Path {
        self.files.get_index(file.0 as usize).expect("ids are handed out here").0
    }

    fn folder(&self, file: FileId) -> &Path {
        self.path(file).parent().unwrap_or(Path::new(""))
    }

    pub fn get(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }

    pub fn get_mut(&mut self, file: FileId) -> &mut File {
        &mut self.files[file.0 as usize]
    }

    /// Forgets which files there are, for when one has come or gone.
    pub fn forget_layout(&mut self) {
        self.resolved.clear();
        self.listed.clear();
        self.scans.clear();
    }

    /// Notices a change on disk that nobody reported, if the file has been read.
    pub fn refresh(&mut self, id: FileId) {
        let file = self.get(id);
        if file.is_from_disk() && file.stamp != self.disk.stamp(self.path(id)) {
            self.get_mut(id).invalidate();
            self.forget_layout();
        }
    }

    /// The same for all files, and for those that were missed.
    pub fn refresh_all(
        &mut self,
        settings: &Settings,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<(), Cancelled> {
        let go_on = || if cancelled() { Err(Cancelled) } else { Ok(()) };
        for id in Vec::from_iter(self.read_from_disk()) {
            go_on()?;
            self.refresh(id);
        }
        for scan in Vec::from_iter(self.scans.values().cloned()) {
            for (from, path) in &scan.missing {
                go_on()?;
                if self.resolve(*from, path, settings).is_some() {
                    self.forget_layout();
                }
            }
        }
        Ok(())
    }

    pub fn read_from_disk(&self) -> impl Iterator<Item = FileId> {
        (0..).map(FileId).zip(self.files.values()).filter(|it| it.1.is_from_disk()).map(|it| it.0)
    }

    fn text(&mut self, id: FileId) -> Result<Arc<str>, String> {
        let (path, file) =
            self.files.get_index_mut(id.0 as usize).expect("ids are handed out here");
        let load = || match &file.buffer {
            Some(buffer) => Ok(buffer.document.text().into()),
            None if path == Path::new(FALLBACK) => Ok(FALLBACK_PRELUDE.into()),
            None => {
                file.stamp = self.disk.stamp(path);
                self.disk.read(path).map(Arc::from)
            }
        };
        file.text.get_or_insert_with(load).clone()
    }

    pub fn parse(&mut self, id: FileId) -> Result<Arc<Parse>, String> {
        let text = self.text(id)?;
        let file = self.get_mut(id);
        let current = |parse: &Arc<Parse>| {
            Arc::ptr_eq(parse.text(), &text) && parse.language() == file.language
        };
        let parse = file.parse.clone().filter(current);
        let parse = parse
            .unwrap_or_else(|| Arc::new(Parse::new(file.language, text, file.parse.as_deref())));
        Ok(file.parse.insert(parse).clone())
    }

    /// Each path that the file includes, with the file that it means.
    pub fn includes(&mut self, id: FileId, settings: &Settings) -> Vec<(String, Option<FileId>)> {
        let language = self.get(id).language;
        if !language.has_includes() {
            return Vec::new();
        }
        let paths = self.get(id).includes.clone().unwrap_or_else(|| match language {
            Language::Rec => Parse::includes(language, &self.text(id).unwrap_or_default()),
            _ => self.parse(id).map(|parse| parse.loads()).unwrap_or_default(),
        });
        self.get_mut(id).includes = Some(paths.clone());
        let resolve = |path: String| {
            let file = self.resolve(id, &path, settings);
            (path, file)
        };
        paths.into_iter().map(resolve).collect()
    }

    fn resolve(&mut self, from: FileId, path: &str, settings: &Settings) -> Option<FileId> {
        let language = self.get(from).language;
        let key = (self.folder(from).to_owned(), language, path.to_owned());
        if let Some(&known) = self.resolved.get(&key) {
            return Some(known);
        }
        let exists = |path: &PathBuf| {
            self.disk.stamp(path).is_some()
                || path == Path::new(FALLBACK)
                || self.find(path).is_some_and(|id| self.get(id).buffer.is_some())
        };
        let found = candidates(language, self.path(from), path, settings).into_iter().find(exists);
        let found = found.map(|path| {
            self.id(
                &path,
                Language::from_path(&path).filter(|_| language.has_modules()).unwrap_or(language),
            )
        });
        // A missing file may appear without notice.
        self.resolved.extend(found.map(|found| (key, found)));
        found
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

    /// The files that could include this one: those that would find it without being told where,
    /// those of the workspace, and those that are open.
    pub fn possible_includers(&mut self, id: FileId, settings: &Settings) -> OrderedSet<FileId> {
        let language = self.get(id).language;
        let places = [self.neighbourhood(id)].into_iter().chain(settings.places());
        let listed = Vec::from_iter(places.flat_map(|place| self.list(language, &place)));
        listed.into_iter().chain(self.open(language)).collect()
    }

    /// Where the files are that would find this one without being told where.
    pub fn neighbourhood(&self, id: FileId) -> Place {
        let folder = self.folder(id);
        match folder.parent().filter(|_| folder.ends_with(LIBRARY)) {
            Some(above) => (above.to_owned(), 1),
            None => (folder.to_owned(), 0),
        }
    }

    pub fn list(&mut self, language: Language, place: &Place) -> Vec<FileId> {
        if !self.listed.contains_key(place) {
            let paths = self.disk.list(&place.0, place.1).into_iter();
            let known = paths.filter_map(|path| {
                Some((Language::from_path(&path).filter(|it| it.has_includes())?, path))
            });
            let ids = known.map(|(language, path)| self.id(&path, language)).collect();
            self.listed.insert(place.clone(), ids);
        }
        let listed = self.listed[place].iter().copied();
        listed.filter(|&file| self.get(file).language.name() == language.name()).collect()
    }

    pub fn open(&self, language: Language) -> Vec<FileId> {
        let is_open =
            |file: &File| file.buffer.is_some() && file.language.name() == language.name();
        (0..)
            .map(FileId)
            .zip(self.files.values())
            .filter(|it| is_open(it.1))
            .map(|it| it.0)
            .collect()
    }
}

/// Where an included file is looked for: beside the one that names it, in the language's library,
/// and in the given folders.
fn candidates(language: Language, from: &Path, path: &str, settings: &Settings) -> Vec<PathBuf> {
    let beside = from.parent().map(Path::to_owned);
    let given = settings.include.iter().cloned();
    if language.has_modules() {
        let endings =
            if language == Language::Haskell { &["hs"][..] } else { &["curry", "lcurry"] };
        // A path leads up to the root of the sources first, which a given folder already is.
        let roots = beside
            .into_iter()
            .map(|folder| folder.join(path))
            .chain(given.map(|folder| folder.join(path.trim_start_matches("../"))));
        return roots
            .flat_map(|path| endings.iter().map(move |ending| path.with_extension(ending)))
            .collect();
    }
    if language != Language::Maude {
        let library = from.parent().and_then(Path::parent).map(|above| above.join(LIBRARY));
        return beside
            .into_iter()
            .chain(library)
            .chain(given)
            .map(|folder| folder.join(path))
            .collect();
    }
    let library = settings.maude_library.iter().cloned();
    if path == PRELUDE {
        return library
            .map(|folder| folder.join("prelude.maude"))
            .chain([FALLBACK.into()])
            .collect();
    }
    // A folder may have the name of the file without its ending, so that comes first.
    let endings = if path.ends_with(".maude") { &[""][..] } else { &[".maude", "", ".fm", ".obj"] };
    let folders = beside.into_iter().chain(library).chain(given);
    folders
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{path}{ending}"))))
        .collect()
}
