//! Recognizing with grammars that fill the chart.

use gearley::forest::NullForest;
use gearley::grammar::InternalGrammar;
use gearley::recognizer::Recognizer;

use crate::measure::race;

cfg_cyk::grammar! {
    mod dense;

    pub Pairs = Pairs Pairs | "a";

    /// As many `a` as `b`. Few splits of a span succeed, and most spans fail after trying all, so
    /// stopping at the first split gains little.
    pub Even = Even Even | "a" Even "b" | "b" Even "a" | "a" "b" | "b" "a";
}

/// A grammar in Chomsky normal form whose start is nonterminal 0.
struct Textbook {
    letters: &'static [(u32, u8)],
    pairs: &'static [(u32, u32, u32)],
}

const PAIRS: Textbook = Textbook { letters: &[(0, b'a')], pairs: &[(0, 0, 0)] };

const EVEN: Textbook = Textbook {
    letters: &[(1, b'a'), (2, b'b')],
    pairs: &[(0, 0, 0), (0, 1, 2), (0, 2, 1), (0, 3, 2), (0, 4, 1), (3, 1, 0), (4, 2, 0)],
};

pub fn recognize() {
    let text = "a".repeat(500);
    let grammar = gearley_pairs();
    race(
        "S = S S | \"a\", n = 500",
        &[
            ("cfg-cyk", &|| dense::Pairs::recognize(&text).is_ok()),
            ("gearley", &|| gearley_recognize(&grammar, text.len())),
        ],
    );

    let against_textbook = |title: &str, text: &str, grammar: &Textbook, ours: fn(&str) -> bool| {
        race(title, &[("cfg-cyk", &|| ours(text)), ("textbook CYK", &|| grammar.recognize(text))]);
    };
    let pairs = |text: &str| dense::Pairs::recognize(text).is_ok();
    against_textbook("S = S S | \"a\", n = 1,000", &"a".repeat(1000), &PAIRS, pairs);

    let even = |text: &str| dense::Even::recognize(text).is_ok();
    let mut letters = "ab".repeat(500).into_bytes();
    fastrand::Rng::with_seed(1).shuffle(&mut letters);
    let text = String::from_utf8(letters).expect("the letters are ASCII");
    against_textbook("As many a as b, shuffled, n = 1,000", &text, &EVEN, even);
    against_textbook("The same with two more a, rejected at its end", &(text + "aa"), &EVEN, even);
}

impl Textbook {
    /// Every cell and every split, with a `u64` of nonterminals for each cell.
    fn recognize(&self, text: &str) -> bool {
        let n = text.len();
        let mut table = vec![0_u64; n * n];
        for (start, letter) in text.bytes().enumerate() {
            for &(head, wanted) in self.letters {
                table[start * n + start] |= u64::from(letter == wanted) << head;
            }
        }
        for width in 1..n {
            for first in 0..n - width {
                let (last, mut cell) = (first + width, 0);
                for split in first..last {
                    let (lefts, rights) = (table[first * n + split], table[(split + 1) * n + last]);
                    for &(head, left, right) in self.pairs {
                        cell |= (lefts >> left & rights >> right & 1) << head;
                    }
                }
                table[first * n + last] = cell;
            }
        }
        table[n - 1] & 1 != 0
    }
}

/// Symbol 0 is `S`, and symbol 1 is `a`.
fn gearley_pairs() -> InternalGrammar {
    let mut grammar = cfg::earley::Grammar::new();
    let (start, letter) = grammar.sym();
    grammar.rule(start).rhs([start, start]).rhs([letter]);
    grammar.set_start(start);
    InternalGrammar::from_grammar(&grammar)
}

fn gearley_recognize(grammar: &InternalGrammar, len: usize) -> bool {
    let mut recognizer = Recognizer::new(grammar, NullForest);
    let mut takes_letter = || {
        recognizer.begin_earleme();
        recognizer.scan(cfg::Symbol::from(1_u32), ());
        recognizer.end_earleme()
    };
    (0..len).all(|_| takes_letter()) && recognizer.is_finished()
}
