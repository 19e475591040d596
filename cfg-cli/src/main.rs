//! The `cfg-cyk` command.

fn main() {}
