//! Lua 5.4: `cargo run --example lua -- FILE` prints the tree of a program, and with `--format`
//! before the file, the program laid out anew.
//!
//! The grammar is in `lua.cyk`. The build proves that it gives no program two trees.

mod format;

use std::process::ExitCode;

cfg_cyk::grammar! {
    #[ast]
    mod lua;

    include "examples/lua/lua.cyk";

    /// A file of Lua.
    pub chunk;
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1).peekable();
    let formats = arguments.next_if_eq("--format").is_some();
    let Some(path) = arguments.next() else {
        eprintln!("usage: lua [--format] FILE");
        return ExitCode::from(2);
    };
    match std::fs::read_to_string(&path) {
        Ok(source) => match lua::chunk::tree(&source) {
            Ok(tree) => {
                if formats {
                    print!("{}", format::format(&tree))
                } else {
                    println!("{tree}")
                }
                return ExitCode::SUCCESS;
            }
            Err(error) => eprintln!("{}", error.render(&source)),
        },
        Err(error) => eprintln!("error: cannot read {path}: {error}"),
    }
    ExitCode::FAILURE
}

#[cfg(test)]
mod tests;
