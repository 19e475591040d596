//! The `grammar!` macro, as its users call it.

mod actions;
mod api;
mod context;
mod failures;
mod field_reports;
mod hygiene;
mod inputs;
mod json;
mod lexing;
mod random;
mod values;
