//! Operators that precedence levels leave ambiguous.
//!
//! Ambiguity is undecidable, and the search for it is too slow for every build. But operators that
//! clash nearly always do so in a phrase with just two of them. So each operator is put into each
//! operand of each other that the levels allow, and two such phrases with the same symbols are an
//! ambiguity. No warning is false.

use std::ops::Range;

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort_by_key;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::Lint;
use cfg_theory::analysis::Shortest;
use cfg_theory::grammar::{NonterminalId, Symbol};
use cfg_theory::plain::{Lexing, Unit};

use super::Linter;
use super::phrases::{Hash, Phrase, Phrases};
use crate::expand::Instance;

/// The most nestings that are compared, in all rules together.
const MAX_NESTINGS: usize = 20_000;
/// The most tokens that an example shows of one symbol.
const MAX_SHOWN: usize = 12;

/// An operator, perhaps with another in place of the operand at some index.
#[derive(Clone, Copy)]
struct Nesting<'p> {
    outer: &'p Phrase,
    inner: Option<(usize, &'p Phrase)>,
}

impl Nesting<'_> {
    /// Its symbols, with `rule` for each of its variants.
    fn symbols(&self, rule: NonterminalId) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (place, &symbol) in self.outer.symbols.iter().enumerate() {
            match self.inner {
                Some((at, inner)) if at == place => {
                    symbols.extend(Nesting { outer: inner, inner: None }.symbols(rule));
                }
                _ if self.outer.operands.contains(&place) => symbols.push(rule.into()),
                _ => symbols.push(symbol),
            }
        }
        symbols
    }

    /// The symbols of the inner operator.
    fn span(&self) -> Option<Range<usize>> {
        self.inner.map(|(at, inner)| at..at + inner.symbols.len())
    }

    /// Whether the inner operator has symbols of the outer one on both sides.
    fn is_enclosed(&self) -> bool {
        self.inner.is_some_and(|(at, _)| 0 < at && at + 1 < self.outer.symbols.len())
    }

    /// The alternative that was written last, and the other.
    fn alternatives(&self) -> (usize, usize) {
        let inner = self.inner.map_or(self.outer, |(_, inner)| inner).alternative;
        (self.outer.alternative.max(inner), self.outer.alternative.min(inner))
    }
}

impl Linter<'_, '_> {
    pub(super) fn ambiguous_operators(&mut self) {
        let (expansion, draft) = (self.expansion, self.draft);
        let (mut phrases, mut budget, mut blamed) = (None, MAX_NESTINGS, Vec::new());
        for (instance, &rule) in expansion.instances.iter().zip(&draft.rules) {
            // `#[unambiguous]` and the reader of yacc have messages of their own.
            if !instance.rule.has_precedence()
                || instance.rule.attributes.unambiguous.is_some()
                || !self.scope.is_own(instance.definition)
                || instance.rule.attributes.is_opaque
            {
                continue;
            }
            let phrases = phrases.get_or_insert_with(|| Phrases::new(draft, expansion));
            phrases.prepare(rule);
            for pair in clashes(phrases, rule, &mut budget) {
                let last = pair[0].alternatives().0.max(pair[1].alternatives().0);
                let level = (instance.definition, instance.alternatives[last].level);
                if !blamed.contains(&level) {
                    blamed.push(level);
                    self.report_clash(instance, rule, pair);
                }
            }
        }
    }

    fn report_clash(&mut self, instance: &Instance, rule: NonterminalId, mut pair: [Nesting; 2]) {
        if pair[1].is_enclosed() {
            pair.reverse();
        }
        let [one, other] = pair;
        let (mut blamed, mut rival) = one.alternatives().max(other.alternatives());
        if one.is_enclosed() && rival == one.outer.alternative {
            (blamed, rival) = (rival, blamed);
        }
        let (blamed, rival) = (&instance.alternatives[blamed], &instance.alternatives[rival]);
        let start = |nesting: Nesting| nesting.span().map(|span| span.start);
        let is_rotation = one.alternatives() == other.alternatives() && rival.level == blamed.level;
        let (lint, help) = if one.is_enclosed() && start(one) == start(other) {
            let help = "to give the rest to the nearest operator, put both forms on one `#[right]` \
                        level, or the longer on a tighter level";
            (Lint::InnerOperator, help)
        } else if one.is_enclosed() {
            let help = "levels do not constrain an inner operand; move the tighter levels to a rule \
                        of their own, and use that for the operands here";
            (Lint::InnerOperator, help)
        } else if is_rotation && instance.rule.levels[blamed.level].associativity.is_none() {
            let help = "say how the level groups: put `#[left]`, `#[right]` or `#[nonassoc]` before \
                        its first alternative, or split it with `>`";
            (Lint::AmbiguousOperators, help)
        } else {
            let help = "the same tokens spell different operators, which levels cannot choose \
                        between; change one, or rule it out there with `!`";
            (Lint::AmbiguousOperators, help)
        };

        let words = self.spell(&one.symbols(rule));
        let alphabet = &self.draft.plain.alphabet;
        let is_spaced = alphabet.lexing == Lexing::Words
            || alphabet.unit == Unit::Token
            || !alphabet.skips.is_empty();
        let space = if is_spaced { " " } else { "" };
        let text = |span: Option<Range<usize>>| {
            let join = |words: &[Vec<String>]| words.concat().join(space);
            let Some(Range { start, end }) = span else { return join(&words) };
            let inner = [vec![format!("({})", join(&words[start..end]))]];
            join(&[&words[..start], &inner, &words[end..]].concat())
        };
        let name = &self.expansion.nodes[instance.node].name;
        let message = format!("the levels of `{name}` leave `{}` ambiguous", text(None));
        let mut warning = Diagnostic::warning(&blamed.written.location, message)
            .with_note(format!("it is `{}` or `{}`", text(one.span()), text(other.span())));
        if !std::ptr::eq(rival, blamed) {
            warning = warning.with_note_at(&rival.written.location, "this is the other operator");
        }
        self.report(lint, Some(instance.definition), warning.with_help(help));
    }

    /// By symbol: the tokens of a short input that it matches.
    fn spell(&self, symbols: &[Symbol]) -> Vec<Vec<String>> {
        let (shortest, mut words) = (Shortest::new(&self.draft.plain.grammar), Vec::new());
        for &symbol in symbols {
            let mut tokens = Vec::new();
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(self.example(terminal)),
                Symbol::Nonterminal(id) => {
                    for terminal in shortest.word(id).into_iter().flatten().take(MAX_SHOWN) {
                        tokens.push(self.example(terminal));
                    }
                }
            }
            words.push(tokens);
        }
        words
    }
}

/// The pairs of nestings that group the same symbols differently, shortest first.
fn clashes<'p>(
    phrases: &'p Phrases,
    rule: NonterminalId,
    budget: &mut usize,
) -> Vec<[Nesting<'p>; 2]> {
    let (mut by_hash, mut found) = (IndexMap::new(), Vec::new());
    let mut add = |hash: Hash, nesting: Nesting<'p>| {
        let first: Nesting = *by_hash.get_or_insert(hash.value, nesting);
        if first.span() != nesting.span() && first.symbols(rule) == nesting.symbols(rule) {
            found.push([first, nesting]);
        }
    };
    for outer in phrases.of(rule) {
        add(outer.hash, Nesting { outer, inner: None });
        for &place in &outer.operands {
            let inners = outer.symbols[place].nonterminal().map_or(&[][..], |id| phrases.of(id));
            let Some(rest) = budget.checked_sub(inners.len()) else { break };
            *budget = rest;
            let (before, after) =
                (outer.hash_of(0..place), outer.hash_of(place + 1..outer.symbols.len()));
            for inner in inners {
                add(
                    before.then(inner.hash).then(after),
                    Nesting { outer, inner: Some((place, inner)) },
                );
            }
        }
    }
    sort_by_key(&mut found, |[one, _]| {
        one.outer.symbols.len() + one.span().map_or(1, |span| span.len())
    });
    found
}
