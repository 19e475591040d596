//! Running a parser over one input, or over each line of it.

use std::io::{self, Write};

use cfg_compiler::Compiled;
use cfg_compiler::plain::{Lexing, Unit};
use cfg_runtime::entry::Loaded;
use cfg_runtime::ids::{ClassId, EntryId};
use cfg_runtime::lex::{Scanner, TextScanner};
use cfg_runtime::{Error, ErrorKind, Limits};

use crate::console::Console;
use crate::grammar::GrammarArguments;
use crate::input::InputArguments;
use crate::status::{Failure, Status};

/// Text is checked to be UTF-8 and then parsed as its bytes, so one type serves every grammar.
pub type Parser<'g> = cfg_runtime::Parser<Loaded<'g, [u8]>>;

/// What a command does with each input.
pub trait Task {
    /// Prints the result for `input`.
    fn run(&self, parser: &mut Parser<'_>, input: &[u8], out: &mut Console) -> Result<(), Stop>;

    /// Prints what stands for the result of an input that has none.
    fn stand_in(&self, status: Status, out: &mut Console) -> io::Result<()>;
}

/// Why an input has no result.
pub enum Stop {
    Parser(Error),
    /// The input is a sentence, but the task cannot be done for it.
    Impossible(&'static str),
    Output(io::Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Parser(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArguments {
    /// The most memory for one input, in bytes or with K, M or G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<usize>,

    /// The most work for one input, in steps of some nanoseconds [default: no limit]
    #[arg(long, value_name = "STEPS")]
    max_work: Option<u64>,
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) =
        text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()));
    let units = ["", "K", "M", "G"];
    let unit = unit.to_ascii_uppercase();
    let power =
        units.iter().position(|known| *known == unit.trim_end_matches("IB").trim_end_matches('B'));
    let bytes = power.zip(digits.parse::<usize>().ok());
    bytes
        .and_then(|(power, count)| count.checked_mul(1 << (10 * power)))
        .ok_or("expected a size such as 512M")
}

impl LimitArguments {
    pub fn parser<'g>(&self, compiled: &'g Compiled) -> Parser<'g> {
        let limits = Limits::default();
        let limits = self.max_memory.map_or(limits, |bytes| limits.memory(bytes));
        let limits = self.max_work.map_or(limits, |steps| limits.work(steps));
        compiled.parser_at(EntryId(0)).limits(limits)
    }
}

/// A grammar, its input and the parser's limits.
#[derive(clap::Args)]
pub struct Batch {
    #[command(flatten)]
    grammar: GrammarArguments,
    #[command(flatten)]
    pub input: InputArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

impl Batch {
    pub fn run(&self, task: &dyn Task, console: &mut Console) -> Result<Status, Failure> {
        let compiled = &self.grammar.load_for_text(console)?;
        let is_text = compiled.plain().alphabet.unit == Unit::Char;
        let mut source = self.input.open(is_text)?;
        let name = source.name.display().to_string();
        let parser = self.limits.parser(compiled);
        let mut runner = Runner { task, compiled, parser, is_text, name };
        if !self.input.lines {
            return runner.run(&source.read(None)?, None, console);
        }

        let (mut worst, mut bytes) = (Status::Accepted, 0);
        for number in 1.. {
            let line = source.read(Some(b'\n'))?;
            if line.is_empty() {
                break;
            }
            let input = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(&line);
            worst = worst.max(runner.run(input, Some(number), console)?);
            // Whoever feeds the lines may wait for each result.
            console.flush()?;
            bytes += line.len() as u64;
            if !source.is_typed {
                console.advance(number, bytes, source.length);
            }
        }
        Ok(worst)
    }
}

struct Runner<'a> {
    task: &'a dyn Task,
    compiled: &'a Compiled,
    parser: Parser<'a>,
    is_text: bool,
    name: String,
}

impl Runner<'_> {
    /// Runs the task on the whole input, or on its line number `line`.
    fn run(
        &mut self,
        input: &[u8],
        line: Option<usize>,
        console: &mut Console,
    ) -> Result<Status, Failure> {
        let place = line.map_or_else(|| self.name.clone(), |line| format!("{}:{line}", self.name));
        let (status, message) = match std::str::from_utf8(input) {
            Err(fault) if self.is_text => {
                let offset = fault.valid_up_to();
                let byte = input[offset];
                let problem = format!("the input is not UTF-8: byte {offset} is {byte:#04X}");
                (Status::Rejected, format!("{place}: error: {problem}\nhelp: save it as UTF-8"))
            }
            _ => match self.task.run(&mut self.parser, input, console) {
                Ok(()) => return Ok(Status::Accepted),
                Err(Stop::Output(error)) => return Err(error.into()),
                Err(Stop::Impossible(why)) => (Status::Failed, format!("{place}: error: {why}")),
                Err(Stop::Parser(error)) if error.kind() == ErrorKind::Limit => {
                    let help = "--max-memory and --max-work set the limits";
                    (Status::Failed, format!("{place}: error: {error}\nhelp: {help}"))
                }
                Err(Stop::Parser(error)) => {
                    let message = match line {
                        Some(_) => {
                            format!("{place}:{}: error: {}", error.line_col().1, error.message())
                        }
                        None => error.render(input),
                    };
                    (
                        Status::Rejected,
                        message + &self.advice(&error, input, line.is_some()).unwrap_or_default(),
                    )
                }
            },
        };
        console.tell(message);
        self.task.stand_in(status, console)?;
        Ok(status)
    }

    /// The likely cause of a rejection, where its message does not name it.
    fn advice(&self, error: &Error, input: &[u8], is_line: bool) -> Option<String> {
        let (before, rest) = input.split_at(error.span().start);
        let nuls = input.iter().filter(|&&byte| byte == 0).count();
        let help = if self.is_text && nuls > 1 && 4 * nuls > input.len() {
            "if this is UTF-16, it needs a byte-order mark"
        } else if is_line && input.trim_ascii().is_empty() {
            "this line is blank, and every line is an input"
        } else if is_line && (before.contains(&b'\r') || rest.starts_with(b"\r")) {
            "a line ends at `\\n` or `\\r\\n`, not at `\\r` alone"
        } else if rest == b"\n" || rest.starts_with(b"\r\n") {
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
