//! The lazy queries of a forest. Each stops at a limit, and can then say which.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::ambiguity::{Ambiguity, AmbiguitySearch};
use super::derivations::Derivations;
use super::query::{PackedForest, Query, limit_error};
use crate::results::error::Error;
use crate::results::input::{Document, Input};
use crate::results::tree::Tree;
#[cfg(feature = "forest")]
use crate::results::weights::{BestFirst, log_weight};
use cfg_engine::lexer::SourceMap;
use cfg_engine::log::Event;

fn tree<'a, K, I: ?Sized>(
    document: &Document<'a, I>,
    query: &Query<'_>,
    mut events: Vec<Event>,
) -> Tree<'a, K, I> {
    if let Some(map) = &query.packed.source_map {
        map.events(&mut events);
    }
    Tree::new(document.clone(), events)
}

/// Defines an iterator whose items a `$state` finds, within one query.
macro_rules! query_iterator {
    ($(#[$doc:meta])* $name:ident($state:ty)) => {
        $(#[$doc])*
        #[must_use = "iterators are lazy"]
        pub struct $name<'f, 'a, K, I: ?Sized = str> {
            document: &'f Document<'a, I>,
            query: Query<'f>,
            state: $state,
            kind: PhantomData<fn() -> K>,
        }

        impl<'f, 'a: 'f, K, I: ?Sized + Input> $name<'f, 'a, K, I> {
            pub(super) fn new(
                document: &'f Document<'a, I>,
                packed: &'f PackedForest,
                state: $state,
            ) -> Self {
                Self { document, query: Query::new(document.tables, packed), state, kind: PhantomData }
            }

            /// The limit that ended the iteration early, if one did.
            #[must_use]
            pub fn error(&self) -> Option<Error> {
                self.query.exceeded.map(|exceeded| limit_error(self.document, exceeded))
            }
        }

        impl<K, I: ?Sized + Input> FusedIterator for $name<'_, '_, K, I> {}

        impl<K, I: ?Sized> fmt::Debug for $name<'_, '_, K, I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

query_iterator! {
    /// The iterator of [`Forest::trees`](crate::Forest::trees).
    Trees(Derivations)
}

impl<'a, K, I: ?Sized + Input> Iterator for Trees<'_, 'a, K, I> {
    type Item = Tree<'a, K, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let events = match self.query.take_only_tree() {
            Some(events) => events,
            None => self.query.next(|graph, root, meter| self.state.next(graph, root, meter))?,
        };
        Some(tree(self.document, &self.query, events))
    }
}

#[cfg(feature = "forest")]
query_iterator! {
    /// The iterator of [`Forest::best`](crate::Forest::best).
    BestTrees((BestFirst, Derivations))
}

#[cfg(feature = "forest")]
impl<'a, K, I: ?Sized + Input> Iterator for BestTrees<'_, 'a, K, I> {
    type Item = (Tree<'a, K, I>, f64);

    fn next(&mut self) -> Option<Self::Item> {
        let (best_first, derivations) = &mut self.state;
        if let Some(events) = self.query.take_only_tree().filter(|_| best_first.wants_more()) {
            let log_weight = log_weight(self.document.tables, &events);
            return Some((tree(self.document, &self.query, events), log_weight));
        }
        let found = self.query.next(|graph, root, meter| {
            best_first.next(graph, root, meter, |graph, meter| derivations.next(graph, root, meter))
        });
        found.map(|(events, log_weight)| (tree(self.document, &self.query, events), log_weight))
    }
}

query_iterator! {
    /// The iterator of [`Forest::ambiguities`](crate::Forest::ambiguities).
    Ambiguities(AmbiguitySearch)
}

impl<'a, K, I: ?Sized + Input> Iterator for Ambiguities<'_, 'a, K, I> {
    type Item = Ambiguity<'a, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut found = self
            .query
            .next(|graph, _, meter| self.state.next(self.document.tables, graph, meter))?;
        let map = self.query.packed.source_map.as_ref();
        let indices = SourceMap::range(map, found.span.start as u32, found.span.end as u32);
        found.span = self.document.span(indices);
        Some(found)
    }
}
