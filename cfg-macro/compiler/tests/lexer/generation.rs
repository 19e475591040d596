//! Listed and sampled sentences, against brute force.

use std::collections::{BTreeMap, BTreeSet};

use cfg_compiler::Compiled;
use cfg_compiler::plain::{Lexing, Matcher, Plain};
use cfg_oracle::trees::{self, Count};
use cfg_oracle::{language, random};
use cfg_runtime::Limits;
use fastrand::Rng;

use crate::naive::random_alphabet;

#[test]
fn sentences_are_the_language_shortest_first() {
    const MAX_LEN: usize = 5;
    let (strings, mut finite) = (random::strings("ab", MAX_LEN), 0);
    for seed in 0..400 {
        let grammar = random::grammar(seed);
        let expected = strings.iter().filter(|text| language::accepts(&grammar, text));
        let compiled = Compiled::new(grammar.clone()).unwrap();
        let mut parser = compiled.parser();
        let mut sentences = parser.sentences().map(Result::unwrap).peekable();
        let short = std::iter::from_fn(|| sentences.next_if(|text| text.len() <= MAX_LEN));
        assert_eq!(Vec::from_iter(short), Vec::from_iter(expected.cloned()), "seed {seed}");
        match sentences.next() {
            Some(longer) => assert!(language::accepts(&grammar, &longer), "seed {seed}"),
            None => finite += 1,
        }
    }
    assert!((40..360).contains(&finite), "{finite} languages ended");
}

#[test]
fn samples_are_uniform_over_derivations() {
    const DRAWS: usize = 300;
    let (mut uneven, mut infinite) = (0, 0);
    for seed in 0..250 {
        let (grammar, length) = (random::grammar(seed), 1 + seed as usize % 4);
        let texts = random::strings("ab", length).into_iter().filter(|text| text.len() == length);
        let mut counts: BTreeMap<String, Count> =
            texts.map(|text| (text.clone(), trees::count(&grammar, &text))).collect();
        counts.retain(|_, count| *count != Count::Finite(0));

        let (compiled, mut rng) = (Compiled::new(grammar).unwrap(), Rng::with_seed(seed));
        let mut drawn: BTreeMap<String, usize> = BTreeMap::new();
        let draws = if counts.len() > 1 { DRAWS } else { 3 };
        for sample in compiled.parser().samples(length, || rng.u64(..)).take(draws) {
            *drawn.entry(sample.unwrap()).or_default() += 1;
        }
        assert!(drawn.keys().all(|text| counts.contains_key(text)), "seed {seed}");
        assert_eq!(drawn.is_empty(), counts.is_empty(), "seed {seed}");

        let finite =
            |count: &Count| if let Count::Finite(n) = count { Some(*n as f64) } else { None };
        let Some(weights) = counts.values().map(finite).collect::<Option<Vec<f64>>>() else {
            infinite += 1;
            continue;
        };
        uneven += usize::from(weights.iter().any(|&weight| weight != weights[0]));
        for (text, weight) in counts.keys().zip(&weights) {
            let expected = draws as f64 * weight / weights.iter().sum::<f64>();
            let deviation = (drawn.get(text).copied().unwrap_or(0) as f64 - expected).abs();
            assert!(deviation < 4.0 * expected.sqrt() + 1.0, "seed {seed}: {counts:?} {drawn:?}");
        }
    }
    assert!(uneven > 10 && infinite > 10, "{uneven} uneven, {infinite} infinite");
}

#[test]
fn what_is_generated_parses_back_whatever_the_tokens_are() {
    let mut checked = 0;
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (mut plain, mut alphabet) =
            (Plain::of(random::grammar(seed)), random_alphabet(&mut rng));
        // Giving up on a very long literal that a skip swallows takes many seconds unoptimized.
        let is_long = |matcher: &_| matches!(matcher, Matcher::Literal(it) if it.bytes.len() > 50);
        alphabet.terminals.retain(|terminal| !is_long(&terminal.matcher));
        if alphabet.terminals.len() < 2 {
            continue;
        }
        alphabet.terminals.truncate(2);
        if alphabet.lexing == Lexing::LongestMatch {
            alphabet.skips.push("\n".to_owned());
        }
        plain.alphabet = alphabet;
        let compiled = Compiled::from_plain(plain).unwrap();
        let mut generator = compiled.parser().limits(Limits::default().work(10_000));
        let mut parser = compiled.parser();
        // A token such as `[^b]+` swallows every separator, and then generation gives up.
        let listed: Vec<String> = generator.sentences().take(8).map_while(Result::ok).collect();
        assert_eq!(BTreeSet::from_iter(&listed).len(), listed.len(), "seed {seed}: {listed:?}");
        for text in &listed {
            assert_eq!(parser.recognize(text.as_str()), Ok(()), "seed {seed}: {text:?}");
        }
        for text in generator.samples(3, || rng.u64(..)).take(4).map_while(Result::ok) {
            let leaves = parser.tree(text.as_str()).map(|tree| tree.leaves().count());
            assert_eq!(leaves, Ok(3), "seed {seed}: {text:?}");
            checked += 1;
        }
    }
    assert!(checked > 200, "{checked} samples");
}

#[test]
fn texts_that_are_tried_in_vain_count_as_work() {
    // No text of `KEY` is one by itself, since it needs the colon after it.
    let source =
        r#"token KEY = "[a-z]{40}(?=:)"; token WORD = "[A-Z]{40}"; S = KEY ":" | WORD ":" ":";"#;
    let compiled = cfg_compiler::load::text(source).unwrap();
    let sample = |len, work| {
        let mut rng = Rng::with_seed(0);
        compiled.parser().limits(Limits::default().work(work)).sample(len, || rng.u64(..))
    };
    assert!(sample(3, 10_000).unwrap().is_some());
    assert_eq!(sample(2, 10_000).unwrap_err().kind(), cfg_runtime::ErrorKind::Limit);
    assert!(sample(2, 1_000_000).unwrap().is_some());
}
