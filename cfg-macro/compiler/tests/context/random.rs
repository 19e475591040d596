//! Random grammars with lookahead and skip scopes, against a count of derivations by brute force.

use cfg_oracle::context::{Grammar, check};
use fastrand::Rng;

use crate::is_unambiguous;

#[test]
fn counts_weights_proofs_and_tools_agree_with_brute_force() {
    let effort = std::env::var("CFG_CYK_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let (mut grammars, mut sentences) = (0, 0);
    for seed in 0..250 * effort {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Grammar::random(rng);
        let Some(compiled) = grammar.compile() else { continue };
        let is_proved = seed % 4 == 0 && is_unambiguous(&compiled);
        let mut parser = compiled.parser();
        let listed: Vec<String> = parser.sentences().take(6).map_while(Result::ok).collect();
        for sentence in listed.iter().filter(|sentence| sentence.len() < 8) {
            assert!(
                check(&grammar, &compiled, sentence, is_proved),
                "{}{sentence:?}",
                grammar.text()
            );
        }
        let characters = grammar.characters();
        for _ in 0..15 {
            let character = |_| char::from(characters.as_bytes()[rng.usize(..characters.len())]);
            let input: String = (0..1 + seed as usize % 6).map(character).collect();
            sentences += usize::from(check(&grammar, &compiled, &input, is_proved));
        }
        grammars += 1;
    }
    assert!(grammars > 80 && sentences > 200, "{grammars} grammars, {sentences} sentences");
}
