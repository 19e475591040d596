//! Paths through the lexer's automaton: the texts that a terminal or a skip matches.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::random::Random;
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::tables::{Accept, DfaTables, LexerTables, Rank, Unit};
use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort_dedup;

/// Printable ASCII, in the order in which examples prefer it.
const PRINTABLE: [RangeInclusive<u8>; 8] = [
    b'a'..=b'z',
    b'A'..=b'Z',
    b'0'..=b'9',
    b'!'..=b'/',
    b':'..=b'@',
    b'['..=b'`',
    b'{'..=b'~',
    b' '..=b' ',
];

/// Characters or bytes that the automaton does not tell apart.
pub(super) type Units = RangeInclusive<u32>;

/// A terminal, or none for any skip.
pub(super) type Target = Option<TerminalId>;

/// The automaton as a graph. A node is an entry: a state, or an exit that stands for one.
#[derive(Debug)]
pub(super) struct Paths<'t> {
    tables: &'t LexerTables,
    /// Every unit, printable ones first and each of those alone, with its column.
    alphabet: Vec<(Units, usize)>,
    predecessors: IndexMap<u32, Vec<u32>>,
    /// The nodes where a target matches, and whether it is tried first there.
    ends: IndexMap<Target, Vec<(u32, bool)>>,
    /// By target, once asked for: how far each node that leads to it is from its best ends.
    distances: IndexMap<Target, IndexMap<u32, usize>>,
}

impl<'t> Paths<'t> {
    #[inline]
    pub(super) fn new(tables: &'t LexerTables) -> Self {
        let (predecessors, ends, distances) = Default::default();
        let mut paths = Self { tables, alphabet: alphabet(tables), predecessors, ends, distances };
        let mut columns: Vec<usize> = paths.alphabet.iter().map(|&(_, column)| column).collect();
        sort_dedup(&mut columns);
        let mut unseen = Vec::from([DfaTables::START]);
        unseen.extend(tables.modal.starts.iter().skip(1));
        while let Some(node) = unseen.pop() {
            paths.note_ends(node);
            for &column in &columns {
                let Some(next) = paths.transition(node, column) else { continue };
                let before = paths.predecessors.get_or_default(next);
                if before.is_empty() && next != DfaTables::START {
                    unseen.push(next);
                }
                if before.last() != Some(&node) {
                    before.push(node);
                }
            }
        }
        paths
    }

    #[inline]
    fn transition(&self, node: u32, column: usize) -> Option<u32> {
        let automaton = &self.tables.automaton;
        let entry = automaton.exit(node).is_none().then(|| automaton.entry(node, column))?;
        automaton.exit(entry).is_none_or(|exit| exit.takes_unit()).then_some(entry)
    }

    #[inline]
    fn note_ends(&mut self, node: u32) {
        let automaton = &self.tables.automaton;
        let accepts: Vec<Accept> = match automaton.exit(node) {
            Some(exit) => self.tables.final_accepts(exit).collect(),
            None => automaton.accepts(automaton.accepts_number(node)).collect(),
        };
        let turn = |accept: &Accept| accept.rank.min(Rank::Literal);
        let first = accepts.iter().map(turn).max();
        for accept in accepts.iter().filter(|accept| accept.rank != Rank::Barred) {
            self.ends.get_or_default(accept.terminal).push((node, Some(turn(accept)) == first));
        }
    }

    /// If each unit is a token: the units of each class, printable ones first.
    #[inline]
    pub(super) fn units_by_class(&self) -> BTreeMap<ClassId, Vec<Units>> {
        let automaton = &self.tables.automaton;
        let mut classes: BTreeMap<ClassId, Vec<Units>> = BTreeMap::new();
        for (units, column) in &self.alphabet {
            let exit = automaton.exit(automaton.entry(DfaTables::START, *column));
            if let Some(class) = exit.and_then(|exit| exit.class()) {
                classes.entry(class).or_default().push(units.clone());
            }
        }
        classes
    }

    /// A text that `target` matches, if there is one: up to `slack` units that lead anywhere on
    /// the way to it, and then the fewest that get there. Each is printable if it can be.
    pub(super) fn walk(
        &mut self,
        target: Target,
        mut slack: usize,
        random: &mut impl Random,
    ) -> Option<Vec<u8>> {
        if !self.distances.contains_key(&target) {
            self.distances.insert(target, self.distances_to(target)?);
        }
        let distances = &self.distances[&target];
        let mode = self.tables.modal.starts.iter().find(|start| distances.contains_key(start));
        let (mut node, mut text) = (mode.unwrap_or(DfaTables::START), Vec::new());
        loop {
            let distance = *distances.get(&node)?;
            let mut options: Vec<(&Units, u32)> = Vec::new();
            for (units, column) in &self.alphabet {
                if !is_printable(units) && options.first().is_some_and(|at| is_printable(at.0)) {
                    break;
                }
                let Some(next) = self.transition(node, *column) else { continue };
                if distances.get(&next).is_some_and(|&left| slack > 0 || left < distance) {
                    options.push((units, next));
                }
            }
            let Some(&(units, next)) = options.get(random.below(options.len())) else {
                return Some(text);
            };
            let unit = units.start() + random.below(units.clone().count()) as u32;
            push_unit(self.tables, &mut text, unit);
            (node, slack) = (next, slack.saturating_sub(1));
        }
    }

    #[inline]
    fn distances_to(&self, target: Target) -> Option<IndexMap<u32, usize>> {
        let ends = self.ends.get(&target)?;
        let is_ever_first = ends.iter().any(|&(_, is_first)| is_first);
        let best = ends.iter().filter(|end| end.1 == is_ever_first);
        let mut pending: VecDeque<(u32, usize)> = best.map(|&(node, _)| (node, 0)).collect();
        let mut distances: IndexMap<u32, usize> = pending.iter().copied().collect();
        while let Some((node, distance)) = pending.pop_front() {
            for &before in self.predecessors.get(&node).into_iter().flatten() {
                distances.get_or_insert_with(before, || {
                    pending.push_back((before, distance + 1));
                    distance + 1
                });
            }
        }
        Some(distances)
    }
}

#[inline]
fn is_printable(units: &Units) -> bool {
    (0x20..0x7F).contains(units.start())
}

/// Every unit with its column: printable ASCII, line breaks and tabs, all beyond ASCII, and the
/// rest.
#[inline]
fn alphabet(tables: &LexerTables) -> Vec<(Units, usize)> {
    let automaton = &tables.automaton;
    let alone = |byte: u8| u32::from(byte)..=u32::from(byte);
    let mut all: Vec<Units> =
        PRINTABLE.into_iter().flatten().chain(*b"\n\t\r").map(alone).collect();
    match tables.unit() {
        Unit::Token => return Vec::new(),
        Unit::Byte => all.extend((0x80..=0xFF).map(alone)),
        Unit::Char => {
            let ends = automaton.range_starts.iter().skip(1).chain([char::MAX as u32 + 1]);
            for (start, end) in automaton.range_starts.iter().zip(ends) {
                let around_surrogates = [start..=end.min(0xD800) - 1, start.max(0xE000)..=end - 1];
                all.extend(around_surrogates.into_iter().filter(|units| !units.is_empty()));
            }
        }
    }
    all.extend((0..0x20).chain([0x7F]).filter(|byte| !b"\n\t\r".contains(byte)).map(alone));
    all.into_iter().map(|units| (units.clone(), automaton.unit_column(*units.start()))).collect()
}

/// Appends a character or a byte, whichever `tables` read.
#[inline]
pub(super) fn push_unit(tables: &LexerTables, text: &mut Vec<u8>, unit: u32) {
    match char::from_u32(unit).filter(|_| tables.unit() == Unit::Char) {
        Some(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        None => text.push(unit as u8),
    }
}
