//! Palindromes: `cargo run --example palindromes -- abba abab`.
//!
//! No LR parser takes this grammar, with any lookahead: nothing marks the middle of the word. A PEG
//! takes it, and then rejects `aaaaaa`.

use std::process::ExitCode;

cfg_cyk::grammar! {
    mod palindromes;

    pub P = "a" P "a" | "b" P "b" | "a" | "b" | ();
}

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    if words.is_empty() {
        eprintln!("usage: palindromes WORD...  (words of `a` and `b`)");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for word in &words {
        match palindromes::P::parse(word) {
            Ok(tree) => println!("{tree}"),
            Err(error) => {
                eprintln!("{}", error.render(word));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn a_word_is_accepted_if_it_is_its_own_reverse() {
    for len in 0..=8 {
        for bits in 0..1 << len {
            let word: String = (0..len).map(|at| ['a', 'b'][bits >> at & 1]).collect();
            let is_palindrome = word.chars().eq(word.chars().rev());
            assert_eq!(palindromes::P::recognize(&word).is_ok(), is_palindrome, "{word}");
        }
    }
}
