//! One parse, from the first token to the finished log.
//!
//! The engine takes single steps on a stack for as long as only one applies. At a choice it turns
//! the stack into the first columns of a chart and lets the kernels go on; once the choice is
//! settled it logs the preferred subtrees and returns to the stack.

mod lr;
mod settle;
mod unclosed;

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Failure;
use crate::engine::chart::{Cell, Chart, Kernel, Outlook};
use crate::engine::ids::{ClassId, EntryId, NonterminalId};
use crate::engine::lexer::{Scanner, Token};
use crate::engine::limits::{Exceeded, Meter};
use crate::engine::log::{Detail, Log};
use crate::engine::tables::Tables;
use lr::{Frame, Stop};
use settle::Settler;

/// Picks the preferred tree from a chart. That takes the forest and the weights, which lie above
/// the engine.
pub(crate) trait Choose {
    /// Logs the preferred tree of `root` over `cell`. The root is a start nonterminal over all
    /// tokens, of which there may be none, or the left half of a pair.
    fn log_preferred(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        root: NonterminalId,
        cell: Cell,
        log: &mut Log,
        meter: &mut Meter,
    ) -> Result<(), Exceeded>;
}

#[derive(Debug, Default)]
pub(crate) struct Engine<C> {
    pub(crate) kernel: Kernel,
    pub(crate) meter: Meter,
    pub(crate) log: Log,
    stack: Vec<Frame>,
    /// Made at the first choice, so that a parse without one neither builds nor drops it.
    choices: Option<Box<Choices<C>>>,
}

/// All that only a choice needs.
#[derive(Debug, Default)]
struct Choices<C> {
    chart: Chart,
    /// The frames that the chart's first columns were made from, in this parse.
    charted: Vec<Frame>,
    settler: Settler,
    chooser: C,
}

impl<C: Choose + Default> Engine<C> {
    /// Parses, and leaves the preferred tree in the log in as much detail as is asked for.
    #[inline(always)]
    pub(crate) fn parse(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut impl Scanner,
        detail: Detail,
    ) -> Result<(), Failure> {
        self.log.reset(detail);
        let mut token = self.begin(tables, entry, scanner)?;
        let stepping = self.kernel == Kernel::Automatic && token.class != ClassId::END;
        if let Some(state) = tables.lr.initial(entry).filter(|_| stepping) {
            self.stack.push(Frame { state, start: 0 });
            while let Stop::Before(stuck) = self.take_steps(tables, scanner, token, detail)? {
                match self.resolve_choice(tables, entry, scanner, stuck)? {
                    Some(settled) => token = settled,
                    None => break,
                }
            }
        } else {
            self.parse_on_chart(tables, entry, scanner, token)?;
        }
        self.log.finish();
        Ok(())
    }

    /// Fills the chart for the whole input, and logs nothing.
    pub(crate) fn fill(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
    ) -> Result<Chart, Failure> {
        let token = self.begin(tables, entry, scanner)?;
        let end = self.fill_from(tables, entry, scanner, token)?;
        let mut chart = core::mem::take(&mut self.choices.get_or_insert_default().chart);
        let restored =
            chart.restore(&tables.cnf, tables.cnf.start(entry), chart.whole(), &mut self.meter);
        restored.map(|()| chart).map_err(Failure::limit_at(end))
    }

    /// Forgets the last parse, and finds the first token.
    #[inline]
    fn begin(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut (impl Scanner + ?Sized),
    ) -> Result<Token, Failure> {
        self.stack.clear();
        if let Some(choices) = &mut self.choices {
            choices.charted.clear();
        }
        let takes = |token: Token| Ok(tables.cnf.can_come_first(entry, token.class));
        offer(scanner, 0, takes)?.map_err(|found| Failure::Syntax {
            found,
            outlook: Outlook::initial(&tables.cnf, entry),
            unclosed: None,
        })
    }

    fn parse_on_chart(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        first: Token,
    ) -> Result<(), Failure> {
        let end = self.fill_from(tables, entry, scanner, first)?;
        self.log_whole(tables, tables.cnf.start(entry)).map_err(Failure::limit_at(end))
    }

    /// Makes a chart of `token` and all after it. Returns the end of input.
    fn fill_from(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        mut token: Token,
    ) -> Result<Token, Failure> {
        let chart = &mut self.choices.get_or_insert_default().chart;
        chart.reset(&tables.cnf, tables.cnf.start(entry), self.kernel);
        while token.class != ClassId::END {
            token = self.push_column(tables, scanner, token)?;
        }
        Ok(token)
    }

    /// Goes on from `token` on a chart. Returns the token from which to take single steps again, if
    /// the input does not end first.
    fn resolve_choice(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        mut token: Token,
    ) -> Result<Option<Token>, Failure> {
        if tables.provenance.needs_whole_chart != 0 && self.log.detail != Detail::Nothing {
            self.log.reset(self.log.detail);
            let first = self.begin(tables, entry, scanner)?;
            return self.parse_on_chart(tables, entry, scanner, first).map(|()| None);
        }
        let start = tables.cnf.start(entry);
        self.chart_stack(tables, start, token);
        loop {
            token = self.push_column(tables, scanner, token)?;
            if token.class == ClassId::END {
                return self
                    .log_whole(tables, start)
                    .map(|()| None)
                    .map_err(Failure::limit_at(token));
            }
            if self.settle(tables).map_err(Failure::limit_at(token))? {
                return Ok(Some(token));
            }
        }
    }

    /// Adds `token` to the chart, and returns the best next token that can follow it.
    fn push_column(
        &mut self,
        tables: &Tables,
        scanner: &mut dyn Scanner,
        token: Token,
    ) -> Result<Token, Failure> {
        let chart = &mut self.choices.get_or_insert_default().chart;
        let takes = |next: Token| {
            (chart.push(&tables.cnf, token, next.class, &mut self.meter))
                .map_err(Failure::limit_at(token))
        };
        offer(scanner, token.end, takes)?.map_err(|found| Failure::Syntax {
            found,
            outlook: chart.outlook(&tables.cnf, token.class),
            unclosed: (found.class == ClassId::END)
                .then(|| unclosed::start(tables, chart, token))
                .flatten(),
        })
    }

    fn log_whole(&mut self, tables: &Tables, start: NonterminalId) -> Result<(), Exceeded> {
        let whole = self.choices.get_or_insert_default().chart.whole();
        self.log_preferred(tables, start, whole)
    }

    fn log_preferred(
        &mut self,
        tables: &Tables,
        root: NonterminalId,
        cell: Cell,
    ) -> Result<(), Exceeded> {
        if self.log.detail == Detail::Nothing {
            return Ok(());
        }
        let Choices { chart, chooser, .. } = &mut **self.choices.get_or_insert_default();
        chart.restore(&tables.cnf, root, cell, &mut self.meter)?;
        chooser.log_preferred(tables, chart, root, cell, &mut self.log, &mut self.meter)
    }
}

/// The best reading at `position` that the parser takes, or else the one to blame: the best at the
/// furthest place that skipping reached.
#[inline]
pub(super) fn offer(
    scanner: &mut (impl Scanner + ?Sized),
    position: u32,
    mut takes: impl FnMut(Token) -> Result<bool, Failure>,
) -> Result<Result<Token, Token>, Failure> {
    let mut token = scanner.scan(position);
    let mut blamed = token;
    while !takes(token)? {
        let Some(next) = scanner.rescan(token) else { return Ok(Err(blamed)) };
        token = next;
        if token.start > blamed.start {
            blamed = token;
        }
    }
    Ok(Ok(token))
}
