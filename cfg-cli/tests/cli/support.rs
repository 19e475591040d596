//! Running the command in a directory of its own.

use std::path::PathBuf;
use std::process;

use assert_cmd::Command;
use tempfile::TempDir;

pub const SUMS: &str = r#"E = E "+" E | "1";"#;

/// A directory with one grammar in it.
pub struct Project {
    directory: TempDir,
    grammar: String,
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub messages: String,
}

pub fn cyk(text: &str) -> Project {
    Project::new("g.cyk", text)
}

impl Project {
    pub fn new(grammar: &str, text: impl AsRef<[u8]>) -> Self {
        let project = Self { directory: TempDir::new().unwrap(), grammar: grammar.to_owned() };
        project.write(grammar, text);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    /// The first of `words`, then the grammar, then the others.
    pub fn command(&self, words: &str) -> process::Command {
        let mut words = words.split(' ');
        let mut command = process::Command::new(env!("CARGO_BIN_EXE_cfg-cyk"));
        command.current_dir(&self.directory).args(words.next()).arg(&self.grammar).args(words);
        command
    }

    pub fn run(&self, words: &str, input: impl AsRef<[u8]>) -> Run {
        let output =
            Command::from_std(self.command(words)).write_stdin(input.as_ref()).output().unwrap();
        Run {
            status: output.status.code().expect("no signal ends it"),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            messages: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a run that succeeds without a message.
    #[track_caller]
    pub fn output(&self, words: &str, input: impl AsRef<[u8]>) -> String {
        let run = self.run(words, input);
        assert!(run.status == 0 && run.messages.is_empty(), "{run:#?}");
        run.out
    }
}

impl Run {
    #[track_caller]
    pub fn is(&self, status: i32, out: &str, message: &str) {
        assert!(
            self.status == status && self.out == out && self.messages.contains(message),
            "{self:#?}"
        );
    }
}
