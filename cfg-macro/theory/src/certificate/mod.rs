//! Translation validation: an independent check that the tables have the grammar's language.
//!
//! The normalizer is not verified; each of its results is. A [`Certificate`] holds the facts that
//! are hard to find and easy to verify. The checker trusts none of them and calls no pass, analysis
//! or table builder, so a bug in those cannot hide itself. Every [`Compiled`](crate::Compiled) has
//! passed it.
//!
//! The repository's `proofs/` has the same checker in Coq, with proofs that passing is enough.
//! `docs/certificate.md` states the theorems and what they leave out.

mod check;
mod facts;
mod make;
mod violation;

pub use facts::Certificate;
pub use violation::{Property, Violation};
