//! Writes grammars, their certificates and their tables for the proved checker in `proofs/`.
//!
//! ```text
//! export [--corrupt COPIES] SOURCE...
//! ```
//!
//! A source is a grammar file, a file of Rust that calls `grammar!`, `papers` for the worked
//! examples of the papers, or `random=N` for that many seeded grammars. With `--corrupt`, each
//! grammar gives that many cases with one fault each. A case's title begins with the verdict of the
//! checker in Rust.

mod form;
mod sources;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use cfg_compiler::Compiled;
use cfg_compiler::certificate::Certificate;
use cfg_compiler::grammar::Grammar;
use cfg_oracle::corrupt::{grammars, tables};
use cfg_runtime::engine::tables::Tables;
use fastrand::Rng;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// All that a checker is given.
#[derive(Clone)]
struct Case {
    grammar: Grammar,
    certificate: Certificate,
    tables: Tables,
}

impl Case {
    /// Decodes the bytes that the macro emits, with the function that its code calls.
    fn new(compiled: &Compiled) -> Self {
        let tables = Tables::decode(compiled.encoded().to_vec().leak());
        assert!(tables == *compiled.tables(), "the macro checked other tables than it emits");
        Self {
            grammar: compiled.grammar().clone(),
            certificate: Certificate::new(compiled.grammar(), compiled.normalized()),
            // The proved checker has no step for the LR tables, so neither checker sees them.
            tables: Tables { lr: Default::default(), ..tables },
        }
    }

    /// Makes one fault, and returns its name.
    fn corrupt(&mut self, rng: &mut Rng) -> &'static str {
        let mut apply = |faults: &[tables::Fault], rng: &mut Rng| {
            let (name, corrupt) = faults[rng.usize(..faults.len())];
            corrupt(&mut self.tables.cnf, rng);
            name
        };
        match rng.u8(..16) {
            0..7 => apply(tables::HARMFUL, rng),
            7..11 => apply(tables::MALFORMING, rng),
            11 => {
                grammars::move_start(&mut self.grammar, rng);
                "another start"
            }
            12 => {
                tables::change_class(&mut self.tables.lexer.terminals, rng);
                "a changed class"
            }
            13 => {
                self.grammar = grammars::mutant(&self.grammar, rng);
                "another grammar"
            }
            _ => {
                grammars::forge(&mut self.certificate, &self.grammar, rng);
                "a forged certificate"
            }
        }
    }

    fn write(&self, out: &mut impl Write, name: &str) -> io::Result<()> {
        let is_accepted = self.certificate.check(&self.grammar, &self.tables).is_ok();
        writeln!(out, "case {} {name}", if is_accepted { "accepted" } else { "refused" })?;
        form::grammar(out, "grammar", &self.grammar)?;
        form::certificate(out, &self.certificate)?;
        form::tables(out, &self.tables)
    }
}

fn export(arguments: &[String]) -> Result<()> {
    let (copies, sources) = match arguments {
        [flag, copies, sources @ ..] if flag == "--corrupt" => {
            let copies: usize = copies.parse().map_err(|_| "`--corrupt` takes a number")?;
            (Some(copies), sources)
        }
        sources => (None, sources),
    };
    if sources.is_empty() {
        return Err("usage: export [--corrupt COPIES] (FILE | papers | random=N)...".into());
    }
    let (mut out, mut rng) = (BufWriter::new(io::stdout().lock()), Rng::with_seed(0));
    for source in sources {
        for (name, compiled) in sources::read(source).map_err(|e| format!("{source}: {e}"))? {
            let case = Case::new(&compiled);
            let Some(copies) = copies else {
                case.write(&mut out, &name)?;
                continue;
            };
            for mut copy in std::iter::repeat_n(case, copies) {
                let fault = copy.corrupt(&mut rng);
                copy.write(&mut out, &format!("{name}, with {fault}"))?;
            }
        }
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match export(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
