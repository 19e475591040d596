//! The classes of the user's own tokens: every set of patterns that may all match one token.

use cfg_runtime::engine::ids::ClassId;
use cfg_runtime::engine::tables::LexerTables;

use super::classes::max_classes;
use super::error::{Culprit, LexerError, Problem};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Matcher};

pub(super) fn tables(alphabet: &Alphabet) -> Result<LexerTables, LexerError> {
    let mut later = vec![Vec::new(); alphabet.terminals.len()];
    for (index, terminal) in (0..).zip(&alphabet.terminals) {
        if let Matcher::Pattern { overlaps } = &terminal.matcher {
            overlaps.iter().for_each(|earlier| later[earlier.index()].push(index));
        }
    }

    let mut terminals = vec![Vec::new(); ClassId::UNKNOWN.index() + 1];
    let mut overlaps = terminals.clone();
    terminals.extend((0..later.len() as u32).map(|terminal| vec![terminal]));
    overlaps.extend_from_slice(&later);
    let mut widened = Vec::new();
    while widened.len() < terminals.len() {
        let class = widened.len();
        widened.push(terminals.len() as u32);
        for added in overlaps[class].clone() {
            if terminals.len() >= max_classes(alphabet) {
                let culprit = Culprit::Terminal(TerminalId(added));
                return Err(LexerError::new(alphabet, culprit, Problem::TooManyClasses));
            }
            terminals.push([&terminals[class][..], &[added]].concat());
            let shared = |other: &u32| overlaps[class].binary_search(other).is_ok();
            overlaps.push(later[added as usize].iter().copied().filter(shared).collect());
        }
    }
    if later.iter().all(Vec::is_empty) {
        (overlaps, widened) = (Vec::new(), Vec::new());
    }
    Ok(LexerTables {
        terminals: terminals.into_iter().collect(),
        overlaps: overlaps.into_iter().collect(),
        widened: widened.into_iter().collect(),
        ..LexerTables::default()
    })
}
