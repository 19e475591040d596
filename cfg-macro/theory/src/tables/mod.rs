//! The normal form and the alphabet to the runtime's tables.

mod bodies;
mod cnf;
mod filters;
pub mod lexer;
mod lr;
mod names;
mod provenance;
pub mod weights;

use cfg_engine::tables::{LexerTables, LrTables, Tables};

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
    tables.lr = lr::build(&tables).unwrap_or_default();
    Ok(tables)
}
