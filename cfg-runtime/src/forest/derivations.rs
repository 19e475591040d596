//! The events of every tree, the preferred tree first.

use alloc::vec::Vec;

use super::odometer::Odometer;
use super::preferred;
use crate::graph::{Edge, Graph, Node, Writer};
use crate::limits::{Exceeded, Meter};
use crate::log::Event;

#[derive(Debug, Default)]
pub(super) struct Derivations {
    /// Its edges, once it has been given.
    preferred: Option<Vec<Edge>>,
    odometer: Odometer,
    writer: Writer,
}

impl Derivations {
    pub(super) fn next(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Event>>, Exceeded> {
        let Some(preferred) = &self.preferred else {
            let (edges, events) = preferred::derivation(graph, root, meter)?;
            self.preferred = Some(edges);
            return Ok(Some(events));
        };
        while self.odometer.advance(graph, root, meter)? {
            if self.odometer.edges().ne(preferred.iter().copied()) {
                let mut edges = self.odometer.edges();
                let next_edge = |_: &mut Graph<'_>, _, _: &mut Meter| {
                    Ok(edges.next().expect("the odometer has an edge for each node"))
                };
                return self.writer.events(graph, root, meter, next_edge).map(Some);
            }
        }
        Ok(None)
    }
}
