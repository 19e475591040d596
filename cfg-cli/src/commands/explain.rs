//! `cfg-cyk explain`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::batch::LimitArguments;
use crate::console::Console;
use crate::explain::{Trial, page};
use crate::grammar::GrammarArguments;
use crate::input::InputArguments;
use crate::status::{Failure, Status};
use crate::subject::{self, Subject};

/// The work that the table, or the forest, is worth unless `--max-work` says otherwise. Counting
/// the trees of a long input can take far longer than parsing it.
const PAGE_WORK: u64 = 200_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The page to write, or - for standard output
    #[arg(long, short, value_name = "PAGE.html")]
    output: PathBuf,

    /// Explain the grammar alone, as when standard input is a terminal and no input is named
    #[arg(long, conflicts_with_all = ["file", "text"])]
    no_input: bool,

    #[command(flatten)]
    grammar: GrammarArguments,
    #[command(flatten)]
    input: InputArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        self.check_output()?;
        let path = &self.grammar.path;
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        if self.no_input || self.input.is_absent() {
            self.write(&page(&name, &self.grammar.load(console)?.compiled, None), console)?;
            return Ok(Status::Accepted);
        }

        let compiled = &self.grammar.load_for_text(console)?;
        let mut source = self.input.open(subject::reads_text(compiled))?;
        let input = &source.read(None)?;
        let subject = Subject { compiled, source: &source.name, line: None, input };
        let outcome = subject.check_encoding().and_then(|()| {
            self.limits.parser(compiled).tree(&input[..]).map_err(|error| subject.complaint(&error))
        });
        let status = outcome.as_ref().map_or_else(|it| it.tell(console), |_| Status::Accepted);
        let trial = Trial { subject, outcome, limits: self.limits.or_work(PAGE_WORK) };
        self.write(&page(&name, compiled, Some(&trial)), console)?;
        Ok(status)
    }

    /// Refuses to write the page over what it explains.
    fn check_output(&self) -> Result<(), Failure> {
        let Ok(output) = self.output.canonicalize() else { return Ok(()) };
        let is_output = |path: &&PathBuf| path.canonicalize().is_ok_and(|path| path == output);
        match [&self.grammar.path].into_iter().chain(&self.input.file).find(is_output) {
            Some(path) => {
                Err(Failure::new(format_args!("the page would overwrite {}", path.display())))
            }
            None => Ok(()),
        }
    }

    fn write(&self, page: &str, console: &mut Console) -> Result<(), Failure> {
        if self.output == Path::new("-") {
            return Ok(console.write_all(page.as_bytes())?);
        }
        fs::write(&self.output, page).map_err(|error| {
            Failure::new(format_args!("cannot write {}: {error}", self.output.display()))
        })
    }
}
