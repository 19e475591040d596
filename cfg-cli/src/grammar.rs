//! The arguments that name a grammar, and loading it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cfg_compiler::diagnostic::{Diagnostic, SourceFile};
use cfg_compiler::import::{Format, KNOWN_EXTENSIONS};
use cfg_compiler::lower::Program;
use cfg_compiler::plain::Unit;
use cfg_compiler::{Compiled, load};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::console::Console;
use crate::status::Failure;

/// The warnings that commands other than `check` show before they get to work.
const FEW_WARNINGS: usize = 3;

#[derive(clap::Args)]
pub struct GrammarArguments {
    /// The grammar: .cyk, .abnf, .ebnf, .g4 (ANTLR), .cfg or .pcfg (NLTK), .bnf or .txt (BNF, classroom), .y, or .rs
    /// with a call of `grammar!`
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,

    /// The grammar's format, whatever its extension
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    from: Option<Format>,

    /// The entry point [default: the format's start rule, else the first `pub` rule, else the first]
    ///
    /// In a .rs file with several grammars, it picks one: `Rule` or `module::Rule`.
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,

    /// Rules, tokens or skips to add, in the notation of a .cyk file that includes the grammar
    ///
    /// For example, --with 'token identifier = "[a-z]+"; skip " +";'. It may be given several times.
    #[arg(long = "with", value_name = "DECLARATIONS")]
    additions: Vec<String>,

    /// Show no warnings about the grammar
    #[arg(long, short)]
    quiet: bool,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.names());
    PossibleValuesParser::new(names.map(|names| PossibleValue::new(names[0]).aliases(&names[1..])))
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}

/// A grammar without errors.
pub struct LoadedGrammar {
    pub compiled: Compiled,
    pub program: Program,
}

impl GrammarArguments {
    /// Loads the grammar, and shows its errors and its first warnings.
    pub fn load(&self, console: &Console) -> Result<LoadedGrammar, Failure> {
        self.load_showing(FEW_WARNINGS, console)
    }

    /// All of `--with` as one file. The last `;` of each may be left out.
    fn additions(&self) -> Arc<SourceFile> {
        let line = |text: &String| format!("{};\n", text.trim_end().trim_end_matches(';'));
        SourceFile::new("--with", self.additions.iter().map(line).collect::<String>())
    }

    /// Loads a grammar whose input can come from, or go to, a file.
    pub fn load_for_text(&self, console: &Console) -> Result<Compiled, Failure> {
        let LoadedGrammar { compiled, .. } = self.load(console)?;
        match compiled.plain().alphabet.unit {
            Unit::Token => Err(Failure::new(
                "this grammar reads a Rust program's own tokens (`input [..]`), not text",
            )),
            _ => Ok(compiled),
        }
    }

    /// Loads the grammar, and shows its errors and up to `most_warnings`.
    pub fn load_showing(
        &self,
        most_warnings: usize,
        console: &Console,
    ) -> Result<LoadedGrammar, Failure> {
        let name = self.path.display().to_string();
        let bytes = load::contents(&self.path).map_err(|it| Failure::reading(&self.path, &it))?;
        let directory = self.path.parent().unwrap_or(Path::new(""));
        let start = self.start.as_deref();
        let outcome = match self.from.or_else(|| Format::from_path(&self.path)) {
            Some(format) if self.additions.is_empty() => {
                load::bytes(format, &name, &bytes, directory, start)
            }
            Some(format) => {
                load::bytes_with(&self.additions(), format, &name, &bytes, directory, start)
            }
            None if self
                .path
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("rs")) =>
            {
                if !self.additions.is_empty() {
                    return Err(Failure::new(
                        "--with adds to a grammar file, not to a file of Rust",
                    ));
                }
                load::rust_file(&name, &bytes, directory, start)
            }
            None => {
                let advice =
                    format!("name the format of {name} with --from; {KNOWN_EXTENSIONS}, or .rs");
                return Err(Failure::new(advice));
            }
        };

        let (errors, mut warnings): (Vec<_>, Vec<_>) =
            outcome.diagnostics.into_iter().partition(Diagnostic::is_error);
        warnings.retain(|_| !self.quiet);
        warnings.iter().take(most_warnings).for_each(|warning| console.diagnose(warning));
        if warnings.len() > most_warnings {
            let total = warnings.len();
            console.tell(format_args!("note: `cfg-cyk check` shows all {total} warnings\n"));
        }
        errors.iter().for_each(|error| console.diagnose(error));
        match outcome.compiled {
            Some(compiled) => Ok(LoadedGrammar { compiled, program: outcome.program }),
            None => Err(Failure::BadGrammar),
        }
    }
}
