//! The chains that actions log: the nodes that normalization removed between a handle and a head.
//!
//! Only a chain that is the sole way from the one to the other can be part of an action. Where
//! there are several, the table has a conflict.

use cfg_engine::closure::{Closures, chain_events};
use cfg_engine::ids::{BodyId, NonterminalId};
use cfg_engine::tables::{Action, ChainId, LrTables, Place, ShortChain, Tables};
use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort_by;

pub(super) struct Chains<'a> {
    tables: &'a Tables,
    closures: Closures,
    known: IndexMap<(BodyId, NonterminalId), Option<ChainId>>,
    /// By chain: its events.
    events: IndexSet<Vec<(Place, u32)>>,
}

impl<'a> Chains<'a> {
    pub(super) fn new(tables: &'a Tables) -> Self {
        let (closures, known, events) = Default::default();
        Self { tables, closures, known, events }
    }

    /// The chain from `body` up to `head`, if there is just one.
    pub(super) fn between(&mut self, body: BodyId, head: NonterminalId) -> Option<ChainId> {
        *self.known.get_or_insert_with((body, head), || {
            let only = self.closures.chains(self.tables, body, head, 1)?.pop()?;
            let events = chain_events(self.tables, &only)?;
            (self.events.len() < Action::CHAINS).then(|| ChainId::new(self.events.intern(events)))
        })
    }

    /// What actions need of `chain`.
    pub(super) fn short(&self, chain: ChainId) -> ShortChain {
        let mut short = ShortChain::default();
        for &(place, code) in &self.events.as_slice()[chain.index()] {
            match short.codes.get_mut(short.len as usize) {
                _ if !self.tables.names.is_observed(code) => {}
                Some(slot) if place == Place::Whole => (*slot, short.len) = (code, short.len + 1),
                _ => short.len = ShortChain::CAPACITY as u32 + 1,
            }
        }
        short
    }

    /// Fills in the tables that describe chains.
    pub(super) fn write(&self, lr: &mut LrTables) {
        let (mut lists, mut short_chains) = (Vec::new(), Vec::new());
        for chain in (0..self.events.len()).map(ChainId::new) {
            for keeps_all in [false, true] {
                let mut list = Vec::new();
                for &(place, code) in &self.events.as_slice()[chain.index()] {
                    if keeps_all || self.tables.names.is_observed(code) {
                        list.push(place.encode(code));
                    }
                }
                lists.push(list);
            }
            short_chains.extend_from_slice(&self.short(chain).encode());
        }
        // In descending order, a list comes straight after one that it is the beginning of.
        let mut order: Vec<usize> = (0..lists.len()).collect();
        sort_by(&mut order, |&one, &other| lists[other].cmp(&lists[one]));
        let (mut offsets, mut events, mut last) = (vec![0; lists.len()], Vec::new(), 0);
        for index in order {
            if !events[last..].starts_with(&lists[index]) {
                last = events.len();
                events.extend_from_slice(&lists[index]);
            }
            offsets[index] = last as u32;
        }
        lr.chain_lengths = lists.iter().map(|list| list.len() as u32).collect();
        if short_chains.iter().any(|&entry| entry != 0) {
            lr.short_chains = short_chains[..].into();
        }
        (lr.chain_offsets, lr.chain_events) = (offsets[..].into(), events[..].into());
    }
}
