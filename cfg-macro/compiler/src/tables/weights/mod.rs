//! The weight tables.

use cfg_runtime::tables::{CnfTables, LexerTables, WeightTables};

use crate::normalize::Normalized;
use crate::plain::Plain;

/// Why a grammar's weights cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightError {}

pub(super) fn build(
    _plain: &Plain,
    _normalized: &Normalized,
    _lexer: &LexerTables,
    _cnf: &CnfTables,
) -> Result<WeightTables, Vec<WeightError>> {
    Ok(WeightTables::default())
}
