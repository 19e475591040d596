//! Whether skipped text can take the place of a literal.

use super::nfa::{Nfa, Node};
use super::sets;
use crate::plain::{Alphabet, Unit};

/// The skips of a grammar, as an automaton of their own.
pub struct Skips {
    unit: Unit,
    nfa: Nfa,
}

impl Skips {
    /// None if a skip has an error.
    pub fn new(alphabet: &Alphabet) -> Option<Self> {
        let (unit, skips) = (alphabet.unit, alphabet.skips.clone());
        let nfa = Nfa::new(&Alphabet { unit, skips, ..Alphabet::default() }, &[]).ok()?;
        Some(Self { unit, nfa })
    }

    /// The index of a skip that matches `literal` and can go on, or that matches its beginning
    /// twice over and so runs on into it. A `/` is safe from comments that merely begin with one.
    pub fn swallowing(&self, literal: &[u8]) -> Option<usize> {
        let units = sets::units(self.unit, literal).ok()?;
        let first = *units.first()?;
        let matches = |nodes: &[Node]| nodes.iter().any(|node| matches!(node, Node::Match));
        self.nfa.patterns.iter().position(|skip| {
            let after = self.nfa.run(skip.start, &units);
            let goes_on = !skip.is_lazy && after.iter().any(|node| matches!(node, Node::Read(..)));
            matches(&after) && goes_on
                || matches(&self.nfa.run(skip.start, &[first]))
                    && matches(&self.nfa.run(skip.start, &[first, first]))
        })
    }
}
