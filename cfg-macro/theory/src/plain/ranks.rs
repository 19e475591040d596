//! What yacc compares of the productions and symbols that come from its files.

use cfg_engine::tables::{Precedence, YaccRank};

use super::{Plain, Role};
use crate::grammar::{ProductionId, Symbol};

/// The precedence of each symbol. A nonterminal has one if it stands for a token.
pub struct Precedences {
    /// By terminal.
    pub terminals: Vec<Precedence>,
    /// By nonterminal.
    pub nonterminals: Vec<Precedence>,
}

impl Plain {
    /// The rank of a production, if it is of a yacc file.
    pub fn rank(&self, id: ProductionId) -> Option<&YaccRank> {
        let head = self.grammar.production(id).head();
        let Role::Rule(rule) = self.nonterminals[head.index()].role else { return None };
        self.ranks.get(rule.index())?.get(self.productions[id.index()].alternative as usize)
    }

    /// The precedences that the ranks give to symbols.
    pub fn precedences(&self) -> Precedences {
        let mut terminals = vec![Precedence(0); self.grammar.terminals().len()];
        let mut nonterminals = vec![Precedence(0); self.nonterminals.len()];
        for (id, production) in self.grammar.productions() {
            let Some(rank) = self.rank(id) else { continue };
            for (symbol, &precedence) in production.symbols().iter().zip(&rank.items) {
                match symbol {
                    Symbol::Terminal(id) => terminals[id.index()] = precedence,
                    Symbol::Nonterminal(id) => nonterminals[id.index()] = precedence,
                }
            }
        }
        Precedences { terminals, nonterminals }
    }
}
