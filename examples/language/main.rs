//! A small language with a typed syntax tree and an interpreter:
//! `cargo run --example language -- examples/language/collatz.txt`.

mod ast;
mod interpreter;
mod syntax;

use std::process::ExitCode;

use interpreter::{Interpreter, Value};
use syntax::grammar::Program;

/// The parser takes any depth, but the interpreter recurses.
const MAX_DEPTH: usize = 200;

fn run(source: &str, print: &mut dyn FnMut(&Value)) -> Result<(), String> {
    let render = |error: cfg_cyk::Error| error.render(source);
    let tree = Program::tree(source).map_err(render)?;
    let mut level = vec![tree.root()];
    for _ in 0..MAX_DEPTH {
        level = level.iter().flat_map(|node| node.children()).collect();
    }
    if !level.is_empty() {
        return Err(format!("error: the program nests more than {MAX_DEPTH} levels deep"));
    }

    let program = Program::eval(&tree).map_err(render)?;
    Interpreter::new(print).run_block(&program).map_err(|fault| {
        let line = source[..fault.span.start].split('\n').count();
        format!("error: line {line}, `{}`: {}", &source[fault.span], fault.message)
    })
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: language FILE");
        return ExitCode::from(2);
    };
    let outcome = std::fs::read_to_string(&path)
        .map_err(|error| format!("error: cannot read {path}: {error}"))
        .and_then(|source| run(&source, &mut |value| println!("{value}")));
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    fn output(source: &str) -> Result<String, String> {
        let mut lines = Vec::new();
        super::run(source, &mut |value| lines.push(value.to_string()))?;
        Ok(lines.join(" "))
    }

    #[test]
    fn the_sample_program_runs() {
        assert_eq!(output(include_str!("collatz.txt")).unwrap(), "[16] [111, 11] [118, 18]");
    }

    #[test]
    fn a_dangling_else_belongs_to_the_nearest_if() {
        assert_eq!(output("if (true) if (false) print 1; else print 2;").unwrap(), "2");
        assert_eq!(output("if (false) if (true) print 1; else print 2;").unwrap(), "");
    }

    #[test]
    fn two_angle_brackets_close_types_and_shift_numbers() {
        assert_eq!(output("let int: List<List<int>>= [[8>>1]]; print int;").unwrap(), "[[4]]");
    }

    #[test]
    fn faults_say_where() {
        let message = output("let a: int = 1;\na = a < 2;").unwrap_err();
        assert_eq!(message, "error: line 2, `a < 2`: expected int, found true");
        let deep = format!("print {}1;", "-".repeat(100_000));
        assert!(output(&deep).unwrap_err().contains("levels deep"));
    }
}
