//! The terminals that begin a nonterminal, and those that come after it.

use cfg_theory::analysis::{first_sets, follow_sets};
use cfg_theory::bits::BitMatrix;

use super::{NonterminalSet, nullable, productive, useful};
use crate::grammar::{Grammar, NonterminalId, TerminalId};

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
        let grammar = grammar.filtered(&|production| productive.covers(production.symbols()));
        let terminals =
            first_sets(&grammar, &nullable, grammar.terminals().len(), &|id| vec![id.0]);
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
        let (useful, end) = (useful(grammar), grammar.terminals().len());
        let mut kept =
            grammar.filtered(&|it| useful.contains(it.head()) && useful.covers(it.symbols()));
        let mut starts = grammar.starts().to_vec();
        starts.retain(|&start| useful.contains(start));
        kept.set_starts(&starts);
        let terminals = follow_sets(&kept, &nullable(&kept), end + 1, &|id| vec![id.0], end, false);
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
