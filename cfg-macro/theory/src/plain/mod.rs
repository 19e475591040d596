//! What lowering gives and table building takes: productions without sugar, and what the user
//! should see of them.

mod alphabet;
mod ranks;

pub use alphabet::*;
pub use cfg_engine::ids::KindId;
pub use cfg_engine::tables::Shape;
pub use ranks::Precedences;

use cfg_engine::tables::{Decision, YaccRank};

use crate::grammar::Grammar;

cfg_engine::__define_ids! {
    /// A rule of the user's with its arguments filled in. The nonterminals that precedence makes
    /// of one rule share it.
    pub struct RuleId;
    /// One repetition. The nonterminals that spell it out share it.
    pub struct RepetitionId;
}

/// A grammar without sugar.
#[derive(Clone, Debug, Default)]
pub struct Plain {
    /// The productions. Its start symbols are the entry points, in order.
    pub grammar: Grammar,
    /// What its terminals match.
    pub alphabet: Alphabet,
    /// By kind: the rule's name.
    pub kinds: Vec<String>,
    /// By nonterminal.
    pub nonterminals: Vec<NonterminalInfo>,
    /// By production.
    pub productions: Vec<ProductionInfo>,
    /// For a typed tree: [`NameTables::roles`](cfg_engine::tables::NameTables::roles).
    pub roles: Vec<Vec<u32>>,
    /// The transitions that go with those.
    pub transitions: Vec<Vec<u32>>,
    /// By rule and alternative, for the rules of a yacc file.
    pub ranks: Vec<Vec<YaccRank>>,
}

/// What a nonterminal stands for.
#[derive(Clone, Debug)]
pub struct NonterminalInfo {
    /// What it was made for.
    pub role: Role,
    /// How it shows in a tree.
    pub shape: Shape,
    /// Its name in messages, in place of the terminals that it can begin with.
    pub label: Option<String>,
}

/// What a nonterminal was made for, which decides how the preferred tree treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule. Its earliest production that fits wins, and the same rule over the same span never
    /// lies beneath it.
    Rule(RuleId),
    /// A group, an option or a literal. Its earliest production that fits wins. It can reach itself
    /// only through a rule.
    Group,
    /// Part of a repetition. Repetitions recur on the left: a production's first symbol may be part
    /// of the same repetition, and no other is. The preferred tree reads that whole left spine as
    /// one flat list of items, in which the first takes as much as it can, then the second; among
    /// lists that cover the input alike, it takes the shortest.
    Repetition(RepetitionId),
}

/// Where a production came from.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProductionInfo {
    /// The place, from 0, of its alternative in the rule or group.
    pub alternative: u32,
    /// Whether actions need its event.
    pub observed: bool,
    /// What ANTLR decides by taking it, if its tree is the preferred one.
    pub decision: Decision,
}

impl Plain {
    /// Takes each nonterminal of `grammar` as a rule, and each terminal as the text that is its
    /// name.
    pub fn of(grammar: Grammar) -> Self {
        let kinds = grammar.nonterminals().map(|id| grammar.name(id.into()).to_owned());
        let nonterminals = grammar.nonterminals().map(|id| NonterminalInfo {
            role: Role::Rule(RuleId(id.0)),
            shape: Shape::Node(KindId(id.0)),
            label: None,
        });
        let mut productions = vec![ProductionInfo::default(); grammar.productions().len()];
        for head in grammar.nonterminals() {
            for (alternative, id) in (0..).zip(grammar.productions_of(head)) {
                productions[id.index()].alternative = alternative;
            }
        }
        let texts: Vec<&str> = grammar.terminals().map(|id| grammar.name(id.into())).collect();
        Self {
            roles: Vec::new(),
            transitions: Vec::new(),
            alphabet: Alphabet::of_literals(&texts),
            kinds: kinds.collect(),
            nonterminals: nonterminals.collect(),
            productions,
            ranks: Vec::new(),
            grammar,
        }
    }

    /// Whether any production has a weight other than 1.
    pub fn is_weighted(&self) -> bool {
        self.grammar.productions().any(|(_, production)| production.weight() != 1.0)
    }
}
