//! Running a parser over one input, or over each line of it.

use std::io::{self, Write};

use cfg_compiler::Compiled;
use cfg_runtime::Loaded;
use cfg_runtime::engine::ids::EntryId;
use cfg_runtime::{Error, Limits};

use crate::console::Console;
use crate::grammar::GrammarArguments;
use crate::input::InputArguments;
use crate::status::{Failure, Status};
use crate::subject::{self, Subject};

/// Text is checked to be UTF-8 and then parsed as its bytes, so one type serves every grammar.
pub type Parser<'g> = cfg_runtime::Parser<Loaded<'g, [u8]>>;

/// What a command does with each input.
pub trait Task {
    /// Prints the result for `subject`.
    fn run(
        &self,
        parser: &mut Parser<'_>,
        subject: Subject<'_>,
        out: &mut Console,
    ) -> Result<Status, Stop>;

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
        compiled.parser_at(EntryId(0)).limits(self.or_work(u64::MAX))
    }

    /// The limits, with `steps` of work if no other amount was given.
    pub fn or_work(&self, steps: u64) -> Limits {
        let limits = Limits::default().work(self.max_work.unwrap_or(steps));
        self.max_memory.map_or(limits, |bytes| limits.memory(bytes))
    }
}

/// A grammar, its input and the parser's limits.
#[derive(clap::Args)]
pub struct Batch {
    #[command(flatten)]
    grammar: GrammarArguments,
    #[command(flatten)]
    input: InputArguments,

    /// Take each line as one input, and print one result for each
    #[arg(long)]
    pub lines: bool,

    #[command(flatten)]
    limits: LimitArguments,
}

impl Batch {
    pub fn run(&self, task: &dyn Task, console: &mut Console) -> Result<Status, Failure> {
        let compiled = &self.grammar.load_for_text(console)?;
        let mut source = self.input.open(subject::reads_text(compiled))?;
        let (name, mut parser) = (source.name.clone(), self.limits.parser(compiled));
        let mut run = |input: &[u8], line, console: &mut Console| {
            attempt(task, &mut parser, Subject { compiled, source: &name, line, input }, console)
        };
        if !self.lines {
            return Ok(run(&source.read(None)?, None, console)?);
        }

        let (mut worst, mut bytes) = (Status::Accepted, 0);
        for number in 1.. {
            let line = source.read(Some(b'\n'))?;
            if line.is_empty() {
                break;
            }
            let input = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(&line);
            worst = worst.max(run(input, Some(number), console)?);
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

/// Runs `task` on one input, and tells why if that gives no result.
fn attempt(
    task: &dyn Task,
    parser: &mut Parser<'_>,
    subject: Subject<'_>,
    console: &mut Console,
) -> io::Result<Status> {
    let complaint = match subject.check_encoding().map(|()| task.run(parser, subject, console)) {
        Ok(Ok(status)) => return Ok(status),
        Ok(Err(Stop::Output(error))) => return Err(error),
        Ok(Err(Stop::Impossible(why))) => subject.failure(why),
        Ok(Err(Stop::Parser(error))) => subject.complaint(&error),
        Err(complaint) => complaint,
    };
    let status = complaint.tell(console);
    task.stand_in(status, console).map(|()| status)
}
