//! Loads grammars and parses inputs of several shapes, at a usual size and at ten times that. Prints
//! the CPU time and peak memory, which it reads from Linux's `/proc`.
//!
//! `scale` measures every shape, and `scale NAME SIZE` one.

mod features;
mod grammars;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use cfg_compiler::diagnostic::SourceFile;
use cfg_compiler::import::Format;
use cfg_compiler::load;

/// A family of grammars and inputs.
struct Shape {
    name: &'static str,
    /// Ten times the usual size.
    large: usize,
    job: Job,
    /// The grammar of a size, and an input for it.
    write: fn(usize) -> (String, String),
}

/// What is timed after loading.
enum Job {
    /// Builds the tree, and walks it.
    Tree,
    /// The same, though the input has errors.
    Recover,
    /// The same as `Tree`, for an ANTLR lexer grammar whose tokens are `OPEN`, `CLOSE` and `WORD`.
    AntlrLexer,
}

fn shapes() -> impl Iterator<Item = Shape> {
    grammars::SHAPES.into_iter().chain(features::SHAPES)
}

fn join(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => measure_all(),
        [name, size] => {
            let shape = shapes().find(|shape| shape.name == name).ok_or("no such shape")?;
            measure(&shape, size.parse()?)
        }
        _ => Err("give no arguments, or a shape and a size".into()),
    }
}

/// Gives each measurement a process of its own, because a process has only one peak.
fn measure_all() -> Result<(), Box<dyn Error>> {
    println!("| Shape | Size | Load | Parse | Peak memory |\n|---|--:|--:|--:|--:|");
    for Shape { name, large, .. } in shapes() {
        for size in [large / 10, large] {
            if !Command::new(env::current_exe()?)
                .args([name, &size.to_string()])
                .status()?
                .success()
            {
                return Err(format!("{name} failed at {size}").into());
            }
        }
    }
    Ok(())
}

fn measure(shape: &Shape, size: usize) -> Result<(), Box<dyn Error>> {
    let (grammar, input) = (shape.write)(size);
    let start = cpu_milliseconds()?;
    let compiled = match shape.job {
        Job::Tree | Job::Recover => load::text(&grammar)?,
        Job::AntlrLexer => {
            let any_tokens = SourceFile::new("any.cyk", "pub S = (OPEN | CLOSE | WORD)*;");
            let (bytes, directory) = (grammar.as_bytes(), Path::new(""));
            let outcome =
                load::bytes_with(&any_tokens, Format::Antlr, "L.g4", bytes, directory, None);
            outcome.compiled.ok_or_else(|| format!("{:?}", outcome.diagnostics))?
        }
    };
    let loaded = cpu_milliseconds()?;
    let tree = match shape.job {
        Job::Tree | Job::AntlrLexer => compiled.parser().tree(input.as_str())?,
        Job::Recover => compiled.parser().tree_recovering(input.as_str()).0.ok_or("no tree")?,
    };
    tree.root().walk().for_each(drop);
    let (load, parse) = (loaded - start, cpu_milliseconds()? - loaded);
    let peak = number_after("VmHWM:", "/proc/self/status")? >> 10;
    println!("| {} | {size} | {load} ms | {parse} ms | {peak} MiB |", shape.name);
    Ok(())
}

fn cpu_milliseconds() -> Result<u64, Box<dyn Error>> {
    Ok(number_after("", "/proc/self/schedstat")? / 1_000_000)
}

fn number_after(label: &str, path: &str) -> Result<u64, Box<dyn Error>> {
    let text = fs::read_to_string(path)?;
    let word = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(word.ok_or("the figure is missing")?.parse()?)
}
