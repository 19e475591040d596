//! The normal form and the alphabet to the runtime's tables.

mod cnf;
mod filters;
pub mod lexer;
mod lr;
mod names;
mod provenance;
pub mod weights;

use std::collections::HashMap;
use std::hash::Hash;

use cfg_runtime::engine::tables::{LexerTables, LrTables, Tables};

use crate::normalize::Normalized;
use crate::plain::Plain;
pub use filters::FiltersTooLarge;
use weights::WeightError;

/// Why a normal form has no tables.
pub(crate) enum TablesError {
    Filters(FiltersTooLarge),
    Weights(Vec<WeightError>),
}

pub(crate) fn build(
    plain: &Plain,
    normalized: &Normalized,
    lexer: LexerTables,
) -> Result<Tables, TablesError> {
    let cnf = cnf::build(normalized.cnf(), &lexer).map_err(TablesError::Filters)?;
    let mut tables = Tables {
        weights: weights::build(plain, normalized, &lexer, &cnf).map_err(TablesError::Weights)?,
        provenance: provenance::build(plain, normalized, &cnf),
        names: names::build(plain, normalized.binary()),
        lr: LrTables::default(),
        lexer,
        cnf,
    };
    // The heaviest tree is chosen over the whole input, never step by step.
    if !plain.is_weighted() {
        tables.lr = lr::build(&tables).unwrap_or_default();
    }
    Ok(tables)
}

/// Numbers distinct values in order of appearance.
struct Interner<T> {
    numbers: HashMap<T, usize>,
    values: Vec<T>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn new() -> Self {
        Self { numbers: HashMap::new(), values: Vec::new() }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
