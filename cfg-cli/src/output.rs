//! The file that `-o` names.

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::console::Console;
use crate::status::Failure;

/// Writes `text` to `path`, or to standard output if that is `-`.
pub fn write(path: &Path, text: &str, console: &mut Console) -> Result<(), Failure> {
    if path == Path::new("-") {
        return Ok(console.write_all(text.as_bytes())?);
    }
    fs::write(path, text)
        .map_err(|error| Failure::new(format_args!("cannot write {}: {error}", path.display())))
}

/// Whether to [`write`] to `path` would destroy the file `source`.
pub fn overwrites(path: &Path, source: &Path) -> bool {
    path != Path::new("-")
        && path.canonicalize().is_ok_and(|path| source.canonicalize().is_ok_and(|it| it == path))
}
