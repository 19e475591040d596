//! The command, run on small files.

mod check;
mod generate;
mod input;
mod normalize;
mod parse;
mod support;
