//! The plain form that `proofs/extraction/main.ml` reads, and `proofs/README.md` describes.
//!
//! No proof covers this file, so it only copies: each number comes from one accessor.

use std::fmt::Display;
use std::io::{Result, Write};

use cfg_compiler::certificate::Certificate;
use cfg_compiler::grammar::{Grammar, Production, Symbol};
use cfg_runtime::engine::tables::{BitRows, Lists, Tables};

pub fn grammar(out: &mut impl Write, label: &str, grammar: &Grammar) -> Result<()> {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Terminal(id) => format!("t{}", id.0),
        Symbol::Nonterminal(id) => format!("n{}", id.0),
    };
    let production = |(_, production): (_, &Production)| {
        format!("{} {}", production.head().0, list(production.symbols().iter().map(symbol)))
    };
    writeln!(out, "{label}")?;
    writeln!(out, "nonterminal_count {}", grammar.nonterminals().len())?;
    writeln!(out, "terminal_count {}", grammar.terminals().len())?;
    writeln!(out, "productions {}", list(grammar.productions().map(production)))?;
    writeln!(out, "starts {}", list(grammar.starts().iter().map(|start| start.0)))
}

pub fn certificate(out: &mut impl Write, certificate: &Certificate) -> Result<()> {
    let Certificate { binary, origins, productive, nonempty, nullable, .. } = certificate;
    let origins = origins.iter().map(|origin| origin.map_or("-".into(), |id| id.0.to_string()));
    writeln!(out, "certificate")?;
    grammar(out, "binary", binary)?;
    writeln!(out, "origins {}", list(origins))?;
    writeln!(out, "productive {}", list(productive.iter().copied().map(u8::from)))?;
    writeln!(out, "nonempty {}", list(nonempty.iter().copied().map(u8::from)))?;
    writeln!(out, "nullable_witnesses {}", list(nullable.iter().map(|id| id.0)))
}

pub fn tables(out: &mut impl Write, Tables { lexer, cnf, .. }: &Tables) -> Result<()> {
    writeln!(out, "tables")?;
    writeln!(out, "classes {}", cnf.classes)?;
    writeln!(out, "terminals {}", lists(&lexer.terminals))?;
    writeln!(out, "left_half {}", list(cnf.left.iter()))?;
    writeln!(out, "right_half {}", list(cnf.right.iter()))?;
    writeln!(out, "pair_offsets {}", list(cnf.pair_offsets.iter()))?;
    writeln!(out, "heads {}", lists(&cnf.heads))?;
    writeln!(out, "first {}", bit_rows(&cnf.first))?;
    writeln!(out, "follow {}", bit_rows(&cnf.follow))?;
    writeln!(out, "group {}", list(cnf.group.iter()))?;
    writeln!(out, "predicts {}", bit_rows(&cnf.predicts))?;
    writeln!(out, "start {}", list(cnf.starts.iter()))?;
    writeln!(out, "accepts_empty {}", list(cnf.accepts_empty.iter()))
}

/// The number of items, and then the items.
fn list(items: impl ExactSizeIterator<Item = impl Display>) -> String {
    let len = items.len().to_string();
    items.fold(len, |text, item| text + " " + &item.to_string())
}

fn lists(table: &Lists) -> String {
    list((0..table.rows()).map(|row| list(table.get(row))))
}

/// The width, and then each row as one binary number.
fn bit_rows(table: &BitRows) -> String {
    let number = |row| {
        let words: Vec<u64> = table.words(row).collect();
        words.iter().rev().fold("0".to_owned(), |text, word| text + &format!("{word:064b}"))
    };
    format!("{} {}", 64 * table.words_per_row(), list((0..table.rows()).map(number)))
}
