//! The top layer: the methods of `Parser` that do something other than parse.
//!
//! Most programs use none of them. So every function in this layer is generic or `#[inline]`, and
//! rustc generates its code only in a program that calls it.

pub(crate) mod complete;
pub(crate) mod cyk_table;
pub(crate) mod find;
pub(crate) mod generate;
mod recover;
pub(crate) mod repair;
mod replay;
mod soft;
