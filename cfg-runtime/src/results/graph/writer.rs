//! A derivation, given edge by edge from the root down and left to right, to its events.

use alloc::vec::Vec;

use super::{Edge, Graph, Node};
use cfg_engine::chart::Cell;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::{Event, Log, Meaning};
use cfg_engine::tables::Form;

/// Where in the input a node lies.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    end: u32,
    /// For an empty node before the first token of its parent: where that parent ends. Else 0.
    leads_until: u32,
}

#[derive(Clone, Copy, Debug)]
enum Task {
    /// A node that needs an edge.
    Open(Node, Span),
    /// The code of a node whose children come first.
    Close(u32, Span),
}

/// Logs derivations. After [`Writer::begin`], answer each [`Writer::next`] with [`Writer::take`].
#[derive(Debug, Default)]
pub(crate) struct Writer {
    tasks: Vec<Task>,
    /// The node that waits for its edge.
    open: (Node, Span),
    nodes: usize,
    empty_nodes: usize,
    /// Where the chart ends and where the last token does, if that stops short of it.
    early_end: Option<(u32, u32)>,
}

impl Writer {
    /// How many nodes pass between two looks at the memory limit.
    const CHECK_EVERY: usize = 256;

    /// Starts a derivation of `root`.
    pub(crate) fn begin(&mut self, graph: &Graph<'_>, root: Node) {
        self.tasks.clear();
        (self.nodes, self.empty_nodes, self.early_end) = (0, 0, None);
        self.schedule(graph, root, Span::default());
    }

    /// The next node that needs an edge, or none once the whole derivation is in the log.
    #[inline]
    pub(crate) fn next(&mut self, graph: &Graph<'_>, log: &mut Log) -> Option<Node> {
        loop {
            match self.tasks.pop()? {
                Task::Open(node, span) => {
                    self.open = (node, span);
                    return Some(node);
                }
                Task::Close(code, Span { mut start, mut end, mut leads_until }) => {
                    if let Some((nominal, actual)) = self.early_end {
                        for position in [&mut start, &mut end, &mut leads_until] {
                            *position = if *position == nominal { actual } else { *position };
                        }
                    }
                    let (names, event) = (&graph.tables.names, Event { code, start, end });
                    match leads_until {
                        0 => log.push(names, event),
                        parent_end => log.push_leading(names, event, parent_end),
                    }
                }
            }
        }
    }

    /// Derives the node that [`Writer::next`] gave by `edge`.
    #[inline]
    pub(crate) fn take(
        &mut self,
        graph: &Graph<'_>,
        edge: Edge,
        log: &Log,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (node, span) = self.open;
        let (provenance, names) = (&graph.tables.provenance, &graph.tables.names);
        if let Some(production) = provenance.origin(edge.production) {
            self.tasks.push(Task::Close(Meaning::Production(production).code(names), span));
        }
        if let Form::Terminal(terminal) = provenance.form(edge.production) {
            self.tasks.push(Task::Close(Meaning::Terminal(terminal).code(names), span));
            for early in graph.chart.early_finals() {
                if node.cell == (Cell { from: early.origin, ..graph.chart.whole() })
                    && graph.tables.lexer.terminals_of(early.token.class).any(|it| it == terminal)
                {
                    self.early_end = Some((span.end, early.token.end));
                }
            }
        }
        let (before, after) = if node.is_empty() {
            self.empty_nodes += 1;
            (span, span)
        } else {
            let Span { start, end, .. } = span;
            (Span { start, end: start, leads_until: end }, Span { start: end, ..span })
        };
        let [first, second] = edge.children(graph.tables, node.cell);
        if let Some(second) = second {
            self.schedule(graph, second, after);
        }
        if let Some(first) = first {
            self.schedule(graph, first, before);
        }

        self.nodes += 1;
        if self.nodes.is_multiple_of(Self::CHECK_EVERY) {
            // Empty nodes count even if the log drops them: there can be exponentially many.
            let (events, leading) = log.mark();
            let events = (events + leading).max(self.empty_nodes) * size_of::<Event>();
            meter.hold(graph.bytes() + size_of_val(&self.tasks[..]) + events)?;
        }
        meter.spend(1)
    }

    /// How many tasks wait. It is no less while a node's descendants are open than when it was.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.tasks.len()
    }

    #[inline]
    fn schedule(&mut self, graph: &Graph<'_>, node: Node, span_if_empty: Span) {
        if node.is_empty() {
            self.tasks.push(Task::Open(node, span_if_empty));
        } else if !node.is_logged(graph.chart) {
            let tokens = graph.chart.tokens();
            let (first, last) = (node.cell.from as usize, node.cell.to as usize - 1);
            let span = Span { start: tokens[first].start, end: tokens[last].end, leads_until: 0 };
            self.tasks.push(Task::Open(node, span));
        }
    }

    /// The events of the derivation of `root` in which `choose` gives each node its edge. It is
    /// asked for a node, then for all below its first child, then for all below its second.
    pub(crate) fn events(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
        mut choose: impl FnMut(&mut Graph<'_>, Node, &mut Meter) -> Result<Edge, Exceeded>,
    ) -> Result<Vec<Event>, Exceeded> {
        let mut log = Log::default();
        self.begin(graph, root);
        while let Some(node) = self.next(graph, &mut log) {
            let edge = choose(graph, node, meter)?;
            self.take(graph, edge, &log, meter)?;
        }
        log.finish();
        Ok(log.events)
    }
}
