//! A grammar, compiled and ready to parse.

use std::fmt;

use cfg_engine::ids::EntryId;
use cfg_engine::tables::Tables;
use cfg_runtime::{Loaded, Parser};

use crate::certificate::{Certificate, Violation};
use crate::grammar::Grammar;
use crate::normalize::{Normalized, TooLarge};
use crate::plain::Plain;
use crate::tables::lexer::{self, LexerError};
use crate::tables::weights::WeightError;
use crate::tables::{self, FiltersTooLarge, TablesError};

/// A grammar with its checked tables: what `grammar!` makes, made at run time.
///
/// ```
/// let compiled = cfg_compiler::load::text(r#"pub S = "(" S ")" S | ();"#)?;
/// assert_eq!(compiled.parser().tree("()")?.to_string(), r#"(S "(" (S) ")" (S))"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Compiled {
    plain: Plain,
    normalized: Normalized,
    encoded: Vec<u8>,
    /// Decoded from `encoded`.
    tables: Tables,
}

/// Why a grammar has no tables. `Display` gives the details.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CompileError {
    /// Its terminals make no lexer.
    Lexer(#[doc(hidden)] Vec<LexerError>),
    /// Its normal form is too large.
    TooLarge(TooLarge),
    /// Its prediction or lookahead tables are too large.
    FiltersTooLarge(#[doc(hidden)] FiltersTooLarge),
    /// Its weights cannot be used.
    Weights(#[doc(hidden)] Vec<WeightError>),
    /// The checker refused the tables, which is a bug in this crate.
    Unsound(Violation),
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn lines(errors: &[impl ToString]) -> String {
            errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
        }
        match self {
            Self::Lexer(errors) => f.write_str(&lines(errors)),
            Self::TooLarge(error) => error.fmt(f),
            Self::FiltersTooLarge(error) => error.fmt(f),
            Self::Weights(errors) => f.write_str(&lines(errors)),
            Self::Unsound(violation) => write!(f, "the tables failed their check: {violation}"),
        }
    }
}

impl std::error::Error for CompileError {}

impl Compiled {
    /// Compiles a grammar made at run time. Each terminal matches its name.
    ///
    /// Input is read as characters if every terminal is one, split at whitespace if no terminal
    /// holds any, and otherwise cut by longest match with nothing skipped.
    pub fn new(grammar: Grammar) -> Result<Self, CompileError> {
        Self::from_plain(Plain::of(grammar))
    }

    /// Normalizes, builds the tables and checks them.
    #[doc(hidden)]
    pub fn from_plain(plain: Plain) -> Result<Self, CompileError> {
        let lexer = lexer::build(&plain.alphabet).map_err(CompileError::Lexer)?;
        let normalized = Normalized::new(&plain.grammar).map_err(CompileError::TooLarge)?;
        let tables = tables::build(&plain, &normalized, lexer).map_err(|error| match error {
            TablesError::Filters(error) => CompileError::FiltersTooLarge(error),
            TablesError::Weights(errors) => CompileError::Weights(errors),
        })?;
        // The check is of what the generated code will decode, so it covers the encoding too.
        let encoded = tables.encode();
        drop(tables);
        let tables = Tables::decode_owned(&encoded);
        let certificate = Certificate::new(&plain.grammar, &normalized);
        certificate.check(&plain.grammar, &tables).map_err(CompileError::Unsound)?;
        Ok(Self { plain, normalized, encoded, tables })
    }

    /// A parser for the first start symbol, which reads `str`.
    ///
    /// A grammar with `input bytes;` reads the text's UTF-8, and may end a token inside a character.
    /// Spans are still exact, but the `str` of a span is the characters that begin in it. To get the
    /// very bytes, use [`byte_parser`](Self::byte_parser).
    pub fn parser(&self) -> Parser<Loaded<'_>> {
        self.parser_at(EntryId(0))
    }

    /// A parser for the first start symbol, which reads `[u8]`. To a grammar over characters, bytes
    /// that are not UTF-8 are an error of syntax.
    ///
    /// ```
    /// let compiled = cfg_compiler::load::text("input bytes; Frame = [0xFF] [_]*;")?;
    /// let tree = compiled.byte_parser().tree(&[0xFF, 0x80][..])?;
    /// assert_eq!(tree.root().text(), [0xFF, 0x80]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn byte_parser(&self) -> Parser<Loaded<'_, [u8]>> {
        self.parser_at(EntryId(0))
    }

    /// A parser for any entry point, over `str` or `[u8]`.
    #[doc(hidden)]
    pub fn parser_at<I: ?Sized>(&self, entry: EntryId) -> Parser<Loaded<'_, I>> {
        Parser::new(Loaded::new(&self.tables, entry))
    }

    /// The grammar that was compiled, with any groups, repetitions and precedence written out.
    pub fn grammar(&self) -> &Grammar {
        &self.plain.grammar
    }

    /// That grammar, and what users see of it.
    #[doc(hidden)]
    pub fn plain(&self) -> &Plain {
        &self.plain
    }

    /// Its normalization.
    pub fn normalized(&self) -> &Normalized {
        &self.normalized
    }

    /// Its tables, for [`Certificate::check`]. What is in
    /// them may change in any release.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// The bytes that the checked tables were decoded from, which are what the macro emits.
    #[doc(hidden)]
    pub fn encoded(&self) -> &[u8] {
        &self.encoded
    }
}
