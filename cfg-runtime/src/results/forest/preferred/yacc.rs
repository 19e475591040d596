//! The tree that yacc would build.
//!
//! A tree is a run of an LR parser: its shifts and reductions, children first. Where the runs of two
//! trees first differ, the parser has one stack and one next token, so that is a conflict. If yacc
//! accepts the input, its run therefore beats every other at their first difference. That holds of
//! its subtrees too, so each node keeps its winning edge. An input that yacc would refuse gets the
//! tree that follows its choices for longest.

use alloc::vec::Vec;

use super::Weigh;
use super::winners::{Goal, Order, Winners};
use crate::results::graph::{Edge, Graph, Node};
use cfg_engine::ids::ProductionId;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::{Decision, Form, Precedence, RankTables, Resolution, Tables};

/// A part of a run.
#[derive(Clone, Copy, Debug)]
enum Move {
    Shift(Precedence),
    Reduce(ProductionId),
    /// All the moves of the winning tree of a node.
    Subtree(Node),
}

#[derive(Debug, Default)]
pub(super) struct Yacc {
    winners: Winners,
    runs: Runs,
}

impl Weigh for Yacc {
    #[inline]
    fn weigh(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        self.winners.clear();
        self.winners.fill(&mut self.runs, graph, (root, Decision::None), meter)?;
        Ok(true)
    }

    #[inline]
    fn retain_heaviest(&mut self, graph: &Graph<'_>, node: Node, edges: &mut Vec<Edge>) {
        // Yacc has no say in the includer's own rules, nor in how the text is cut into tokens.
        if graph.tables.provenance.ranks.is_ranked(node.nonterminal)
            && !graph.chart.has_fork(node.cell)
        {
            edges.clear();
            edges.push(self.winners.get((node, Decision::None)));
        }
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.winners.bytes()
    }
}

/// What is left of the two runs being compared. The next move is last.
#[derive(Debug, Default)]
struct Runs([Vec<Move>; 2]);

impl Order for Runs {
    #[inline]
    fn beats(
        &mut self,
        graph: &Graph<'_>,
        winners: &Winners,
        (node, _): Goal,
        edges: [Edge; 2],
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let ranks = &graph.tables.provenance.ranks;
        if !ranks.is_ranked(node.nonterminal) {
            return Ok(false);
        }
        let reduces = |production: ProductionId, token: Precedence| {
            let level = RankTables::entry(&ranks.levels, production.index());
            token.against(level) == Resolution::Reduce
        };
        for side in [0, 1] {
            self.0[side].clear();
            push_moves(graph.tables, node, edges[side], &mut self.0[side]);
        }
        while let (Some(&one), Some(&other)) = (self.0[0].last(), self.0[1].last()) {
            meter.spend(1)?;
            match (one, other) {
                (Move::Subtree(one), Move::Subtree(other)) if one != other => {
                    // The longer may begin with the shorter, which is then passed in one step.
                    self.open(graph, winners, usize::from(one.cell.to < other.cell.to));
                }
                (Move::Reduce(one), Move::Reduce(other))
                    if ranks.order(one) != ranks.order(other) =>
                {
                    return Ok(ranks.order(one) < ranks.order(other));
                }
                (Move::Subtree(_), Move::Subtree(_))
                | (Move::Shift(_), Move::Shift(_))
                | (Move::Reduce(_), Move::Reduce(_)) => {
                    self.0[0].pop();
                    self.0[1].pop();
                }
                (Move::Subtree(_), _) => self.open(graph, winners, 0),
                (_, Move::Subtree(_)) => self.open(graph, winners, 1),
                (Move::Reduce(one), Move::Shift(other)) => return Ok(reduces(one, other)),
                (Move::Shift(one), Move::Reduce(other)) => return Ok(!reduces(other, one)),
            }
        }
        Ok(false)
    }
}

impl Runs {
    /// Replaces the subtree that comes next in a run with its moves.
    #[inline]
    fn open(&mut self, graph: &Graph<'_>, winners: &Winners, side: usize) {
        let Some(Move::Subtree(node)) = self.0[side].pop() else { return };
        let spellings = &graph.tables.provenance.ranks.spellings;
        let token = Precedence(RankTables::entry(spellings, node.nonterminal.index()));
        if token.level() != 0 || node.is_logged(graph.chart) {
            self.0[side].push(Move::Shift(token));
        } else {
            push_moves(graph.tables, node, winners.get((node, Decision::None)), &mut self.0[side]);
        }
    }
}

/// Pushes the moves of an `edge` of `node`, the first last.
#[inline]
fn push_moves(tables: &Tables, node: Node, edge: Edge, run: &mut Vec<Move>) {
    let provenance = &tables.provenance;
    if let Some(production) = provenance.origin(edge.production) {
        run.push(Move::Reduce(production));
    }
    if let Form::Terminal(terminal) = provenance.form(edge.production) {
        let token = RankTables::entry(&provenance.ranks.terminals, terminal.index());
        run.push(Move::Shift(Precedence(token)));
    }
    let [first, second] = edge.children(tables, node.cell);
    for child in [second, first].into_iter().flatten() {
        run.push(Move::Subtree(child));
    }
}
