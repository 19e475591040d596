//! Facts about a grammar.
