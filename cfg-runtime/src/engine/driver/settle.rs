//! From the stack to a chart at a choice, and back once the choice is settled.

use alloc::vec::Vec;

use super::{Choices, Choose, Engine};
use crate::engine::chart::{Cell, Chart, Kernel};
use crate::engine::ids::{BodyId, ClassId, NonterminalId};
use crate::engine::lexer::Token;
use crate::engine::limits::Exceeded;
use crate::engine::tables::{CnfTables, Tables};

impl<C: Choose + Default> Engine<C> {
    /// Makes each frame of the stack a column of the chart. `next` is the token after them.
    pub(super) fn chart_stack(&mut self, tables: &Tables, start: NonterminalId, next: Token) {
        let Choices { chart, charted, settler, .. } = &mut **self.choices.get_or_insert_default();
        if charted.is_empty() {
            chart.reset(&tables.cnf, start, Kernel::Automatic);
            charted.push(self.stack[0]);
        }
        // The frames under one that starts at some place never change while it is there, so the
        // columns of an earlier choice serve again up to the highest frame that is still the same.
        let shared = charted.len().min(self.stack.len());
        let kept = (1..shared).rfind(|&depth| charted[depth] == self.stack[depth]).unwrap_or(0);
        chart.keep_logged(kept as u32);
        charted.truncate(kept + 1);
        for (depth, &frame) in self.stack.iter().enumerate().skip(kept + 1) {
            let end = self.stack.get(depth + 1).map_or(next.start, |above| above.start);
            let subtree = Token { class: ClassId::UNKNOWN, start: frame.start, end };
            chart.push_logged(&tables.cnf, subtree, tables.lr.waiting(frame.state));
            charted.push(frame);
        }
        settler.retry_at = 0;
    }

    /// If every parse that is still possible cuts the tokens so far into the same subtrees, logs
    /// those and makes them the stack.
    pub(super) fn settle(&mut self, tables: &Tables) -> Result<bool, Exceeded> {
        let Choices { chart, settler, .. } = &mut **self.choices.get_or_insert_default();
        if self.meter.work() < settler.retry_at {
            return Ok(false);
        }
        let (is_settled, work) = settler.find_subtrees(&tables.cnf, chart);
        self.meter.spend(work)?;
        if !is_settled {
            // Looking in vain must never cost more than parsing does.
            settler.retry_at = self.meter.work() + work;
            return Ok(false);
        }
        let base = settler.subtrees.last().map_or(0, |(_, cell)| cell.from);
        self.stack.truncate(base as usize + 1);
        while let Some((left, cell, start)) = self.choices.get_or_insert_default().next_subtree() {
            self.log_preferred(tables, left, cell)?;
            self.push_frame(tables, left, start);
        }
        Ok(true)
    }
}

impl<C> Choices<C> {
    /// The first settled subtree that is not on the stack yet, and where it starts in the input.
    fn next_subtree(&mut self) -> Option<(NonterminalId, Cell, u32)> {
        let (left, cell) = self.settler.subtrees.pop()?;
        Some((left, cell, self.chart.tokens()[cell.from as usize].start))
    }
}

#[derive(Debug, Default)]
pub(super) struct Settler {
    /// The left halves that all parses share, last first.
    subtrees: Vec<(NonterminalId, Cell)>,
    /// The pairs of one column that a parse can still finish, and those of the column after it.
    live: Vec<BodyId>,
    live_above: Vec<BodyId>,
    /// The work after which to look again.
    retry_at: u64,
}

impl Settler {
    /// Walks back from the last column to the logged ones, as long as the live pairs of each column
    /// share their left half. Returns whether it got there, and the work done.
    fn find_subtrees(&mut self, cnf: &CnfTables, chart: &Chart) -> (bool, u64) {
        self.subtrees.clear();
        self.live.clear();
        let (mut column, mut work) = (chart.whole().to, 0);
        while column > chart.logged() {
            core::mem::swap(&mut self.live, &mut self.live_above);
            self.live.clear();
            let mut shared = None;
            let agree = chart.all_waiting(column, |item| {
                work += 1;
                let awaits = |&above: &BodyId| cnf.predicts(cnf.right(item.pair), above);
                if !self.live_above.is_empty() && !self.live_above.iter().any(awaits) {
                    return true;
                }
                self.live.push(item.pair);
                let half = (cnf.left(item.pair), Cell { from: item.origin, to: column });
                *shared.get_or_insert(half) == half
            });
            let Some(half) = shared.filter(|_| agree) else { return (false, work) };
            self.subtrees.push(half);
            column = half.1.from;
        }
        (true, work)
    }
}
