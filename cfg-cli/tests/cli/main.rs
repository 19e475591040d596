//! The command, run on small files.

mod antlr;
mod browser;
mod check;
mod expand;
mod expanded;
mod explain;
mod generate;
mod input;
mod normalize;
mod parse;
mod recover;
mod repair;
mod rust_files;
mod support;
