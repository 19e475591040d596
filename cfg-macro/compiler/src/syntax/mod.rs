//! The notation, from a macro call or a `.cyk` file, to a surface grammar.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::Grammar;

/// Reads a `.cyk` file, as far as its errors allow.
pub fn parse_file(_file: &Arc<SourceFile>, _diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    todo!()
}
