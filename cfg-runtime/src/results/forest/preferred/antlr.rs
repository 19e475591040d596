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
use cfg_engine::util::map::IndexMap;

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
        self.runs.verdicts.clear();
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

#[derive(Debug, Default)]
struct Runs {
    /// What is left of the two runs being compared. The next move is last.
    left: [Vec<Move>; 2],
    /// By subtree: the last shorter item that it met, and whether it won. A long loop meets the
    /// same one after each round, and would be unwound from its end each time.
    verdicts: IndexMap<Goal, (Goal, bool)>,
    /// The meetings that the comparison at hand decides, each with the side of the longer.
    meetings: Vec<(Goal, Goal, usize)>,
}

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
        for (run, edge) in self.left.iter_mut().zip(edges) {
            run.clear();
            push_moves(graph, goal, edge, run);
        }
        self.meetings.clear();
        let winner = self.winning_side(graph, winners, meter)?;
        for &(longer, shorter, side) in &self.meetings {
            self.verdicts.insert(longer, (shorter, side == winner));
        }
        meter.hold(graph.bytes() + winners.bytes() + self.verdicts.bytes())?;
        Ok(winner == 0)
    }
}

impl Runs {
    /// The side of the run that wins at their first difference, or 1 if there is none.
    fn winning_side(
        &mut self,
        graph: &Graph<'_>,
        winners: &Winners,
        meter: &mut Meter,
    ) -> Result<usize, Exceeded> {
        while let (Some(&one), Some(&other)) = (self.left[0].last(), self.left[1].last()) {
            meter.spend(1)?;
            if one == other {
                self.left[0].pop();
                self.left[1].pop();
                continue;
            }
            // The longer may begin with the shorter, which is then passed in one step.
            let closed = |step| match step {
                Move::Subtree(goal) if !goal.0.is_logged(graph.chart) => Some(goal),
                _ => None,
            };
            let end = |step| closed(step).map(|goal| goal.0.cell.to);
            let side = usize::from(end(one) < end(other));
            let Some(goal) = closed([one, other][side]) else {
                return Ok(usize::from(!comes_first(one, other)));
            };
            // Two trees of one item differ before the shorter ends, whatever follows.
            if let [.., Move::Exit, Move::Subtree(shorter)] = self.left[1 - side][..]
                && shorter.0.cell.to < goal.0.cell.to
                && has_exit(graph, shorter)
                && has_exit(graph, goal)
            {
                match self.verdicts.get(&goal) {
                    Some(&(met, won)) if met == shorter => return Ok(side ^ usize::from(!won)),
                    _ => self.meetings.push((goal, shorter, side)),
                }
            }
            self.left[side].pop();
            push_moves(graph, goal, winners.get(goal), &mut self.left[side]);
        }
        Ok(1)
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

/// Whether `goal` is a rule, a group or a repetition, and no piece that a production was cut into.
fn has_exit(graph: &Graph<'_>, (node, _): Goal) -> bool {
    let decision = graph.tables.provenance.first_decision(node.nonterminal);
    !matches!(decision, Decision::None | Decision::RoundPrefix)
}

/// Pushes the moves of an `edge` of `goal`, the first last.
fn push_moves(graph: &Graph<'_>, goal: Goal, edge: Edge, run: &mut Vec<Move>) {
    let provenance = &graph.tables.provenance;
    let push_item = |item: Goal, run: &mut Vec<Move>| {
        if has_exit(graph, item) {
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
