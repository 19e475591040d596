//! The files of the corpora.

use std::path::Path;

/// A file among the programs.
pub fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CORPORA")).join("programs").join(name)).expect(name)
}

/// The name and the text of each file that a `.jsonl` file holds.
pub fn files(name: &str) -> Vec<(String, String)> {
    let file = |line| {
        let row: serde_json::Value = serde_json::from_str(line).expect("a row is JSON");
        let field = |key: &str| row[key].as_str().expect(key).to_owned();
        (field("name"), field("text"))
    };
    read(name).lines().map(file).collect()
}

/// Prints how large the tables of the yacc grammars are.
pub fn table_sizes() {
    println!("\nTables");
    for name in ["lua-5.3.y", "c11-quut.y", "postgres16.y"] {
        let path = Path::new(env!("CORPORA")).join("yacc").join(name);
        let compiled = cfg_compiler::load::file(path).unwrap_or_else(|error| panic!("{error}"));
        let (tables, bytes) = (compiled.tables(), compiled.tables().encode().len());
        let kind = if tables.lr.is_empty() { "without" } else { "with" };
        println!("  {name:<28} {:>7} KB, {kind} an LR table", bytes / 1000);
    }
}
