//! The provenance tables.

use cfg_runtime::tables::{CnfTables, ProvenanceTables};

use crate::normalize::Normalized;
use crate::plain::Plain;

pub(super) fn build(
    _plain: &Plain,
    _normalized: &Normalized,
    _cnf: &CnfTables,
) -> ProvenanceTables {
    ProvenanceTables::default()
}
