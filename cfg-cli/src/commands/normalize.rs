//! `cfg-cyk normalize`

use std::io::Write;

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::normalize::chomsky;
use cfg_compiler::plain::Plain;
use cfg_compiler::transform::greibach;

use crate::console::Console;
use crate::grammar::GrammarArguments;
use crate::notation::Notation;
use crate::status::{Failure, Status};

const WEIGHTS_LOST: &str = "The normal form has the same language, but not the weights.";

#[derive(clap::Args)]
pub struct Arguments {
    /// The normal form
    #[arg(long, value_enum, value_name = "FORM", default_value_t = Form::Cnf, ignore_case = true)]
    to: Form,

    /// Show the grammar after each step too, in comments
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    grammar: GrammarArguments,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// Chomsky: each alternative is two rules or one terminal
    Cnf,
    /// Greibach: each alternative is a terminal and then any number of rules
    Gnf,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let loaded = self.grammar.load(console)?;
        let plain = loaded.compiled.plain();
        let mut grammar = without_recovery(plain);
        if self.grammar.start.is_some() {
            grammar.set_starts(&plain.grammar.starts()[..1]);
        }
        let conversion = match self.to {
            Form::Cnf => chomsky(&grammar),
            Form::Gnf => greibach(&grammar),
        };
        let conversion = conversion.map_err(Failure::new)?;

        let notation = Notation::of(&loaded).map_err(Failure::new)?;
        if self.steps {
            let mut heading = "The grammar, with its shorthands spelled out".to_owned();
            for (number, step) in (1..).zip(conversion.steps()) {
                writeln!(console, "// {heading}\n//")?;
                for line in notation.rules(step.source()).lines() {
                    writeln!(console, "//     {line}")?;
                }
                writeln!(console)?;
                heading = format!("Step {number}: {}", step.name());
            }
            writeln!(console, "// {heading}\n")?;
        }
        if plain.is_weighted() && !conversion.keeps_trees() {
            console.tell(format_args!(
                "warning: {}",
                WEIGHTS_LOST.to_lowercase().trim_end_matches('.')
            ));
            writeln!(console, "// {WEIGHTS_LOST}\n")?;
        }
        write!(console, "{}", notation.file(conversion.grammar()))?;
        Ok(Status::Accepted)
    }
}

/// The grammar without its `#[recover]` alternatives, which add nothing to its language.
fn without_recovery(Plain { grammar, alphabet, .. }: &Plain) -> Grammar {
    let is_stretch = |symbol: &Symbol| symbol.terminal().is_some_and(|it| alphabet.is_stretch(it));
    grammar.filtered(&|production| !production.symbols().iter().any(is_stretch))
}
