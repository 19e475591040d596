//! The terminals that begin a nonterminal, and those that come after it.

use cfg_theory::analysis::{left_edge, useful_productions};
use cfg_theory::bits::{self, BitMatrix};

use super::{NonterminalSet, nullable, productive};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// FIRST: the terminals that the words of each nonterminal begin with.
///
/// The sets are exact: a production that derives no word adds nothing. The empty word is not a
/// member; [`First::nullable`] has it.
///
/// ```
/// use cfg_compiler::analysis::{First, Follow};
/// use cfg_compiler::grammar::Grammar;
///
/// let grammar = Grammar::builder().rule("S", ["( S ) S", ""]).build();
/// let start = grammar.starts()[0];
/// let name = |terminal| grammar.name(cfg_compiler::grammar::Symbol::Terminal(terminal));
/// assert!(First::new(&grammar).of(start).map(name).eq(["("]));
/// assert!(Follow::new(&grammar).of(start).map(name).eq([")"]));
/// ```
#[derive(Clone, Debug)]
pub struct First {
    terminals: BitMatrix,
    nullable: NonterminalSet,
}

impl First {
    /// Finds the sets, with one union for each symbol of the grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let (nullable, productive) = (nullable(grammar), productive(grammar));
        let count = grammar.nonterminals().len();
        let mut terminals = BitMatrix::new(count, grammar.terminals().len());
        let mut corners = vec![Vec::new(); count];
        for (_, production) in grammar.productions() {
            if !productive.covers(production.symbols()) {
                continue;
            }
            let head = production.head().index();
            for symbol in left_edge(production.symbols(), &nullable) {
                match symbol {
                    Symbol::Terminal(id) => terminals.insert(head, id.index()),
                    Symbol::Nonterminal(id) => corners[head].push(id.index()),
                }
            }
        }
        terminals.close(&corners);
        Self { terminals, nullable }
    }

    /// The set of one nonterminal, ascending.
    pub fn of(&self, id: NonterminalId) -> impl Iterator<Item = TerminalId> + use<'_> {
        self.terminals.ones(id.index()).map(TerminalId::new)
    }

    /// Whether a word of `id` begins with `terminal`.
    pub fn contains(&self, id: NonterminalId, terminal: TerminalId) -> bool {
        self.terminals.contains(id.index(), terminal.index())
    }

    /// The nonterminals that derive the empty word.
    pub fn nullable(&self) -> &NonterminalSet {
        &self.nullable
    }
}

/// FOLLOW: the terminals that come right after each nonterminal in the derivation of a sentence.
///
/// The sets are exact: useless productions add nothing. The end of the input is not a member;
/// [`Follow::can_end`] has it.
#[derive(Clone, Debug)]
pub struct Follow {
    /// A column for each terminal, and one more for the end.
    terminals: BitMatrix,
    end: usize,
}

impl Follow {
    /// Finds the sets, for all start symbols together.
    pub fn new(grammar: &Grammar) -> Self {
        let (first, productive) = (First::new(grammar), productive(grammar));
        let (count, end) = (grammar.nonterminals().len(), grammar.terminals().len());
        // `rest` is FIRST of the rest of the production in hand.
        let (mut terminals, mut rest) = (BitMatrix::new(count, end + 1), vec![0; end / 64 + 1]);
        let mut ended_heads = vec![Vec::new(); count];
        for &start in grammar.starts().iter().filter(|&&start| productive.contains(start)) {
            terminals.insert(start.index(), end);
        }
        for id in useful_productions(grammar) {
            let production = grammar.production(id);
            rest.fill(0);
            let mut rest_is_nullable = true;
            for &symbol in production.symbols().iter().rev() {
                if let Symbol::Nonterminal(id) = symbol {
                    terminals.union(id.index(), &rest);
                    if rest_is_nullable {
                        ended_heads[id.index()].push(production.head().index());
                    }
                }
                if !first.nullable.contains(symbol) {
                    rest.fill(0);
                    rest_is_nullable = false;
                }
                match symbol {
                    Symbol::Terminal(id) => rest[id.index() / 64] |= 1 << (id.index() % 64),
                    Symbol::Nonterminal(id) => {
                        bits::union(&mut rest, first.terminals.row(id.index()));
                    }
                }
            }
        }
        terminals.close(&ended_heads);
        Self { terminals, end }
    }

    /// The set of one nonterminal, ascending.
    pub fn of(&self, id: NonterminalId) -> impl Iterator<Item = TerminalId> + use<'_> {
        self.terminals.ones(id.index()).filter(|&column| column != self.end).map(TerminalId::new)
    }

    /// Whether `terminal` can come right after `id`.
    pub fn contains(&self, id: NonterminalId, terminal: TerminalId) -> bool {
        terminal.index() < self.end && self.terminals.contains(id.index(), terminal.index())
    }

    /// Whether a sentence can end with `id`.
    pub fn can_end(&self, id: NonterminalId) -> bool {
        self.terminals.contains(id.index(), self.end)
    }
}
