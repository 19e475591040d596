//! One input, and what to say about it when it has no result.

use std::fmt::Display;
use std::path::Path;

use cfg_compiler::Compiled;
use cfg_compiler::plain::{Lexing, Unit};
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{Scanner, TextScanner};
use cfg_runtime::{Edit, Error, ErrorKind};

use crate::console::Console;
use crate::status::Status;

/// An input, where it came from, and the grammar that it is for.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub compiled: &'a Compiled,
    pub source: &'a Path,
    /// Its number, if it is one line of the source.
    pub line: Option<usize>,
    pub input: &'a [u8],
}

/// Why an input has no result.
pub struct Complaint {
    pub status: Status,
    pub message: String,
    /// Where the input stops being the start of a sentence.
    pub offset: Option<usize>,
}

/// Whether the input of `compiled` must be UTF-8.
pub fn reads_text(compiled: &Compiled) -> bool {
    compiled.plain().alphabet.unit == Unit::Char
}

impl Complaint {
    /// Writes the message, and gives the status.
    pub fn tell(&self, console: &Console) -> Status {
        console.tell(&self.message);
        self.status
    }
}

impl Subject<'_> {
    /// The input's name in messages.
    pub fn place(&self) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!("{}{line}", self.source.display())
    }

    pub fn check_encoding(&self) -> Result<(), Complaint> {
        match std::str::from_utf8(self.input) {
            Err(fault) if reads_text(self.compiled) => {
                let offset = fault.valid_up_to();
                let (place, byte) = (self.place(), self.input[offset]);
                let problem = format!("the input is not UTF-8: byte {offset} is {byte:#04X}");
                let message = format!("{place}: error: {problem}\nhelp: save it as UTF-8");
                Err(Complaint { status: Status::Rejected, message, offset: Some(offset) })
            }
            _ => Ok(()),
        }
    }

    /// The complaint that something other than the input is at fault.
    pub fn failure(&self, why: impl Display) -> Complaint {
        let message = format!("{}: error: {why}", self.place());
        Complaint { status: Status::Failed, message, offset: None }
    }

    pub fn complaint(&self, error: &Error) -> Complaint {
        if error.kind() == ErrorKind::Limit {
            let help = "--max-memory and --max-work set the limits";
            return self.failure(format_args!("{error}\nhelp: {help}"));
        }
        let message = match self.line {
            Some(_) => self.on_one_line(error.line_col(), &error.message()),
            None => error.render_in(self.place(), self.input),
        };
        let message = message + &self.advice(error).unwrap_or_default();
        Complaint { status: Status::Rejected, message, offset: Some(error.span().start) }
    }

    /// The diagnostic for one edit of a repair.
    pub fn diagnostic(&self, edit: &Edit) -> String {
        match self.line {
            Some(_) => self.on_one_line(edit.line_col(), &edit.message()),
            None => edit.render_in(self.place(), self.input) + "\n",
        }
    }

    /// Writes one of several errors.
    pub fn tell_error(&self, error: &Error, console: &Console) {
        let gap = if self.line.is_some() { "" } else { "\n" };
        console.tell(self.complaint(error).message + gap);
    }

    fn on_one_line(&self, (_, column): (usize, usize), message: &str) -> String {
        format!("{}:{column}: error: {message}", self.place())
    }

    /// The likely cause of a rejection, where its message does not name it.
    fn advice(&self, error: &Error) -> Option<String> {
        let (input, is_line) = (self.input, self.line.is_some());
        let (before, rest) = input.split_at(error.span().start);
        let nuls = input.iter().filter(|&&byte| byte == 0).count();
        let expects = |name: &str| error.expected().iter().any(|expected| expected == name);
        let help = if reads_text(self.compiled) && nuls > 1 && 4 * nuls > input.len() {
            "if this is UTF-16, it needs a byte-order mark"
        } else if is_line && input.trim_ascii().is_empty() {
            "this line is blank, and every line is an input"
        } else if is_line && (before.contains(&b'\r') || rest.starts_with(b"\r")) {
            "a line ends at `\\n` or `\\r\\n`, not at `\\r` alone"
        } else if rest.starts_with(b"\r\n") && expects(r#""\n""#) {
            "the input ends its lines with `\\r\\n`, and the grammar with `\\n`"
        } else if (rest.starts_with(b"\n") || rest.starts_with(b"\r\n")) && expects("end of input")
        {
            "input is taken exactly, line ends too; --lines leaves them out"
        } else {
            let words = self.unknown_words(&input[error.span().end..]).join(", ");
            return (!words.is_empty())
                .then(|| format!("\nnote: unknown words further on: {words}"));
        };
        Some(format!("\nhelp: {help}"))
    }

    /// The first few words of `text` that the grammar does not have.
    fn unknown_words(&self, text: &[u8]) -> Vec<String> {
        let lexer = &self.compiled.tables().lexer;
        if lexer.lexing() != Lexing::Words {
            return Vec::new();
        }
        let is_unknown = |word: &&str| {
            TextScanner::new(lexer, word.as_bytes()).scan(0).class == ClassId::UNKNOWN
        };
        let text = String::from_utf8_lossy(text);
        text.split_whitespace()
            .filter(is_unknown)
            .take(10)
            .map(|word| format!("{word:?}"))
            .collect()
    }
}
