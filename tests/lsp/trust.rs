//! A workspace is only read, and an untrusted one chooses no settings.

use serde_json::json;

use crate::client::{Client, capable, problems};
use crate::programs::{FRAGMENT, INCLUDER};

#[test]
fn a_wrong_setting_does_not_lift_isolation() {
    for (isolated, errors) in [(false, 0), (true, 1)] {
        let client = Client::unready();
        client.write("redarg.toml", Some("include = ['library']\n"));
        client.write("library/lib.rec", Some(FRAGMENT));
        let settings = json!({ "isolated": isolated, "semantics": "wrong" });
        let mut client = client.started(capable(), settings);
        client.open("main.rec", INCLUDER);
        assert_eq!(problems(&client.pull("main.rec")).len(), errors);
    }
}

/// Each file asks its tool to write the file `ran`, and each tool on `PATH` would do so too.
#[test]
#[cfg(unix)]
fn neither_opening_a_file_nor_its_lens_runs_a_program() {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    use crate::client::list;
    use crate::connection::{Connection, command};

    let folder = std::rc::Rc::new(tempfile::tempdir().unwrap());
    let (tools, trace) = (folder.path(), folder.path().join("ran"));
    for tool in ["awk", "ghc", "maude", "pakcs", "runghc", "sh", "tool"] {
        fs::write(tools.join(tool), "#!/bin/sh\n: > ran\n").unwrap();
        fs::set_permissions(tools.join(tool), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let server = Connection::to(command(&["lsp"]).current_dir(tools).env("PATH", tools));
    let mut client = Client::of(server, folder.clone()).started(capable(), json!(null));
    client.write("lib.rec", Some(FRAGMENT));
    let mut runs = 0;
    for (path, text) in [
        ("a.rec", &*INCLUDER.replace("END-SPEC", "META\nsystem(\"tool\")\nEND-META\nEND-SPEC")),
        ("a.maude", "ls ; tool\nload tool\nfmod M is pr NAT . endfm\nred 1 + 2 .\n"),
        ("A.hs", "{-# OPTIONS_GHC -F -pgmF tool #-}\nmain = writeFile \"ran\" \"\"\n"),
        ("B.curry", "{-# OPTIONS_FRONTEND -F --pgmF=tool #-}\nmain = writeFile \"ran\" \"\"\n"),
    ] {
        client.open(path, text);
        for lens in list(client.ask_about("codeLens", path)) {
            client.server.request("workspace/executeCommand", lens["command"].clone()).unwrap();
            runs += 1;
        }
    }
    assert!(runs >= 3 && !trace.exists(), "{runs}");
    Command::new("/bin/sh").arg("tool").current_dir(tools).status().unwrap();
    assert!(trace.exists(), "a run would have gone unnoticed");
}
