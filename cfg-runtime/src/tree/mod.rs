//! Trees in the user's grammar.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::ids::KindId;
use crate::log::Event;
use crate::tables::Tables;

/// One derivation of an input, in the user's grammar.
pub struct Tree<'a, K = KindId, I: ?Sized = str> {
    tables: &'a Tables,
    input: &'a I,
    events: Vec<Event>,
    kind: PhantomData<K>,
}

impl<'a, K, I: ?Sized> Tree<'a, K, I> {
    /// The tree of a finished log with every event.
    pub(crate) fn new(tables: &'a Tables, input: &'a I, events: Vec<Event>) -> Self {
        Self { tables, input, events, kind: PhantomData }
    }

    /// The derivation in the plain grammar, children first.
    #[doc(hidden)]
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The whole input.
    pub fn input(&self) -> &'a I {
        self.input
    }
}
