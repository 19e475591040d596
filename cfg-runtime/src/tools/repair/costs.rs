//! CYK in the min-plus semiring: for each span of a window and each nonterminal, the least cost of
//! editing the span into a string that the nonterminal derives.
//!
//! A deleted token belongs to the span of the token after it.

use alloc::vec;
use alloc::vec::Vec;

use super::script::{Cost, INFINITE, Move};
use super::vocabulary::Vocabulary;
use super::window::Window;
use cfg_engine::ids::{BodyId, NonterminalId, TerminalId};
use cfg_engine::lexer::Token;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::CnfTables;

/// The normal form, in the shape that the inner loops want.
pub(super) struct Productions<'a> {
    pub(super) cnf: &'a CnfTables,
    /// By pair, from the first: its halves.
    halves: Vec<(usize, usize)>,
    /// By nonterminal: its pairs.
    pairs_of: Vec<Vec<usize>>,
    /// By nonterminal: the terminal that it derives alone and that is cheapest to insert.
    cheapest_terminal: Vec<Option<(Cost, TerminalId)>>,
}

impl<'a> Productions<'a> {
    #[inline]
    pub(super) fn new(vocabulary: &Vocabulary<'a>) -> Self {
        let cnf = &vocabulary.tables.cnf;
        let mut pairs_of = vec![Vec::new(); cnf.nonterminals()];
        let mut halves = Vec::new();
        for pair in (cnf.classes as usize..cnf.bodies()).map(BodyId::new) {
            cnf.heads(pair).for_each(|head| pairs_of[head.index()].push(halves.len()));
            halves.push((cnf.left(pair).index(), cnf.right(pair).index()));
        }
        let mut cheapest_terminal = vec![None; cnf.nonterminals()];
        for terminal in vocabulary.terminals() {
            let spelling = (vocabulary.insertion_cost(terminal), terminal);
            for head in cnf.heads(vocabulary.get(terminal).class.body()) {
                let best = cheapest_terminal[head.index()].get_or_insert(spelling);
                *best = spelling.min(*best);
            }
        }
        Self { cnf, halves, pairs_of, cheapest_terminal }
    }

    /// The most places of a window whose costs take about `steps` to work out.
    #[inline]
    pub(super) fn places_within(&self, steps: usize) -> usize {
        let per_split = self.halves.len() + self.cheapest_terminal.len() / 4 + 1;
        (1..).take_while(|places: &usize| places.pow(3) / 6 <= steps / per_split).count()
    }
}

pub(super) struct Costs<'a> {
    pub(super) productions: &'a Productions<'a>,
    pub(super) window: &'a Window,
    vocabulary: &'a Vocabulary<'a>,
    /// By last place, then first place, then nonterminal.
    cells: Vec<Cost>,
}

impl<'a> Costs<'a> {
    #[inline]
    pub(super) fn new(
        productions: &'a Productions<'a>,
        window: &'a Window,
        vocabulary: &'a Vocabulary<'a>,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut costs = Self { productions, window, vocabulary, cells: Vec::new() };
        let len = costs.offset(0, window.places.len());
        meter.hold(len.saturating_mul(size_of::<Cost>()))?;
        costs.cells = vec![INFINITE; len];
        let (mut cell, mut pairs) = (Vec::new(), Vec::new());
        for to in 0..window.places.len() {
            for from in (0..=to).rev() {
                costs.fill(from, to, &mut cell, &mut pairs, meter)?;
                let offset = costs.offset(from, to);
                costs.cells[offset..][..cell.len()].copy_from_slice(&cell);
            }
        }
        Ok(costs)
    }

    #[inline]
    fn offset(&self, from: usize, to: usize) -> usize {
        (to * (to + 1) / 2 + from) * self.productions.cheapest_terminal.len()
    }

    /// By nonterminal: the cost of the span between two places.
    #[inline]
    pub(super) fn cell(&self, from: usize, to: usize) -> &[Cost] {
        &self.cells[self.offset(from, to)..][..self.productions.cheapest_terminal.len()]
    }

    /// How to pass over the token at `place`: the move, its cost, and the place after it. The step
    /// out of an open window is free, and no move.
    #[inline]
    pub(super) fn skip(&self, place: usize) -> Option<(Option<Move>, Cost, usize)> {
        if self.window.is_beyond(place + 1) {
            return Some((None, 0, place + 1));
        }
        let here = &self.window.places[place];
        let &(token, next) = here.readings.first()?;
        Some((Some(Move::Delete(token)), here.edit + self.vocabulary.deletion_cost(token), next))
    }

    /// The cheapest way to make the span one token that `head` derives, without deleting any.
    #[inline]
    fn as_token(&self, head: usize, from: usize, to: usize) -> Option<(Move, Cost)> {
        let place = &self.window.places[from];
        let spelling = self.productions.cheapest_terminal[head];
        if from == to {
            let insertion_cost = |cost| if self.window.is_beyond(from) { 0 } else { cost };
            return spelling.map(|(cost, terminal)| {
                (Move::Insert(place.position, terminal), place.edit + insertion_cost(cost))
            });
        }
        let fits = |&&(token, next): &&(Token, usize)| {
            next == to
                && !place.excluded.contains(&token)
                && self.productions.cnf.has_head(token.class.body(), NonterminalId::new(head))
        };
        if let Some(&(token, _)) = place.readings.iter().find(fits) {
            // The parser takes the best reading that fits, so a tie must go to that one.
            return Some((Move::Keep(token), Cost::from(token != place.readings[0].0)));
        }
        if let Some((token, _)) = place.malformed.filter(|malformed| malformed.1 == to) {
            return Some((Move::Replace(token, spelling?.1), place.edit));
        }
        let &(token, _) = place.readings.first().filter(|best| best.1 == to)?;
        let is_derived = |&terminal: &TerminalId| {
            let body = self.vocabulary.get(terminal).class.body();
            self.productions.cnf.has_head(body, NonterminalId::new(head))
        };
        let terminal = place.corrections.iter().copied().find(is_derived).unwrap_or(spelling?.1);
        Some((
            Move::Replace(token, terminal),
            place.edit + self.vocabulary.replacement_cost(token, terminal),
        ))
    }

    /// Works out one cell from the shorter ones. `pairs` is scratch space.
    #[inline]
    fn fill(
        &self,
        from: usize,
        to: usize,
        cell: &mut Vec<Cost>,
        pairs: &mut Vec<Cost>,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let Productions { halves, pairs_of, .. } = self.productions;
        cell.clear();
        let token_cost = |head| self.as_token(head, from, to).map_or(INFINITE, |(_, cost)| cost);
        cell.extend((0..pairs_of.len()).map(token_cost));
        if let Some((_, cost, next)) = self.skip(from).filter(|skip| skip.2 <= to) {
            for (best, rest) in cell.iter_mut().zip(self.cell(next, to)) {
                *best = rest.saturating_add(cost).min(*best);
            }
        }
        let relax = |pairs: &mut [Cost], lefts: &[Cost], rights: &[Cost]| {
            for (best, &(left, right)) in pairs.iter_mut().zip(halves) {
                *best = lefts[left].saturating_add(rights[right]).min(*best);
            }
        };
        pairs.clear();
        pairs.resize(halves.len(), INFINITE);
        for split in from + 1..to {
            relax(pairs, self.cell(from, split), self.cell(split, to));
        }
        meter.spend(((to - from) * halves.len()) as u64 / 4)?;
        // If one half is wholly inserted, the other lies in this same cell: iterate to a fixpoint.
        loop {
            relax(pairs, if from == to { cell } else { self.cell(from, from) }, cell);
            relax(pairs, cell, self.cell(to, to));
            let mut has_changed = false;
            for (best, own) in cell.iter_mut().zip(pairs_of) {
                let least = own.iter().fold(*best, |least, &pair| pairs[pair].min(least));
                has_changed |= core::mem::replace(best, least) != least;
            }
            meter.spend(halves.len() as u64)?;
            if !has_changed {
                return Ok(());
            }
        }
    }

    /// Appends the moves that achieve the cost of `head` between two places.
    #[inline]
    pub(super) fn trace_back(
        &self,
        head: NonterminalId,
        from: usize,
        to: usize,
        script: &mut Vec<Move>,
    ) {
        let mut pending = vec![(head.index(), from, to)];
        while let Some((head, from, to)) = pending.pop() {
            let cost = self.cell(from, to)[head];
            if self.window.is_beyond(from) {
                continue;
            }
            if let Some((step, _)) = self.as_token(head, from, to).filter(|token| token.1 == cost) {
                script.push(step);
            } else if let Some((step, price, next)) = self.skip(from).filter(|skip| skip.2 <= to)
                && self.cell(next, to)[head].saturating_add(price) == cost
            {
                script.extend(step);
                pending.push((head, next, to));
            } else {
                let halves = self.productions.pairs_of[head]
                    .iter()
                    .map(|&pair| self.productions.halves[pair]);
                let ((left, right), split) = (halves
                    .flat_map(|halves| (from..=to).map(move |split| (halves, split))))
                .find(|&((left, right), split)| {
                    self.cell(from, split)[left].saturating_add(self.cell(split, to)[right]) == cost
                })
                .expect("a cost comes from a token, a deletion or a pair");
                pending.extend([(right, split, to), (left, from, split)]);
            }
        }
    }
}
