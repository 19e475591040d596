//! Which of two derivations that reach the same LR stack is the preferred one.
//!
//! Whatever follows one can follow the other, so the loser is in no preferred tree and can be
//! dropped at once. This is what makes `ws ws` or `(Text | Tag)*` harmless. The rule is the one
//! that the forest applies from the root down: the earlier alternative, and then the longer first
//! item, the longer second, and so on. As in Okui and Suzuki's POSIX submatching, it needs only
//! the order of positions, which a finite automaton can keep.
//!
//! ANTLR too prefers the earlier alternative. But which of two items of different lengths it prefers
//! depends on their insides, so that is mostly left to the chart.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::lr0::Lr0;
use super::stacks::{AbstractFrame, Boundary};
use crate::closure::{Link, Via};
use crate::ids::NonterminalId;
use crate::tables::{BinaryId, Form, Part, ProvenanceTables, Tables};

/// A subtree that ends with the current token, seen down its right edge.
#[derive(Clone, Copy)]
pub(super) struct RightEdge<'a> {
    /// From its root down to the token.
    pub(super) links: &'a [Link],
    /// The frame that it starts after, and then those that are the left halves of its pairs.
    pub(super) frames: &'a [AbstractFrame],
}

impl RightEdge<'_> {
    /// The edge from the next link down.
    #[inline]
    fn below(self) -> Self {
        let popped = usize::from(matches!(self.links[0].via, Via::Pair(_)));
        Self { links: &self.links[1..], frames: &self.frames[popped..] }
    }

    /// Where each item of the root ends, with prefixes and repetitions read as one flat list.
    #[inline]
    pub(super) fn item_ends(self, provenance: &ProvenanceTables, end: Boundary) -> Vec<Boundary> {
        // Down the first children that are more of the same list, and then back up.
        let (mut edge, mut last_items) = (self, 0);
        let mut ends = loop {
            let Link { production, via, .. } = edge.links[0];
            let (head, form) = (provenance.head(production), provenance.form(production));
            let (Form::Unit(first) | Form::Pair(first, _)) = form else { break alloc::vec![end] };
            last_items += usize::from(matches!(form, Form::Pair(..)));
            let is_list = continues(provenance, head, first);
            break match via {
                Via::First if is_list => {
                    edge = edge.below();
                    continue;
                }
                Via::Pair(_) if is_list => edge.frames[1].item_ends.clone(),
                Via::Pair(_) => alloc::vec![edge.frames[1].end],
                Via::Second => {
                    alloc::vec![edge.frames[0].end; empty_items(provenance, head, first)]
                }
                Via::First | Via::Token => alloc::vec![end],
            };
        };
        ends.resize(ends.len() + last_items, end);
        ends
    }
}

/// Compares two subtrees of one nonterminal over one span. The greater is preferred.
#[inline]
pub(super) fn compare_subtrees(
    provenance: &ProvenanceTables,
    mut one: RightEdge<'_>,
    mut other: RightEdge<'_>,
    end: Boundary,
) -> Option<Ordering> {
    loop {
        let (link, other_link) = (*one.links.first()?, *other.links.first()?);
        // The productions of a repetition are not alternatives: they compete as one.
        let is_repetition = repetition(provenance, provenance.head(link.production)).is_some();
        let is_antlr = !provenance.decisions.is_empty();
        #[cfg(feature = "antlr")]
        if is_antlr && (link.production, link.via) != (other_link.production, other_link.via) {
            return compare_decisions(provenance, link, other_link);
        }
        if link.production != other_link.production && !is_repetition {
            return Some(other_link.production.cmp(&link.production));
        }
        match compare_lists(&one.item_ends(provenance, end), &other.item_ends(provenance, end)) {
            Ordering::Equal
                if (link.production, link.via) == (other_link.production, other_link.via) =>
            {
                (one, other) = (one.below(), other.below())
            }
            Ordering::Equal => return None,
            decided => return (!is_antlr).then_some(decided),
        }
    }
}

/// Compares two links that differ as ANTLR does, if that takes just their first decision.
#[cfg(feature = "antlr")]
#[inline]
fn compare_decisions(provenance: &ProvenanceTables, one: Link, other: Link) -> Option<Ordering> {
    let rank = |production| match provenance.decision(production) {
        crate::tables::Decision::Choice(rank) => Some(rank),
        _ => None,
    };
    if one.production != other.production {
        return Some(rank(other.production)?.cmp(&rank(one.production)?)).filter(|it| it.is_ne());
    }
    // A first item that is empty only as its last resort, as `x*` is, loses to one that is not.
    let Form::Pair(first, _) = provenance.form(one.production) else { return None };
    let empty = provenance.only_empty(first).filter(|&it| provenance.form(it) == Form::Empty)?;
    for production in provenance.productions_of(first).map(BinaryId::new) {
        if production != empty && rank(production)? >= rank(empty)? {
            return None;
        }
    }
    Some((other.via == Via::Second).cmp(&(one.via == Via::Second))).filter(|it| it.is_ne())
}

/// Compares two frames of one state and one start that end at different places.
#[inline]
pub(super) fn compare_frames(
    tables: &Tables,
    lr0: &Lr0,
    one: &AbstractFrame,
    other: &AbstractFrame,
) -> Option<Ordering> {
    if !tables.provenance.decisions.is_empty() {
        return None;
    }
    let (as_item, as_list) =
        (one.end.cmp(&other.end), compare_lists(&one.item_ends, &other.item_ends));
    // Which it is depends on the production that later input picks, so all must agree.
    let mut verdict = None;
    for pair in lr0.pairs(tables, one.state) {
        for production in tables.provenance.of_pair.get(pair.index()) {
            let head = tables.provenance.head(BinaryId(production));
            let is_list = continues(&tables.provenance, head, tables.cnf.left(pair));
            let order = if is_list { as_list } else { as_item };
            if order.is_eq() || *verdict.get_or_insert(order) != order {
                return None;
            }
        }
    }
    verdict
}

/// The first longer item wins. A list that stops first wins too: its next item, if any, runs on
/// past all of the other's.
#[inline]
fn compare_lists(one: &[Boundary], other: &[Boundary]) -> Ordering {
    let shared = one.len().min(other.len());
    one[..shared].cmp(&other[..shared]).then(other.len().cmp(&one.len()))
}

/// The repetition that `nonterminal` is a part of.
#[inline]
fn repetition(provenance: &ProvenanceTables, nonterminal: NonterminalId) -> Option<u32> {
    match provenance.part(nonterminal) {
        Part::Repetition(number) | Part::Prefix(Some(number)) => Some(number),
        Part::Prefix(None) | Part::Rule(_) | Part::Group => None,
    }
}

/// Whether `first`, the first child of `head`, is more of the same list rather than one item.
#[inline]
fn continues(provenance: &ProvenanceTables, head: NonterminalId, first: NonterminalId) -> bool {
    match repetition(provenance, first) {
        None => provenance.part(first) == Part::Prefix(None),
        number => number == repetition(provenance, head),
    }
}

/// How many items the empty first child of `head` stands for.
#[inline]
fn empty_items(
    provenance: &ProvenanceTables,
    mut head: NonterminalId,
    mut first: NonterminalId,
) -> usize {
    let mut count = 0;
    while continues(provenance, head, first) {
        let form = provenance.only_empty(first).map(|production| provenance.form(production));
        let Some(Form::Unit(below) | Form::Pair(below, _)) = form else { return count };
        count += usize::from(matches!(form, Some(Form::Pair(..))));
        (head, first) = (first, below);
    }
    count + 1
}
