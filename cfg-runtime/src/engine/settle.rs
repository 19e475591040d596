//! From the stack to a chart at a choice, and back once the choice is settled.

use alloc::vec::Vec;

use super::Engine;
use crate::chart::{Cell, Chart, Kernel};
use crate::ids::{BodyId, ClassId, NonterminalId};
use crate::lex::Token;
use crate::limits::Exceeded;
use crate::tables::{CnfTables, Tables};

impl Engine {
    /// Makes each frame of the stack a column of the chart. `next` is the token after them.
    pub(super) fn chart_stack(&mut self, tables: &Tables, start: NonterminalId, next: Token) {
        if self.charted.is_empty() {
            self.chart.reset(&tables.cnf, start, Kernel::Automatic);
            self.charted.push(self.stack[0]);
        }
        // The frames under one that starts at some place never change while it is there, so the
        // columns of an earlier choice serve again up to the highest frame that is still the same.
        let shared = self.charted.len().min(self.stack.len());
        let kept =
            (1..shared).rfind(|&depth| self.charted[depth] == self.stack[depth]).unwrap_or(0);
        self.chart.keep_logged(kept as u32);
        self.charted.truncate(kept + 1);
        for (depth, &frame) in self.stack.iter().enumerate().skip(kept + 1) {
            let end = self.stack.get(depth + 1).map_or(next.start, |above| above.start);
            let subtree = Token { class: ClassId::UNKNOWN, start: frame.start, end };
            self.chart.push_logged(&tables.cnf, subtree, tables.steps.waiting(frame.state));
            self.charted.push(frame);
        }
        self.settler.retry_at = 0;
    }

    /// If every parse that is still possible cuts the tokens so far into the same subtrees, logs
    /// those and makes them the stack.
    pub(super) fn settle(&mut self, tables: &Tables) -> Result<bool, Exceeded> {
        if self.meter.work() < self.settler.retry_at {
            return Ok(false);
        }
        let (is_settled, work) = self.settler.find_subtrees(&tables.cnf, &self.chart);
        self.meter.spend(work)?;
        if !is_settled {
            // Looking in vain must never cost more than parsing does.
            self.settler.retry_at = self.meter.work() + work;
            return Ok(false);
        }
        let base = self.settler.subtrees.last().map_or(0, |(_, cell)| cell.from);
        self.stack.truncate(base as usize + 1);
        while let Some((left, cell)) = self.settler.subtrees.pop() {
            self.log_preferred(tables, left, cell)?;
            self.push_frame(tables, left, self.chart.tokens()[cell.from as usize].start);
        }
        Ok(true)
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
