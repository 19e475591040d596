//! The classes of the user's own tokens: every set of patterns that may all match one token.

use cfg_engine::ids::ClassId;
use cfg_engine::tables::LexerTables;

use super::classes::max_classes;
use super::error::{Culprit, LexerError, Problem};
use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Matcher, Signature};

pub(super) fn tables(alphabet: &Alphabet) -> Result<LexerTables, LexerError> {
    let all = || (0..alphabet.terminals.len()).map(TerminalId::new);
    let originals = all().take_while(|&id| alphabet.original(id) == id).count();
    let mut later = vec![Vec::new(); originals];
    for (index, terminal) in (0..).zip(&alphabet.terminals[..originals]) {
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
    for class in &mut terminals {
        let signature = signature(alphabet, class);
        for copy in all().skip(originals) {
            if class.contains(&alphabet.original(copy).0) && alphabet.admits(copy, &signature) {
                class.push(copy.0);
            }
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

/// The probes among the terminals of a class.
pub(super) fn signature(alphabet: &Alphabet, class: &[u32]) -> Signature {
    alphabet.probes.iter().copied().filter(|probe| class.contains(&probe.0)).collect()
}
