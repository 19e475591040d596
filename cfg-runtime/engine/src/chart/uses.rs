//! The context in which each nonterminal is expected at a syntax error, for the message.

use alloc::vec::Vec;

use super::{Active, Expected};
use crate::ids::{EntryId, NonterminalId};
use crate::tables::{BinaryId, Coverage, Tables};
use crate::util::sort::sort_dedup;

/// One reason to expect a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    pub awaited: NonterminalId,
    /// Ascends with where the phrase starts that awaits it.
    pub start: u32,
    /// The outermost rule around that phrase whose label covers it.
    pub within: Option<NonterminalId>,
}

/// The sets before a syntax error.
pub struct Sets<'a> {
    pub tables: &'a Tables,
    pub entry: EntryId,
    /// The items of a set. The first set has none.
    pub active: &'a dyn Fn(u32) -> Vec<Active>,
    /// A number that ascends with the place of a set in the input.
    pub start: &'a dyn Fn(u32) -> u32,
}

impl Sets<'_> {
    /// What `items`, which come after these sets, expect.
    #[cold]
    pub fn expected(&self, items: &[Active], is_sentence: bool) -> Expected {
        let mut expected = Expected { is_sentence, ..Expected::default() };
        for &item in items {
            let (awaited, start) = (self.tables.cnf.right(item.pair), (self.start)(item.origin));
            expected.awaited.push(awaited);
            self.climb(item, &mut |within| expected.uses.push(Use { awaited, start, within }));
        }
        sort_dedup(&mut expected.awaited);
        expected
    }

    /// Hands `visit` the outermost covering rule, if any, of each way in which `item` was predicted.
    fn climb(&self, item: Active, visit: &mut dyn FnMut(Option<NonterminalId>)) {
        let Tables { cnf, names, provenance, .. } = self.tables;
        // Each item with the outermost covering rule beneath it.
        let (mut climbed, mut done) = (Vec::from([(item, None)]), 0);
        while let Some(&(item, inner)) = climbed.get(done) {
            done += 1;
            let mut heads = Vec::new();
            for production in provenance.of_pair.get(item.pair.index()) {
                heads.push(provenance.head(BinaryId(production)));
            }
            if heads.iter().all(|&head| names.coverage(head) == Coverage::Outside) {
                visit(inner);
                continue;
            }
            if item.origin == 0 {
                for cover in self.covers(cnf.start(self.entry), &heads) {
                    visit(cover.or(inner));
                }
            }
            for parent in (self.active)(item.origin) {
                for cover in self.covers(cnf.right(parent.pair), &heads) {
                    if !climbed.contains(&(parent, cover.or(inner))) {
                        climbed.push((parent, cover.or(inner)));
                    }
                }
            }
        }
    }

    /// The first covering rule, if any, on each path of left corners from `root` to one of `heads`.
    fn covers(&self, root: NonterminalId, heads: &[NonterminalId]) -> Vec<Option<NonterminalId>> {
        let names = &self.tables.names;
        let (mut corners, mut done, mut found) = (Vec::from([(root, None)]), 0, Vec::new());
        while let Some(&(corner, cover)) = corners.get(done) {
            done += 1;
            let cover = cover.or((names.coverage(corner) == Coverage::Covers).then_some(corner));
            if heads.contains(&corner) {
                found.push(cover);
            }
            for first in names.first_nonterminals.get(corner.index()) {
                if !corners.contains(&(NonterminalId(first), cover)) {
                    corners.push((NonterminalId(first), cover));
                }
            }
        }
        found
    }
}
