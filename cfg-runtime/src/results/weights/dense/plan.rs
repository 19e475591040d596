//! The weighted normal form, unpacked and put in the order in which dense scoring works.
//!
//! A stage is a strongly connected component of the left-corner relation. Stages are in topological
//! order, so only left recursion forces a row to be scored one cell at a time.

use alloc::vec::Vec;

use crate::results::weights::semiring::Semiring;
use cfg_engine::ids::{BodyId, NonterminalId};
use cfg_engine::tables::Tables;

cfg_engine::__define_ids! {
    /// A nonterminal that is a half of some pair. Halves are numbered stage by stage.
    pub(super) struct HalfId;
}

/// A half that derives some body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head<S> {
    pub(super) half: HalfId,
    pub(super) weight: S,
}

/// A pair that some half derives.
#[derive(Debug)]
pub(super) struct Pair<S> {
    pub(super) left: HalfId,
    pub(super) right: HalfId,
    /// Its heads in the stage of `left`: those that recur on the left through this pair.
    pub(super) own_heads: Vec<Head<S>>,
    /// Its heads in later stages.
    pub(super) later_heads: Vec<Head<S>>,
}

/// The pairs whose left halves can all begin with each other.
#[derive(Debug)]
pub(super) struct Stage<S> {
    /// Those with own heads. Their scores have to be found one end at a time.
    pub(super) recursive: Vec<Pair<S>>,
    /// The others, by left half. Their scores can be found for all ends at once.
    pub(super) plain: Vec<Vec<Pair<S>>>,
}

#[derive(Debug)]
pub(super) struct Plan<S> {
    /// By nonterminal.
    half_of: Vec<Option<HalfId>>,
    pub(super) halves: usize,
    /// Each comes after all that its left halves can begin with.
    pub(super) stages: Vec<Stage<S>>,
}

impl<S: Semiring> Plan<S> {
    pub(super) fn new(tables: &Tables) -> Self {
        let stages = &tables.weights.stages;
        let members = |stage| stages.get(stage).map(NonterminalId);
        let half_of = alloc::vec![None; tables.cnf.nonterminals()];
        let mut plan = Self { half_of, halves: 0, stages: Vec::new() };
        for member in (0..stages.rows()).flat_map(members) {
            plan.half_of[member.index()] = Some(HalfId::new(plan.halves));
            plan.halves += 1;
        }

        let mut stage_end = 0;
        for members in (0..stages.rows()).map(members) {
            stage_end += members.len();
            let mut stage = Stage { recursive: Vec::new(), plain: Vec::new() };
            for left in members {
                let pairs = tables.cnf.pairs_from(left);
                let (plain, recursive): (Vec<_>, Vec<_>) = pairs
                    .filter_map(|pair| plan.pair(tables, pair, stage_end))
                    .partition(|pair| pair.own_heads.is_empty());
                stage.recursive.extend(recursive);
                stage.plain.extend((!plain.is_empty()).then_some(plain));
            }
            if !(stage.recursive.is_empty() && stage.plain.is_empty()) {
                plan.stages.push(stage);
            }
        }
        plan
    }

    #[inline]
    pub(super) fn half(&self, nonterminal: NonterminalId) -> Option<HalfId> {
        self.half_of[nonterminal.index()]
    }

    /// The halves that derive `body`.
    pub(super) fn heads(&self, tables: &Tables, body: BodyId) -> impl Iterator<Item = Head<S>> {
        let weights = &tables.weights;
        weights.places(body).filter_map(|place| {
            let half = self.half(NonterminalId(weights.heads.get(place)))?;
            Some(Head { half, weight: S::from_log(S::weights(weights).chains.get(place)) })
        })
    }

    /// Unpacks a pair whose left half is in the stage that ends at the half `stage_end`.
    fn pair(&self, tables: &Tables, pair: BodyId, stage_end: usize) -> Option<Pair<S>> {
        let (own_heads, later_heads): (Vec<_>, Vec<_>) =
            self.heads(tables, pair).partition(|head| head.half.index() < stage_end);
        let (left, right) = (self.half(tables.cnf.left(pair))?, self.half(tables.cnf.right(pair))?);
        let has_heads = !(own_heads.is_empty() && later_heads.is_empty());
        has_heads.then_some(Pair { left, right, own_heads, later_heads })
    }
}
