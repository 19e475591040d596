//! Normal forms of published grammars.

use cfg_compiler::grammar::Grammar;
use cfg_compiler::import::Format;
use cfg_compiler::normalize::{Normalized, chomsky, is_chomsky};
use cfg_compiler::transform::{greibach, is_greibach};
use cfg_oracle::corpus;

use crate::{naive, printing};

fn read(format: Format, name: &str) -> Grammar {
    printing::load(format, &std::fs::read(corpus::path(name)).unwrap()).plain.grammar
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn programming_languages_have_a_greibach_normal_form() {
    for name in ["yacc/lua-5.3.y", "yacc/c11-quut.y"] {
        let conversion = greibach(&read(Format::Yacc, name)).unwrap();
        assert!(is_greibach(conversion.grammar()));
        assert!(conversion.grammar().productions().len() < 50_000, "{name}");
        naive::check_maps(&conversion);
    }
}

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn large_grammars_have_a_chomsky_normal_form() {
    for (format, name) in [
        (Format::Yacc, "yacc/postgres16.y"),
        (Format::Nltk, "nltk-large/atis.cfg"),
        (Format::Nltk, "nltk-large/commandtalk.cfg"),
    ] {
        let grammar = read(format, name);
        let conversion = chomsky(&grammar).unwrap();
        assert!(is_chomsky(conversion.grammar()));
        assert!(Normalized::new(&grammar).unwrap().cnf() == conversion.grammar(), "{name}");
        naive::check_maps(&conversion);
    }
}
