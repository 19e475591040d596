//! Short sentences in which two given terminals are neighbours.
//!
//! Two terminals meet at a *junction*: two symbols of one production with only empty ones between
//! them, of which one can end with the first terminal and the other begin with the second.

use std::collections::{BTreeMap, BTreeSet};

use cfg_compiler::analysis::Shortest;
use cfg_compiler::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// The most tokens in a part of a sentence. A grammar may have only very long sentences.
const MAX_LENGTH: usize = 64;

type Word = Vec<TerminalId>;

/// A sentence, and the place in it of the first of the two terminals.
pub struct Sentence {
    pub tokens: Word,
    pub mark: usize,
}

/// The terminals before and after a nonterminal in a sentence.
#[derive(Clone, Default)]
struct Context {
    before: Word,
    after: Word,
}

impl Context {
    fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }
}

pub struct Sentences<'g> {
    grammar: &'g Grammar,
    /// By nonterminal: a shortest word.
    words: Vec<Option<Word>>,
    /// By nonterminal: the shortest context for each place where it is used, shortest first.
    contexts: Vec<Vec<Context>>,
    /// By nonterminal: a shortest word for each terminal that one can begin with, and end with.
    beginning_with: Vec<BTreeMap<TerminalId, Word>>,
    ending_with: Vec<BTreeMap<TerminalId, Word>>,
}

impl<'g> Sentences<'g> {
    /// The sentences of `start` whose terminals are all `usable`.
    pub fn new(
        grammar: &'g Grammar,
        start: NonterminalId,
        usable: impl Fn(TerminalId) -> bool,
    ) -> Self {
        let shortest = Shortest::over(grammar, &usable);
        let word = |id| {
            let is_short = shortest.length(id)? <= MAX_LENGTH as u64;
            shortest.word(id).filter(|_| is_short).map(Iterator::collect)
        };
        let words = grammar.nonterminals().map(word).collect();
        let mut this = Self {
            grammar,
            words,
            contexts: Vec::new(),
            beginning_with: Vec::new(),
            ending_with: Vec::new(),
        };
        this.contexts = this.find_contexts(start);
        (this.beginning_with, this.ending_with) = (this.find_edges(false), this.find_edges(true));
        this
    }

    /// Each pair of terminals that meet at some junction, in order.
    pub fn neighbours(&self) -> Vec<[TerminalId; 2]> {
        let symbols: BTreeSet<_> =
            self.junctions().map(|(_, all, at)| at.map(|at| all[at])).collect();
        let mut pairs = BTreeSet::new();
        for [left, right] in symbols {
            let seconds = terminals(&self.beginning_with, right);
            for first in terminals(&self.ending_with, left) {
                pairs.extend(seconds.iter().map(|&second| [first, second]));
            }
        }
        pairs.into_iter().collect()
    }

    /// A sentence for each junction of `pair` and each use of its rule, shortest first.
    pub fn with(&self, [first, second]: [TerminalId; 2]) -> impl Iterator<Item = Sentence> {
        let mut found = Vec::new();
        for (head, symbols, [left, right]) in self.junctions() {
            if let Some(ending) = edge_word(&self.ending_with, symbols[left], first)
                && let Some(beginning) = edge_word(&self.beginning_with, symbols[right], second)
                && let Some(before) = self.word(&symbols[..left])
                && let Some(after) = self.word(&symbols[right + 1..])
            {
                for outer in &self.contexts[head.index()] {
                    let tokens =
                        [&outer.before[..], &before, &ending, &beginning, &after, &outer.after];
                    let mark = outer.before.len() + before.len() + ending.len() - 1;
                    found.push(Sentence { tokens: tokens.concat(), mark });
                }
            }
        }
        found.sort_by_key(|sentence| sentence.tokens.len());
        let mut seen = BTreeSet::new();
        found.into_iter().filter(move |it| seen.insert((it.tokens.clone(), it.mark)))
    }

    /// The head and the symbols of a production, and the places of two that can touch.
    fn junctions(&self) -> impl Iterator<Item = (NonterminalId, &'g [Symbol], [usize; 2])> {
        self.grammar.productions().flat_map(move |(_, production)| {
            let (head, symbols) = (production.head(), production.symbols());
            (1..symbols.len()).flat_map(move |right| {
                let empty = symbols[1..right].iter().rev().take_while(|&&it| self.is_nullable(it));
                (right - 1 - empty.count()..right).map(move |left| (head, symbols, [left, right]))
            })
        })
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.words[id.index()].as_deref() == Some(&[]))
    }

    fn word(&self, symbols: &[Symbol]) -> Option<Word> {
        let mut word = Vec::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(id) => word.push(id),
                Symbol::Nonterminal(id) => word.extend(self.words[id.index()].as_ref()?),
            }
            if word.len() > MAX_LENGTH {
                return None;
            }
        }
        Some(word)
    }

    /// Settles the nonterminals by their shortest context, as Dijkstra's algorithm does.
    fn find_contexts(&self, start: NonterminalId) -> Vec<Vec<Context>> {
        let mut contexts = vec![Vec::new(); self.words.len()];
        let mut by_length = vec![Vec::new(); MAX_LENGTH + 1];
        by_length[0].push((start, Context::default()));
        for length in 0..=MAX_LENGTH {
            while let Some((head, outer)) = by_length[length].pop() {
                contexts[head.index()].push(outer.clone());
                if contexts[head.index()].len() > 1 {
                    continue;
                }
                for &id in self.grammar.productions_of(head) {
                    let symbols = self.grammar.production(id).symbols();
                    for (place, symbol) in symbols.iter().enumerate() {
                        if let Symbol::Nonterminal(child) = *symbol
                            && let Some(before) = self.word(&symbols[..place])
                            && let Some(after) = self.word(&symbols[place + 1..])
                        {
                            let before = [&outer.before[..], &before].concat();
                            let inner =
                                Context { before, after: [&after[..], &outer.after].concat() };
                            by_length
                                .get_mut(inner.len())
                                .into_iter()
                                .for_each(|it| it.push((child, inner.clone())));
                        }
                    }
                }
            }
        }
        contexts
    }

    /// By nonterminal and terminal: a shortest word that begins with it, or that ends with it.
    fn find_edges(&self, is_end: bool) -> Vec<BTreeMap<TerminalId, Word>> {
        // By nonterminal: the heads that have it at the edge, each with the word of the rest.
        let mut parents = vec![Vec::new(); self.words.len()];
        let mut by_length = vec![Vec::new(); MAX_LENGTH + 1];
        let join = |edge: &[TerminalId], rest: &[TerminalId]| match is_end {
            true => [rest, edge].concat(),
            false => [edge, rest].concat(),
        };
        let offer = |by_length: &mut Vec<Vec<_>>, head, terminal, word: Word| {
            if let Some(queue) = by_length.get_mut(word.len()) {
                queue.push((head, terminal, word));
            }
        };
        for (_, production) in self.grammar.productions() {
            let (head, mut symbols) = (production.head(), production.symbols());
            while let Some((&edge, others)) =
                if is_end { symbols.split_last() } else { symbols.split_first() }
                && let Some(rest) = self.word(others)
            {
                match edge {
                    Symbol::Terminal(id) => offer(&mut by_length, head, id, join(&[id], &rest)),
                    Symbol::Nonterminal(id) => parents[id.index()].push((head, rest)),
                }
                symbols = if self.is_nullable(edge) { others } else { &[] };
            }
        }
        let mut edges = vec![BTreeMap::new(); self.words.len()];
        for length in 0..=MAX_LENGTH {
            while let Some((id, terminal, word)) = by_length[length].pop() {
                edges[NonterminalId::index(id)].entry(terminal).or_insert_with(|| {
                    for (head, rest) in &parents[id.index()] {
                        offer(&mut by_length, *head, terminal, join(&word, rest));
                    }
                    word
                });
            }
        }
        edges
    }
}

fn terminals(edges: &[BTreeMap<TerminalId, Word>], symbol: Symbol) -> Vec<TerminalId> {
    match symbol {
        Symbol::Terminal(id) => vec![id],
        Symbol::Nonterminal(id) => edges[id.index()].keys().copied().collect(),
    }
}

fn edge_word(
    edges: &[BTreeMap<TerminalId, Word>],
    symbol: Symbol,
    terminal: TerminalId,
) -> Option<Word> {
    match symbol {
        Symbol::Terminal(id) => (id == terminal).then(|| vec![id]),
        Symbol::Nonterminal(id) => edges[id.index()].get(&terminal).cloned(),
    }
}
