//! Grammar files, in any format and as people save them, to surface grammars.

mod format;

use std::sync::Arc;

pub use format::Format;

use crate::diagnostic::{Diagnostic, SourceFile};
use crate::surface::Grammar;

/// What to tell someone whose file has none of the known extensions.
#[doc(hidden)]
pub const KNOWN_EXTENSIONS: &str =
    "the known extensions are .cyk, .abnf, .cfg, .pcfg, .bnf, .txt and .y";

/// Decodes and reads the file that messages call `name`, as far as its errors allow.
#[doc(hidden)]
pub fn read(
    _format: Format,
    name: &str,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Grammar, Arc<SourceFile>) {
    let file = SourceFile::new(name, String::from_utf8_lossy(bytes));
    (crate::syntax::parse_file(&file, diagnostics), file)
}
