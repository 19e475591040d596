//! The product grammar, built from its start symbols down.
//!
//! A nonterminal is copied for a *set* of exits: all those after which the rest of the production
//! is the same. So where a lookahead makes no difference, a production stays one production, with
//! the trees that it had, in the order that it had them.

use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use cfg_theory::plain::{
    LayoutRole, NonterminalInfo, Plain, ProductionInfo, Role, Scopes, Shape, Variant,
};

use super::automaton::{Automaton, State, TooLarge};
use super::constraints::Constraint;
use crate::draft::MAX_SIZE;

/// A production's tail that can be written in more ways gets a nonterminal of its own, so that the
/// ways do not multiply.
const MAX_TAILS: usize = 8;

cfg_engine::__define_ids! {
    /// A set of ways to write the rest of a production. Equal sets have one id.
    struct Tail;
}

impl Tail {
    const IMPOSSIBLE: Self = Self(0);
    const EMPTY: Self = Self(1);
}

/// What a copy of a nonterminal derives.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Request {
    original: NonterminalId,
    /// The scope of the gap before its first token, and that of the gaps inside it.
    leading: u32,
    inside: u32,
    constraint: Constraint,
    /// The codes of the states that it may end in.
    exits: Vec<u32>,
}

pub(super) struct Product<'a> {
    old: &'a Plain,
    automaton: Automaton<'a>,
    /// By old nonterminal: the scope that it declares.
    declared: Vec<Option<Scopes>>,
    pub(super) new: Plain,
    /// By new production: the old one that it is a copy of, and false if it is only a tail of that.
    pub(super) origins: Vec<(ProductionId, bool)>,
    copies: IndexMap<Request, NonterminalId>,
    /// How many copies have their productions.
    defined: usize,
    /// By old nonterminal: how many copies it has.
    counts: Vec<usize>,
    /// By an old terminal, a scope and some signatures.
    terminals: IndexMap<Vec<u32>, TerminalId>,
    /// By tail: each symbol that it can begin with, and the tail after that.
    tails: IndexSet<Vec<(Symbol, Tail)>>,
    /// By tail: how many ways it has, and what to write in its place.
    ways: Vec<(usize, Tail)>,
    size: usize,
}

impl<'a> Product<'a> {
    pub(super) fn new(
        old: &'a Plain,
        automaton: Automaton<'a>,
        declared: Vec<Option<Scopes>>,
    ) -> Self {
        let (grammar, nonterminals, productions) = (Grammar::default(), Vec::new(), Vec::new());
        let mut new = Plain { grammar, nonterminals, productions, ..old.clone() };
        for original in old.grammar.terminals() {
            new.grammar.add_terminal(old.grammar.name(original.into()));
            let (scope, next_scopes) = (Scopes::NONE, Scopes::NONE);
            new.alphabet.variants.push(Variant { original, scope, next_scopes, only: None });
        }
        let mut tails = IndexSet::new();
        tails.intern(Vec::new());
        // This only takes up the id of the empty tail.
        tails.intern(vec![(TerminalId(0).into(), Tail::IMPOSSIBLE)]);
        Self {
            old,
            automaton,
            counts: vec![0; declared.len()],
            declared,
            new,
            origins: Vec::new(),
            copies: IndexMap::new(),
            defined: 0,
            terminals: IndexMap::new(),
            tails,
            ways: vec![(0, Tail::IMPOSSIBLE), (1, Tail::EMPTY)],
            size: 0,
        }
    }

    /// The copy of `original` that derives whole inputs.
    pub(super) fn start(&mut self, original: NonterminalId) -> Result<NonterminalId, TooLarge> {
        let mut exits = self.automaton.exits(original)?;
        exits.retain(|exit| self.automaton.constraints.holds_at_end(exit.constraint));
        let (exits, scope) = (exits.iter().map(|exit| exit.code()).collect(), Scopes::DEFAULT.0);
        Ok(self.nonterminal(original, scope, scope, Constraint::NONE, exits))
    }

    /// Gives every copy its productions.
    pub(super) fn finish(&mut self) -> Result<(), TooLarge> {
        while let Some(copy) = self.copies.keys().get(self.defined).cloned() {
            let head = self.copies.values()[self.defined];
            self.defined += 1;
            for &id in self.old.grammar.productions_of(copy.original) {
                let tail = self.rewrite(&copy, id)?;
                self.add(head, tail, &mut Vec::new(), (id, true));
                if self.size > MAX_SIZE {
                    return Err(TooLarge);
                }
            }
        }
        Ok(())
    }

    fn nonterminal(
        &mut self,
        original: NonterminalId,
        mut leading: u32,
        inherited: u32,
        constraint: Constraint,
        exits: Vec<u32>,
    ) -> NonterminalId {
        let mut inside = self.declared[original.index()].map_or(inherited, |scope| scope.0);
        if exits.iter().all(|&exit| State::decode(exit).is_empty) {
            (leading, inside) = (Scopes::DEFAULT.0, Scopes::DEFAULT.0);
        }
        let constraint = self.automaton.entry(original, constraint);
        let copy = Request { original, leading, inside, constraint, exits };
        if let Some(&known) = self.copies.get(&copy) {
            return known;
        }
        let id = self.add_nonterminal(original, self.old.nonterminals[original.index()].clone());
        self.copies.insert(copy, id);
        id
    }

    fn add_nonterminal(&mut self, original: NonterminalId, info: NonterminalInfo) -> NonterminalId {
        let (name, count) =
            (self.old.grammar.name(original.into()), &mut self.counts[original.index()]);
        *count += 1;
        self.new.nonterminals.push(info);
        let name = if *count == 1 { name.to_owned() } else { format!("{name}^{count}") };
        self.new.grammar.add_nonterminal(name)
    }

    /// The terminal for the tokens of `original` that have these signatures, in `scope`.
    fn terminal(
        &mut self,
        original: TerminalId,
        mut scope: u32,
        signatures: Vec<u32>,
    ) -> TerminalId {
        let alphabet = &mut self.new.alphabet;
        // The line end before these has made the gap its own.
        if [LayoutRole::Indent, LayoutRole::Dedent]
            .iter()
            .any(|&it| alphabet.layout.contains(&(original, it)))
        {
            scope = Scopes::DEFAULT.0;
        }
        // The original serves the first scope that asks for it, and so burdens no other's DFA.
        let own = &mut alphabet.variants[original.index()].scope;
        if *own == Scopes::NONE {
            *own = Scopes(scope);
        }
        let is_whole = signatures.len() == self.automaton.signatures[original.index()].len();
        if is_whole && *own == Scopes(scope) {
            return original;
        }
        let key = [&[original.0, scope], &signatures[..]].concat();
        *self.terminals.get_or_insert_with(key, || {
            let all = self.automaton.constraints.signatures.as_slice();
            let only = (!is_whole)
                .then(|| signatures.iter().map(|&it| all[it as usize].clone()).collect());
            let (scope, next_scopes) = (Scopes(scope), Scopes::NONE);
            alphabet.variants.push(Variant { original, scope, next_scopes, only });
            alphabet.terminals.push(alphabet.terminals[original.index()].clone());
            self.new.grammar.add_terminal(self.old.grammar.name(original.into()))
        })
    }

    /// The ways to write the production `id` for `copy`, found from its end to its start.
    fn rewrite(&mut self, copy: &Request, id: ProductionId) -> Result<Tail, TooLarge> {
        let symbols = self.old.grammar.production(id).symbols();
        let states = self.automaton.run(copy.constraint, symbols)?;
        let last = |state: &State| match copy.exits.contains(&state.code()) {
            true => Tail::EMPTY,
            false => Tail::IMPOSSIBLE,
        };
        // By state at the place in hand.
        let mut tails: Vec<Tail> = states[symbols.len()].iter().map(last).collect();
        for (place, &symbol) in symbols.iter().enumerate().rev() {
            let later = std::mem::take(&mut tails);
            for &state in &states[place] {
                // The labels of the transitions, grouped by the tail that they lead to.
                let mut groups: Vec<(Tail, Vec<u32>)> = Vec::new();
                for (label, next) in self.automaton.transitions(state, symbol) {
                    let tail = later[states[place + 1].partition_point(|&it| it < next)];
                    match groups.iter_mut().find(|group| group.0 == tail) {
                        Some(group) => group.1.push(label),
                        None => groups.push((tail, vec![label])),
                    }
                }
                groups.retain(|group| group.0 != Tail::IMPOSSIBLE);
                tails.push(self.tail(copy, id, state, symbol, groups));
            }
        }
        Ok(tails[0])
    }

    /// The tail that begins with `symbol` in `state`, in the production `id` of `copy`.
    fn tail(
        &mut self,
        copy: &Request,
        id: ProductionId,
        state: State,
        symbol: Symbol,
        groups: Vec<(Tail, Vec<u32>)>,
    ) -> Tail {
        let gap = if state.is_empty { copy.leading } else { copy.inside };
        let mut choices = Vec::new();
        for (rest, labels) in groups {
            let symbol = match symbol {
                Symbol::Terminal(terminal) => self.terminal(terminal, gap, labels).into(),
                Symbol::Nonterminal(it) if self.automaton.lookaheads[it.index()].is_some() => {
                    return rest;
                }
                Symbol::Nonterminal(it) => {
                    self.nonterminal(it, gap, copy.inside, state.constraint, labels).into()
                }
            };
            choices.push((symbol, self.shortened(rest, id)));
        }
        self.intern(choices)
    }

    fn intern(&mut self, choices: Vec<(Symbol, Tail)>) -> Tail {
        let ways = choices.iter().map(|(_, rest)| self.ways[rest.index()].0).sum();
        let tail = Tail::new(self.tails.intern(choices));
        if tail.index() == self.ways.len() {
            self.ways.push((ways, tail));
        }
        tail
    }

    /// `tail` of the production `id`, or a hidden nonterminal for it if it has too many ways.
    fn shortened(&mut self, tail: Tail, id: ProductionId) -> Tail {
        let (ways, replacement) = self.ways[tail.index()];
        if ways > MAX_TAILS && replacement == tail {
            let info = NonterminalInfo { role: Role::Group, shape: Shape::Hidden, label: None };
            let helper = self.add_nonterminal(self.old.grammar.production(id).head(), info);
            self.add(helper, tail, &mut Vec::new(), (id, false));
            self.ways[tail.index()].1 = self.intern(vec![(helper.into(), Tail::EMPTY)]);
        }
        self.ways[tail.index()].1
    }

    /// Adds a production of `head` for each way to write `tail` after `symbols`. It recurses only
    /// where the ways part, and they are few.
    fn add(
        &mut self,
        head: NonterminalId,
        mut tail: Tail,
        symbols: &mut Vec<Symbol>,
        origin: (ProductionId, bool),
    ) {
        while tail != Tail::EMPTY {
            let (choices, len) = (self.tails.as_slice()[tail.index()].clone(), symbols.len());
            let Some((&(symbol, rest), earlier)) = choices.split_last() else { return };
            for &(symbol, rest) in earlier {
                symbols.push(symbol);
                self.add(head, rest, symbols, origin);
                symbols.truncate(len);
            }
            symbols.push(symbol);
            tail = rest;
        }
        let (id, mut info) =
            (self.new.grammar.add_production(head, symbols), ProductionInfo::default());
        if let (old, true) = origin {
            self.new.grammar.set_weight(id, self.old.grammar.production(old).weight());
            info = self.old.productions[old.index()];
        }
        self.new.productions.push(info);
        self.origins.push(origin);
        self.size += 1 + symbols.len();
    }
}
