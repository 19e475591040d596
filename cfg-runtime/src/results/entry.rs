//! What a [`Parser`](crate::Parser) needs to know of an entry point.
//!
//! These are traits, not a struct of tables, so that a generated entry point can return constants:
//! rustc then specializes the parser's inner loop to that grammar.

use core::marker::PhantomData;

use crate::results::input::Input;
use crate::results::lexeme::Locate;
use cfg_engine::ids::{EntryId, KindId};
use cfg_engine::lexer::{AnyScanner, Scanner};
use cfg_engine::tables::Tables;

/// Keeps users from implementing the traits of this module, so that their hidden methods may
/// change. Generated code must implement them, so the seal is hidden rather than private. `I` is
/// the input of a [`Reads`].
#[doc(hidden)]
pub trait Sealed<I: ?Sized = ()> {}

impl<E: Sealed<I>, I: ?Sized> Sealed<I> for WithContext<E> {}
impl<I: ?Sized, J: ?Sized> Sealed<J> for Loaded<'_, I> {}
impl Sealed for KindId {}

/// An entry point of a compiled grammar: the struct that `grammar!` makes of a `pub` rule, or a
/// [`Loaded`]. It is sealed: use it in bounds.
pub trait Entry: Copy + Sealed {
    /// What tells the nodes of its trees apart.
    type Kind: Kind;

    /// False if the grammar is known to have neither weights nor yacc's ranks, so that no code is
    /// generated for them.
    #[doc(hidden)]
    const MAY_HAVE_WEIGHTS: bool = true;

    /// False if the grammar is known to have an LR table without conflicts, likewise.
    #[doc(hidden)]
    const MAY_CONFLICT: bool = true;

    /// The grammar's tables. A generated entry point returns a constant, which specializes the
    /// code that is generic over it.
    #[doc(hidden)]
    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a;

    /// Which of the grammar's entry points this is.
    #[doc(hidden)]
    fn id(self) -> EntryId;
}

/// An entry point that takes input of type `I`. It is sealed.
///
/// `I` is a parameter rather than an associated type so that it may borrow, and may be private.
///
/// ```
/// use cfg_cyk::{Parser, Reads};
///
/// fn count_sentences(mut parser: Parser<impl Reads<str>>, lines: &str) -> usize {
///     lines.lines().filter(|line| parser.recognize(*line).is_ok()).count()
/// }
///
/// cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
/// assert_eq!(count_sentences(dyck::S::parser(), "()\n)(\n(())"), 2);
/// ```
pub trait Reads<I: ?Sized + Input>: Entry + Sealed<I> {
    /// Where the user's own tokens stand in their source, if they tell.
    #[doc(hidden)]
    const LOCATE: Locate<I> = None;

    /// The bytes of `input`, unless it is the user's own tokens.
    #[doc(hidden)]
    fn input_bytes(input: &I) -> Option<&[u8]>;

    /// A scanner over `input`.
    #[doc(hidden)]
    fn scanner<'a>(self, input: &'a I) -> impl Scanner + 'a
    where
        Self: 'a;
}

/// A generated entry point of a grammar that declares no `context`.
pub trait WithoutContext: Entry {}

/// An entry point of a grammar that declares a `context`. The `parse` and `eval` of its
/// [`Parser`](crate::Parser) take the context as a second argument.
///
/// ```
/// use cfg_cyk::{Parser, WithContext};
///
/// cfg_cyk::grammar! {
///     mod tally;
///     context total: u32;
///     pub Mark -> u32 = "|" { *total += 1; *total };
/// }
///
/// let mut parser: Parser<WithContext<tally::Mark>> = tally::Mark::parser();
/// assert_eq!(parser.parse("|", &mut 4)?, 5);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WithContext<E>(#[doc(hidden)] pub E);

impl<E: Entry> Entry for WithContext<E> {
    type Kind = E::Kind;

    const MAY_HAVE_WEIGHTS: bool = E::MAY_HAVE_WEIGHTS;
    const MAY_CONFLICT: bool = E::MAY_CONFLICT;

    #[inline(always)]
    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a,
    {
        self.0.tables()
    }

    #[inline(always)]
    fn id(self) -> EntryId {
        self.0.id()
    }
}

impl<E: Reads<I>, I: ?Sized + Input> Reads<I> for WithContext<E> {
    const LOCATE: Locate<I> = E::LOCATE;

    #[inline(always)]
    fn input_bytes(input: &I) -> Option<&[u8]> {
        E::input_bytes(input)
    }

    #[inline(always)]
    fn scanner<'a>(self, input: &'a I) -> impl Scanner + 'a
    where
        Self: 'a,
    {
        self.0.scanner(input)
    }
}

/// The kind of a tree node: the `Kind` enum of a grammar, or a [`KindId`]. It is sealed.
pub trait Kind: Copy + Sealed {
    /// The kind with this id.
    #[doc(hidden)]
    fn from_id(id: KindId) -> Self;
}

impl Kind for KindId {
    fn from_id(id: KindId) -> Self {
        id
    }
}

/// An entry point of a grammar that was compiled at run time, for input of type `I`. The
/// `parser` of a `cfg_compiler::Compiled` is a `Parser<Loaded<'_>>`.
#[derive(Debug)]
pub struct Loaded<'g, I: ?Sized = str> {
    tables: &'g Tables,
    id: EntryId,
    input: PhantomData<fn(&I)>,
}

impl<'g, I: ?Sized> Loaded<'g, I> {
    /// The entry point `id` of `tables`.
    #[doc(hidden)]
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
    fn input_bytes(input: &I) -> Option<&[u8]> {
        Some(input.as_ref())
    }

    fn scanner<'a>(self, input: &'a I) -> impl Scanner + 'a
    where
        Self: 'a,
    {
        AnyScanner::new(&self.tables.lexer, input.as_ref())
    }
}
