//! Errors and warnings about a grammar.
