//! Writes the calls of `grammar!` that include published grammars, whose paths only
//! `CFG_CYK_CORPORA` can give, and builds Bison's parser of PostgreSQL's grammar.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=CFG_CYK_CORPORA");
    println!("cargo::rerun-if-changed=src/bison.c");
    println!("cargo::rustc-check-cfg=cfg(corpora, bison)");
    let Some(corpora) = env::var_os("CFG_CYK_CORPORA") else { return };
    let corpora = Path::new(&corpora).canonicalize().expect("CFG_CYK_CORPORA is an absolute path");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    println!("cargo::rustc-cfg=corpora");
    println!("cargo::rustc-env=CORPORA={}", corpora.display());

    for name in ["antlr.rs", "standards.rs"] {
        let template = fs::read_to_string(format!("src/{name}.in")).expect("it is in the package");
        println!("cargo::rerun-if-changed=src/{name}.in");
        fs::write(out.join(name), template.replace("CORPORA", &corpora.to_string_lossy()))
            .expect("OUT_DIR is writable");
    }

    let grammar = corpora.join("yacc/postgres16.y");
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", "-d", "-o"]).arg(out.join("postgres.c")).arg(&grammar);
    if bison.status().is_ok_and(|status| status.success()) {
        println!("cargo::rustc-cfg=bison");
        cc::Build::new().file("src/bison.c").include(&out).warnings(false).compile("postgres");
        let header = fs::read_to_string(out.join("postgres.h")).expect("Bison wrote it");
        fs::write(out.join("postgres.rs"), postgres(&grammar, &header))
            .expect("OUT_DIR is writable");
    }
}

/// Our parser of `grammar`, over the token numbers in Bison's `header`, and a table of those.
fn postgres(grammar: &Path, header: &str) -> String {
    let (mut declarations, mut numbers) = (String::new(), String::new());
    for line in header.lines() {
        let words: Vec<&str> = line.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        if let [name, "=", number, ..] = words[..]
            && !name.starts_with("YY")
        {
            writeln!(declarations, "token {name} = {number};").unwrap();
            writeln!(numbers, "({name:?}, {number}),").unwrap();
        }
    }
    let text = fs::read_to_string(grammar).expect("Bison read it");
    for mark in (b'!'..=b'~').map(char::from).filter(|mark| text.contains(&format!("'{mark}'"))) {
        writeln!(declarations, "token {:?} = {};", mark.to_string(), mark as u32).unwrap();
        writeln!(numbers, "({:?}, {}),", mark.to_string(), mark as u32).unwrap();
    }
    format!(
        "cfg_cyk::grammar! {{ mod postgres; input [u16]; {declarations} include {grammar:?}; \
         pub parse_toplevel; }}\nconst NUMBERS: &[(&str, u16)] = &[{numbers}];"
    )
}
