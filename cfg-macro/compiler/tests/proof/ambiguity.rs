//! The ambiguity check against naive oracles, on random grammars.

use cfg_compiler::ambiguity::{Verdict, Witness, check, check_within};
use cfg_compiler::grammar::{Derivation, Grammar, NonterminalId, Order, Symbol};
use cfg_compiler::plain::{Matcher, Plain};
use cfg_compiler::tables::lexer;
use cfg_oracle::corrupt::grammars::edited;
use cfg_oracle::random;
use cfg_oracle::trees::{Count, count};
use fastrand::Rng;

use crate::grammars::grammar;
use crate::lr1::is_lr1_and_lalr1;

const START: NonterminalId = NonterminalId::new(0);

/// The verdict on the first nonterminal, with a budget that suits a test.
pub fn verdict_within(grammar: &Grammar, steps: usize) -> Verdict {
    let plain = Plain::of(grammar.clone());
    let verdict = check_within(&plain, &lexer::build(&plain.alphabet).unwrap(), START, steps);
    if let Verdict::Ambiguous(witness) = &verdict {
        assert_real(grammar, witness);
    }
    verdict
}

/// Asserts that the derivations are two, and of the sentence shown.
fn assert_real(grammar: &Grammar, witness: &Witness) {
    let [one, other] = witness.derivations().each_ref().map(|derivation| {
        let checked = Derivation::new(grammar, Order::Leftmost, &derivation.steps(Order::Leftmost));
        assert_eq!(checked.as_ref().map(Derivation::root), Ok(START));
        checked.unwrap()
    });
    assert_ne!(one, other);
    assert_eq!(one.leaves(), other.leaves());
    assert_ne!(witness.trees()[0], witness.trees()[1]);
    assert_ne!(witness.excerpts()[0], witness.excerpts()[1]);
    if one.to_string() != other.to_string() {
        assert_eq!(witness.trees(), [one.to_string(), other.to_string()]);
    }
    let text: String = one.leaves().into_iter().map(|id| grammar.name(id.into())).collect();
    assert_eq!(witness.sentence().replace(' ', ""), format!("{text:?}"));
}

fn has_short_ambiguity(grammar: &Grammar, max_len: usize) -> bool {
    let is_ambiguous = |text: &String| !matches!(count(grammar, text), Count::Finite(0 | 1));
    random::strings("ab", max_len).iter().any(is_ambiguous)
}

#[test]
fn verdicts_agree_with_the_oracles() {
    let (mut proved, mut beyond_lr1, mut refuted, mut open) = (0, 0, 0, 0);
    for seed in 0..600 {
        let grammar = random::grammar(seed);
        let verdict = verdict_within(&grammar, 100_000);
        if let Verdict::Ambiguous(_) = verdict {
            refuted += 1;
            continue;
        }
        let (is_lr1, _) = is_lr1_and_lalr1(&grammar);
        if verdict == Verdict::Unambiguous {
            assert!(!has_short_ambiguity(&grammar, 6), "seed {seed}");
            proved += 1;
            beyond_lr1 += usize::from(!is_lr1);
        } else {
            assert!(!is_lr1, "seed {seed}: {verdict}");
            open += 1;
            if has_short_ambiguity(&grammar, 2) {
                assert!(matches!(check(&grammar, START), Verdict::Ambiguous(_)), "seed {seed}");
            }
        }
    }
    assert!(
        proved > 200 && beyond_lr1 > 5 && refuted > 300 && open < 40,
        "{proved} proved, {beyond_lr1} of them not LR(1); {refuted} ambiguous; {open} open",
    );
}

/// A third terminal matches both letters. The oracle sees a nonterminal that derives either.
#[test]
fn overlapping_terminals_agree_with_the_oracle() {
    let (mut proved, mut refuted_by_overlap) = (0, 0);
    for seed in 0..400 {
        let (mut base, mut rng) = (random::grammar(seed), Rng::with_seed(seed));
        let letters: Vec<_> = base.terminals().collect();
        let (any, either) = (base.add_terminal("?"), base.add_nonterminal("Either"));
        for letter in letters {
            base.add_production(either, &[letter.into()]);
        }
        let replaced_by = |new: Symbol, mut rng: Rng| {
            edited(&base, |productions| {
                let own = productions.iter_mut().filter(|(head, _)| *head != either);
                let terminals =
                    own.flat_map(|(_, right)| right).filter(|it| it.terminal().is_some());
                terminals.filter(|_| rng.u8(..3) == 0).for_each(|terminal| *terminal = new);
            })
        };
        let rng = rng.fork();
        let (overlapping, spelled) =
            (replaced_by(any.into(), rng.clone()), replaced_by(either.into(), rng));
        let mut plain = Plain::of(overlapping.clone());
        plain.alphabet.terminals[any.index()].matcher = Matcher::Set(vec!['a'.into()..='b'.into()]);
        match check_within(&plain, &lexer::build(&plain.alphabet).unwrap(), START, 50_000) {
            Verdict::Unambiguous => {
                assert!(!has_short_ambiguity(&spelled, 5), "seed {seed}");
                proved += 1;
            }
            Verdict::Ambiguous(witness) => {
                let trees = count(&spelled, witness.sentence().trim_matches('"'));
                assert!(!matches!(trees, Count::Finite(0 | 1)), "seed {seed}");
                let [one, other] = witness.derivations();
                refuted_by_overlap += usize::from(one.leaves() != other.leaves());
            }
            _ => {}
        }
    }
    assert!(proved > 100 && refuted_by_overlap > 10, "{proved} and {refuted_by_overlap}");
}

/// Nonterminals that begin alike, in crossed contexts: what tells LR(1) from LALR(1).
fn twins(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut pick = |usual: &'static str, others: &[&'static str]| {
        if rng.u8(..4) > 0 { usual } else { others[rng.usize(..others.len())] }
    };
    let context = |[before, inner, after]: [&'static str; 3]| {
        let before = pick(before, &["a", "b", "a b", "a O", ""]);
        let inner = pick(inner, &["A", "B", "C", "D"]);
        format!("{before} {inner} {}", pick(after, &["c", "d", "O c", "O", "S"]))
    };
    let contexts = [["a", "A", "c"], ["a", "D", "d"], ["b", "A", "d"], ["b", "D", "c"]];
    let contexts = contexts.map(context).join(" | ");
    grammar(&format!("S = {contexts}; A = x A | y; B = y; C = x C | A; D = x D | B; O = o |"))
}

#[test]
fn every_lr1_grammar_is_proved() {
    let mut beyond_lalr = 0;
    for seed in 0..150 {
        let grammar = twins(seed);
        let (is_lr1, is_lalr1) = is_lr1_and_lalr1(&grammar);
        beyond_lalr += usize::from(is_lr1 && !is_lalr1);
        let verdict = verdict_within(&grammar, 50_000);
        assert!(!is_lr1 || verdict == Verdict::Unambiguous, "seed {seed}: {verdict}");
    }
    assert!(beyond_lalr >= 15, "only {beyond_lalr} grammars were LR(1) and not LALR(1)");
}

#[test]
fn a_small_budget_never_gives_a_false_proof() {
    for seed in 0..100 {
        let grammar = random::grammar(seed);
        let is_proved = |&steps: &usize| verdict_within(&grammar, steps) == Verdict::Unambiguous;
        let proofs = [0, 30, 100, 300, 1_000, 3_000].into_iter().filter(is_proved).count();
        assert!(proofs == 0 || !has_short_ambiguity(&grammar, 5), "seed {seed}");
    }
}
