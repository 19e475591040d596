//! The normal form and the alphabet to the runtime's tables.

pub mod lexer;
mod provenance;
pub mod weights;
