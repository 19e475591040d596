//! The difference of two regexes, as a regex.
//!
//! Both become one automaton by Thompson's construction. The subset construction makes that
//! deterministic, with those states accepting that match the first and not the second, and state
//! elimination turns it back into a regex. Since the automaton is deterministic, the regex is
//! unambiguous: as a rule, it gives each text one tree.
//!
//! The lexer's subset construction is not used: it takes a whole alphabet, and refuses a regex that
//! matches the empty string, as an operand here may.

use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::regexes::Irregular;

const MAX_NODES: usize = 20_000;
const MAX_STATES: usize = 1_000;
/// The longest regex between two states, in bytes.
const MAX_LABEL: usize = 200_000;
/// The nodes at which the two operands end.
const KEPT: usize = 0;
const EXCLUDED: usize = 1;
/// The states that elimination adds before the start and after those that accept.
const SOURCE: usize = usize::MAX - 1;
const SINK: usize = usize::MAX;

pub(super) fn difference(kept: &str, excluded: &str) -> Result<String, Irregular> {
    let mut nfa = Nfa(vec![(None, Vec::new()); 2]);
    let mut starts = Vec::new();
    for (regex, end) in [(kept, KEPT), (excluded, EXCLUDED)] {
        let hir = regex_syntax::parse(regex).map_err(|_| Irregular::Unsupported)?;
        starts.push(nfa.add(&hir, end)?);
    }
    let mut states = IndexSet::new();
    states.insert(nfa.closure(starts));
    let mut graph = Graph(vec![(SOURCE, 0, String::new())]);
    let mut state = 0;
    while let Some(nodes) = states.as_slice().get(state).cloned() {
        if state == MAX_STATES {
            return Err(Irregular::TooLarge);
        }
        if nodes.contains(&KEPT) && !nodes.contains(&EXCLUDED) {
            graph.add(state, SINK, String::new())?;
        }
        for (class, targets) in nfa.moves(&nodes) {
            graph.add(
                state,
                states.intern(targets),
                Hir::class(Class::Unicode(class)).to_string(),
            )?;
        }
        state += 1;
    }
    graph.drop_dead_ends(state);
    for state in (0..state).rev() {
        graph.eliminate(state)?;
    }
    graph.0.pop().map(|(_, _, regex)| format!("(?:{regex})")).ok_or(Irregular::Empty)
}

/// By node: the class that it reads, if any, and the nodes that follow.
struct Nfa(Vec<(Option<ClassUnicode>, Vec<usize>)>);

impl Nfa {
    fn push(&mut self, class: Option<ClassUnicode>, next: Vec<usize>) -> usize {
        self.0.push((class, next));
        self.0.len() - 1
    }

    /// Adds `hir` before the node `next`, and gives its first node.
    fn add(&mut self, hir: &Hir, mut next: usize) -> Result<usize, Irregular> {
        if self.0.len() > MAX_NODES {
            return Err(Irregular::TooLarge);
        }
        match hir.kind() {
            HirKind::Empty => next = self.push(None, vec![next]),
            HirKind::Literal(text) => {
                for character in String::from_utf8_lossy(&text.0).chars().rev() {
                    let class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
                    next = self.push(Some(class), vec![next]);
                }
            }
            HirKind::Class(Class::Unicode(class)) => {
                next = self.push(Some(class.clone()), vec![next])
            }
            HirKind::Capture(capture) => next = self.add(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.add(part, next)?;
                }
            }
            HirKind::Alternation(parts) => {
                let mut starts = Vec::new();
                for part in parts {
                    starts.push(self.add(part, next)?);
                }
                next = self.push(None, starts);
            }
            HirKind::Repetition(repeat) if repeat.greedy => {
                let end = next;
                for _ in repeat.min..repeat.max.unwrap_or(repeat.min.saturating_add(1)) {
                    let fork = self.push(None, vec![end]);
                    let body =
                        self.add(&repeat.sub, if repeat.max.is_some() { next } else { fork })?;
                    self.0[fork].1.push(body);
                    next = fork;
                }
                for _ in 0..repeat.min {
                    next = self.add(&repeat.sub, next)?;
                }
            }
            _ => return Err(Irregular::Unsupported),
        }
        Ok(next)
    }

    /// The nodes that read or end, among those that follow `pending` without reading.
    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let (mut found, mut seen) = (Vec::new(), vec![false; self.0.len()]);
        while let Some(node) = pending.pop() {
            match &self.0[node] {
                _ if std::mem::replace(&mut seen[node], true) => {}
                (None, next) if node > EXCLUDED => pending.extend_from_slice(next),
                _ => found.push(node),
            }
        }
        sort_dedup(&mut found);
        found
    }

    /// Disjoint classes, each with the state that it leads to from `nodes`.
    fn moves(&self, nodes: &[usize]) -> Vec<(ClassUnicode, Vec<usize>)> {
        let all = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
        let mut blocks = vec![(all, Vec::new())];
        for &node in nodes {
            let (Some(class), next) = &self.0[node] else { continue };
            for index in 0..blocks.len() {
                let (mut inside, mut targets) = blocks[index].clone();
                inside.intersect(class);
                if !inside.ranges().is_empty() {
                    blocks[index].0.difference(class);
                    targets.push(next[0]);
                    blocks.push((inside, targets));
                }
            }
            blocks.retain(|(class, _)| !class.ranges().is_empty());
        }
        let mut moves: Vec<(ClassUnicode, Vec<usize>)> = Vec::new();
        for (class, targets) in blocks {
            let state = self.closure(targets);
            match moves.iter().position(|(_, other)| *other == state) {
                Some(index) => moves[index].0.union(&class),
                None if state.is_empty() => {}
                None => moves.push((class, state)),
            }
        }
        moves
    }
}

/// Edges from state to state, each with a regex.
struct Graph(Vec<(usize, usize, String)>);

impl Graph {
    fn add(&mut self, from: usize, to: usize, mut regex: String) -> Result<(), Irregular> {
        if let Some(index) = self.0.iter().position(|edge| (edge.0, edge.1) == (from, to)) {
            regex = format!("{}|{regex}", self.0.swap_remove(index).2);
        }
        if regex.len() > MAX_LABEL {
            return Err(Irregular::TooLarge);
        }
        self.0.push((from, to, regex));
        Ok(())
    }

    /// Drops the edges into those of the `states` from which no text is accepted.
    fn drop_dead_ends(&mut self, states: usize) {
        let (mut is_live, mut pending) = (vec![false; states], vec![SINK]);
        while let Some(state) = pending.pop() {
            for &(from, to, _) in &self.0 {
                if to == state && from != SOURCE && !std::mem::replace(&mut is_live[from], true) {
                    pending.push(from);
                }
            }
        }
        self.0.retain(|edge| edge.1 == SINK || is_live[edge.1]);
    }

    fn eliminate(&mut self, state: usize) -> Result<(), Irregular> {
        let (mut before, mut around, mut after) = (Vec::new(), String::new(), Vec::new());
        for (from, to, regex) in std::mem::take(&mut self.0) {
            let grouped =
                |regex: String| if regex.contains('|') { format!("(?:{regex})") } else { regex };
            match (from == state, to == state) {
                (true, true) => around = format!("(?:{regex})*"),
                (true, false) => after.push((to, grouped(regex))),
                (false, true) => before.push((from, grouped(regex))),
                (false, false) => self.0.push((from, to, regex)),
            }
        }
        for (from, first) in &before {
            for (to, last) in &after {
                self.add(*from, *to, format!("{first}{around}{last}"))?;
            }
        }
        Ok(())
    }
}
