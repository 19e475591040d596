//! The tree that ANTLR would build.
//!
//! A tree is a run of a top-down parser: its decisions, from left to right. At each, ANTLR takes the
//! least alternative that still leads to a parse (Parr, Harwell and Fisher, "Adaptive LL(*)
//! Parsing", 2014). So its run beats every other at their first difference. That holds of its
//! subtrees too, so each node keeps its winning edge.

use alloc::vec::Vec;

use super::winners::{Goal, Order, Winners};
use crate::results::graph::{Edge, Graph, Node, Writer};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::Log;
use cfg_engine::tables::{Decision, Form, Part};

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Move {
    Decide(Decision),
    /// Takes a token.
    Match,
    /// Leaves a rule, a group or a repetition, where another run may go one more round.
    Exit,
    /// All the moves of a winning tree, but for its exit.
    Subtree(Goal),
}

#[derive(Debug, Default)]
pub(super) struct Antlr {
    winners: Winners,
    runs: Runs,
    writer: Writer,
    edges: Vec<Edge>,
}

impl Antlr {
    /// Logs ANTLR's tree of `root`, and shows `trace` each of its edges.
    pub(super) fn run(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        log: &mut Log,
        meter: &mut Meter,
        trace: &mut dyn FnMut(Edge),
    ) -> Result<(), Exceeded> {
        self.winners.clear();
        self.writer.begin(graph, root);
        // A prefix is a first child, and so comes right after its parent.
        let mut round = Decision::None;
        while let Some(node) = self.writer.next(graph, log) {
            self.edges.clear();
            graph.edges(node, &mut self.edges);
            meter.spend(self.edges.len() as u64)?;
            let mut edge = self.edges[0];
            if self.edges.len() > 1 {
                self.winners.fill(&mut self.runs, graph, (node, round), meter)?;
                edge = self.winners.get((node, round));
            }
            round = Runs::children(graph, (node, round), edge)[0].map_or(Decision::None, |it| it.1);
            trace(edge);
            self.writer.take(graph, edge, log, meter)?;
        }
        Ok(())
    }
}

/// What is left of the two runs being compared. The next move is last.
#[derive(Debug, Default)]
struct Runs([Vec<Move>; 2]);

impl Order for Runs {
    fn children(graph: &Graph<'_>, goal: Goal, edge: Edge) -> [Option<Goal>; 2] {
        let [first, second] = edge.children(graph.tables, goal.0.cell);
        let first = first.map(|first| {
            let is_prefix =
                matches!(graph.tables.provenance.part(first.nonterminal), Part::Prefix(_));
            let inherits = is_prefix && !first.is_logged(graph.chart);
            (first, if inherits { round(graph, goal, edge) } else { Decision::None })
        });
        [first, second.map(|second| (second, Decision::None))]
    }

    fn beats(
        &mut self,
        graph: &Graph<'_>,
        winners: &Winners,
        goal: Goal,
        edges: [Edge; 2],
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        for (run, edge) in self.0.iter_mut().zip(edges) {
            run.clear();
            push_moves(graph, goal, edge, run);
        }
        while let (Some(&one), Some(&other)) = (self.0[0].last(), self.0[1].last()) {
            meter.spend(1)?;
            if one == other {
                self.0[0].pop();
                self.0[1].pop();
                continue;
            }
            // The longer may begin with the shorter, which is then passed in one step.
            let closed = |step| match step {
                Move::Subtree(goal) if !goal.0.is_logged(graph.chart) => Some(goal),
                _ => None,
            };
            let end = |step| closed(step).map(|goal| goal.0.cell.to);
            let side = usize::from(end(one) < end(other));
            let Some(goal) = closed([one, other][side]) else { return Ok(comes_first(one, other)) };
            self.0[side].pop();
            push_moves(graph, goal, winners.get(goal), &mut self.0[side]);
        }
        Ok(false)
    }
}

/// Whether ANTLR prefers the first of two moves that differ.
fn comes_first(one: Move, other: Move) -> bool {
    use Decision::{Choice, LazyRound, Round};
    match (one, other) {
        (Move::Decide(Choice(one)), Move::Decide(Choice(other)))
        | (Move::Decide(Round(one)), Move::Decide(Round(other))) => one < other,
        _ => matches!(one, Move::Decide(Round(_))) || other == Move::Decide(LazyRound),
    }
}

/// The round that an `edge` of `goal` is a part of, if any.
fn round(graph: &Graph<'_>, (_, inherited): Goal, edge: Edge) -> Decision {
    let own = graph.tables.provenance.decision(edge.production);
    if own.is_round() { own } else { inherited }
}

/// Pushes the moves of an `edge` of `goal`, the first last.
fn push_moves(graph: &Graph<'_>, goal: Goal, edge: Edge, run: &mut Vec<Move>) {
    let provenance = &graph.tables.provenance;
    let push_item = |item: Goal, run: &mut Vec<Move>| {
        // The pieces that productions were cut into decide nothing, and have no exit.
        let decision = provenance.first_decision(item.0.nonterminal);
        if !matches!(decision, Decision::None | Decision::RoundPrefix) {
            run.push(Move::Exit);
        }
        run.push(Move::Subtree(item));
    };
    let [first, second] = Runs::children(graph, goal, edge);
    if let Some(second) = second {
        push_item(second, run);
    }
    match (first, round(graph, goal, edge)) {
        (Some(first @ (_, Decision::None)), round) if round.is_round() => {
            run.extend([Move::Decide(round), Move::Subtree(first)]);
        }
        (Some(first), _) => push_item(first, run),
        (None, _) if provenance.form(edge.production) == Form::Empty => {}
        (None, _) => run.push(Move::Match),
    }
    if let choice @ Decision::Choice(_) = provenance.decision(edge.production) {
        run.push(Move::Decide(choice));
    }
}
