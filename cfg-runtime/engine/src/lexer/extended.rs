//! Extended regexes: those with lookahead or a backreference, which no DFA can match.
//!
//! The compiler cuts such a regex into [`Piece`]s, most of which are small DFAs. The main DFA holds
//! an approximation that says where the regex may match, and only there are the pieces run, by
//! backtracking. Long runs are memoized as in [`matches`](super::matches), by the group's text too.

use alloc::vec::Vec;
use core::ops::Range;

use super::Source;
use super::matches::{Match, Memo};
use crate::tables::{Lists, Piece, Rank};

/// The distance in bytes between checkpoints.
const CHECKPOINT: usize = 64;
/// The most runs that are remembered at one checkpoint.
const MAX_RUNS: usize = 16;

/// What came of a piece's run that passed a checkpoint.
#[derive(Debug)]
pub(super) struct PieceRun {
    state: u32,
    group: Range<usize>,
    /// The end of the best token for which the piece ends beyond the checkpoint.
    end: Option<usize>,
}

/// Whether `found`, a match of the main DFA from `state` at `start`, stands. If it only
/// approximates an extended regex, it becomes the true match.
#[inline]
pub(super) fn confirm(
    source: Source<'_>,
    memo: &mut Memo,
    state: u32,
    start: usize,
    found: &mut Match,
) -> bool {
    let extended = &source.tables.extended;
    let (pieces, row) = match found.accept.terminal {
        Some(terminal) => (&extended.of_terminal, terminal.index()),
        None => (&extended.of_skip, found.accept.skip.into()),
    };
    row >= pieces.rows() || Backtracker { source, memo, pieces, row }.confirm(state, start, found)
}

struct Backtracker<'a> {
    source: Source<'a>,
    memo: &'a mut Memo,
    /// The regex is this row of these lists.
    pieces: &'a Lists,
    row: usize,
}

impl Backtracker<'_> {
    fn confirm(&mut self, mut state: u32, start: usize, found: &mut Match) -> bool {
        let (mut first, mut longest) = (0, None);
        for (index, code) in self.pieces.get(self.row).enumerate() {
            if Piece::decode(code) == Piece::Match {
                longest = longest.max(self.rest(first, start, 0..0));
                first = index + 1;
            }
        }
        let Some(end) = longest else { return first == 0 };
        let is_approximation = !matches!(found.accept.rank, Rank::Skip | Rank::Delimited);
        if is_approximation && end != found.end as usize {
            // The rank depends on the text: the shorter one may be a reserved word.
            let (automaton, mut position) = (&self.source.tables.automaton, start);
            while let Some(next) = self.source.step(state, position).filter(|_| position < end) {
                (state, position) = next;
            }
            let mut accepts = automaton.accepts(automaton.accepts_number(state));
            let accept = accepts.find(|accept| accept.terminal == found.accept.terminal);
            found.accept = accept.unwrap_or(found.accept);
        }
        found.end = end as u32;
        true
    }

    /// Where the token ends if the pieces from `index` on match at `position`. While the group is
    /// open, its range ends at `usize::MAX`. The limit on pieces bounds the recursion.
    fn rest(&mut self, index: usize, position: usize, group: Range<usize>) -> Option<usize> {
        let (next, bytes) = (index + 1, self.source.bytes);
        match Piece::decode(self.pieces.item(self.row, index)) {
            Piece::Greedy(state) => self.run(state, false, Some(next), position, group),
            Piece::Lazy(state) => self.run(state, true, Some(next), position, group),
            piece @ (Piece::Ahead(state) | Piece::NotAhead(state)) => {
                let is_ahead = self.run(state, true, None, position, 0..0).is_some();
                (is_ahead == (piece == Piece::Ahead(state))).then_some(())?;
                self.rest(next, position, group)
            }
            Piece::Open => self.rest(next, position, position..usize::MAX),
            Piece::Close => self.rest(next, position, group.start..position),
            Piece::Backreference => {
                let after = bytes[position..].strip_prefix(&bytes[group.clone()])?;
                self.rest(next, bytes.len() - after.len(), group)
            }
            Piece::Match => Some(position),
        }
    }

    /// Runs a piece's DFA, and wherever that accepts, the pieces from `next` on.
    fn run(
        &mut self,
        mut state: u32,
        is_lazy: bool,
        next: Option<usize>,
        mut position: usize,
        group: Range<usize>,
    ) -> Option<usize> {
        let Source { tables, bytes } = self.source;
        // Each checkpoint passed, the state there, and the best end found before it.
        let (mut passed, mut best) = (Vec::new(), None);
        let mut checkpoint = position / CHECKPOINT + 1;
        loop {
            self.memo.bytes_read += 1;
            if !self.memo.budget.allows(1, 0, position) {
                return None;
            }
            if tables.automaton.accepts_number(state) != 0 {
                let rest = |next| self.rest(next, position, group.clone());
                best = best.max(next.map_or(Some(position), rest));
            }
            let Some((entry, end)) = self.source.step(state, position) else { break };
            if is_lazy && best.is_some() || tables.automaton.exit(entry).is_some() {
                break;
            }
            (state, position) = (entry, end);
            if position >= (checkpoint + 1) * CHECKPOINT && group.end != usize::MAX {
                checkpoint += 1;
                passed.push((checkpoint, state, best.take()));
                let mut known = self.memo.piece_runs.get(checkpoint).into_iter().flatten();
                let text = &bytes[group.clone()];
                if let Some(run) =
                    known.find(|run| run.state == state && bytes[run.group.clone()] == *text)
                {
                    best = run.end.max(passed.pop().and_then(|(_, _, before)| before));
                    break;
                }
            }
        }
        while let Some((checkpoint, state, before)) = passed.pop() {
            let all = &mut self.memo.piece_runs;
            all.resize_with(all.len().max(checkpoint + 1), Vec::new);
            if all[checkpoint].len() < MAX_RUNS {
                all[checkpoint].push(PieceRun { state, group: group.clone(), end: best });
            }
            best = best.max(before);
        }
        best
    }
}
