//! The grammar-theory library against brute force and the papers.

mod analyses;
mod derivations;
mod limits;
mod naive;
mod papers;
mod passes;
mod shape;
mod transformations;
