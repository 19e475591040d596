//! `cfg-cyk generate`

use std::io::Write;

use cfg_runtime::Error;

use crate::batch::LimitArguments;
use crate::console::Console;
use crate::grammar::GrammarArguments;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// The most sentences to print
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    number: usize,

    /// Draw sentences at random, each derivation of the length as likely as any other
    #[arg(long, requires = "length")]
    random: bool,

    /// The number of tokens in each random sentence
    #[arg(long, value_name = "L", requires = "random")]
    length: Option<usize>,

    /// Draw the same sentences on every run
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    /// Print each sentence in quotes, with escapes, so that it fills exactly one line
    #[arg(long)]
    quote: bool,

    #[command(flatten)]
    grammar: GrammarArguments,

    #[command(flatten)]
    limits: LimitArguments,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let compiled = self.grammar.load_for_text(console)?;
        let mut parser = self.limits.parser(&compiled);
        let Some(length) = self.length else {
            return self.print(parser.sentences(), console).map(|_| Status::Accepted);
        };
        let mut rng = self.seed.map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
        match self.print(parser.samples(length, || rng.u64(..)), console)? {
            0 if self.number > 0 => Err(Failure::new(format!("no sentence has {length} tokens"))),
            _ => Ok(Status::Accepted),
        }
    }

    /// Prints as many as were asked for, and tells how many there were.
    fn print(
        &self,
        sentences: impl Iterator<Item = Result<Vec<u8>, Error>>,
        console: &mut Console,
    ) -> Result<usize, Failure> {
        let (mut printed, mut has_warned) = (0, false);
        for sentence in sentences.take(self.number) {
            let sentence = sentence.map_err(Failure::new)?;
            match std::str::from_utf8(&sentence) {
                Ok(text) if self.quote => write!(console, "{text:?}")?,
                Err(_) if self.quote => write!(console, "b\"{}\"", sentence.escape_ascii())?,
                _ => console.write_all(&sentence)?,
            }
            writeln!(console)?;
            console.flush()?;
            if !self.quote && sentence.contains(&b'\n') && !std::mem::replace(&mut has_warned, true)
            {
                console.tell("warning: a sentence has several lines; --quote keeps each on one");
            }
            printed += 1;
        }
        Ok(printed)
    }
}
