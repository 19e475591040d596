//! Every tree of an input: a shared packed parse forest (Billot and Lang, "The Structure of Shared
//! Forests in Ambiguous Parsing", 1989).
//!
//! The forest is implicit. Only the chart is stored, and each query reads nodes and edges off it
//! through [`crate::results::graph`], so a query that looks at one tree does not pay for all.
//! Where the parser finds without a chart that there is one tree, the forest is just that tree.

mod ambiguity;
#[cfg(feature = "forest")]
mod count;
mod derivations;
mod enumerator;
mod iterators;
mod preferred;
mod query;

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

pub use ambiguity::Ambiguity;
#[cfg(feature = "forest")]
pub use count::Count;
pub use iterators::*;
pub(crate) use preferred::Chooser;

use self::ambiguity::AmbiguitySearch;
use self::derivations::Derivations;
use self::query::{PackedForest, Query, limit_error};
use crate::results::error::Error;
use crate::results::graph::Node;
use crate::results::input::{Document, Input};
use cfg_engine::chart::Chart;
use cfg_engine::ids::EntryId;
use cfg_engine::lexer::SourceMap;
use cfg_engine::limits::Meter;
use cfg_engine::log::Event;

/// Every tree of one input.
///
/// It holds only the chart, so it is small even if there are more trees than atoms, or infinitely
/// many. Each question walks as much of the chart as it needs, within the parser's
/// [`Limits`](crate::Limits).
///
/// ```
/// cfg_cyk::grammar! { mod sums; pub E = E "+" E | "1"; }
///
/// let forest = sums::E::forest("1+1+1")?;
/// assert_eq!(forest.count(), 2);
///
/// let trees: Vec<String> = forest.trees().map(|tree| tree.to_string()).collect();
/// assert_eq!(trees[0], r#"(E (E (E "1") "+" (E "1")) "+" (E "1"))"#);
/// assert_eq!(trees[1], r#"(E (E "1") "+" (E (E "1") "+" (E "1")))"#);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
pub struct Forest<'a, K, I: ?Sized = str> {
    document: Document<'a, I>,
    packed: PackedForest,
    kind: PhantomData<fn() -> K>,
}

impl<'a, K, I: ?Sized + Input> Forest<'a, K, I> {
    /// The forest of the whole `chart` of a sentence, which took what `meter` has counted.
    pub(crate) fn new(
        document: Document<'a, I>,
        entry: EntryId,
        chart: Chart,
        meter: Meter,
        source_map: Option<SourceMap>,
    ) -> Result<Self, Error> {
        let tables = document.tables;
        let root = Node { nonterminal: tables.cnf.start(entry), cell: chart.whole() };
        let mut packed =
            PackedForest { only_tree: None, chart, root, source_map, meter, preferred: Vec::new() };
        if tables.weights.is_weighted() {
            let preferred = Query::new(tables, &packed).run(preferred::edges);
            packed.preferred = preferred.map_err(|exceeded| limit_error(&document, exceeded))?;
        }
        Ok(Self { document, packed, kind: PhantomData })
    }

    /// The forest of an input that has just the tree of `events`.
    pub(crate) fn of_only_tree(
        document: Document<'a, I>,
        events: Vec<Event>,
        source_map: Option<SourceMap>,
    ) -> Self {
        let packed =
            PackedForest { only_tree: Some(events), source_map, ..PackedForest::default() };
        Self { document, packed, kind: PhantomData }
    }

    /// The exact number of trees. If finding it would pass a limit, it is neither finite nor
    /// infinite and displays as `unknown`; [`Forest::try_count`] says why.
    #[cfg(feature = "forest")]
    #[must_use]
    pub fn count(&self) -> Count {
        self.try_count().unwrap_or(Count::UNKNOWN)
    }

    /// The exact number of trees.
    ///
    /// # Errors
    ///
    /// If a limit is reached.
    #[cfg(feature = "forest")]
    pub fn try_count(&self) -> Result<Count, Error> {
        if self.packed.only_tree.is_some() {
            return Ok(Count::one());
        }
        let mut query = Query::new(self.document.tables, &self.packed);
        query.run(count::count).map_err(|exceeded| limit_error(&self.document, exceeded))
    }

    /// The trees, each built when it is asked for and given once. The preferred tree comes first.
    /// If there are infinitely many, each still comes after finitely many others.
    pub fn trees(&self) -> Trees<'_, 'a, K, I> {
        Trees::new(&self.document, &self.packed, Derivations::new(&self.packed.preferred))
    }

    /// The `k` heaviest trees, or all if there are fewer, each with the natural logarithm of its
    /// weight. The preferred tree comes first. Each is found when it is asked for.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod coin; pub S = #[weight(0.2)] A | #[weight(0.6)] B; A = "x"; B = "x"; }
    ///
    /// let forest = coin::S::forest("x")?;
    /// let (tree, log_weight) = forest.best(1).next().unwrap();
    /// assert_eq!(tree.to_string(), r#"(S (B "x"))"#);
    /// assert!(((log_weight - forest.inside()).exp() - 0.75).abs() < 1e-9);
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    #[cfg(feature = "forest")]
    pub fn best(&self, k: usize) -> BestTrees<'_, 'a, K, I> {
        let state =
            (crate::results::weights::BestFirst::new(k), Derivations::new(&self.packed.preferred));
        BestTrees::new(&self.document, &self.packed, state)
    }

    /// The natural logarithm of what all trees weigh together. In a grammar without weights that is
    /// the logarithm of their count. It is NaN if finding it would pass a limit.
    #[cfg(feature = "forest")]
    #[must_use]
    pub fn inside(&self) -> f64 {
        if let Some(events) = &self.packed.only_tree {
            crate::results::weights::log_weight(self.document.tables, events)
        } else if self.document.tables.weights.is_weighted() {
            Query::new(self.document.tables, &self.packed)
                .run(crate::results::weights::inside)
                .unwrap_or(f64::NAN)
        } else {
            self.count().ln()
        }
    }

    /// Each rule and span where trees differ, from the root down. There are none if, and only if,
    /// there is one tree.
    pub fn ambiguities(&self) -> Ambiguities<'_, 'a, K, I> {
        Ambiguities::new(&self.document, &self.packed, AmbiguitySearch::new(self.packed.root))
    }
}

impl<K, I: ?Sized> fmt::Debug for Forest<'_, K, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").finish_non_exhaustive()
    }
}
