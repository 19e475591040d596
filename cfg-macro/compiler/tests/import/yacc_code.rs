//! What Bison's scanner passes over, and its rarer declarations.

use crate::support::{clean, saying};

#[test]
fn no_character_constant_hides_or_shows_a_brace() {
    for first in [r"'\033'", r"'\x1b'", r"'\''", r"'\\'", "'ab'", "L'a'", "1'000", "'\"'", "'{{'"] {
        let text =
            format!("%token A B\n%%\ns: A {{ put({first},'{{'); }} | B {{ put({first},'}}'); }};");
        clean("g.y", text).accepts(&["A", "B"]);
    }
}

#[test]
fn rare_declarations_load_as_in_bison() {
    saying("g.y", "%%\ns: %? { on } 'x';", &["g.y:2:4: warning: this predicate"]).accepts(&["x"]);
    saying("g.y", "%%\ns: 'x' | YYUNDEF;", &["g.y:2:10: warning:"]).accepts(&["x"]).rejects(&[""]);
    clean("g.y", "%%\ns: 'x' %prec LOW | LOW;").accepts(&["x", "LOW"]);
    clean("g.y", "%token A \"\"\n%%\ns: A \"\";").accepts(&["A A"]).rejects(&["A", ""]);
    saying("g.y", "%%\ns: 'x' \"\";", &["g.y:2:8: error: `\"\"` is not defined"]);
}
