//! Many programs in one session of GHCi, whose start takes longer than a small program does.

use std::io::{BufRead, BufReader, PipeReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// How a text ends that raised an exception or ran out of memory. Haskell leaves open which
/// exception a program raises, and whether it loops instead.
pub const BOTTOM: &str = "_|_";
const END: &str = "-- end";

/// Prints the start of each text of a list. The clock only ends a loop that allocates nothing.
const PRINTER: &str = "mapM_ (\\text -> Control.Exception.catch \
    (do { System.Mem.setAllocationCounter 4000000; System.Mem.enableAllocationLimit; \
          Just () <- System.Timeout.timeout 20000000 (mapM_ putChar (take 200 text)); \
          System.Mem.disableAllocationLimit; putStrLn \"\" }) \
    (\\(Control.Exception.SomeException _) -> System.Mem.disableAllocationLimit >> putStrLn \"_|_\"))";

pub struct Session {
    ghci: Child,
    output: BufReader<PipeReader>,
}

impl Session {
    pub fn start() -> Session {
        let (output, sink) = std::io::pipe().expect("a pipe");
        let ghci = Command::new("ghc")
            .args(["--interactive", "-ignore-dot-ghci", "-v0", "-w", "+RTS", "-A32m", "-RTS"])
            .stdin(Stdio::piped())
            .stdout(sink.try_clone().expect("a pipe"))
            .stderr(sink)
            .spawn()
            .expect("ghc is on PATH");
        Session { ghci, output: BufReader::new(output) }
    }

    /// The first file is the one whose names are then in scope.
    pub fn load(&mut self, files: &[PathBuf]) -> Result<(), String> {
        let names = String::from_iter(files.iter().map(|file| format!(" {file:?}")));
        match &self.ask(&format!(":load{names}"))[..] {
            [] => Ok(()),
            errors => Err(format!("it does not compile:\n{:.1500}", errors.join("\n"))),
        }
    }

    /// The texts of an expression of type `[String]`.
    pub fn texts(&mut self, list: &str) -> Result<Vec<String>, String> {
        let lines = self.ask(&format!("{PRINTER} ({list})"));
        match lines.iter().any(|line| line.starts_with("<interactive>")) {
            true => Err(format!("`{list}` does not compile:\n{:.1500}", lines.join("\n"))),
            false => Ok(lines),
        }
    }

    fn ask(&mut self, command: &str) -> Vec<String> {
        let input = self.ghci.stdin.as_mut().expect("it is piped");
        writeln!(input, "{command}\nSystem.IO.putStrLn {END:?}").expect("GHCi reads");
        let mut lines = Vec::new();
        for line in (&mut self.output).lines() {
            match line.expect("GHCi writes text") {
                line if line == END => return lines,
                line => lines.push(line),
            }
        }
        panic!("GHCi ended after `{command}`:\n{}", lines.join("\n"))
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Waiting closes its input, at the end of which it leaves.
        _ = self.ghci.wait();
    }
}
