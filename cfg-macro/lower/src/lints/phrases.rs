//! The operators of a rule with levels, written out as far as that stays small.

use std::ops::Range;

use cfg_theory::grammar::{NonterminalId, ProductionId, Symbol};

use crate::draft::Draft;
use crate::expand::Expansion;
use crate::node::Node;

/// The most phrases of one production or helper. A helper with more stays a symbol.
const MAX_PHRASES: usize = 24;
/// The most symbols in a phrase that a helper is written out to.
const MAX_LENGTH: usize = 16;
/// How deep helpers are written out.
const MAX_DEPTH: usize = 6;

/// A sequence of symbols that one alternative derives.
pub(super) struct Phrase {
    pub(super) alternative: usize,
    pub(super) symbols: Vec<Symbol>,
    /// The places of the variants of its own rule.
    pub(super) operands: Vec<usize>,
    pub(super) hash: Hash,
}

impl Phrase {
    /// The hash of some of its symbols, in which all operands are alike.
    pub(super) fn hash_of(&self, places: Range<usize>) -> Hash {
        let mut hash = Hash::EMPTY;
        for place in places {
            let value = match self.symbols[place] {
                Symbol::Terminal(id) => 2 * u64::from(id.0) + 2,
                Symbol::Nonterminal(_) if self.operands.contains(&place) => 1,
                Symbol::Nonterminal(id) => 2 * u64::from(id.0) + 3,
            };
            hash = hash.then(Hash { value, power: Hash::BASE });
        }
        hash
    }
}

/// A polynomial hash, as Karp and Rabin's: that of two sequences together follows from theirs.
#[derive(Clone, Copy)]
pub(super) struct Hash {
    pub(super) value: u64,
    /// The base, to the power of the length.
    power: u64,
}

impl Hash {
    const BASE: u64 = 0x9E37_79B9_7F4A_7C15;
    const EMPTY: Self = Self { value: 0, power: 1 };

    pub(super) fn then(self, next: Self) -> Self {
        let value = self.value.wrapping_mul(next.power).wrapping_add(next.value);
        Self { value, power: self.power.wrapping_mul(next.power) }
    }
}

pub(super) struct Phrases<'a> {
    draft: &'a Draft,
    expansion: &'a Expansion<'a>,
    /// By variant of a rule with levels.
    operators: Vec<Vec<Phrase>>,
    /// By helper, once it has been met: what it derives, or nothing if it stays a symbol.
    helpers: Vec<Option<Vec<Vec<Symbol>>>>,
}

impl<'a> Phrases<'a> {
    pub(super) fn new(draft: &'a Draft, expansion: &'a Expansion) -> Self {
        let operators = draft.nodes.iter().map(|_| Vec::new()).collect();
        Self { draft, expansion, operators, helpers: vec![None; draft.nodes.len()] }
    }

    /// The phrases of a rule that has been prepared, or of one of their operands.
    pub(super) fn of(&self, variant: NonterminalId) -> &[Phrase] {
        &self.operators[variant.index()]
    }

    pub(super) fn prepare(&mut self, rule: NonterminalId) {
        let mut operands = self.add_variant(rule);
        while let Some(operand) = operands.pop() {
            if self.of(operand).is_empty() {
                self.add_variant(operand);
            }
        }
    }

    /// Gives the operands of its phrases.
    fn add_variant(&mut self, variant: NonterminalId) -> Vec<NonterminalId> {
        let (draft, mut found) = (self.draft, Vec::new());
        for &production in draft.plain.grammar.productions_of(variant) {
            let alternative = draft.plain.productions[production.index()].alternative as usize;
            for symbols in self.of_production(production, MAX_DEPTH) {
                let mut operands = Vec::new();
                for (place, symbol) in symbols.iter().enumerate() {
                    if let Symbol::Nonterminal(id) = *symbol
                        && draft.nodes[id.index()] == draft.nodes[variant.index()]
                    {
                        operands.push(place);
                        found.push(id);
                    }
                }
                // A phrase of operands alone is juxtaposition, or else a cycle, which has its lint.
                if symbols.len() > operands.len().min(1) {
                    let mut phrase = Phrase { alternative, symbols, operands, hash: Hash::EMPTY };
                    phrase.hash = phrase.hash_of(0..phrase.symbols.len());
                    self.operators[variant.index()].push(phrase);
                }
            }
        }
        found
    }

    fn of_production(&mut self, production: ProductionId, depth: usize) -> Vec<Vec<Symbol>> {
        let (draft, mut phrases) = (self.draft, vec![Vec::new()]);
        for &symbol in draft.plain.grammar.production(production).symbols() {
            let parts = match symbol {
                Symbol::Nonterminal(id) if depth > 0 => self.of_helper(id, depth - 1),
                _ => &[],
            };
            if parts.is_empty() || parts.len() * phrases.len() > MAX_PHRASES {
                phrases.iter_mut().for_each(|phrase| phrase.push(symbol));
                continue;
            }
            for phrase in std::mem::take(&mut phrases) {
                phrases.extend(parts.iter().map(|part| [&phrase[..], part].concat()));
            }
        }
        phrases
    }

    /// Where a helper recurs, it has the phrases of its earlier productions. So a list has one item
    /// or two.
    fn of_helper(&mut self, id: NonterminalId, depth: usize) -> &[Vec<Symbol>] {
        let (draft, index) = (self.draft, id.index());
        let stays = match self.expansion.nodes[draft.nodes[index]].node {
            Node::Rule(rule) => self.expansion.instances[rule.index()].rule.has_precedence(),
            // It may be there to rule out one reading.
            Node::Lookahead(_) => true,
            _ => false,
        };
        if self.helpers[index].is_none() && !stays {
            self.helpers[index] = Some(Vec::new());
            for &production in draft.plain.grammar.productions_of(id) {
                let more = self.of_production(production, depth);
                let known = self.helpers[index].get_or_insert_default();
                known.extend(more);
                if known.len() > MAX_PHRASES || known.iter().any(|it| it.len() > MAX_LENGTH) {
                    known.clear();
                    break;
                }
            }
        }
        self.helpers[index].as_deref().unwrap_or_default()
    }
}
