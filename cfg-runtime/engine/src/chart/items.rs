//! The types that both kernels share: cells, items, and what is expected next.

use alloc::vec::Vec;

use super::Use;
use crate::ids::{BodyId, ClassId, EntryId, NonterminalId};
use crate::lexer::Token;
use crate::tables::CnfTables;
use crate::util::sort::sort_dedup;

/// The tokens between two sets of a chart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub from: u32,
    pub to: u32,
}

/// An active item: a pair whose left half runs from the set `origin` to the set that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Active {
    pub pair: BodyId,
    pub origin: u32,
}

/// A token of a lattice, and the set that it starts at.
#[derive(Clone, Copy, Debug)]
pub struct Scanned {
    pub origin: u32,
    pub token: Token,
}

/// What follows from a complete item.
pub enum Deduced {
    /// It is the left half of this item.
    Active(Active),
    /// It is the right half of this item, which is then complete too.
    Complete(Active),
    /// It is a whole sentence.
    Sentence,
}

/// Where the items of a set end in a kernel's lists of all items.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SetEnd {
    pub(super) active: usize,
    pub(super) complete: usize,
}

/// What may come after some tokens.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expected {
    /// The nonterminals that can come next.
    pub awaited: Vec<NonterminalId>,
    /// Whether the tokens are a sentence.
    pub is_sentence: bool,
    /// What each of `awaited` is wanted for, or nothing if that is not known.
    pub uses: Vec<Use>,
}

impl Expected {
    /// What `items` expect.
    pub(super) fn of(cnf: &CnfTables, items: &[Active], is_sentence: bool) -> Self {
        let mut awaited = items.iter().map(|item| cnf.right(item.pair)).collect();
        sort_dedup(&mut awaited);
        Self { awaited, is_sentence, uses: Vec::new() }
    }

    /// Before the first token.
    pub fn initial(cnf: &CnfTables, entry: EntryId) -> Self {
        Self {
            awaited: alloc::vec![cnf.start(entry)],
            is_sentence: cnf.accepts_empty(entry),
            uses: Vec::new(),
        }
    }

    pub fn takes(&self, cnf: &CnfTables, class: ClassId) -> bool {
        match class {
            ClassId::END => self.is_sentence,
            _ => self.awaited.iter().any(|&awaited| cnf.can_begin(awaited, class)),
        }
    }

    pub fn add(&mut self, other: Self) {
        self.awaited.extend_from_slice(&other.awaited);
        sort_dedup(&mut self.awaited);
        self.uses.extend_from_slice(&other.uses);
        self.is_sentence |= other.is_sentence;
    }
}
