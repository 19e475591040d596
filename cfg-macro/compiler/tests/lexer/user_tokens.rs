//! Classes of the user's own tokens.

use cfg_compiler::grammar::TerminalId;
use cfg_compiler::plain::{Alphabet, Matcher, Unit};
use cfg_compiler::tables::lexer::{self, Problem};
use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::lexer::{Scanner, TokenScanner};
use fastrand::Rng;

use crate::alphabets::{tables, terminal};

/// A token is a number less than 32, and a pattern is the set of those that it matches.
fn alphabet(patterns: &[u32]) -> Alphabet {
    let terminals = (0..patterns.len()).map(|index| {
        let overlaps = (0..index).filter(|&earlier| patterns[earlier] & patterns[index] != 0);
        terminal("T", Matcher::Pattern { overlaps: overlaps.map(TerminalId::new).collect() })
    });
    Alphabet { unit: Unit::Token, terminals: terminals.collect(), ..Alphabet::default() }
}

#[test]
fn a_class_holds_every_pattern_that_matches() {
    let input: Vec<u32> = (0..32).collect();
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let pattern = |_| (0..seed % 4).fold(rng.u32(..), |bits, _| bits & rng.u32(..));
        let patterns: Vec<u32> = (0..seed % 9).map(pattern).collect();
        let matching = |token: u32, from: u32| {
            let patterns = &patterns;
            (from..patterns.len() as u32).filter(move |&at| patterns[at as usize] >> token & 1 != 0)
        };
        let tables = tables(&alphabet(&patterns));
        let mut scanner = TokenScanner::new(&tables, &input, |&at, from| matching(at, from).next());
        for &position in &input {
            let token = scanner.scan(position);
            assert!(tables.terminals.get(token.class.index()).eq(matching(position, 0)));
            assert_ne!(token.class, ClassId::END);
            assert_eq!((token.start, token.end), (position, position + 1));
        }
        assert_eq!(scanner.scan(32).class, ClassId::END);
    }
}

#[test]
fn one_wide_pattern_adds_one_class_for_each_narrow_one() {
    let patterns: Vec<u32> = (0..32).map(|bit| 1 << bit).chain([u32::MAX]).collect();
    assert_eq!(tables(&alphabet(&patterns)).terminals.rows(), 2 + 33 + 32);
}

#[test]
fn too_many_overlaps_are_refused() {
    let errors = lexer::build(&alphabet(&[1; 40])).unwrap_err();
    assert_eq!(errors[0].problem, Problem::TooManyClasses);
}
