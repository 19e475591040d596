//! `cfg-cyk explain`

use std::path::PathBuf;

use crate::batch::LimitArguments;
use crate::console::Console;
use crate::explain::{Trial, page};
use crate::grammar::GrammarArguments;
use crate::input::InputArguments;
use crate::output;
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
            output::write(
                &self.output,
                &page(&name, &self.grammar.load(console)?.compiled, None),
                console,
            )?;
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
        output::write(&self.output, &page(&name, compiled, Some(&trial)), console)?;
        Ok(status)
    }

    /// Refuses to write the page over what it explains.
    fn check_output(&self) -> Result<(), Failure> {
        let is_output = |path: &&PathBuf| output::overwrites(&self.output, path);
        match [&self.grammar.path].into_iter().chain(&self.input.file).find(is_output) {
            Some(path) => {
                Err(Failure::new(format_args!("the page would overwrite {}", path.display())))
            }
            None => Ok(()),
        }
    }
}
