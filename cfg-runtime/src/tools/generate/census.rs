//! How many derivations there are of each length.

use alloc::vec;
use alloc::vec::Vec;

use super::condensed::{ComponentId, Condensed, Way};
use super::magnitude::Magnitude;
use crate::engine::ids::TerminalId;
use crate::engine::limits::{Exceeded, Meter};

/// One step of a derivation of a known length, which is not zero.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Terminal(TerminalId),
    Lift(ComponentId),
    /// Two halves, and the length of the left one.
    Split(ComponentId, usize, ComponentId),
}

/// Counts one length after another, and passes over those that nothing has.
#[derive(Debug)]
pub(super) struct Census {
    pub(super) grammar: Condensed,
    /// By component: its lengths so far, ascending, and how many derivations each has.
    counts: Vec<Vec<(usize, Magnitude)>>,
    entries: usize,
    /// The last length counted.
    length: usize,
}

impl Census {
    pub(super) fn new(grammar: Condensed) -> Self {
        Self { counts: vec![Vec::new(); grammar.ways.len()], grammar, entries: 0, length: 0 }
    }

    /// Counts the next length, up to `max_length`, that some component may have, and returns it.
    pub(super) fn advance(
        &mut self,
        max_length: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, Exceeded> {
        let Some(length) = self.next_length(meter)?.filter(|&next| next <= max_length) else {
            return Ok(None);
        };
        for component in (0..self.counts.len()).map(ComponentId::new) {
            let (mut total, mut work) = (Magnitude::ZERO, 1);
            for (_, count) in self.steps(component, length) {
                (total, work) = (total + count, work + 1);
            }
            meter.spend(work)?;
            if !total.is_zero() {
                self.counts[component.index()].push((length, total));
                self.entries += 1;
            }
        }
        self.length = length;
        meter.hold(self.bytes())?;
        Ok(Some(length))
    }

    pub(super) fn bytes(&self) -> usize {
        self.entries * size_of::<(usize, Magnitude)>()
    }

    /// The least sum of two halves' lengths that is beyond the last one counted.
    fn next_length(&self, meter: &mut Meter) -> Result<Option<usize>, Exceeded> {
        let at_once = self.length.saturating_add(1);
        let mut least = (self.length == 0).then_some(1);
        for way in self.grammar.ways.iter().flatten() {
            let &Way::Pair(left, right) = way else { continue };
            let mut halves = [left, right].map(|half| &self.counts[half.index()]);
            halves.sort_by_key(|lengths| lengths.len());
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
    pub(super) fn count(&self, component: ComponentId, length: usize) -> Option<Magnitude> {
        let counts = &self.counts[component.index()];
        // Most components have every length from their least on.
        let guess = length.checked_sub(counts.first()?.0)?;
        match counts.get(guess) {
            Some(&(found, count)) if found == length => Some(count),
            _ => Some(counts[counts.binary_search_by_key(&length, |at| at.0).ok()?].1),
        }
    }

    /// Each first step of a derivation of `length`, and how many derivations begin with it.
    pub(super) fn steps(
        &self,
        component: ComponentId,
        length: usize,
    ) -> impl Iterator<Item = (Step, Magnitude)> {
        self.grammar.ways[component.index()].iter().flat_map(move |&way| {
            let (single, pair) = match way {
                Way::Terminal(terminal) => {
                    ((length == 1).then_some((Step::Terminal(terminal), Magnitude::ONE)), None)
                }
                Way::Lift(below, times) => (
                    self.count(below, length).map(|count| (Step::Lift(below), count * times)),
                    None,
                ),
                Way::Pair(left, right) => (None, Some(self.splits(left, right, length))),
            };
            single.into_iter().chain(pair.into_iter().flatten())
        })
    }

    fn splits(
        &self,
        left: ComponentId,
        right: ComponentId,
        length: usize,
    ) -> impl Iterator<Item = (Step, Magnitude)> {
        // A half is often one terminal, so go by the half with fewer lengths.
        let by_left = self.counts[left.index()].len() <= self.counts[right.index()].len();
        let (listed, other) = if by_left { (left, right) } else { (right, left) };
        let shorter = self.counts[listed.index()].iter().take_while(move |at| at.0 < length);
        shorter.filter_map(move |&(part, count)| {
            let step = Step::Split(left, if by_left { part } else { length - part }, right);
            Some((step, count * self.count(other, length - part)?))
        })
    }
}
