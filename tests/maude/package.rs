//! The files that come with Maude, read as if a user had written them.

use std::fs;

use crate::project::Project;
use crate::redarg::{self, Library};
use crate::{files, interpreter};

#[test]
#[ignore = "needs Maude"]
fn a_copy_of_each_file_of_the_library_gets_no_error() {
    let files = files(&interpreter::library());
    assert!(files.len() > 1, "the library has more than its prelude");
    let check = |file: &std::path::PathBuf| {
        // Alone and under another name, so that nothing takes the copy for the library.
        let name = format!("my-{}", file.file_name().expect("it is a file").display());
        let project = Project::new([(name.into(), fs::read(file).expect("it is readable"))]);
        redarg::require_no_error(&redarg::check(&project.root, Library::Installed)?)
    };
    let errors = Vec::from_iter(files.iter().filter_map(|file| check(file).err()));
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}
