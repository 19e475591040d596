//! Reading only the first tokens of an input.
//!
//! Where a token ends can depend on the parse, so the input cannot be cut beforehand.

use cfg_runtime::entry::{Entry, Reads};
use cfg_runtime::ids::{ClassId, EntryId, KindId};
use cfg_runtime::lex::{Scanner, TextScanner, Token};
use cfg_runtime::tables::Tables;

/// The first entry point of `tables`, for which an input ends after `count` tokens.
#[derive(Clone, Copy)]
pub struct FirstTokens<'g> {
    pub tables: &'g Tables,
    pub count: usize,
}

impl Entry for FirstTokens<'_> {
    type Kind = KindId;

    fn tables<'a>(self) -> &'a Tables
    where
        Self: 'a,
    {
        self.tables
    }

    fn id(self) -> EntryId {
        EntryId(0)
    }
}

impl Reads<[u8]> for FirstTokens<'_> {
    fn scanner<'a>(self, input: &'a [u8]) -> impl Scanner + 'a
    where
        Self: 'a,
    {
        let scanner = TextScanner::new(&self.tables.lexer, input);
        Rationed { scanner, furthest: 0, left: self.count }
    }
}

struct Rationed<S> {
    scanner: S,
    /// The end of the last token that was taken.
    furthest: u32,
    left: usize,
}

impl<S: Scanner> Scanner for Rationed<S> {
    fn scan(&mut self, position: u32) -> Token {
        if position > self.furthest {
            (self.furthest, self.left) = (position, self.left.saturating_sub(1));
        }
        match self.left {
            0 => Token { class: ClassId::END, start: position, end: position },
            _ => self.scanner.scan(position),
        }
    }

    fn rescan(&mut self, refused: Token) -> Option<Token> {
        if self.left == 0 { None } else { self.scanner.rescan(refused) }
    }
}
