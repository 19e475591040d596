//! Transformations beyond Chomsky normal form.
