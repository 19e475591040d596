//! The arguments that name the input, and reading it.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Read};
use std::path::PathBuf;

use cfg_compiler::import::encoding::Encoding;

use crate::status::Failure;

#[derive(clap::Args)]
pub struct InputArguments {
    /// The input [default: standard input]
    pub file: Option<PathBuf>,

    /// The input itself
    #[arg(long, value_name = "STRING", conflicts_with = "file", allow_hyphen_values = true)]
    text: Option<OsString>,
}

/// Input that is being read.
pub struct Source {
    /// Its name in messages.
    pub name: PathBuf,
    /// Its length in bytes, if that is known.
    pub length: Option<u64>,
    /// Whether someone is typing it.
    pub is_typed: bool,
    reader: Box<dyn BufRead>,
}

impl InputArguments {
    /// Whether no input is named, and none is piped in.
    pub fn is_absent(&self) -> bool {
        self.text.is_none() && self.file.is_none() && io::stdin().is_terminal()
    }

    /// Opens the input. If it `is_text`, a byte-order mark is obeyed and dropped.
    pub fn open(&self, is_text: bool) -> Result<Source, Failure> {
        let mut source = match (&self.text, &self.file) {
            (Some(text), _) => Source::of_bytes("<text>".into(), text.clone().into_encoded_bytes()),
            (None, Some(path)) if path.as_os_str() != "-" => {
                let file = File::open(path).map_err(|error| match error.kind() {
                    io::ErrorKind::NotFound => Failure::new(format_args!(
                        "cannot read {}: there is no such file (to give the input itself, use --text)",
                        path.display()
                    )),
                    _ => Failure::reading(path, &error),
                })?;
                let length = file.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
                let reader = Box::new(BufReader::new(file));
                Source { name: path.clone(), length, is_typed: false, reader }
            }
            (None, _) => Source {
                name: "<stdin>".into(),
                length: None,
                is_typed: io::stdin().is_terminal(),
                reader: Box::new(io::stdin().lock()),
            },
        };
        if is_text {
            source.obey_mark()?;
        }
        Ok(source)
    }
}

impl Source {
    fn of_bytes(name: PathBuf, bytes: Vec<u8>) -> Self {
        let length = Some(bytes.len() as u64);
        Self { name, length, is_typed: false, reader: Box::new(Cursor::new(bytes)) }
    }

    fn obey_mark(&mut self) -> Result<(), Failure> {
        let start = self.reader.fill_buf().map_err(|error| Failure::reading(&self.name, &error))?;
        let Some((encoding, mark)) = Encoding::marked(start) else { return Ok(()) };
        self.reader.consume(mark);
        if encoding != Encoding::UTF8 {
            let decoded = encoding.decode(&self.read(None)?).map_err(|fault| {
                Failure::new(format_args!("cannot read {}: {fault}", self.name.display()))
            })?;
            *self = Self::of_bytes(self.name.clone(), decoded.text.into_bytes());
        }
        Ok(())
    }

    /// Reads up to and with the byte `end`, or all that is left.
    pub fn read(&mut self, end: Option<u8>) -> Result<Vec<u8>, Failure> {
        // The parser refuses more than this, so an endless input need not fill the memory.
        let mut reader = (&mut self.reader).take(u32::MAX.into());
        let mut bytes = Vec::new();
        let result = match end {
            Some(end) => reader.read_until(end, &mut bytes),
            None => reader.read_to_end(&mut bytes),
        };
        result.map(|_| bytes).map_err(|error| Failure::reading(&self.name, &error))
    }
}
