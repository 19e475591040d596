//! Seeded faults, for the tests of the certificate checkers.

pub mod grammars;
pub mod tables;
