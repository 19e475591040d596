//! Best scores that other parsers have published.

use cfg_compiler::Compiled;
use cfg_compiler::import::Format;
use cfg_oracle::corpus;

use crate::{forests, load};

fn compile(format: Format, name: &str) -> Compiled {
    load(format, &std::fs::read_to_string(corpus::path(name)).unwrap()).unwrap()
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn trna_scores_equal_tornados() {
    let compiled = compile(Format::Cyk, "rna/g6.cyk");
    let mut parser = compiled.parser();
    let rows = corpus::rows("rna/trna.jsonl");
    assert_eq!(rows.len(), 200);
    for row in rows {
        let forest = parser.forest(row["text"].as_str().unwrap()).unwrap();
        let (_, log) = forest.best(1).next().unwrap();
        assert!((log - row["g6_cyk_ln"].as_f64().unwrap()).abs() < 1e-3, "{}: {log}", row["name"]);
    }
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn treebank_scores_equal_nltks() {
    let compiled = compile(Format::Nltk, "pcfg-gum/gum.pcfg");
    let rows = corpus::rows("pcfg-gum/viterbi.jsonl");
    assert_eq!(rows.len(), 14);
    for row in rows {
        let words = row["tokens"].as_array().unwrap().iter().map(|word| word.as_str().unwrap());
        let sentence = Vec::from_iter(words).join(" ");
        for forest in forests(&compiled, &sentence) {
            let (_, log) = forest.best(1).next().unwrap();
            assert!((log - row["best_ln"].as_f64().unwrap()).abs() < 1e-6, "{sentence}: {log}");
            assert!((log..0.0).contains(&forest.inside()), "{sentence}");
        }
    }
}
