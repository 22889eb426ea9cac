//! The files on disk whose changes the client is asked to report.

use ide::Language;
use lsp_types::{Registration, RegistrationParams};
use serde_json::json;

use crate::settings_file;

/// Those that can be part of an open file's program, with their endings in either case.
pub fn registration() -> RegistrationParams {
    let either_case = |letter: char| format!("[{letter}{}]", letter.to_ascii_uppercase());
    let included = Language::ALL.into_iter().filter(|language| language.has_includes());
    let names = included
        .map(|it| format!("*.{}", String::from_iter(it.extension().chars().map(either_case))))
        .chain([settings_file::NAME.to_owned()]);
    let watchers = Vec::from_iter(names.map(|name| json!({ "globPattern": format!("**/{name}") })));
    let registration = Registration {
        id: "redarg-files".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        register_options: Some(json!({ "watchers": watchers })),
    };
    RegistrationParams { registrations: vec![registration] }
}
