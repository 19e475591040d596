//! The `grammar!` macro, as its users call it.

mod actions;
mod antlr;
mod api;
mod context;
mod failures;
mod field_reports;
mod hygiene;
mod inputs;
mod json;
mod lexemes;
mod lexing;
mod lossless;
mod parameters;
mod random;
mod recovered_views;
mod recovery;
mod typed;
mod values;
