//! The `cfg-cyk` command. It loads a grammar at run time, with the macro's compiler and runtime.

mod batch;
mod commands;
mod console;
mod expand;
mod explain;
mod grammar;
mod input;
mod notation;
mod output;
mod profile;
mod prose;
mod status;
mod subject;
mod tree_format;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use console::Console;
use status::{Failure, Status};

/// Check, parse with and transform any context-free grammar
#[derive(Parser)]
#[command(name = "cfg-cyk", version)]
#[command(after_help = "Exit status: 0 accepted, 1 rejected, 2 anything else.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse();
    let mut console = Console::new();
    let result =
        command.run(&mut console).and_then(|status| Ok(console.flush().map(|()| status)?));
    let status = match result {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => Status::Accepted,
        Err(Failure::BadGrammar) => Status::Failed,
        Err(Failure::Message(message)) => {
            console.tell(format_args!("error: {message}"));
            Status::Failed
        }
    };
    ExitCode::from(status as u8)
}
