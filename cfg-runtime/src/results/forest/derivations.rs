//! The events of every tree: the preferred tree, and then the others in the [`Enumerator`]'s order.

use alloc::vec::Vec;

use super::enumerator::Enumerator;
use super::preferred;
use crate::results::graph::{Edge, Graph, Node, Writer};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::Event;

#[derive(Debug, Default)]
pub(super) struct Derivations {
    /// The edges of the preferred tree. Empty until they are known.
    preferred: Vec<Edge>,
    has_begun: bool,
    enumerator: Enumerator,
    writer: Writer,
}

impl Derivations {
    /// `preferred` has the edges of the preferred tree, or none if it is yet to be found.
    #[inline]
    pub(super) fn new(preferred: &[Edge]) -> Self {
        Self { preferred: preferred.to_vec(), ..Self::default() }
    }

    #[inline]
    pub(super) fn next(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Event>>, Exceeded> {
        if self.preferred.is_empty() {
            self.preferred = preferred::edges(graph, root, meter)?;
        }
        let preferred = self.preferred.iter().copied();
        if !core::mem::replace(&mut self.has_begun, true) {
            return events(&mut self.writer, graph, root, meter, preferred).map(Some);
        }
        while self.enumerator.advance(graph, root, meter)? {
            if self.enumerator.edges().ne(preferred.clone()) {
                return events(&mut self.writer, graph, root, meter, self.enumerator.edges())
                    .map(Some);
            }
        }
        Ok(None)
    }
}

fn events(
    writer: &mut Writer,
    graph: &mut Graph<'_>,
    root: Node,
    meter: &mut Meter,
    mut edges: impl Iterator<Item = Edge>,
) -> Result<Vec<Event>, Exceeded> {
    writer.events(graph, root, meter, |_, _, _| Ok(edges.next().expect("each node has an edge")))
}
