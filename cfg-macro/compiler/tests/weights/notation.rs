//! Weights together with the rest of the notation.

use cfg_compiler::import::Format;

use crate::{assert_close, forests, load};

#[track_caller]
fn assert_weights(source: &str, text: &str, preferred: &str, weights: &[f64]) {
    for forest in forests(&load(Format::Cyk, source).unwrap(), text) {
        let (trees, logs): (Vec<_>, Vec<_>) = forest.best(100).unzip();
        assert_eq!(trees[0].to_string(), preferred);
        assert_eq!(logs.len(), weights.len());
        logs.iter().zip(weights).for_each(|(&log, weight)| assert_close(log, weight.ln()));
        assert_close(forest.inside(), weights.iter().sum::<f64>().ln());
    }
}

#[test]
fn terminals_that_overlap_each_count() {
    let source = r#"pub S = C C; C = #[weight(0.2)] ['a'..='z'] | #[weight(0.5)] K; K = "k";"#;
    assert_weights(source, "kx", r#"(S (C (K "k")) (C "x"))"#, &[0.1, 0.04]);
    let source = r#"
        token HEX = "[0-9a-f]+"; token WORD = "[a-z]+"; skip " ";
        pub S = #[weight(0.2)] H | #[weight(0.3)] W; H = HEX; W = WORD;"#;
    assert_weights(source, " face ", r#"(S (W "face"))"#, &[0.3, 0.2]);
}

#[test]
fn weights_decide_within_a_repetition() {
    let source = r#"pub L = I*; I = #[weight(0.5)] "k" | #[weight(0.2)] "kk";"#;
    assert_weights(source, "kkk", r#"(L (I "k") (I "k") (I "k"))"#, &[0.125, 0.1, 0.1]);
}

#[test]
fn ties_in_a_repetition_go_to_the_longest_first_item() {
    let source =
        r#"pub L = I*; I = #[weight(0.1)] "k" | #[weight(0.01)] "kk" | #[weight(0.001)] "kkk";"#;
    assert_weights(source, "kkkk", r#"(L (I "kkk") (I "k"))"#, &[1e-4; 7]);
}

#[test]
fn an_alternative_weighs_in_once_whatever_it_is_lowered_to() {
    let source = r#"pub S = #[weight(0.5)] "ab"? ("c" | "d")*<1, 3> "e" ++ ",";"#;
    assert_weights(source, "abcde,e", r#"(S "ab" "c" "d" "e" "," "e")"#, &[0.5]);
    let source = r#"
        pub E = #[weight(0.5)] "n" > #[left] #[weight(0.2)] E "*" E > #[weight(0.3)] "-" E
              > #[left] #[weight(0.1)] E "+" E;"#;
    let tree = r#"(E (E "n") "+" (E (E "n") "*" (E "-" (E "n"))))"#;
    assert_weights(source, "n+n*-n", tree, &[0.125 * 0.2 * 0.3 * 0.1]);
}

#[test]
fn the_faults_in_the_manual_are_refused() {
    let faults = [
        (r#"P = #[weight(-1)] "k";"#, "negative"),
        (r#"P = P | #[weight(0.5)] "k";"#, "diverge on the cycle through `P`"),
        (r#"P = Q*; Q = #[weight(0.5)] "k" | ();"#, "cycle through a repetition of `Q`:"),
        (r#"P = #[weight(0.6)] P P | #[weight(0.5)] ();"#, "diverge on the cycle through `P`"),
    ];
    for (source, cause) in faults {
        let message = load(Format::Cyk, source).expect_err(source);
        assert!(message.contains(cause), "{source}: {message}");
    }
}

#[test]
fn a_divergent_cycle_is_named_as_it_was_written() {
    let cycles = [
        (r#"P = Q+; Q = #[weight(2)] P | "k";"#, "through `P` and `Q`:"),
        (r#"P = Q ** Q; Q = #[weight(0.5)] "k" | ();"#, "through a repetition of `Q`:"),
    ];
    for (source, cycle) in cycles {
        let message = load(Format::Cyk, source).expect_err(source);
        assert!(message.contains(cycle), "{source}: {message}");
    }
}
