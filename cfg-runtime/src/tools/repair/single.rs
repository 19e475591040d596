//! Tries each single edit near an error with the real parser, as in Burke and Fisher, "A Practical
//! Method for LR and LL Syntactic Error Diagnosis and Recovery", 1987.
//!
//! Most errors are one slip. Several edits may each get the parse past it, and only reading on
//! tells which is right: a bracket that was wrongly opened shows when it fails to close.

use alloc::vec::Vec;

use super::repairer::{AHEAD, Repairer};
use super::script::{Cost, DISTANCE, Move};
use crate::results::error::expected;
use cfg_engine::chart::Signatures;
use cfg_engine::ids::ClassId;
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_by_key;
use cfg_engine::{Cursor, Failure};

/// Where more terminals than this can come next, the window search is cheaper than trying each.
const MAX_TERMINALS: usize = 256;
/// Trials that reach the same parser state are merged, unless they have more moves than this.
const MAX_COMPARED: usize = 1 << 10;

/// One edit, after keeping some of the tokens before the error.
#[derive(Clone, Copy)]
struct Candidate {
    cost: Cost,
    kept: usize,
    edit: Move,
}

impl Repairer<'_> {
    /// Makes the edit, among `kept` or just after them, that carries the parse furthest. Does
    /// nothing, and returns false, unless one carries it well past the error.
    #[inline]
    pub(super) fn try_single_edits(&mut self, kept: &[Move]) -> Result<bool, Failure> {
        let (base, shared) = (self.script.len(), self.cursor.chart.whole().to);
        let error = kept.last().map_or(self.position(), |step| step.end());
        let near = (0..AHEAD).fold(error, |position, _| self.scanner.scan(position).end);
        // Beyond the last token, so that a trial which gets there must also end a sentence.
        let mut goal = if self.scanner.scan(near).class == ClassId::END { u32::MAX } else { near };
        let (mut candidates, mut best) = (self.candidates(kept)?, None);
        let mut signatures = Signatures::default();
        loop {
            let (mut survivors, mut parses) = (Vec::new(), IndexSet::new());
            let mut furthest = None;
            for candidate in candidates {
                let fits = self.apply(kept, candidate)?;
                let stopped =
                    if fits { self.read_until(goal)?.map(|found| found.start) } else { Some(0) };
                if let Some(stopped) = stopped {
                    furthest = furthest
                        .filter(|&(reach, _)| reach >= stopped)
                        .or(Some((stopped, candidate)));
                } else if self.cursor.has_ended() {
                    return Ok(true);
                } else {
                    signatures.restart(shared);
                    let Cursor { cnf, chart, last, .. } = &mut self.cursor;
                    let is_new = self.script.len() - base > MAX_COMPARED
                        || parses.insert((*last, signatures.of(cnf, chart, chart.whole().to)));
                    survivors.extend(is_new.then_some(candidate));
                }
                self.undo(base);
            }
            // All that entered a later round have passed `near`.
            best =
                survivors.first().copied().or(best.and(furthest).map(|(_, candidate)| candidate));
            if survivors.len() <= 1 {
                return best.map_or(Ok(false), |candidate| self.apply(kept, candidate));
            }
            (candidates, goal) =
                (survivors, error.saturating_add((goal - error).saturating_mul(8)));
        }
    }

    #[inline]
    fn apply(&mut self, kept: &[Move], candidate: Candidate) -> Result<bool, Failure> {
        for (count, &step) in (1..).zip(&kept[..candidate.kept]) {
            if let Move::Keep(token) = step
                && count == candidate.kept
                && self.would_misread(token, true)?
            {
                return Ok(false);
            }
            self.make(step)?;
        }
        self.make(candidate.edit)
    }

    /// Every edit whose token the parser can take, cheapest first.
    #[inline]
    fn candidates(&mut self, kept: &[Move]) -> Result<Vec<Candidate>, Failure> {
        let (base, vocabulary, mut candidates) = (self.script.len(), self.vocabulary, Vec::new());
        for count in 0..=kept.len() {
            let position = self.position();
            let token =
                Some(self.scanner.scan(position)).filter(|token| token.class != ClassId::END);
            let malformed = token
                .and_then(|token| super::malformed(vocabulary.tables, vocabulary.source, token));
            let distance = DISTANCE * (kept.len() - count) as Cost;
            let mut add = |edit, cost| {
                candidates.push(Candidate { cost: distance + cost, kept: count, edit })
            };
            let mut terminals = expected::terminals(vocabulary.tables, &self.cursor.expected());
            terminals.dedup_by_key(|&mut (terminal, _)| terminal);
            terminals.retain(|&(terminal, _)| vocabulary.has(terminal));
            for &(terminal, _) in terminals.iter().take(MAX_TERMINALS) {
                add(Move::Insert(position, terminal), vocabulary.insertion_cost(terminal));
                if let Some(malformed) = malformed {
                    add(Move::Replace(malformed, terminal), 0);
                }
                if let Some(token) = token {
                    add(
                        Move::Replace(token, terminal),
                        vocabulary.replacement_cost(token, terminal),
                    );
                }
            }
            if let Some(token) = token {
                add(Move::Delete(token), vocabulary.deletion_cost(token));
            }
            if let Some(&step) = kept.get(count) {
                self.make(step)?;
            }
        }
        self.undo(base);
        sort_by_key(&mut candidates, |candidate| candidate.cost);
        Ok(candidates)
    }
}
