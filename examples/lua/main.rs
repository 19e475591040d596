//! Lua 5.4: `cargo run --example lua -- FILE` prints the tree of a program.
//!
//! The grammar is in `lua.cyk`. The build proves that it gives no program two trees.

use std::process::ExitCode;

cfg_cyk::grammar! {
    mod lua;

    include "examples/lua/lua.cyk";

    /// A file of Lua.
    pub chunk;
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: lua FILE");
        return ExitCode::from(2);
    };
    match std::fs::read_to_string(&path) {
        Ok(source) => match lua::chunk::tree(&source) {
            Ok(tree) => {
                println!("{tree}");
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
