//! `cfg-cyk parse`

use std::io::{self, Write};
use std::num::NonZeroUsize;

use cfg_runtime::ErrorKind;

use crate::batch::{Batch, Parser, Stop, Task};
use crate::console::Console;
use crate::profile;
use crate::status::{Failure, Status};
use crate::subject::Subject;
use crate::tree_format::TreeFormat;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print the K heaviest trees, each after its log weight and a tab
    #[arg(long, value_name = "K")]
    best: Option<NonZeroUsize>,

    /// Print every tree, the preferred one first
    #[arg(long, conflicts_with = "best")]
    all: bool,

    /// Mend a rejected input with the fewest edits, report each, and print the tree of the result
    #[arg(long, conflicts_with_all = ["best", "all"])]
    repair: bool,

    /// Go on after each error, report all, and print the tree of what could be kept
    #[arg(long, conflicts_with_all = ["best", "all", "repair"])]
    recover: bool,

    /// Report which rules made the parser leave its LR table, how often and where
    #[arg(long, conflicts_with_all = ["best", "all", "repair", "recover", "lines"])]
    profile: bool,

    /// How to print a tree
    #[arg(long, value_enum, default_value_t = TreeFormat::Sexp)]
    format: TreeFormat,

    #[command(flatten)]
    batch: Batch,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        self.batch.run(self, console)
    }

    fn repair(
        &self,
        parser: &mut Parser<'_>,
        subject: Subject<'_>,
        out: &mut Console,
    ) -> Result<Status, Stop> {
        // A sentence needs no repair, and plain parsing has faster kernels.
        match parser.tree(subject.input) {
            Ok(tree) => {
                return Ok(self.format.print(&tree, None, out).map(|()| Status::Accepted)?);
            }
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error.into()),
            Err(_) => {}
        }
        let repair = parser.repair(subject.input)?;
        repair.edits().iter().for_each(|edit| out.tell(subject.diagnostic(edit)));
        if !repair.is_least() {
            let (place, count) = (subject.place(), repair.edits().len());
            out.tell(format_args!(
                "{place}: note: these {count} edits are not known to be the fewest"
            ));
        }
        self.format.print(&repair.tree(), None, out)?;
        Ok(Status::Rejected)
    }

    fn recover(
        &self,
        parser: &mut Parser<'_>,
        subject: Subject<'_>,
        out: &mut Console,
    ) -> Result<Status, Stop> {
        let (tree, mut errors) = parser.tree_recovering(subject.input);
        let fatal = errors.pop_if(|_| tree.is_none());
        errors.iter().for_each(|error| subject.tell_error(error, out));
        match (tree, fatal) {
            (Some(tree), _) => self.format.print(&tree, None, out)?,
            (None, fatal) => fatal.map_or(Ok(()), Err)?,
        }
        Ok(if errors.is_empty() { Status::Accepted } else { Status::Rejected })
    }

    /// Where each line of input may have several trees, a blank line ends them.
    fn end_result(&self, out: &mut Console) -> io::Result<()> {
        let has_several = self.all || self.best.is_some_and(|k| k.get() > 1);
        if self.batch.lines && has_several { writeln!(out) } else { Ok(()) }
    }
}

impl Task for Arguments {
    fn run(
        &self,
        parser: &mut Parser<'_>,
        subject: Subject<'_>,
        out: &mut Console,
    ) -> Result<Status, Stop> {
        if self.repair {
            return self.repair(parser, subject, out);
        }
        if self.recover {
            return self.recover(parser, subject, out);
        }
        if let Some(k) = self.best {
            let forest = parser.forest(subject.input)?;
            let mut best = forest.best(k.get());
            best.try_for_each(|(tree, log_weight)| {
                self.format.print(&tree, Some(log_weight), out)
            })?;
            best.error().map_or(Ok(()), Err)?;
        } else if self.all {
            let forest = parser.forest(subject.input)?;
            if forest.count().is_infinite() {
                return Err(Stop::Impossible("there are infinitely many trees; --best K prints K"));
            }
            let mut trees = forest.trees();
            trees.try_for_each(|tree| self.format.print(&tree, None, out))?;
            trees.error().map_or(Ok(()), Err)?;
        } else if self.profile {
            let mut parser = parser.clone().recording_detours();
            let tree = parser.tree(subject.input)?;
            out.tell(profile::report(subject, &tree, &parser.take_detours()));
            self.format.print(&tree, None, out)?;
        } else {
            self.format.print(&parser.tree(subject.input)?, None, out)?;
        }
        self.end_result(out)?;
        Ok(Status::Accepted)
    }

    fn stand_in(&self, status: Status, out: &mut Console) -> io::Result<()> {
        if self.batch.lines {
            let word = if status == Status::Rejected { "rejected" } else { "unknown" };
            self.format.print_absent(word, out)?;
        }
        self.end_result(out)
    }
}
