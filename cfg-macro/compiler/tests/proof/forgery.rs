//! No certificate vouches for tables with another language, and none may hold a false fact.

use cfg_compiler::Compiled;
use cfg_compiler::certificate::{Certificate, Property};
use cfg_compiler::grammar::ProductionId;
use cfg_oracle::corrupt::grammars::{edited, mutant};
use cfg_oracle::random;
use fastrand::Rng;

use crate::grammars::grammar;
use crate::reading::{has_language, sentences};

/// The tables and the certificate agree with each other, as after a bug in an early pass.
#[test]
fn a_consistent_story_about_another_grammar() {
    let mut harmful = 0;
    for seed in 0..300 {
        let (mut grammar, mut rng) = (random::grammar(seed), Rng::with_seed(seed));
        grammar.add_nonterminal("Dead");
        let mutant = mutant(&grammar, &mut rng);
        let compiled = Compiled::new(mutant.clone()).unwrap();
        if has_language(compiled.tables(), &grammar, &sentences(&grammar)) {
            continue;
        }
        harmful += 1;
        let honest =
            Certificate::new(&grammar, Compiled::new(grammar.clone()).unwrap().normalized());
        let mut forged = Certificate::new(&mutant, compiled.normalized());
        for origin in forged.origins.iter_mut().flatten() {
            *origin = ProductionId::new(origin.index() % grammar.productions().len());
        }
        let mut mixed = forged.clone();
        mixed.productive.clone_from(&honest.productive);
        for certificate in [honest, forged, mixed] {
            assert!(certificate.check(&grammar, compiled.tables()).is_err(), "seed {seed}");
        }
    }
    assert!(harmful >= 75, "only {harmful} mutants had another language");
}

#[test]
fn a_false_fact() {
    for seed in 0..80 {
        let grammar = random::grammar(seed);
        let compiled = Compiled::new(grammar.clone()).unwrap();
        let honest = Certificate::new(&grammar, compiled.normalized());
        let is_refused = |forge: &dyn Fn(&mut Certificate)| {
            let mut forged = honest.clone();
            forge(&mut forged);
            forged == honest || forged.check(&grammar, compiled.tables()).is_err()
        };
        let head = |id| honest.binary.production(id).head();
        for (id, _) in honest.binary.productions() {
            assert!(is_refused(&|it| it.nullable.retain(|&other| other != id)), "seed {seed}");
            if !honest.nullable.iter().any(|&other| head(other) == head(id)) {
                assert!(is_refused(&|it| it.nullable.push(id)), "seed {seed}");
            }
            assert!(is_refused(&|it| it.origins[id.index()] = None), "seed {seed}");
            let drop_production = |it: &mut Certificate| {
                it.binary = edited(&it.binary, |productions| drop(productions.remove(id.index())));
                it.origins.remove(id.index());
            };
            assert!(is_refused(&drop_production), "seed {seed}");
        }
        for index in 0..honest.productive.len() {
            assert!(is_refused(&|it| it.productive[index] = false), "seed {seed}");
        }
        for index in 0..honest.nonempty.len() {
            assert!(is_refused(&|it| it.nonempty[index] = false), "seed {seed}");
        }
    }
}

fn property_violated(text: &str, forge: impl FnOnce(&mut Certificate)) -> Property {
    let grammar = grammar(text);
    let compiled = Compiled::new(grammar.clone()).unwrap();
    let mut certificate = Certificate::new(&grammar, compiled.normalized());
    forge(&mut certificate);
    certificate.check(&grammar, compiled.tables()).unwrap_err().property()
}

#[test]
fn a_cycle_does_not_make_itself_nullable() {
    let cycle = |it: &mut Certificate| it.nullable.push(ProductionId::new(0));
    assert_eq!(property_violated("S = S | a", cycle), Property::Soundness);
}

#[test]
fn a_circular_abbreviation_ends() {
    let circle = |it: &mut Certificate| {
        it.binary = edited(&it.binary, |productions| {
            productions[2..].iter_mut().for_each(|(head, right)| *right = vec![(*head).into(); 2]);
        });
    };
    assert_eq!(property_violated("S = a b c", circle), Property::Soundness);
}

#[test]
fn a_malformed_certificate_is_refused() {
    let far = ProductionId::new(99);
    assert_eq!(property_violated("S = a", |it| it.nullable.push(far)), Property::Shape);
    assert_eq!(property_violated("S = a", |it| it.origins[0] = Some(far)), Property::Shape);
    assert_eq!(property_violated("S = a", |it| it.nonempty.clear()), Property::Shape);
    let long = |it: &mut Certificate| {
        it.binary = edited(&it.binary, |all| all[0].1 = all[0].1.repeat(3));
    };
    assert_eq!(property_violated("S = a", long), Property::Shape);
}
