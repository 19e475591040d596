//! What holds of recovery on any input.

use cfg_oracle::{random, recovery};

use super::{LET, PROTO, PYTHON, annotated, plain};
use crate::grammars;

#[test]
fn on_random_grammars_the_leaves_are_a_sentence() {
    for (seed, grammar, compiled) in grammars(150) {
        let mut rng = fastrand::Rng::with_seed(seed);
        for len in 0..16 {
            let input: String =
                (0..len).map(|_| rng.choice(['a', 'b', 'a', 'b', 'c']).unwrap()).collect();
            recovery::check_letters(&grammar, &compiled, &input);
        }
        if let Some(sentence) = random::sentence(&grammar, &mut rng, 0, 12) {
            recovery::check(&compiled, &sentence);
        }
    }
}

#[test]
fn on_random_words_there_is_always_a_tree() {
    const WORDS: [&str; 28] = [
        "let", "if", "then", "end", "message", "import", "a", "b", "1", "=", "=", ";", ":", ",",
        "+", "(", ")", "{", "}", "[", "\"", "é", "#", "\n", "\n", "\n  ", "\n    ", "\n\t",
    ];
    let mut rng = fastrand::Rng::with_seed(0);
    for compiled in [LET, PROTO, PYTHON].into_iter().flat_map(|it| [plain(it), annotated(it)]) {
        for _ in 0..150 {
            let words: Vec<&str> =
                (0..rng.usize(..30)).map(|_| rng.choice(WORDS).unwrap()).collect();
            let input = words.join(if rng.u8(..4) == 0 { "" } else { " " });
            recovery::check(&compiled, &input);
            assert!(compiled.parser().tree_recovering(&*input).0.is_some(), "{input:?}");
        }
    }
}

#[test]
fn a_lexer_with_modes_is_followed() {
    let lexer = r#"lexer grammar L; ID: [a-z]+; SEMI: ';'; WS: ' ' -> skip; OPEN: '<' -> pushMode(IN);
        mode IN; TEXT: [a-z ]+; CLOSE: '>' -> popMode; DONE: -> popMode;"#;
    let parser =
        "parser grammar P; options { tokenVocab = L; } s: (ID (OPEN TEXT (CLOSE | DONE))? SEMI)*;";
    let directory = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("recover_modes");
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join("L.g4"), lexer).unwrap();
    std::fs::write(directory.join("P.g4"), parser).unwrap();
    let compiled = cfg_compiler::load::file(directory.join("P.g4")).unwrap();
    let kept = "a < b c +DONE ; d +SEMI e < f > ;";
    let (leaves, lines) = super::recover(&compiled, "a <b c; d e <f>;");
    assert_eq!((leaves.replace("+;", "+SEMI"), lines), (kept.into(), vec![1]));
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..300 {
        let input: String =
            (0..16).filter_map(|_| rng.choice(['a', ' ', ';', '<', '>', 'é'])).collect();
        recovery::check(&compiled, &input);
    }
}
