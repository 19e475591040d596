//! Large published grammars, from the folder that `CFG_CYK_CORPORA` names.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use cfg_compiler::{Compiled, load};

use crate::builds::{Consumer, root};
use crate::measure::{report, time};

pub fn run() {
    let Some(corpora) = std::env::var_os("CFG_CYK_CORPORA").map(PathBuf::from) else {
        return println!("\nLarge grammars: skipped, since CFG_CYK_CORPORA is not set");
    };
    let corpora = corpora.canonicalize().expect("CFG_CYK_CORPORA names a folder");
    load_commandtalk(&corpora.join("nltk-large/commandtalk.cfg"));
    atis_charts(&corpora.join("nltk-large"));
    through_the_macro(&corpora);
}

fn compile(path: &Path) -> Compiled {
    load::file(path).unwrap_or_else(|error| panic!("{error}"))
}

fn load_commandtalk(path: &Path) {
    // Linux alone can tell the peak; writing 5 here starts its count again.
    let counts_peak = fs::write("/proc/self/clear_refs", "5").is_ok();
    let best = (0..3).map(|_| time(|| compile(path)).1).min().unwrap();
    report("Loading CommandTalk", [("cfg-cyk", best)]);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).filter(|_| counts_peak)
    {
        println!("  peak memory of this process: {}", peak.trim());
    }
}

fn atis_charts(folder: &Path) {
    let (grammar, sentences) = (folder.join("atis.cfg"), folder.join("atis_sentences.txt"));
    let compiled = compile(&grammar);
    let lines = String::from_utf8_lossy(&fs::read(&sentences).unwrap()).into_owned();
    let texts: Vec<&str> = (lines.lines().filter(|line| !line.starts_with('#')))
        .filter_map(|line| Some(line.split_once(" : ")?.1))
        .collect();
    let charts = || {
        let mut parser = compiled.parser();
        texts.iter().filter(|&&text| parser.forest(text).is_ok()).count()
    };
    let (accepted, best) = (0..50).map(|_| time(charts)).min().unwrap();
    let mut times = vec![("cfg-cyk", best)];

    let has_nltk = Command::new("python3").args(["-c", "import nltk"]).output();
    if has_nltk.is_ok_and(|output| output.status.success()) {
        let script = root().join("src/nltk_charts.py");
        let output = Command::new("python3").args([script, grammar, sentences]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let output = String::from_utf8_lossy(&output.stdout);
        let (count, seconds) = output.trim().split_once(' ').expect("it prints two numbers");
        assert_eq!(count.parse(), Ok(accepted), "NLTK accepts other sentences");
        times.push(("NLTK left-corner", Duration::from_secs_f64(seconds.parse().unwrap())));
    } else {
        println!("\nNLTK: skipped, since python3 cannot import it");
    }
    report(&format!("Charts of the {} ATIS sentences", texts.len()), times);
}

fn through_the_macro(corpora: &Path) {
    let consumer = Consumer::new();
    println!("\nThrough the macro, in a debug build");
    for (file, start) in [("nltk-large/atis.cfg", "SIGMA"), ("yacc/postgres16.y", "parse_toplevel")]
    {
        let path = corpora.join(file);
        let compiled = compile(&path);
        let tokens =
            if file.ends_with(".y") { token_declarations(&compiled) } else { String::new() };
        // The grammar's warnings come as deprecations.
        let elapsed = consumer.rebuild(&format!(
            "#![allow(deprecated)] cfg_cyk::grammar! {{ pub mod large; {tokens} include {path:?}; pub {start}; }}
             #[used] static RECOGNIZE: fn(&str) -> bool = |text| large::{start}::recognize(text).is_ok();"
        ));
        let megabytes = compiled.tables().encode().len() as f64 / 1e6;
        println!("  {file:<28} {elapsed:>10.2?}, tables of {megabytes:.1} MB");
    }
}

/// A `token` for each name that a yacc file declares, which matches that name in any case.
fn token_declarations(compiled: &Compiled) -> String {
    let names = compiled.plain().alphabet.terminals.iter().map(|it| it.name.trim_matches('"'));
    let declared = names
        .filter(|name| name.len() > 1 && name.chars().all(|it| it.is_alphanumeric() || it == '_'));
    declared
        .map(|name| format!("token {name} = \"(?i-u){name}\";"))
        .chain(["skip \" +\";".into()])
        .collect()
}
