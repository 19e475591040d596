//! What a [`Parser`](crate::Parser) needs to know of an entry point.

use core::marker::PhantomData;

use crate::ids::{EntryId, KindId};
use crate::input::Input;
use crate::lex::{Scanner, TextScanner};
use crate::tables::Tables;

/// An entry point of a compiled grammar.
pub trait Entry: Copy {
    /// What tells the nodes of its trees apart.
    type Kind: Kind;

    /// The grammar's tables. A generated entry point returns a constant, which specializes the
    /// code that is generic over it.
    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a;

    /// Which of the grammar's entry points this is.
    fn id(self) -> EntryId;
}

/// An entry point that takes input of type `I`.
///
/// `I` is a parameter rather than an associated type so that it may borrow, and may be private.
pub trait Reads<I: ?Sized + Input>: Entry {
    /// A scanner over `input`.
    fn scanner<'a>(self, input: &'a I) -> impl Scanner + 'a
    where
        Self: 'a;
}

/// The kind of a tree node.
pub trait Kind: Copy {
    /// The kind with this id.
    fn from_id(id: KindId) -> Self;
}

impl Kind for KindId {
    fn from_id(id: KindId) -> Self {
        id
    }
}

/// An entry point of a grammar that was compiled at run time, for input of type `I`.
#[derive(Debug)]
pub struct Loaded<'g, I: ?Sized = str> {
    tables: &'g Tables,
    id: EntryId,
    input: PhantomData<fn(&I)>,
}

impl<'g, I: ?Sized> Loaded<'g, I> {
    /// The entry point `id` of `tables`.
    #[must_use]
    pub fn new(tables: &'g Tables, id: EntryId) -> Self {
        Self { tables, id, input: PhantomData }
    }
}

impl<I: ?Sized> Clone for Loaded<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Loaded<'_, I> {}

impl<I: ?Sized> Entry for Loaded<'_, I> {
    type Kind = KindId;

    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a,
    {
        self.tables
    }

    fn id(self) -> EntryId {
        self.id
    }
}

impl<I: ?Sized + Input + AsRef<[u8]>> Reads<I> for Loaded<'_, I> {
    fn scanner<'a>(self, input: &'a I) -> impl Scanner + 'a
    where
        Self: 'a,
    {
        TextScanner::new(&self.tables.lexer, input.as_ref())
    }
}
