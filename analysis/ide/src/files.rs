//! The texts that a workspace knows, from the disk or from an editor.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use languages::{FALLBACK_PRELUDE, FileId, Language, Parse};
use redundancy::Cancelled;
use rustc_hash::FxHashMap;
use trs::OrderedMap;

use crate::{Document, Settings};

/// Changes when a file does.
pub type Stamp = (Option<SystemTime>, u64);

/// The only way from this crate to the file system.
pub trait Disk: Send + Sync {
    /// The decoded text, or why there is none.
    fn read(&self, path: &Path) -> Result<String, String>;
    /// `None` if there is no such file. A folder is none.
    fn stamp(&self, path: &Path) -> Option<Stamp>;
    /// The one spelling of a path, whether or not it exists.
    fn canonical(&self, path: &Path) -> PathBuf;
    /// The files at most `depth` folders below a path, sorted. A file lists itself.
    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf>;
}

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
    /// The symbolic links in other folders that it was reached through.
    links: BTreeSet<PathBuf>,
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
    /// The includes that mean no file, by the end of the path that they ask for.
    pub missing: FxHashMap<PathBuf, Vec<(FileId, String)>>,
}

pub(crate) struct Files {
    pub disk: Arc<dyn Disk>,
    files: OrderedMap<PathBuf, File>,
    /// What an include means, by the folders and the language of the file that has it.
    pub resolved: FxHashMap<(Vec<PathBuf>, Language, String), FileId>,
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
        if let Some(index) = self.files.get_index_of(path) {
            return FileId(index as u32);
        }
        let canonical = self.canonical(path);
        let link = path.file_name().filter(|_| canonical != path).and_then(|name| {
            let folder = self.canonical(&path.with_file_name("."));
            (canonical.parent() != Some(&folder)).then(|| folder.join(name))
        });
        let entry = self.files.entry(canonical);
        let id = FileId(entry.index() as u32);
        let file = entry.or_insert(File {
            language,
            buffer: None,
            links: BTreeSet::new(),
            stamp: None,
            text: None,
            includes: None,
            parse: None,
        });
        if link.is_some_and(|link| file.links.insert(link)) {
            self.scans.clear();
        }
        id
    }

    pub fn find(&self, path: &Path) -> Option<FileId> {
        self.files.get_index_of(&self.canonical(path)).map(|index| FileId(index as u32))
    }

    pub fn path(&self, file: FileId) -> &Path {
        self.files.get_index(file.0 as usize).expect("ids are handed out here").0
    }

    /// The one that it is in, and then those that have a link to it.
    pub fn folders(&self, file: FileId) -> Vec<PathBuf> {
        let path = self.path(file);
        let links = self.get(file).links.iter().filter(|link| self.canonical(link) == path);
        let names = [path].into_iter().chain(links.map(PathBuf::as_path));
        names.map(|name| name.parent().unwrap_or(Path::new("")).to_owned()).collect()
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
            for (from, path) in scan.missing.values().flatten() {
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

    /// The paths that the file includes, as written.
    pub fn included_paths(&mut self, id: FileId) -> Vec<String> {
        let paths = self.get(id).includes.clone().unwrap_or_else(|| match self.get(id).language {
            Language::Rec => Parse::includes(Language::Rec, &self.text(id).unwrap_or_default()),
            language if !language.has_includes() => Vec::new(),
            _ => self.parse(id).map(|parse| parse.loads()).unwrap_or_default(),
        });
        self.get_mut(id).includes.insert(paths).clone()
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
