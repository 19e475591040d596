//! Membership and viable prefixes by fixpoint, for grammars whose terminals are single characters.

use cfg_compiler::grammar::{Grammar, NonterminalId, Symbol};

/// The longest text: the ends of a span are kept in one word.
pub const MAX_LEN: usize = 63;

/// Which nonterminals derive which spans of one text.
pub struct Spans<'g> {
    grammar: &'g Grammar,
    text: Vec<char>,
    /// Whether the position after the text is a sink that reads any terminal.
    open_ended: bool,
    /// By nonterminal and start: the ends, one bit each.
    ends: Vec<Vec<u64>>,
}

impl<'g> Spans<'g> {
    /// Finds all spans of `text`.
    pub fn new(grammar: &'g Grammar, text: &str) -> Self {
        Self::solve(grammar, text, false)
    }

    fn solve(grammar: &'g Grammar, text: &str, open_ended: bool) -> Self {
        let text: Vec<char> = text.chars().collect();
        assert!(text.len() <= MAX_LEN, "the text has more positions than a word has bits");
        let ends = vec![vec![0; text.len() + 1]; grammar.nonterminals().len()];
        let mut spans = Self { grammar, text, open_ended, ends };
        for from in (0..=spans.text.len()).rev() {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (_, production) in grammar.productions() {
                    let ends = spans.ends(production.symbols(), from);
                    let known = &mut spans.ends[production.head().index()][from];
                    changed |= ends & !*known != 0;
                    *known |= ends;
                }
            }
        }
        spans
    }

    /// Whether `symbols` derive the characters `from..to`.
    pub fn derive(&self, symbols: &[Symbol], from: usize, to: usize) -> bool {
        self.ends(symbols, from) >> to & 1 != 0
    }

    fn covers(&self, start: NonterminalId) -> bool {
        self.derive(&[Symbol::Nonterminal(start)], 0, self.text.len())
    }

    fn ends(&self, symbols: &[Symbol], from: usize) -> u64 {
        let mut reached = 1 << from;
        for &symbol in symbols {
            let mut starts: u64 = std::mem::take(&mut reached);
            while starts != 0 {
                let at = starts.trailing_zeros() as usize;
                starts &= starts - 1;
                reached |= match (symbol, self.text.get(at)) {
                    (Symbol::Nonterminal(id), _) => self.ends[id.index()][at],
                    (_, Some(&next)) => {
                        u64::from(self.grammar.name(symbol).starts_with(next)) << (at + 1)
                    }
                    (_, None) => u64::from(self.open_ended) << at,
                };
            }
        }
        reached
    }
}

/// Whether the first start symbol derives `text`.
pub fn accepts(grammar: &Grammar, text: &str) -> bool {
    Spans::new(grammar, text).covers(grammar.starts()[0])
}

/// Whether some sentence begins with `prefix`.
pub fn is_viable(grammar: &Grammar, prefix: &str) -> bool {
    Spans::solve(grammar, prefix, true).covers(grammar.starts()[0])
}
