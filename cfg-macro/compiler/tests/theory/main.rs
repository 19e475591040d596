//! The grammar-theory library against brute force and the papers.

mod analyses;
mod corpora;
mod derivations;
mod limits;
mod naive;
mod notation;
mod papers;
mod passes;
mod printing;
mod shape;
mod transformations;
