//! `cfg-cyk count`

use std::io::{self, Write};

use crate::batch::{Batch, Parser, Stop, Task};
use crate::console::Console;
use crate::status::{Failure, Status};
use crate::subject::Subject;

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
    fn run(
        &self,
        parser: &mut Parser<'_>,
        subject: Subject<'_>,
        out: &mut Console,
    ) -> Result<Status, Stop> {
        writeln!(out, "{}", parser.forest(subject.input)?.try_count()?)?;
        Ok(Status::Accepted)
    }

    fn stand_in(&self, status: Status, out: &mut Console) -> io::Result<()> {
        match status {
            Status::Rejected => writeln!(out, "0"),
            _ if self.batch.lines => writeln!(out, "unknown"),
            _ => Ok(()),
        }
    }
}
