//! The Chomsky normal form, stored by right-hand side.

use super::{BitRows, Ints, Lists};
use crate::ids::{BodyId, ClassId, EntryId, NonterminalId};

table! {
    /// The normal form and the filters that keep the chart sparse.
    ///
    /// The first bodies are the classes, with the same numbers. The pairs follow, sorted by left
    /// and then right nonterminal.
    pub struct CnfTables {
        /// The number of classes.
        pub classes: u32,
        /// By body: the left half of a pair. Zero for a class.
        pub left: Ints,
        /// By body: the right half of a pair. Zero for a class.
        pub right: Ints,
        /// By nonterminal, and one more: the first pair with it, or a later one, on the left.
        pub pair_offsets: Ints,
        /// By body: every `A` with `A -> body`, ascending. For a class, those of all its terminals.
        pub heads: Lists,
        /// By nonterminal: the classes that it can begin with.
        pub first: BitRows,
        /// By body: the classes, the end of input among them, that can follow one of its heads.
        pub follow: BitRows,
        /// By body: its prediction group. Bodies of one group are always predicted together.
        pub group: Ints,
        /// By nonterminal: the groups of the pairs that have it, or a left corner of it, as a head.
        /// Filled only for nonterminals that can be awaited: starts, and right halves of pairs.
        pub predicts: BitRows,
        /// By entry point: its start nonterminal, which no pair holds.
        pub starts: Ints,
        /// By entry point: 1 if the empty word is a sentence.
        pub accepts_empty: Ints,
    }
}

impl CnfTables {
    /// The number of nonterminals, those that normalization left without a use included.
    #[must_use]
    pub fn nonterminals(&self) -> usize {
        self.pair_offsets.len() - 1
    }

    /// The number of bodies.
    #[must_use]
    pub fn bodies(&self) -> usize {
        self.left.len()
    }

    /// Whether `body` is a pair rather than a class.
    #[inline(always)]
    #[must_use]
    pub fn is_pair(&self, body: BodyId) -> bool {
        body.0 >= self.classes
    }

    /// The left half of a pair.
    #[inline(always)]
    #[must_use]
    pub fn left(&self, pair: BodyId) -> NonterminalId {
        NonterminalId(self.left.get(pair.index()))
    }

    /// The right half of a pair.
    #[inline(always)]
    #[must_use]
    pub fn right(&self, pair: BodyId) -> NonterminalId {
        NonterminalId(self.right.get(pair.index()))
    }

    /// The pairs with `left` on the left.
    #[inline(always)]
    pub fn pairs_from(&self, left: NonterminalId) -> impl ExactSizeIterator<Item = BodyId> + use<> {
        self.pair_offsets.range(left.index()).map(BodyId::new)
    }

    /// The pair `left right`, if the normal form has it.
    #[must_use]
    pub fn pair(&self, left: NonterminalId, right: NonterminalId) -> Option<BodyId> {
        self.right.find(self.pair_offsets.range(left.index()), right.0).map(BodyId::new)
    }

    /// Every `A` with `A -> body`, ascending.
    #[inline(always)]
    pub fn heads(&self, body: BodyId) -> impl ExactSizeIterator<Item = NonterminalId> + use<'_> {
        self.heads.get(body.index()).map(NonterminalId)
    }

    /// Whether `head -> body` is a production.
    #[inline]
    #[must_use]
    pub fn has_head(&self, body: BodyId, head: NonterminalId) -> bool {
        self.heads.position(body.index(), head.0).is_some()
    }

    /// Whether `nonterminal` can begin with a token of `class`.
    #[inline(always)]
    #[must_use]
    pub fn can_begin(&self, nonterminal: NonterminalId, class: ClassId) -> bool {
        self.first.contains(nonterminal.index(), class.index())
    }

    /// Whether a token of `class` can come after `body`.
    #[inline(always)]
    #[must_use]
    pub fn can_follow(&self, body: BodyId, class: ClassId) -> bool {
        self.follow.contains(body.index(), class.index())
    }

    /// The pairs with `left` on the left that are in `predicted`, a union of rows of
    /// [`CnfTables::predicts`].
    #[inline(always)]
    pub fn predicted_pairs(
        &self,
        left: NonterminalId,
        predicted: &[u64],
    ) -> impl Iterator<Item = BodyId> {
        self.pairs_from(left).filter(|pair| {
            let group = self.group.get(pair.index()) as usize;
            predicted[group / 64] >> (group % 64) & 1 != 0
        })
    }

    /// Whether awaiting `nonterminal` predicts `pair`.
    #[inline]
    #[must_use]
    pub fn predicts(&self, nonterminal: NonterminalId, pair: BodyId) -> bool {
        self.predicts.contains(nonterminal.index(), self.group.get(pair.index()) as usize)
    }

    /// Adds to `predicted` what awaiting `nonterminal` predicts.
    #[inline(always)]
    pub fn predict(&self, nonterminal: NonterminalId, predicted: &mut [u64]) {
        for (word, more) in predicted.iter_mut().zip(self.predicts.words(nonterminal.index())) {
            *word |= more;
        }
    }

    /// The start nonterminal of `entry`.
    #[inline(always)]
    #[must_use]
    pub fn start(&self, entry: EntryId) -> NonterminalId {
        NonterminalId(self.starts.get(entry.index()))
    }

    /// Whether a sentence of `entry` can begin with `class`, or be empty if that is the end.
    #[inline]
    #[must_use]
    pub fn can_come_first(&self, entry: EntryId, class: ClassId) -> bool {
        match class {
            ClassId::END => self.accepts_empty(entry),
            _ => self.can_begin(self.start(entry), class),
        }
    }

    /// Whether the empty word is a sentence of `entry`.
    #[must_use]
    pub fn accepts_empty(&self, entry: EntryId) -> bool {
        self.accepts_empty.get(entry.index()) != 0
    }
}
