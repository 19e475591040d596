//! The checker. It reads grammars and tables through their accessors and uses nothing else of this
//! crate, even where that means writing a loop again.
//!
//! `shape`, `binary`, `heads` and `filters` each have a proved twin in `proofs/checker/`, and
//! `proofs/check` compares the verdicts. A change to what one accepts belongs in both.

/// Returns a violation of a property unless the condition holds.
macro_rules! require {
    ($condition:expr, $property:ident, $($detail:tt)+) => {
        if !$condition {
            return Err($crate::certificate::violation::Violation {
                property: $crate::certificate::violation::Property::$property,
                detail: format!($($detail)+),
            });
        }
    };
}

mod binary;
mod filters;
mod heads;
mod lr;
mod rows;
mod shape;

use cfg_engine::tables::Tables;

use super::facts::Certificate;
use super::violation::Violation;
use crate::grammar::{Grammar, NonterminalId};

/// The normal form in the tables, once its shape is checked.
struct NormalForm {
    classes: usize,
    /// By body, from `classes` on: the left and the right half.
    pairs: Vec<[usize; 2]>,
    /// By body.
    heads: Vec<Vec<usize>>,
    starts: Vec<usize>,
    /// By nonterminal: whether it is a start or a half of a pair.
    used: Vec<bool>,
}

impl NormalForm {
    fn halves(&self, pair: usize) -> [usize; 2] {
        self.pairs[pair - self.classes]
    }
}

impl Certificate {
    /// Establishes that `tables`, those of a [`Compiled`](crate::Compiled), hold a Chomsky normal
    /// form with the language of `original` at each start, and that their filters and steps lose
    /// no parse.
    pub fn check(&self, original: &Grammar, tables: &Tables) -> Result<(), Violation> {
        shape::check_certificate(self, original)?;
        let form = shape::check_tables(tables, &self.binary)?;
        binary::check_sound(self, original)?;
        binary::check_complete(self, original)?;
        heads::check(self, tables, &form)?;
        filters::check_lookahead(&tables.cnf, &form, &self.binary)?;
        filters::check_prediction(&tables.cnf, &form, &self.binary)?;
        lr::check(&tables.cnf, &tables.lr, &form)
    }
}

fn name(grammar: &Grammar, nonterminal: usize) -> &str {
    grammar.name(NonterminalId::new(nonterminal).into())
}
