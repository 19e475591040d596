//! One parse, from the first token to the finished log.
//!
//! Three methods take turns on one stack and one log. The [`lr`] table runs for as long as it has
//! one action. At a conflict GLR parsing goes on, until one stack is left. What that cannot settle
//! goes to a [`chart`], which also finds what was expected at a syntax error.
//!
//! `Engine::run` is the loop: each method returns a `Stop`, which says which one runs next.

mod chart;
mod lattice;
mod lr;
mod unclosed;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::Failure;
use super::chart::{Cell, Chart, Expected, Kernel};
use super::glr::{Glr, Lr0, Outcome, Pooled};
use super::ids::{ClassId, EntryId, NonterminalId};
use super::lexer::{Scanner, Token};
use super::limits::{Exceeded, Meter};
use super::log::{Detail, Log};
use super::progress::{Frame, Progress};
use super::tables::Tables;
use chart::Charting;

/// Picks the preferred tree from a chart. That takes the forest and the weights, which lie above
/// the engine.
pub trait Choose: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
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

/// Where one method left a parse. The stack and the log end just before the token.
#[derive(Clone, Copy)]
enum Stop {
    /// The log holds the whole tree.
    Accepted,
    /// The LR table can go on.
    Settled(Token),
    /// There is more than one action, or no table.
    Conflict(Token),
    /// Only a chart can go on.
    NeedsChart(Token),
    /// No token can follow this one.
    Error(Token),
    /// The input may have several trees, and the caller wants a tree only if it is unique.
    NotOnlyTree,
}

#[derive(Debug)]
pub struct Engine {
    pub kernel: Kernel,
    pub progress: Progress,
    /// Where the token starts at which GLR parsing last gave up, in this parse.
    gave_up_at: Option<u32>,
    glr: Pooled,
    /// Made when first needed, so that a parse without a chart neither builds nor drops it.
    charting: Option<Box<Charting>>,
    chooser: Option<Box<dyn Choose>>,
    new_chooser: fn() -> Box<dyn Choose>,
}

impl Engine {
    #[inline]
    pub fn new(new_chooser: fn() -> Box<dyn Choose>) -> Self {
        let (kernel, progress, glr) = Default::default();
        Self { kernel, progress, gave_up_at: None, glr, charting: None, chooser: None, new_chooser }
    }

    /// Parses, and leaves the preferred tree in the log in as much detail as is asked for.
    ///
    /// Without `GLR` a conflict goes straight to the chart, so a grammar that has none needs no
    /// code for GLR parsing.
    #[inline(always)]
    pub fn parse<const GLR: bool>(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut impl Scanner,
        detail: Detail,
    ) -> Result<(), Failure> {
        self.progress.wants_only_tree = false;
        self.run::<GLR>(tables, entry, scanner, detail).map(|_| ())
    }

    /// Returns true, with the whole tree in the log, if the LR table and GLR find that the input
    /// has exactly one. Returns false if it may have more, or if it needs a chart.
    pub fn parse_only_tree(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut impl Scanner,
    ) -> Result<bool, Failure> {
        self.progress.wants_only_tree = true;
        self.run::<true>(tables, entry, scanner, Detail::Everything)
    }

    /// Fills the chart for the whole input, and logs nothing.
    pub fn fill(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
    ) -> Result<Chart, Failure> {
        let first = self.begin(tables, entry, scanner)?;
        let charting = self.charting.get_or_insert_default();
        let meter = &mut self.progress.meter;
        let end = charting.fill(tables, entry, self.kernel, scanner, meter, first)?;
        let mut chart = core::mem::take(&mut charting.chart);
        let restored = chart.restore(&tables.cnf, tables.cnf.start(entry), chart.whole(), meter);
        restored.map(|()| chart).map_err(Failure::limit_at(end))
    }

    /// Has each later parse record where it leaves the LR table.
    pub fn record_detours(&mut self) {
        (self.progress.detours, self.glr) = (Some(Vec::new()), Pooled::private());
    }

    /// Returns whether the log holds a tree that the caller wants.
    #[inline(always)]
    fn run<const GLR: bool>(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut impl Scanner,
        detail: Detail,
    ) -> Result<bool, Failure> {
        self.progress.log.reset(detail);
        let first = self.begin(tables, entry, scanner)?;
        self.progress.stack.push(Frame { state: Lr0::initial(tables, entry), start: 0 });
        let is_warm =
            GLR && Glr::stays(tables) && self.glr.is_warm() && self.progress.detours.is_none();
        let mut stop = match first.class {
            ClassId::END => Stop::NeedsChart(first),
            _ if self.kernel != Kernel::Automatic || scanner.is_soft(first) => {
                Stop::NeedsChart(first)
            }
            _ if is_warm => Stop::Conflict(first),
            _ => Stop::Settled(first),
        };
        loop {
            stop = match stop {
                Stop::Accepted => break,
                Stop::NotOnlyTree => return Ok(false),
                Stop::Settled(token) if tables.lr.is_empty() => Stop::Conflict(token),
                Stop::Settled(token) => {
                    lr::run(tables, scanner, &mut self.progress, token, detail)?
                }
                Stop::Conflict(token) if GLR => self.run_glr(tables, entry, scanner, token)?,
                Stop::Conflict(token) | Stop::NeedsChart(token) => {
                    self.run_chart(tables, entry, scanner, token)?
                }
                Stop::Error(token) => return Err(self.syntax_error(tables, entry, scanner, token)),
            };
        }
        self.progress.log.finish();
        Ok(!self.progress.has_second_tree())
    }

    /// Forgets the last parse, and finds the first token.
    #[inline]
    fn begin(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut (impl Scanner + ?Sized),
    ) -> Result<Token, Failure> {
        self.progress.stack.clear();
        (self.progress.has_merged, self.gave_up_at) = (false, None);
        if let Some(charting) = &mut self.charting {
            charting.forget_stack();
        }
        if let Some(glr) = self.glr.existing() {
            glr.is_thrashing = false;
        }
        let best = scanner.scan(0);
        let takes = |_: &_, token: Token| Ok(tables.cnf.can_come_first(entry, token.class));
        offer(scanner, best, takes)?.map_err(|found| Failure::Syntax {
            found,
            expected: Expected::initial(&tables.cnf, entry),
            unclosed: None,
        })
    }

    #[inline(never)]
    fn run_glr(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut impl Scanner,
        token: Token,
    ) -> Result<Stop, Failure> {
        if self.gave_up_at == Some(token.start) {
            return Ok(Stop::NeedsChart(token));
        }
        let (glr, progress) = (self.glr.get(tables), &mut self.progress);
        // Recognition needs no trail, so try without one. If that does not accept, read the input
        // again with a trail.
        let is_first_try = self.gave_up_at.is_none() && progress.detours.is_none();
        if is_first_try
            && progress.log.detail == Detail::Nothing
            && Glr::stays(tables)
            && let Outcome::Accepted(_) = glr.run::<false>(tables, scanner, progress, token)?
        {
            return Ok(Stop::Accepted);
        }
        let (stop, end) = match glr.run::<true>(tables, scanner, progress, token)? {
            _ if progress.has_second_tree() => return Ok(Stop::NotOnlyTree),
            Outcome::Accepted(end) => (Stop::Accepted, end),
            Outcome::Settled(next) => (Stop::Settled(next), next),
            Outcome::GaveUp(next) => {
                // The table has no limit on a run of reductions, so it tries before the chart.
                self.gave_up_at = Some(next.start);
                (Stop::Settled(next), next)
            }
            Outcome::Error(last, stacks) => {
                return Err(self.syntax_error_on_stacks(tables, entry, scanner, last, stacks));
            }
        };
        if end != token && !tables.lr.is_empty() {
            progress.note_detour(token.start, end.start, false);
        }
        Ok(stop)
    }

    /// Goes on from `token` on a chart, until the input ends or one stack is left.
    fn run_chart(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        token: Token,
    ) -> Result<Stop, Failure> {
        if self.progress.wants_only_tree {
            return Ok(Stop::NotOnlyTree);
        }
        let detail = self.progress.log.detail;
        let in_pieces = tables.provenance.needs_whole_chart == 0 || detail == Detail::Nothing;
        if !in_pieces || self.kernel != Kernel::Automatic || token.class == ClassId::END {
            self.progress.log.reset(detail);
            let first = self.begin(tables, entry, scanner)?;
            let (charting, progress) = (self.charting.get_or_insert_default(), &mut self.progress);
            let chooser = &mut **self.chooser.get_or_insert_with(self.new_chooser);
            let end =
                charting.fill(tables, entry, self.kernel, scanner, &mut progress.meter, first)?;
            charting.log_whole(tables, entry, chooser, progress, end)?;
            progress.note_detour(first.start, end.start, true);
            return Ok(Stop::Accepted);
        }
        let charting = self.charting.get_or_insert_default();
        let chooser = &mut **self.chooser.get_or_insert_with(self.new_chooser);
        let (glr, progress) = (self.glr.get(tables), &mut self.progress);
        let next = charting.run(tables, entry, scanner, glr, chooser, progress, token)?;
        progress.note_detour(token.start, next.start, true);
        Ok(if next.class == ClassId::END { Stop::Accepted } else { Stop::Settled(next) })
    }

    /// The error after `last`, which no token can follow on the LR stack in `progress`.
    #[cold]
    fn syntax_error(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        last: Token,
    ) -> Failure {
        let charting = self.charting.get_or_insert_default();
        charting.syntax_error(
            tables,
            entry,
            scanner,
            &self.glr.get(tables).lr0,
            &mut self.progress,
            last,
        )
    }

    /// The same, where GLR parsing had `count` stacks: what any of them expects was expected.
    #[cold]
    #[inline]
    fn syntax_error_on_stacks(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        last: Token,
        count: usize,
    ) -> Failure {
        let settled = self.progress.stack.clone();
        let mut on_stack = |index| {
            self.progress.stack.clone_from(&settled);
            self.progress.log.truncate((0, 0));
            self.glr.get(tables).restore(index, &mut self.progress);
            self.charting.get_or_insert_default().forget_stack();
            self.syntax_error(tables, entry, scanner, last)
        };
        let first = on_stack(0);
        (1..count).map(on_stack).fold(first, Failure::or)
    }
}

/// Offers `best` and then each later reading, and returns the first that the parser `takes`. If it
/// takes none, the inner `Err` is the token to report: the best of those that start furthest on.
#[inline]
pub(super) fn offer<S: Scanner + ?Sized>(
    scanner: &mut S,
    best: Token,
    mut takes: impl FnMut(&S, Token) -> Result<bool, Failure>,
) -> Result<Result<Token, Token>, Failure> {
    let (mut token, mut blamed) = (best, best);
    while !takes(scanner, token)? {
        let Some(next) = scanner.rescan(token) else { return Ok(Err(blamed)) };
        token = next;
        if token.start > blamed.start {
            blamed = token;
        }
    }
    Ok(Ok(token))
}
