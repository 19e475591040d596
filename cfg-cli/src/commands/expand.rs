//! `cfg-cyk expand`

use std::fs;
use std::path::{Path, PathBuf};

use cfg_compiler::import::MAX_FILE_SIZE;
use cfg_compiler::load;

use crate::console::Console;
use crate::status::{Failure, Status};
use crate::{expand, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of Rust that calls `grammar!`
    #[arg(value_name = "FILE.rs")]
    path: PathBuf,

    /// Write the expansion to this file, and leave it as it is after an error
    #[arg(long, short, value_name = "EXPANDED.rs")]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 unless this file holds the expansion [default: that of -o]
    #[arg(long, value_name = "EXPANDED.rs")]
    check: Option<Option<PathBuf>>,

    /// Show no warnings
    #[arg(long, short)]
    quiet: bool,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let checked = self.check.as_ref().map(|path| {
            let advice = "name the file to check: `--check EXPANDED.rs`";
            path.as_ref().or(self.output.as_ref()).ok_or_else(|| Failure::new(advice))
        });
        let checked = checked.transpose()?;
        let (expansion, diagnostics) = expand::file(&self.path, &self.read()?);
        let shown = diagnostics.iter().filter(|diagnostic| diagnostic.is_error() || !self.quiet);
        shown.for_each(|diagnostic| console.diagnose(diagnostic));
        let expansion = expansion.ok_or(Failure::BadGrammar)?;
        if let Some(path) = checked {
            return self.check(path, &expansion, console);
        }
        let path = self.output.as_deref().unwrap_or(Path::new("-"));
        if output::overwrites(path, &self.path) {
            let name = path.display();
            return Err(Failure::new(format!("{name} holds the grammar; write to another file")));
        }
        output::write(path, &expansion, console)?;
        Ok(Status::Accepted)
    }

    fn read(&self) -> Result<String, Failure> {
        let name = self.path.display();
        let bytes = load::contents(&self.path).map_err(|it| Failure::reading(&self.path, &it))?;
        if bytes.len() > MAX_FILE_SIZE {
            let limit = MAX_FILE_SIZE >> 20;
            return Err(Failure::new(format!("{name} is larger than the limit of {limit} MiB")));
        }
        String::from_utf8(bytes)
            .map_err(|error| Failure::new(format!("{name} is not UTF-8, as Rust must be: {error}")))
    }

    fn check(&self, path: &Path, expansion: &str, console: &Console) -> Result<Status, Failure> {
        let found = fs::read(path).map_err(|error| Failure::reading(path, &error))?;
        let found = String::from_utf8_lossy(&found);
        // Line by line, since Git may change how lines end.
        if found.lines().eq(expansion.lines()) {
            return Ok(Status::Accepted);
        }
        let line = 1 + found.lines().zip(expansion.lines()).take_while(|(a, b)| a == b).count();
        let (source, name) = (self.path.display(), path.display());
        console.tell(format_args!(
            "error: {name} is not the expansion of {source}: they part at line {line}\n\
             help: run `cfg-cyk expand {source} -o {name}`"
        ));
        Ok(Status::Rejected)
    }
}
