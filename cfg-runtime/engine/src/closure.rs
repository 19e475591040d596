//! The unit and empty closure: what normalization removed between a body and its heads.
//!
//! The normal form says that a nonterminal derives a body, but not through which unit productions
//! and empty siblings. Trees need those, so the closure follows them upwards in the binary grammar.
//! The compiler does so for the LR table, the GLR automaton for its transitions, and a forest for
//! each cell of a chart.

use alloc::vec::Vec;
use core::ops::Range;

use crate::ids::{BodyId, NonterminalId};
use crate::log::Meaning;
use crate::tables::{BinaryId, Form, Place, Tables};
use crate::util::map::IndexSet;
use crate::util::sort::sort;

/// The most nodes in a chain, its empty subtrees included. Longer ones are left to the chart.
const MAX_CHAIN_NODES: usize = 256;

/// How a production covers a nonempty span, from the longest first child to the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Via {
    /// Its terminal is the span's token.
    Token,
    /// Its first or only nonterminal covers it all.
    First,
    /// Both halves cover tokens.
    Pair(BodyId),
    /// Its second nonterminal covers it all.
    Second,
}

/// One production of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    /// The production.
    pub production: BinaryId,
    /// How it covers the span.
    pub via: Via,
    /// The length of the shortest chain of unit and empty productions from here to a body.
    pub height: u32,
}

impl Link {
    /// The child that covers the whole span, unless the right-hand side is the body itself.
    pub fn covering_child(self, tables: &Tables) -> Option<NonterminalId> {
        match (self.via, tables.provenance.form(self.production)) {
            (Via::First, Form::Unit(child) | Form::Pair(child, _))
            | (Via::Second, Form::Pair(_, child)) => Some(child),
            _ => None,
        }
    }
}

/// The closure of each set of bodies that has been asked for. All are of the same tables.
#[derive(Debug, Default)]
pub struct Closures {
    sets: IndexSet<Vec<u32>>,
    /// By set: where its closure lies in `links`.
    ranges: Vec<Range<usize>>,
    /// Each closure is sorted.
    links: Vec<Link>,
    /// By nonterminal: one more than the last set that was found to derive it.
    reached_by: Vec<usize>,
}

impl Closures {
    /// Where the closure of `bodies` lies.
    pub fn of(&mut self, tables: &Tables, bodies: &[u32]) -> Range<usize> {
        if let Some(set) = self.sets.index_of(bodies) {
            return self.ranges[set].clone();
        }
        let range = self.close(tables, bodies);
        self.sets.intern(bodies.to_vec());
        self.ranges.push(range.clone());
        range
    }

    /// The links of `closure` whose head is `head`.
    #[inline]
    pub fn links(&self, tables: &Tables, closure: Range<usize>, head: NonterminalId) -> &[Link] {
        let productions = tables.provenance.productions_of(head);
        let links = &self.links[closure];
        let links =
            &links[links.partition_point(|link| link.production.index() < productions.start)..];
        let len = links.iter().take_while(|link| link.production.index() < productions.end).count();
        &links[..len]
    }

    /// Every chain from `head` down to `body`, unless there are more than `limit` or one is too long.
    pub fn chains(
        &mut self,
        tables: &Tables,
        body: BodyId,
        head: NonterminalId,
        limit: usize,
    ) -> Option<Vec<Vec<Link>>> {
        let closure = self.of(tables, &[body.0]);
        let (mut chains, mut unfinished) = (Vec::new(), alloc::vec![(Vec::new(), head)]);
        while let Some((mut above, head)) = unfinished.pop() {
            let links = self.links(tables, closure.clone(), head);
            // Each link leads to the body, so each is at least one more chain.
            if chains.len() + unfinished.len() + links.len() > limit
                || above.len() == MAX_CHAIN_NODES
            {
                return None;
            }
            for (index, &link) in links.iter().enumerate() {
                let is_last = index + 1 == links.len();
                let mut chain = if is_last { core::mem::take(&mut above) } else { above.clone() };
                chain.push(link);
                match link.covering_child(tables) {
                    Some(child) => unfinished.push((chain, child)),
                    None => chains.push(chain),
                }
            }
        }
        Some(chains)
    }

    pub fn bytes(&self) -> usize {
        // A set of bodies is smaller than its closure.
        4 * size_of_val(&*self.ranges) + size_of_val(&*self.links) * 5 / 4
    }

    /// A breadth-first search upwards from `bodies`.
    #[cold]
    fn close(&mut self, tables: &Tables, bodies: &[u32]) -> Range<usize> {
        let (provenance, start) = (&tables.provenance, self.links.len());
        let mut add = |production, via| {
            self.links.push(Link { production: BinaryId(production), via, height: 0 });
        };
        for &body in bodies {
            if tables.cnf.is_pair(BodyId(body)) {
                for production in provenance.of_pair.get(body as usize) {
                    add(production, Via::Pair(BodyId(body)));
                }
            } else {
                for terminal in tables.lexer.terminals.get(body as usize) {
                    for production in provenance.of_terminal.get(terminal as usize) {
                        add(production, Via::Token);
                    }
                }
            }
        }
        let mark = self.ranges.len() + 1;
        self.reached_by.resize(provenance.parts.len(), 0);
        let mut next = start;
        while let Some(&Link { production, height, .. }) = self.links.get(next) {
            next += 1;
            let head = provenance.head(production);
            if core::mem::replace(&mut self.reached_by[head.index()], mark) != mark {
                for lift in provenance.lifts.get(head.index()) {
                    let via = if lift % 2 == 0 { Via::First } else { Via::Second };
                    let production = BinaryId(lift / 2);
                    self.links.push(Link { production, via, height: height + 1 });
                }
            }
        }
        sort(&mut self.links[start..]);
        start..next
    }
}

/// The events of `chain`, children first. None if one of its empty subtrees can be derived in
/// several ways, or they are too large.
pub fn chain_events(tables: &Tables, chain: &[Link]) -> Option<Vec<(Place, u32)>> {
    let (provenance, mut links) = (&tables.provenance, chain.iter());
    // A walk from the top, right to left, meets the nodes in the reverse of their order.
    let mut pending = alloc::vec![(provenance.head(chain[0].production), Place::Whole)];
    let mut events = Vec::new();
    for _ in 0..MAX_CHAIN_NODES {
        let Some((nonterminal, place)) = pending.pop() else {
            events.reverse();
            return Some(events);
        };
        let (production, halves) = if place == Place::Whole {
            let link = links.next()?;
            let halves = match link.via {
                Via::First => Some((Place::Whole, Place::Trailing)),
                Via::Second => Some((Place::Leading, Place::Whole)),
                Via::Token | Via::Pair(_) => None,
            };
            (link.production, halves)
        } else {
            (provenance.only_empty(nonterminal)?, Some((place, place)))
        };
        if let Some(plain) = provenance.origin(production) {
            events.push((place, Meaning::Production(plain).code(&tables.names)));
        }
        match (provenance.form(production), halves) {
            (Form::Terminal(terminal), _) => {
                events.push((place, Meaning::Terminal(terminal).code(&tables.names)));
            }
            (Form::Unit(only), _) => pending.push((only, place)),
            (Form::Pair(left, right), Some(places)) => {
                pending.push((left, places.0));
                pending.push((right, places.1));
            }
            (Form::Pair(..), None) | (Form::Empty, _) => {}
        }
    }
    None
}
