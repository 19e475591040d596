//! The commands. Each has a file with its arguments and their `run`, and its place in the lists here.

mod check;
mod count;
mod expand;
mod explain;
mod generate;
mod normalize;
mod parse;

use crate::console::Console;
use crate::status::{Failure, Status};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Show a grammar's errors and warnings, and facts about it
    Check(check::Arguments),
    /// Print the preferred tree of an input, or the best ones, or all
    Parse(parse::Arguments),
    /// Print the number of trees of an input
    Count(count::Arguments),
    /// Print a grammar in Chomsky or Greibach normal form
    Normalize(normalize::Arguments),
    /// Print sentences of a grammar, shortest first or at random
    Generate(generate::Arguments),
    /// Write a page that shows each step of normalization, the CYK table and the trees
    Explain(explain::Arguments),
    /// Print a file of Rust with each `grammar!` expanded, so that it needs only cfg-runtime
    Expand(expand::Arguments),
}

impl Command {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        match self {
            Self::Check(arguments) => arguments.run(console),
            Self::Parse(arguments) => arguments.run(console),
            Self::Count(arguments) => arguments.run(console),
            Self::Normalize(arguments) => arguments.run(console),
            Self::Generate(arguments) => arguments.run(console),
            Self::Explain(arguments) => arguments.run(console),
            Self::Expand(arguments) => arguments.run(console),
        }
    }
}
