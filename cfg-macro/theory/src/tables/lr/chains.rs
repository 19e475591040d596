//! The chains that actions log: the nodes that normalization removed between a handle and a head.
//!
//! Only a chain that is the sole way from the one to the other can be part of an action. Where
//! there are several, the table has a conflict.

use cfg_runtime::engine::closure::{Closures, chain_events};
use cfg_runtime::engine::ids::{BodyId, NonterminalId};
use cfg_runtime::engine::tables::{Action, ChainId, LrTables, Place, ShortChain, Tables};
use cfg_runtime::util::map::{IndexMap, IndexSet};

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
        let (mut offsets, mut events, mut short_chains) = (vec![0], Vec::new(), Vec::new());
        for chain in (0..self.events.len()).map(ChainId::new) {
            for keeps_all in [false, true] {
                for &(place, code) in &self.events.as_slice()[chain.index()] {
                    if keeps_all || self.tables.names.is_observed(code) {
                        events.push(place.encode(code));
                    }
                }
                offsets.push(events.len() as u32);
            }
            short_chains.extend_from_slice(&self.short(chain).encode());
        }
        lr.short_chains = short_chains[..].into();
        (lr.chain_offsets, lr.chain_events) = (offsets[..].into(), events[..].into());
    }
}
