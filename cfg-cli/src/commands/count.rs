//! `cfg-cyk count`

use std::io::{self, Write};

use crate::batch::{Batch, Parser, Stop, Task};
use crate::console::Console;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        self.batch.run(self, console)
    }
}

impl Task for Arguments {
    fn run(&self, parser: &mut Parser<'_>, input: &[u8], out: &mut Console) -> Result<(), Stop> {
        Ok(writeln!(out, "{}", parser.forest(input)?.try_count()?)?)
    }

    fn stand_in(&self, status: Status, out: &mut Console) -> io::Result<()> {
        match status {
            Status::Rejected => writeln!(out, "0"),
            _ if self.batch.input.lines => writeln!(out, "unknown"),
            _ => Ok(()),
        }
    }
}
