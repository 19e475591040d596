//! The nodes that normalization removed between a body and one of its heads, as events.
//!
//! Only a chain that is the sole way from the one to the other can be part of a step. Choosing
//! among several is the forest's job.

use std::collections::HashMap;

use cfg_runtime::engine::ids::{BodyId, NonterminalId};
use cfg_runtime::engine::log::Meaning;
use cfg_runtime::engine::tables::{
    Action, BinaryId, ChainId, Form, LrTables, Place, ShortChain, Tables,
};

use crate::tables::Interner;

/// The most nodes in a chain. A longer one is left to the forest, which keeps the tables small.
const MAX_NODES: usize = 256;

/// How a nonterminal derives the body at hand.
#[derive(Clone, Copy)]
enum Way {
    /// This production's right-hand side is the body.
    Direct(BinaryId),
    /// Through the only nonterminal of this production, or its left or right half.
    Lift {
        production: BinaryId,
        right: bool,
    },
    Several,
}

pub(super) struct Chains<'a> {
    tables: &'a Tables,
    /// By body, once asked for.
    ways: Vec<Option<HashMap<NonterminalId, Way>>>,
    known: HashMap<(BodyId, NonterminalId), Option<ChainId>>,
    chains: Interner<Vec<(Place, u32)>>,
}

impl<'a> Chains<'a> {
    pub(super) fn new(tables: &'a Tables) -> Self {
        let ways = vec![None; tables.cnf.bodies()];
        Self { tables, ways, known: HashMap::new(), chains: Interner::new() }
    }

    /// The chain from `body` up to `head`, if there is just one.
    pub(super) fn between(&mut self, body: BodyId, head: NonterminalId) -> Option<ChainId> {
        *self.known.entry((body, head)).or_insert_with(|| {
            let ways = self.ways[body.index()].get_or_insert_with(|| ways(self.tables, body));
            let events = events(self.tables, ways, head)?;
            (self.chains.values.len() < Action::CHAINS)
                .then(|| ChainId::new(self.chains.number(events)))
        })
    }

    /// What actions need of `chain`.
    pub(super) fn short(&self, chain: ChainId) -> ShortChain {
        let events = self.chains.values[chain.index()].iter();
        let mut short = ShortChain::default();
        for &(place, code) in events.filter(|&&(_, code)| self.tables.names.is_observed(code)) {
            match short.codes.get_mut(short.len as usize) {
                Some(slot) if place == Place::Whole => (*slot, short.len) = (code, short.len + 1),
                _ => short.len = ShortChain::CAPACITY as u32 + 1,
            }
        }
        short
    }

    /// Fills in the tables that describe chains.
    pub(super) fn write(&self, steps: &mut LrTables) {
        let (mut offsets, mut events) = (vec![0], Vec::new());
        for chain in &self.chains.values {
            for all in [false, true] {
                let kept =
                    chain.iter().filter(|&&(_, code)| all || self.tables.names.is_observed(code));
                events.extend(kept.map(|&(place, code)| place.encode(code)));
                offsets.push(events.len() as u32);
            }
        }
        let chains = (0..self.chains.values.len()).map(ChainId::new);
        steps.short_chains = chains.flat_map(|chain| self.short(chain).encode()).collect();
        (steps.chain_offsets, steps.chain_events) = (offsets[..].into(), events[..].into());
    }
}

/// How each nonterminal that derives `body` does so.
fn ways(tables: &Tables, body: BodyId) -> HashMap<NonterminalId, Way> {
    let provenance = &tables.provenance;
    let mut direct: Vec<u32> = provenance.of_pair.get(body.index()).collect();
    if !tables.cnf.is_pair(body) {
        let terminals = tables.lexer.terminals.get(body.index());
        direct.extend(terminals.flat_map(|terminal| provenance.of_terminal.get(terminal as usize)));
    }
    let mut pending: Vec<_> = (direct.into_iter().map(BinaryId))
        .map(|production| (provenance.head(production), Way::Direct(production)))
        .collect();
    let mut ways = HashMap::new();
    while let Some((head, way)) = pending.pop() {
        // Whatever lies above a nonterminal with several ways finds that out on its way down.
        if ways.insert(head, way).is_some() {
            ways.insert(head, Way::Several);
            continue;
        }
        for lift in provenance.lifts.get(head.index()) {
            let (production, right) = (BinaryId(lift / 2), lift % 2 == 1);
            pending.push((provenance.head(production), Way::Lift { production, right }));
        }
    }
    ways
}

/// The events from the body of `ways` up to `head`, children first.
fn events(
    tables: &Tables,
    ways: &HashMap<NonterminalId, Way>,
    head: NonterminalId,
) -> Option<Vec<(Place, u32)>> {
    let provenance = &tables.provenance;
    let code = |meaning: Meaning| meaning.code(&tables.names);
    // A walk from the top, right to left, meets the nodes in the reverse of their order.
    let (mut events, mut pending) = (Vec::new(), vec![(head, Place::Whole)]);
    for _ in 0..MAX_NODES {
        let Some((nonterminal, place)) = pending.pop() else {
            events.reverse();
            return Some(events);
        };
        let (production, halves) = match (place, ways.get(&nonterminal)) {
            (Place::Whole, Some(&Way::Direct(production))) => (production, None),
            (Place::Whole, Some(&Way::Lift { production, right: false })) => {
                (production, Some((Place::Whole, Place::Trailing)))
            }
            (Place::Whole, Some(&Way::Lift { production, right: true })) => {
                (production, Some((Place::Leading, Place::Whole)))
            }
            (Place::Whole, _) => return None,
            _ => {
                let mut empties = provenance.empties(nonterminal);
                (empties.next().filter(|_| empties.next().is_none())?, Some((place, place)))
            }
        };
        events.extend(
            provenance.origin(production).map(|plain| (place, code(Meaning::Production(plain)))),
        );
        match (provenance.form(production), halves) {
            (Form::Terminal(terminal), _) => {
                events.push((place, code(Meaning::Terminal(terminal))))
            }
            (Form::Unit(only), _) => pending.push((only, place)),
            (Form::Pair(left, right), Some(places)) => {
                pending.extend([(left, places.0), (right, places.1)])
            }
            (Form::Pair(..), None) | (Form::Empty, _) => {}
        }
    }
    None
}
