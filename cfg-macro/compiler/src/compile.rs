//! A grammar, compiled and ready to parse.

use cfg_runtime::Parser;
use cfg_runtime::entry::Loaded;
use cfg_runtime::ids::EntryId;
use cfg_runtime::tables::Tables;

use crate::certificate::Violation;
use crate::grammar::Grammar;
use crate::normalize::{Normalized, TooLarge};
use crate::plain::Plain;
use crate::tables::lexer::LexerError;
use crate::tables::weights::WeightError;

/// A grammar with its checked tables.
#[derive(Clone, Debug)]
pub struct Compiled {
    plain: Plain,
    normalized: Normalized,
    tables: Tables,
}

/// Why a grammar has no tables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CompileError {
    /// Its terminals make no lexer.
    Lexer(Vec<LexerError>),
    /// Its normal form is too large.
    TooLarge(TooLarge),
    /// Its weights cannot be used.
    Weights(Vec<WeightError>),
    /// The checker refused the tables, which is a bug in this crate.
    Unsound(Violation),
}

impl Compiled {
    /// Compiles a grammar made at run time.
    pub fn new(grammar: Grammar) -> Result<Self, CompileError> {
        Self::from_plain(Plain::of(grammar))
    }

    /// Normalizes, builds the tables and checks them.
    #[doc(hidden)]
    pub fn from_plain(_plain: Plain) -> Result<Self, CompileError> {
        todo!()
    }

    /// A parser for the first start symbol.
    pub fn parser(&self) -> Parser<Loaded<'_>> {
        self.parser_at(EntryId(0))
    }

    /// A parser for any entry point, over `str` or `[u8]`.
    #[doc(hidden)]
    pub fn parser_at<I: ?Sized>(&self, entry: EntryId) -> Parser<Loaded<'_, I>> {
        Parser::new(Loaded::new(&self.tables, entry))
    }

    /// The grammar that was compiled.
    #[doc(hidden)]
    pub fn plain(&self) -> &Plain {
        &self.plain
    }

    /// Its normalization.
    pub fn normalized(&self) -> &Normalized {
        &self.normalized
    }

    /// Its tables.
    #[doc(hidden)]
    pub fn tables(&self) -> &Tables {
        &self.tables
    }
}
