//! Reads JSON from a file or standard input, and prints it on one line or says what is wrong:
//! `echo '{"a": [1, 2]}' | cargo run --example json`.

mod json;

use std::io::{self, Read, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let name = path.as_ref().map_or("standard input".into(), |path| path.to_string_lossy());
    let bytes = match path.as_ref().map_or_else(read_stdin, std::fs::read) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("error: cannot read {name}: {error}");
            return ExitCode::from(2);
        }
    };
    let value = match json::from_bytes(&bytes) {
        Ok(value) => value,
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    match writeln!(out, "{value}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: cannot print the value: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
