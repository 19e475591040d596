//! Yacc's precedence declarations, as the rank of each alternative.

use cfg_engine::tables::{Precedence, YaccRank};
use cfg_engine::util::map::IndexMap;

use super::scan::Symbol;
use super::sections::{Mention, Sections, WrittenAlternative};
use super::terminals::Terminals;
use crate::diagnostic::Diagnostic;

pub(super) struct Precedences {
    tokens: IndexMap<Symbol, Precedence>,
    needs_prec: bool,
    /// How many alternatives have a rank.
    ranked: u32,
}

impl Precedences {
    pub fn new(
        sections: &Sections,
        terminals: &Terminals,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut tokens = IndexMap::new();
        for (level, declared) in (1..).zip(&sections.levels) {
            let precedence = Precedence::new(level, declared.tie);
            for token in &declared.tokens {
                let symbol = terminals.resolve(token).clone();
                if *tokens.get_or_insert(symbol, precedence) != precedence {
                    let message = "this token has a precedence already";
                    diagnostics.push(Diagnostic::error(&token.location, message));
                }
            }
        }
        Self { tokens, needs_prec: sections.needs_prec, ranked: 0 }
    }

    /// The rank of the next alternative of the file.
    pub fn rank(&mut self, alternative: &WrittenAlternative, terminals: &Terminals) -> YaccRank {
        let of = |it: &Mention| self.tokens.get(terminals.resolve(it)).copied().unwrap_or_default();
        let WrittenAlternative { symbols, precedence, .. } = alternative;
        let last = symbols.iter().rfind(|it| !self.needs_prec && terminals.is_terminal(it));
        let mut items = Vec::new();
        for mention in symbols {
            if !terminals.is_end(mention) {
                items.push(of(mention));
            }
        }
        let level = precedence.as_ref().or(last).map_or(0, |token| of(token).level());
        self.next(level, items)
    }

    /// A rank that comes after all earlier ones.
    pub fn next(&mut self, level: u32, items: Vec<Precedence>) -> YaccRank {
        self.ranked += 1;
        YaccRank { order: self.ranked, level, items }
    }
}
