//! How many derivations each nonterminal has of each length, by dynamic programming over lengths.
//!
//! The counts are sparse, since the shortest sentence can be exponentially longer than the grammar.

use alloc::vec;
use alloc::vec::Vec;

use super::condensed::{ComponentId, Condensed, Production};
use super::magnitude::Magnitude;
use cfg_engine::ids::TerminalId;
use cfg_engine::limits::{Exceeded, Meter};

/// The first step of a derivation of a known length, which is not zero.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expansion {
    Terminal(TerminalId),
    Unit(ComponentId),
    /// Two halves, and the length of the left one.
    Split(ComponentId, usize, ComponentId),
}

/// Counts one length after another, and passes over those that nothing has.
#[derive(Debug)]
pub(super) struct Counts {
    pub(super) grammar: Condensed,
    /// By component: its lengths so far, ascending, and how many derivations each has.
    by_component: Vec<Vec<(usize, Magnitude)>>,
    entries: usize,
    /// The last length counted.
    length: usize,
}

impl Counts {
    #[inline]
    pub(super) fn new(grammar: Condensed) -> Self {
        Self {
            by_component: vec![Vec::new(); grammar.productions.len()],
            grammar,
            entries: 0,
            length: 0,
        }
    }

    /// Counts the next length, up to `max_length`, that some component may have, and returns it.
    #[inline]
    pub(super) fn advance(
        &mut self,
        max_length: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, Exceeded> {
        let Some(length) = self.next_length(meter)?.filter(|&next| next <= max_length) else {
            return Ok(None);
        };
        for component in (0..self.by_component.len()).map(ComponentId::new) {
            let (mut total, mut work) = (Magnitude::ZERO, 1);
            for (_, count) in self.expansions(component, length) {
                (total, work) = (total + count, work + 1);
            }
            meter.spend(work)?;
            if !total.is_zero() {
                self.by_component[component.index()].push((length, total));
                self.entries += 1;
            }
        }
        self.length = length;
        meter.hold(self.bytes())?;
        Ok(Some(length))
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.entries * size_of::<(usize, Magnitude)>()
    }

    /// The least sum of two halves' lengths that is beyond the last one counted.
    #[inline]
    fn next_length(&self, meter: &mut Meter) -> Result<Option<usize>, Exceeded> {
        let at_once = self.length.saturating_add(1);
        let mut least = (self.length == 0).then_some(1);
        for production in self.grammar.productions.iter().flatten() {
            let &Production::Pair(left, right) = production else { continue };
            let mut halves = [left, right].map(|half| &self.by_component[half.index()]);
            if halves[0].len() > halves[1].len() {
                halves.swap(0, 1);
            }
            for &(one, _) in halves[0] {
                if least == Some(at_once) {
                    return Ok(least);
                }
                meter.spend(1)?;
                let beyond = halves[1].partition_point(|&(other, _)| other <= self.length - one);
                let sum = halves[1].get(beyond).and_then(|&(other, _)| one.checked_add(other));
                least = least.into_iter().chain(sum).min();
            }
        }
        Ok(least)
    }

    /// The number of derivations of a `length` that has been counted, if there are any.
    #[inline]
    pub(super) fn count(&self, component: ComponentId, length: usize) -> Option<Magnitude> {
        let by_component = &self.by_component[component.index()];
        // Most components have every length from their least on.
        let guess = length.checked_sub(by_component.first()?.0)?;
        match by_component.get(guess) {
            Some(&(found, count)) if found == length => Some(count),
            _ => Some(by_component[by_component.binary_search_by_key(&length, |at| at.0).ok()?].1),
        }
    }

    /// Each expansion that can begin a derivation of `length`, and how many derivations begin with
    /// it.
    #[inline]
    pub(super) fn expansions(
        &self,
        component: ComponentId,
        length: usize,
    ) -> impl Iterator<Item = (Expansion, Magnitude)> {
        self.grammar.productions[component.index()].iter().flat_map(move |&production| {
            let (single, pair) = match production {
                Production::Terminal(terminal) => {
                    ((length == 1).then_some((Expansion::Terminal(terminal), Magnitude::ONE)), None)
                }
                Production::Unit(below, times) => (
                    self.count(below, length).map(|count| (Expansion::Unit(below), count * times)),
                    None,
                ),
                Production::Pair(left, right) => (None, Some(self.splits(left, right, length))),
            };
            single.into_iter().chain(pair.into_iter().flatten())
        })
    }

    #[inline]
    fn splits(
        &self,
        left: ComponentId,
        right: ComponentId,
        length: usize,
    ) -> impl Iterator<Item = (Expansion, Magnitude)> {
        // A half is often one terminal, so go by the half with fewer lengths.
        let by_left =
            self.by_component[left.index()].len() <= self.by_component[right.index()].len();
        let (listed, other) = if by_left { (left, right) } else { (right, left) };
        let shorter = self.by_component[listed.index()].iter().take_while(move |at| at.0 < length);
        shorter.filter_map(move |&(part, count)| {
            let expansion =
                Expansion::Split(left, if by_left { part } else { length - part }, right);
            Some((expansion, count * self.count(other, length - part)?))
        })
    }
}
