//! Loading a file from memory, and asking what it accepts.

use std::path::Path;

use cfg_compiler::diagnostic::SourceFile;
use cfg_compiler::import::Format;
use cfg_compiler::{Compiled, load};

pub struct Loaded {
    pub compiled: Option<Compiled>,
    /// Every error and warning, as displayed.
    pub messages: Vec<String>,
}

pub fn load_at(name: &str, bytes: impl AsRef<[u8]>, start: Option<&str>) -> Loaded {
    let format = Format::from_path(Path::new(name)).expect("the extension is known");
    let outcome = load::bytes(format, name, bytes.as_ref(), Path::new(""), start);
    Loaded::from(outcome)
}

/// Loads a file with `additions` in the notation, which may name the start with `pub`.
pub fn load_with(name: &str, bytes: impl AsRef<[u8]>, additions: &str) -> Loaded {
    let format = Format::from_path(Path::new(name)).expect("the extension is known");
    let additions = SourceFile::new("with.cyk", additions);
    load::bytes_with(&additions, format, name, bytes.as_ref(), Path::new(""), None).into()
}

/// Loads `rules` that include `files`, which are written to a directory named after the `test`.
pub fn including(test: &str, files: &[(&str, &str)], rules: &str) -> Loaded {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("import").join(test);
    std::fs::create_dir_all(&directory).unwrap();
    let mut text = rules.to_owned();
    for (name, content) in files {
        std::fs::write(directory.join(name), content).unwrap();
        text += &format!("include {name:?};");
    }
    load::bytes(Format::Cyk, "g.cyk", text.as_bytes(), &directory, None).into()
}

impl From<load::Outcome> for Loaded {
    fn from(outcome: load::Outcome) -> Self {
        let messages = outcome.diagnostics.iter().map(ToString::to_string).collect();
        Self { compiled: outcome.compiled, messages }
    }
}

/// Loads a file, of which each message must begin with the next of `messages`.
#[track_caller]
pub fn saying(name: &str, bytes: impl AsRef<[u8]>, messages: &[&str]) -> Loaded {
    load_at(name, bytes, None).saying(messages)
}

/// Loads a file that gives no message.
#[track_caller]
pub fn clean(name: &str, bytes: impl AsRef<[u8]>) -> Loaded {
    saying(name, bytes, &[])
}

impl Loaded {
    /// Checks that each message begins with the next of `messages`.
    #[track_caller]
    pub fn saying(self, messages: &[&str]) -> Self {
        let agree =
            std::iter::zip(&self.messages, messages).all(|(all, start)| all.starts_with(start));
        assert!(agree && self.messages.len() == messages.len(), "{:#?}", self.messages);
        let has_error = messages.iter().any(|message| message.contains(": error:"));
        assert_eq!(self.compiled.is_none(), has_error);
        self
    }

    #[track_caller]
    pub fn compiled(&self) -> &Compiled {
        self.compiled.as_ref().unwrap_or_else(|| panic!("{:#?}", self.messages))
    }

    #[track_caller]
    pub fn accepts(&self, inputs: &[&str]) -> &Self {
        for input in inputs {
            assert_eq!(self.compiled().parser().recognize(*input), Ok(()), "{input:?}");
        }
        self
    }

    #[track_caller]
    pub fn rejects(&self, inputs: &[&str]) -> &Self {
        for input in inputs {
            assert!(self.compiled().parser().recognize(*input).is_err(), "{input:?} is accepted");
        }
        self
    }

    #[track_caller]
    pub fn tree(&self, input: &str) -> String {
        self.compiled().parser().tree(input).unwrap().to_string()
    }

    pub fn count(&self, input: &str) -> String {
        let forest = self.compiled().parser().forest(input);
        forest.map_or_else(|_| "0".to_owned(), |forest| forest.count().to_string())
    }
}
