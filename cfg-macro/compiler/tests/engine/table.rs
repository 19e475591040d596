//! The classic table.

use cfg_compiler::analysis;
use cfg_compiler::grammar::Symbol;
use cfg_oracle::language::Spans;

use crate::{compile, grammars};

/// The worked example of the lecture "CFG Normal Forms and a Parsing Algorithm" (GW, CS 3313).
#[test]
fn the_table_for_baaba() {
    let compiled = compile(r#"pub S = A B | B C; A = B A | "a"; B = C C | "b"; C = A B | "a";"#);
    let table = compiled.parser().chart("baaba").unwrap();
    let rows: [&[&str]; 5] = [
        &["B", "AC", "AC", "B", "AC"],
        &["SA", "B", "SC", "SA"],
        &["", "B", "B"],
        &["", "SAC"],
        &["SAC"],
    ];
    for (len, row) in (1..).zip(rows) {
        for (from, rules) in row.iter().enumerate() {
            assert_eq!(table.cell(from..from + len).concat(), *rules, "{len} from {from}");
        }
    }
}

#[test]
fn every_cell_equals_brute_force() {
    for (seed, grammar, compiled) in grammars(500) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text: String = (0..7).map(|_| ['a', 'b', 'a', 'b', 'c'][rng.usize(..5)]).collect();
        let (table, spans) =
            (compiled.parser().chart(text.as_str()).unwrap(), Spans::new(&grammar, &text));
        let useful = analysis::useful(&grammar);
        for (from, to) in (0..7).flat_map(|from| (from + 1..=7).map(move |to| (from, to))) {
            let rules = useful
                .iter()
                .map(Symbol::Nonterminal)
                .filter(|&rule| spans.derive(&[rule], from, to));
            let names: Vec<&str> = rules.map(|rule| grammar.name(rule)).collect();
            assert_eq!(table.cell(from..to), names, "seed {seed} on {text:?}, {from}..{to}");
        }
    }
}
