//! Every answer about a small grammar and an input equals that of brute force.

use std::ops::Range;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_oracle::language::{self, Spans};
use cfg_oracle::recovery;
use cfg_oracle::trees::{Count, Derivations};
use cfg_runtime::{Kernel, Tree};

use crate::case::{self, LETTERS};
use crate::forms;

/// The longest input whose trees the oracle is asked for. Beyond it, the kernels check each other.
const MAX_DERIVED: usize = 14;
/// The longest input whose repair is checked.
const MAX_REPAIRED: usize = 10;

/// Checks the grammar and input that `bytes` stand for. The first says what kind of grammar it is.
pub fn check(bytes: &[u8]) {
    match bytes {
        [b'*', rest @ ..] => forms::check_sugar(rest),
        [b'!', rest @ ..] => forms::check_context(rest),
        [b'>', rest @ ..] => forms::check_layout(rest),
        _ => check_plain(bytes),
    }
}

fn check_plain(bytes: &[u8]) {
    let (grammar, text) = case::decode(bytes);
    let compiled = Compiled::new(grammar.clone()).expect("a small grammar compiles");
    let viable = (0..=text.len()).take_while(|&end| language::is_viable(&grammar, &text[..end]));
    let prefix = &text[..viable.last().unwrap_or(0)];
    let matches = matches(&grammar, &text);

    for kernel in Kernel::ALL {
        let mut parser = compiled.parser().kernel(kernel);
        let error = parser.recognize(text.as_str()).err().map(|error| error.span().start);
        assert_eq!(error, (!language::accepts(&grammar, &text)).then_some(prefix.len()));
        let found: Result<Vec<_>, _> = parser.find(text.as_str()).collect();
        assert_eq!(found.unwrap(), matches, "{kernel:?}");
    }
    check_completion(&grammar, &compiled, prefix);
    // Few random inputs are sentences, but many hold one.
    let longest = matches.into_iter().max_by_key(Range::len).unwrap_or_default();
    if language::accepts(&grammar, &text[longest.clone()]) {
        check_trees(&grammar, &compiled, &text[longest]);
    }
    check_repair(&grammar, &compiled, &text[..text.len().min(MAX_REPAIRED)]);
    recovery::check_letters(&grammar, &compiled, &text);
}

/// The leftmost, longest sentences in `text`.
fn matches(grammar: &Grammar, text: &str) -> Vec<Range<usize>> {
    let (spans, start) = (Spans::new(grammar, text), [Symbol::Nonterminal(grammar.starts()[0])]);
    let (mut matches, mut from) = (Vec::new(), 0);
    while from < text.len() {
        let end = (from + 1..=text.len()).rfind(|&to| spans.derive(&start, from, to));
        matches.extend(end.map(|to| from..to));
        from = end.unwrap_or(from + 1);
    }
    matches
}

fn check_completion(grammar: &Grammar, compiled: &Compiled, prefix: &str) {
    let can_follow = |letter: &&str| language::is_viable(grammar, &format!("{prefix}{letter}"));
    let next: Vec<_> = LETTERS.into_iter().filter(can_follow).collect();
    for kernel in Kernel::ALL {
        let completion = compiled.parser().kernel(kernel).complete(prefix).unwrap();
        let names = completion.tokens().iter().map(|token| token.name().trim_matches('"'));
        assert_eq!(names.collect::<Vec<_>>(), next, "{kernel:?}");
        assert_eq!(completion.is_sentence(), language::accepts(grammar, prefix), "{kernel:?}");
    }
}

fn check_trees(grammar: &Grammar, compiled: &Compiled, sentence: &str) {
    let answers = Kernel::ALL.map(|kernel| {
        let mut parser = compiled.parser().kernel(kernel);
        // GLR takes other paths once it has built the transitions.
        let preferred = events(&parser.tree(sentence).unwrap());
        assert_eq!(events(&parser.tree(sentence).unwrap()), preferred, "{kernel:?}");
        let forest = parser.forest(sentence).unwrap();
        assert_eq!(events(&forest.trees().next().unwrap()), preferred, "{kernel:?}");
        let count = forest.try_count().unwrap();
        assert_eq!(forest.ambiguities().next().is_none(), count == 1, "{kernel:?}");
        (preferred, count)
    });
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?}");
    if sentence.len() <= MAX_DERIVED {
        let (oracle, (preferred, count)) = (Derivations::new(grammar, sentence), &answers[0]);
        assert_eq!(*preferred, oracle.preferred().unwrap().events(grammar));
        assert_eq!(Count::of(count), oracle.count());
    }
}

fn events(tree: &Tree<'_, cfg_runtime::KindId>) -> Vec<[usize; 3]> {
    let fields = tree.events().iter().map(|event| [event.code, event.start, event.end]);
    fields.map(|fields| fields.map(|field| field as usize)).collect()
}

/// The repair is a sentence, and has one edit if one is enough.
fn check_repair(grammar: &Grammar, compiled: &Compiled, text: &str) {
    let Ok(repair) = compiled.parser().repair(text) else {
        return assert!(!language::is_viable(grammar, ""), "there is no repair");
    };
    if repair.text().len() <= language::MAX_LEN {
        assert!(language::accepts(grammar, repair.text()), "{:?}", repair.text());
    }
    let is_sentence = |text: &str| language::accepts(grammar, text);
    let least = match is_sentence(text) {
        true => 0,
        false if neighbours(text).any(|neighbour| is_sentence(&neighbour)) => 1,
        false => 2,
    };
    assert_eq!(repair.edits().len().min(2), least, "{:?}", repair.edits());
}

/// The texts that at most one edit makes of `text`.
fn neighbours(text: &str) -> impl Iterator<Item = String> {
    let cuts = (0..=text.len()).flat_map(|at| [(at, at), (at, text.len().min(at + 1))]);
    cuts.flat_map(move |(from, to)| {
        let news = LETTERS.into_iter().chain([""]);
        news.map(move |new| [&text[..from], new, &text[to..]].concat())
    })
}
