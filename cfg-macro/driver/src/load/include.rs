//! Reads the files that a grammar includes, breadth first, so that a nearer file comes before a
//! farther one and a cycle of includes ends.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs, io};

use cfg_engine::util::map::IndexSet;
use cfg_lower::Source;
use cfg_syntax::diagnostic::{Diagnostic, Location, SourceFile};
use cfg_syntax::import::{self, Format};
use cfg_syntax::surface::Grammar;

/// A file that an `include` read.
#[derive(Clone, Debug)]
pub struct IncludedFile {
    /// Its path, joined to the directory of its includer.
    pub path: PathBuf,
    /// Its [`SourceFile::name`].
    pub name: String,
    /// The outermost `include` that led to it.
    pub location: Location,
}

/// Why a file gave no grammar at all.
pub struct Unreadable {
    name: String,
    /// None if the format is unknown.
    cause: Option<io::Error>,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.cause {
            Some(cause) => write!(f, "cannot read `{name}`: {cause}"),
            None => write!(f, "cannot tell the format of `{name}`: {}", import::KNOWN_EXTENSIONS),
        }
    }
}

/// The bytes of a file, or enough of them to tell that it passes [`import::MAX_FILE_SIZE`].
pub fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(import::MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads the file that messages call `name`.
pub fn read(
    path: &Path,
    name: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(Grammar, Arc<SourceFile>), Unreadable> {
    let unreadable = |cause| Unreadable { name: name.to_owned(), cause };
    let format = Format::from_path(path).ok_or_else(|| unreadable(None))?;
    let bytes = contents(path).map_err(|cause| unreadable(Some(cause)))?;
    Ok(import::read(format, name, &bytes, diagnostics))
}

/// `root`, then every file that it includes, nearest first. A file is read only once, however many
/// includes lead to it.
pub fn gather(
    root: Grammar,
    directory: &Path,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Source>, Vec<IncludedFile>) {
    // The root has no file, so `sources[i + 1]` was read from `files[i]`.
    let mut sources = vec![Source { grammar: root, depth: 0 }];
    let (mut files, mut seen, mut next) = (Vec::<IncludedFile>::new(), IndexSet::new(), 0);
    while next < sources.len() {
        for include in std::mem::take(&mut sources[next].grammar.includes) {
            let includer = next.checked_sub(1).map(|index| &files[index]);
            let beside = includer.and_then(|file| Path::new(&file.name).parent());
            let name = beside.unwrap_or(Path::new("")).join(&include.text);
            let path = directory.join(&name);
            if fs::canonicalize(&path)
                .is_ok_and(|path| !seen.insert(path.into_os_string().into_encoded_bytes()))
            {
                continue;
            }
            let name = name.display().to_string();
            let location = includer.map_or(&include.location, |file| &file.location).clone();

            match read(&path, &name, diagnostics) {
                Ok((grammar, _)) => {
                    sources.push(Source { grammar, depth: sources[next].depth + 1 });
                    files.push(IncludedFile { path, name, location });
                }
                Err(error) => {
                    sources[next].grammar.incomplete = true;
                    let mut diagnostic = Diagnostic::error(&include.location, error.to_string());
                    if error.cause.is_some() && path != Path::new(&name) {
                        diagnostic = diagnostic.with_note(format!("that is `{}`", path.display()));
                    }
                    diagnostics.push(diagnostic);
                }
            }
        }
        next += 1;
    }
    #[cfg(feature = "antlr")]
    import::link_antlr(
        &mut sources.iter_mut().map(|source| &mut source.grammar).collect::<Vec<_>>(),
        diagnostics,
    );
    (sources, files)
}
