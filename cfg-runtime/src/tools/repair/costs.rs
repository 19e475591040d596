//! CYK with edit distances: for each stretch of a window and each nonterminal, the least cost of
//! making the one into something that the other derives.
//!
//! A deleted token counts towards the stretch of the token after it.

use alloc::vec;
use alloc::vec::Vec;

use super::script::{Cost, Move, NEVER, Spares};
use super::window::Window;
use crate::engine::ids::{BodyId, NonterminalId, TerminalId};
use crate::engine::lexer::Token;
use crate::engine::limits::{Exceeded, Meter};
use crate::engine::tables::CnfTables;

/// The normal form, in the shape that the inner loops want.
pub(super) struct Productions<'a> {
    pub(super) cnf: &'a CnfTables,
    /// By pair, from the first: its halves.
    halves: Vec<(usize, usize)>,
    /// By nonterminal: its pairs.
    pairs_of: Vec<Vec<usize>>,
    /// By nonterminal: the terminal that it derives alone and that is cheapest to write.
    spare_of: Vec<Option<(Cost, TerminalId)>>,
}

impl<'a> Productions<'a> {
    pub(super) fn new(spares: &Spares<'a>) -> Self {
        let cnf = &spares.tables.cnf;
        let mut pairs_of = vec![Vec::new(); cnf.nonterminals()];
        let mut halves = Vec::new();
        for pair in (cnf.classes as usize..cnf.bodies()).map(BodyId::new) {
            cnf.heads(pair).for_each(|head| pairs_of[head.index()].push(halves.len()));
            halves.push((cnf.left(pair).index(), cnf.right(pair).index()));
        }
        let mut spare_of = vec![None; cnf.nonterminals()];
        for terminal in spares.terminals() {
            let spare = (spares.writing(terminal), terminal);
            for head in cnf.heads(spares.get(terminal).class.body()) {
                let best = spare_of[head.index()].get_or_insert(spare);
                *best = spare.min(*best);
            }
        }
        Self { cnf, halves, pairs_of, spare_of }
    }

    /// The most places of a window whose costs take about `steps` to work out.
    pub(super) fn places_within(&self, steps: usize) -> usize {
        let per_split = self.halves.len() + self.spare_of.len() / 4 + 1;
        (1..).take_while(|places: &usize| places.pow(3) / 6 <= steps / per_split).count()
    }
}

pub(super) struct Costs<'a> {
    pub(super) productions: &'a Productions<'a>,
    pub(super) window: &'a Window,
    spares: &'a Spares<'a>,
    /// By last place, then first place, then nonterminal.
    cells: Vec<Cost>,
}

impl<'a> Costs<'a> {
    pub(super) fn new(
        productions: &'a Productions<'a>,
        window: &'a Window,
        spares: &'a Spares<'a>,
        meter: &mut Meter,
    ) -> Result<Self, Exceeded> {
        let mut costs = Self { productions, window, spares, cells: Vec::new() };
        let len = costs.offset(0, window.places.len());
        meter.hold(len.saturating_mul(size_of::<Cost>()))?;
        costs.cells = vec![NEVER; len];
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

    fn offset(&self, from: usize, to: usize) -> usize {
        (to * (to + 1) / 2 + from) * self.productions.spare_of.len()
    }

    /// By nonterminal: the cost of the stretch between two places.
    pub(super) fn cell(&self, from: usize, to: usize) -> &[Cost] {
        &self.cells[self.offset(from, to)..][..self.productions.spare_of.len()]
    }

    /// How to pass over the token at `place`: the move, its cost, and the place after it. The step
    /// out of an open window is free, and no move.
    pub(super) fn skip(&self, place: usize) -> Option<(Option<Move>, Cost, usize)> {
        if self.window.is_beyond(place + 1) {
            return Some((None, 0, place + 1));
        }
        let here = &self.window.places[place];
        let &(token, next) = here.readings.first()?;
        Some((Some(Move::Delete(token)), here.edit + self.spares.removing(token), next))
    }

    /// The cheapest way to make the stretch one token that `head` derives, without deleting any.
    fn as_token(&self, head: usize, from: usize, to: usize) -> Option<(Move, Cost)> {
        let place = &self.window.places[from];
        let spare = self.productions.spare_of[head];
        if from == to {
            let writing = |cost| if self.window.is_beyond(from) { 0 } else { cost };
            return spare.map(|(cost, terminal)| {
                (Move::Insert(place.position, terminal), place.edit + writing(cost))
            });
        }
        let fits = |&&(token, next): &&(Token, usize)| {
            next == to
                && !place.struck.contains(&token)
                && self.productions.cnf.has_head(token.class.body(), NonterminalId::new(head))
        };
        if let Some(&(token, _)) = place.readings.iter().find(fits) {
            return Some((Move::Keep(token), 0));
        }
        if let Some((token, _)) = place.broken.filter(|broken| broken.1 == to) {
            return Some((Move::Replace(token, spare?.1), place.edit));
        }
        let &(token, _) = place.readings.first().filter(|best| best.1 == to)?;
        let is_derived = |&terminal: &TerminalId| {
            let body = self.spares.get(terminal).class.body();
            self.productions.cnf.has_head(body, NonterminalId::new(head))
        };
        let terminal = place.lookalikes.iter().copied().find(is_derived).unwrap_or(spare?.1);
        Some((Move::Replace(token, terminal), place.edit + self.spares.replacing(token, terminal)))
    }

    /// Works out one cell from the shorter ones. `pairs` is scratch space.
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
        let token_cost = |head| self.as_token(head, from, to).map_or(NEVER, |(_, cost)| cost);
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
        pairs.resize(halves.len(), NEVER);
        for split in from + 1..to {
            relax(pairs, self.cell(from, split), self.cell(split, to));
        }
        meter.spend(((to - from) * halves.len()) as u64 / 4)?;
        // A half that is wholly inserted leaves the other in this same cell.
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

    /// Appends the moves behind the cost of `head` between two places.
    pub(super) fn explain(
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
