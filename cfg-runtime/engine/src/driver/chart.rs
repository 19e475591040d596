//! From the LR stack to a chart, and back once all parses agree again.
//!
//! Each frame of the stack becomes one Earley set, with the frame's subtree as the single token
//! before it. So the chart covers only what is in doubt, however long the input before it is.

use alloc::vec::Vec;

use super::{Choose, lattice, offer, unclosed};
use crate::chart::{Cell, Chart, Expected, Kernel};
use crate::failure::{Failure, Unclosed};
use crate::glr::{Glr, Lr0};
use crate::ids::{BodyId, ClassId, EntryId, NonterminalId};
use crate::lexer::{Scanner, Token};
use crate::limits::{Exceeded, Meter};
use crate::log::Detail;
use crate::progress::{Frame, Progress};
use crate::tables::Tables;

#[derive(Debug, Default)]
pub(super) struct Charting {
    pub(super) chart: Chart,
    /// The frames that the chart's first sets were made from, in this parse.
    charted: Vec<Frame>,
    /// The left halves that all parses share, last first.
    subtrees: Vec<(NonterminalId, Cell)>,
    /// The pairs of one set that a parse can still complete, and those of the set after it.
    live: Vec<BodyId>,
    live_above: Vec<BodyId>,
}

impl Charting {
    #[inline]
    pub(super) fn forget_stack(&mut self) {
        self.charted.clear();
    }

    /// Makes a chart of `first` and all after it. Returns the end of input.
    pub(super) fn fill(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        kernel: Kernel,
        scanner: &mut dyn Scanner,
        meter: &mut Meter,
        first: Token,
    ) -> Result<Token, Failure> {
        self.chart.reset(&tables.cnf, tables.cnf.start(entry), kernel);
        let mut token = first;
        while token.class != ClassId::END {
            token = self.push(tables, entry, scanner, meter, token)?;
        }
        Ok(token)
    }

    /// Goes on from the stack and `token`. Returns the token before which the stack and the log are
    /// up to date again, which may be the end of input.
    #[expect(clippy::too_many_arguments, reason = "each is a separate part of the engine")]
    pub(super) fn run(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        glr: &mut Glr,
        chooser: &mut dyn Choose,
        progress: &mut Progress,
        mut token: Token,
    ) -> Result<Token, Failure> {
        self.chart_stack(tables, entry, &glr.lr0, &progress.stack, token);
        let can_hand_back = !(tables.lr.is_empty() && glr.is_thrashing);
        let mut retry_at = 0;
        loop {
            token = self.push(tables, entry, scanner, &mut progress.meter, token)?;
            if token.class == ClassId::END {
                return self.log_whole(tables, entry, chooser, progress, token).map(|()| token);
            }
            if can_hand_back && progress.meter.work() >= retry_at {
                let (is_settled, work) = self.find_subtrees(tables);
                progress.meter.spend(work).map_err(Failure::limit_at(token))?;
                if is_settled {
                    let settled = self.settle(tables, &mut glr.lr0, chooser, progress);
                    return settled.map(|()| token).map_err(self.limit_at(token));
                }
                // Wait until parsing has done as much work as this failed search, to amortize it.
                retry_at = progress.meter.work() + work;
            }
        }
    }

    /// Why no token can follow the stack and `last`.
    pub(super) fn syntax_error(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        lr0: &Lr0,
        progress: &mut Progress,
        last: Token,
    ) -> Failure {
        self.chart_stack(tables, entry, lr0, &progress.stack, last);
        match self.push_linear(tables, entry, scanner, &mut progress.meter, last) {
            Err(failure) => failure,
            // Only a token's guard that changes its answer can bring this about.
            Ok(next) => Failure::Syntax {
                found: next.unwrap_or(last),
                expected: Expected::default(),
                unclosed: None,
            },
        }
    }

    pub(super) fn log_whole(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        chooser: &mut dyn Choose,
        progress: &mut Progress,
        end: Token,
    ) -> Result<(), Failure> {
        let whole = (tables.cnf.start(entry), self.chart.whole());
        self.log_preferred(tables, chooser, progress, whole).map_err(self.limit_at(end))
    }

    /// Adds `token` to the chart, and returns the next token, which the chart awaits.
    fn push(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        meter: &mut Meter,
        mut token: Token,
    ) -> Result<Token, Failure> {
        let cnf = &tables.cnf;
        if self.chart.tokens().is_empty() && scanner.is_soft(token) {
            token = lattice::parse(cnf, entry, &mut self.chart, scanner, meter, None)?;
            if token.class == ClassId::END {
                return Ok(token);
            }
        }
        match self.push_linear(tables, entry, scanner, meter, token)? {
            Some(next) => Ok(next),
            None => lattice::parse(cnf, entry, &mut self.chart, scanner, meter, Some(token)),
        }
    }

    /// As `push`, but it adds nothing and returns `None` if the readings after `token` may fork.
    fn push_linear(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        scanner: &mut dyn Scanner,
        meter: &mut Meter,
        token: Token,
    ) -> Result<Option<Token>, Failure> {
        let best = scanner.scan_after(token);
        let offered = offer(scanner, best, |scanner, next| {
            if scanner.is_soft(next) {
                return Ok(true);
            }
            self.chart.push(&tables.cnf, token, next.class, meter).map_err(self.limit_at(token))
        });
        match offered? {
            Ok(next) => Ok((!scanner.is_soft(next)).then_some(next)),
            Err(found) => {
                let expected = self.chart.expected_in_full(tables, entry, token);
                // With no bracket to close, it is the phrase that all the others could end in.
                let outermost = expected.uses.iter().map(|it| it.start).min();
                let unclosed = match found.class {
                    ClassId::END => {
                        let bracket = unclosed::start(tables, &mut self.chart, token);
                        let is_bracket = bracket.is_some();
                        bracket.or(outermost).map(|start| Unclosed { start, is_bracket })
                    }
                    _ => None,
                };
                Err(Failure::Syntax { found, expected, unclosed })
            }
        }
    }

    /// The failure for a limit exceeded at `token`. It names the pair with the most origins.
    fn limit_at(&self, token: Token) -> impl Fn(Exceeded) -> Failure {
        move |exceeded| Failure::Limit {
            position: token.start,
            exceeded,
            crowded: self.chart.busiest_pair(),
        }
    }

    /// Makes each frame of `stack` a set of the chart. `next` is the token after them.
    fn chart_stack(
        &mut self,
        tables: &Tables,
        entry: EntryId,
        lr0: &Lr0,
        stack: &[Frame],
        next: Token,
    ) {
        let Self { chart, charted, .. } = self;
        if charted.is_empty() {
            chart.reset(&tables.cnf, tables.cnf.start(entry), Kernel::Automatic);
            charted.push(stack[0]);
        }
        // The frames under one that starts at some place never change while it is there, so the
        // sets of an earlier chart serve again up to the highest frame that is still the same.
        let shared = charted.len().min(stack.len());
        let kept = (1..shared).rfind(|&depth| charted[depth] == stack[depth]).unwrap_or(0);
        chart.keep_logged(kept as u32);
        charted.truncate(kept + 1);
        for depth in kept + 1..stack.len() {
            let (frame, end) =
                (stack[depth], stack.get(depth + 1).map_or(next.start, |it| it.start));
            let subtree = Token { class: ClassId::UNKNOWN, start: frame.start, end };
            chart.push_logged(&tables.cnf, subtree, lr0.pairs(tables, frame.state));
            charted.push(frame);
        }
    }

    /// Walks back from the last set to the logged ones, as long as the live pairs of each set share
    /// their left half. Returns whether it got there, and the work done.
    fn find_subtrees(&mut self, tables: &Tables) -> (bool, u64) {
        let cnf = &tables.cnf;
        self.subtrees.clear();
        self.live.clear();
        let (mut set, mut work) = (self.chart.whole().to, 0);
        while set > self.chart.logged() {
            core::mem::swap(&mut self.live, &mut self.live_above);
            self.live.clear();
            let mut shared = None;
            let agree = self.chart.all_active(set, |item| {
                work += 1;
                let awaits = |&above: &BodyId| cnf.predicts(cnf.right(item.pair), above);
                if !self.live_above.is_empty() && !self.live_above.iter().any(awaits) {
                    return true;
                }
                self.live.push(item.pair);
                let half = (cnf.left(item.pair), Cell { from: item.origin, to: set });
                *shared.get_or_insert(half) == half
            });
            let Some(half) = shared.filter(|_| agree) else { return (false, work) };
            #[cfg(feature = "antlr")]
            if tables.provenance.first_decision(half.0) == crate::tables::Decision::RoundPrefix {
                return (false, work);
            }
            self.subtrees.push(half);
            set = half.1.from;
        }
        (true, work)
    }

    /// Logs the subtrees that were found, and makes them the top of the stack.
    fn settle(
        &mut self,
        tables: &Tables,
        lr0: &mut Lr0,
        chooser: &mut dyn Choose,
        progress: &mut Progress,
    ) -> Result<(), Exceeded> {
        let base = self.subtrees.last().map_or(0, |(_, cell)| cell.from);
        progress.stack.truncate(base as usize + 1);
        while let Some((left, cell)) = self.subtrees.pop() {
            self.log_preferred(tables, chooser, progress, (left, cell))?;
            let state = lr0.goto(tables, progress.stack[progress.stack.len() - 1].state, left);
            progress
                .stack
                .push(Frame { state, start: self.chart.tokens()[cell.from as usize].start });
        }
        Ok(())
    }

    fn log_preferred(
        &mut self,
        tables: &Tables,
        chooser: &mut dyn Choose,
        Progress { log, meter, .. }: &mut Progress,
        (root, cell): (NonterminalId, Cell),
    ) -> Result<(), Exceeded> {
        if log.detail == Detail::Nothing {
            return Ok(());
        }
        self.chart.restore(&tables.cnf, root, cell, meter)?;
        chooser.log_preferred(tables, &self.chart, root, cell, log, meter)
    }
}
