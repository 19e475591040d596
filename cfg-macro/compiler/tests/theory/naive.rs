//! Answers straight from the definitions, and the checks that every conversion must pass.

use cfg_compiler::grammar::{Derivation, Grammar, NonterminalId, Order, ProductionId, Symbol};
use cfg_compiler::normalize::Conversion;
use cfg_oracle::{language, random};
use fastrand::Rng;

/// The words over `a` and `b` of at most five letters. A word's bit is the binary number that is
/// a one and then its letters.
pub type Words = u64;

pub const EMPTY_WORD: Words = 1 << 1;

pub fn concatenate(mut left: Words, right: Words) -> Words {
    let mut both = 0;
    while left != 0 {
        let word = left.trailing_zeros();
        left &= left - 1;
        let mut len = 0;
        while word << len < 64 {
            let of_this_length = (right >> (1 << len)) & ((1 << (1 << len)) - 1);
            both |= of_this_length << (word << len);
            len += 1;
        }
    }
    both
}

/// By nonterminal: its short words.
pub fn words(grammar: &Grammar) -> Vec<Words> {
    let mut words = vec![0; grammar.nonterminals().len()];
    loop {
        let before = words.clone();
        for (_, production) in grammar.productions() {
            let mut derived = EMPTY_WORD;
            for &symbol in production.symbols() {
                let next = match symbol {
                    Symbol::Nonterminal(id) => words[id.index()],
                    _ if grammar.name(symbol) == "a" => 1 << 0b10,
                    _ => 1 << 0b11,
                };
                derived = concatenate(derived, next);
            }
            words[production.head().index()] |= derived;
        }
        if words == before {
            return words;
        }
    }
}

/// By start symbol: its short sentences.
pub fn sentences(grammar: &Grammar) -> Vec<Words> {
    let words = words(grammar);
    grammar.starts().iter().map(|start| words[start.index()]).collect()
}

#[test]
fn short_words_agree_with_the_oracle() {
    for seed in 0..100 {
        let grammar = random::grammar(seed);
        let sentences = sentences(&grammar)[0];
        for (bit, text) in (1..).zip(random::strings("ab", 5)) {
            assert_eq!(sentences >> bit & 1 == 1, language::accepts(&grammar, &text), "{seed}");
        }
    }
}

/// A random grammar with weights. One in four has more start symbols, which may repeat.
pub fn grammar(seed: u64) -> Grammar {
    let (mut grammar, mut rng) = (random::grammar(seed), Rng::with_seed(!seed));
    let productions = grammar.productions().len();
    for index in 0..productions {
        // Products of powers of two are exact in any order.
        grammar.set_weight(ProductionId::new(index), [0.5, 1.0, 2.0][rng.usize(..3)]);
    }
    for _ in 0..if seed.is_multiple_of(4) { 2 } else { 0 } {
        grammar.add_start(rng.choice(grammar.nonterminals()).unwrap());
    }
    grammar
}

/// By nonterminal: a production of its lowest tree, if it has a tree.
pub fn ways_out(grammar: &Grammar) -> Vec<Option<ProductionId>> {
    let mut ways = vec![None; grammar.nonterminals().len()];
    loop {
        let before = ways.clone();
        for (id, production) in grammar.productions() {
            if production.nonterminals().all(|used| before[used.index()].is_some()) {
                ways[production.head().index()].get_or_insert(id);
            }
        }
        if ways == before {
            return ways;
        }
    }
}

/// Three random derivations for each start symbol that has any.
pub fn derivations(grammar: &Grammar) -> Vec<Derivation> {
    let (ways_out, mut rng) =
        (ways_out(grammar), Rng::with_seed(grammar.productions().len() as u64));
    let has_tree = |id: NonterminalId| ways_out[id.index()].is_some();
    let mut derivations = Vec::new();
    for &start in grammar.starts().iter().filter(|&&start| has_tree(start)) {
        for free_steps in [2, 5, 12] {
            let (mut steps, mut pending) = (Vec::new(), vec![start]);
            while let Some(head) = pending.pop() {
                let id = *rng.choice(grammar.productions_of(head)).unwrap();
                let free =
                    steps.len() < free_steps && grammar.production(id).nonterminals().all(has_tree);
                let id = if free { id } else { ways_out[head.index()].unwrap() };
                pending.extend(grammar.production(id).nonterminals());
                steps.push(id);
            }
            derivations.push(Derivation::new(grammar, Order::Rightmost, &steps).unwrap());
        }
    }
    derivations
}

/// The word that `derivation` gives when its steps are applied to `start` in `grammar`.
pub fn replay(grammar: &Grammar, start: NonterminalId, derivation: &Derivation) -> Vec<Symbol> {
    let mut form = vec![Symbol::Nonterminal(start)];
    for id in derivation.steps(Order::Rightmost) {
        let at = form.iter().rposition(|symbol| symbol.nonterminal().is_some()).unwrap();
        assert_eq!(form[at], grammar.production(id).head().into(), "{grammar}");
        form.splice(at..=at, grammar.production(id).symbols().iter().copied());
    }
    assert!(form.iter().all(|symbol| symbol.terminal().is_some()), "{grammar}");
    form
}

/// Checks the language of every start symbol, and [`check_maps`].
pub fn check(conversion: &Conversion) {
    let (source, target) = (conversion.source(), conversion.grammar());
    assert_eq!(sentences(source), sentences(target), "{source}\n{target}");
    check_maps(conversion);
}

/// Checks both maps on random derivations of both grammars.
pub fn check_maps(conversion: &Conversion) {
    let (source, target) = (conversion.source(), conversion.grammar());
    let same_word = |old: &Derivation, new: &Derivation| {
        let place = source.starts().iter().position(|&start| start == old.root()).unwrap();
        assert_eq!(replay(source, old.root(), old), replay(target, target.starts()[place], new));
        assert_eq!(new.weight(), if conversion.keeps_trees() { old.weight() } else { 1.0 });
    };
    for new in derivations(target) {
        let old = conversion.backward(&new).unwrap();
        same_word(&old, &new);
        assert_eq!(conversion.forward(&old).unwrap(), new, "{source}");
    }
    for old in derivations(source) {
        let new = conversion.forward(&old).unwrap();
        same_word(&old, &new);
        let once = conversion.backward(&new).unwrap();
        let twice = conversion.backward(&conversion.forward(&once).unwrap()).unwrap();
        assert_eq!(once, twice, "{source}");
        assert!(once == old || !conversion.keeps_trees(), "{source}\n{old}\n{once}");
    }
}
