//! All that passes from the compiler to the runtime.
//!
//! The compiler fills a [`Tables`] and the macro emits [`Tables::encode`] of it as one byte string.
//! [`Tables::decode`] runs in const evaluation and only borrows that string, so nothing is built
//! at start-up and the optimizer knows every width and size.

#[macro_use]
mod codec;
mod cnf;
mod decision;
mod lexer;
mod lr;
mod names;
mod provenance;
mod ranks;
mod storage;
mod weights;

use alloc::vec::Vec;

pub use cnf::*;
pub use decision::Decision;
pub use lexer::*;
pub use lr::*;
pub use names::*;
pub use provenance::*;
pub use ranks::*;
pub use storage::{BitRows, Floats, Ints, Lists, Texts};
pub use weights::*;

table! {
    /// A compiled grammar.
    pub struct Tables {
        /// How input becomes tokens.
        pub lexer: LexerTables,
        /// The normal form and its filters.
        pub cnf: CnfTables,
        /// The LR table.
        pub lr: LrTables,
        /// What normalization removed.
        pub provenance: ProvenanceTables,
        /// The weights, if the grammar has any.
        pub weights: WeightTables,
        /// What trees and messages show.
        pub names: NameTables,
    }
}

impl Tables {
    /// Whether each character or byte of the input is a token.
    #[inline(always)]
    pub fn reads_characters(&self) -> bool {
        self.lexer.lexing() == Lexing::Units && self.lexer.unit() != Unit::Token
    }
    /// Borrows the tables from what [`Tables::encode`] of the same version wrote.
    #[must_use]
    pub const fn decode(bytes: &'static [u8]) -> Self {
        Self::read(&mut codec::Reader::new(bytes))
    }

    /// The same from bytes that need not live for ever, by copying them.
    #[inline]
    #[must_use]
    pub fn decode_owned(bytes: &[u8]) -> Self {
        Self::read_owned(&mut codec::Reader::new(bytes))
    }

    /// An address that only these tables have, if they borrow static bytes.
    #[inline]
    pub fn static_address(&self) -> Option<usize> {
        self.cnf.left.static_address()
    }

    /// The tables as one byte string.
    #[must_use]
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes);
        bytes
    }
}
