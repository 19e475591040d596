//! The parser that runs a rule's examples. Every user builds it with the macro, and examples are
//! short, so it does without all that only makes parsing fast or picks the heaviest tree.

use cfg_runtime::__private::{AnyScanner, Entry, EntryId, KindId, Reads, Scanner, Sealed, Tables};

/// An entry point that reads text as its bytes too.
#[derive(Clone, Copy)]
pub(super) struct Lean<'g>(pub(super) &'g Tables, pub(super) EntryId);

impl<I: ?Sized> Sealed<I> for Lean<'_> {}

impl Entry for Lean<'_> {
    type Kind = KindId;

    const MAY_HAVE_WEIGHTS: bool = false;
    const MAY_CONFLICT: bool = false;

    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a,
    {
        self.0
    }

    fn id(self) -> EntryId {
        self.1
    }
}

impl Reads<[u8]> for Lean<'_> {
    fn input_bytes(input: &[u8]) -> Option<&[u8]> {
        Some(input)
    }

    fn scanner<'a>(self, input: &'a [u8]) -> impl Scanner + 'a
    where
        Self: 'a,
    {
        AnyScanner::new(&self.0.lexer, input)
    }
}
