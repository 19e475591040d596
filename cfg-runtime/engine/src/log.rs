//! A chosen tree, as the list of its nodes, children first. Trees are built and actions are run
//! from this one form, whether the LR table, GLR or a chart found it.

use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::ids::{ProductionId, TerminalId};
use crate::tables::{ChainId, LrTables, NameTables, Place, ShortChain};

use crate::util::sort::sort_by_key;

/// One node of a derivation in the plain grammar, and the input under it.
///
/// A node that covers tokens runs from the start of its first to the end of its last. An empty node
/// sits at the end of the nearest earlier sibling that covers tokens, else at its parent's start;
/// an empty root sits at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Event {
    /// A production's id, or the number of productions plus a terminal's id.
    pub code: u32,
    /// Where it starts in the input.
    pub start: u32,
    /// Where it ends in the input.
    pub end: u32,
}

/// What an event's code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A production, whose children were logged before it.
    Production(ProductionId),
    /// A leaf.
    Terminal(TerminalId),
}

impl Meaning {
    /// What `code` stands for.
    #[inline]
    #[must_use]
    pub fn of(code: u32, names: &NameTables) -> Self {
        match code.checked_sub(names.productions() as u32) {
            Some(terminal) => Self::Terminal(TerminalId(terminal)),
            None => Self::Production(ProductionId(code)),
        }
    }

    /// The code that stands for this.
    #[inline]
    #[must_use]
    pub fn code(self, names: &NameTables) -> u32 {
        match self {
            Self::Production(production) => production.0,
            Self::Terminal(terminal) => names.productions() as u32 + terminal.0,
        }
    }
}

/// Which events a log keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// None: the caller only asks whether the input is a sentence.
    Nothing,
    /// Those that actions need.
    Observed,
    /// All, as a tree needs.
    #[default]
    Everything,
}

/// The events of a parse under way.
#[derive(Debug, Default)]
pub struct Log {
    pub detail: Detail,
    pub events: Vec<Event>,
    /// The normal form shows an empty first child only after its siblings have been logged, so
    /// such events wait here, each with the end of its parent.
    leading: Vec<(Event, u32)>,
}

impl Log {
    /// Empties the log and keeps its buffers.
    #[inline]
    pub fn reset(&mut self, detail: Detail) {
        self.detail = detail;
        self.truncate((0, 0));
    }

    /// A state to go back to with [`Log::truncate`].
    #[inline(always)]
    pub fn mark(&self) -> (usize, usize) {
        (self.events.len(), self.leading.len())
    }

    #[inline(always)]
    pub fn truncate(&mut self, mark: (usize, usize)) {
        self.events.truncate(mark.0);
        self.leading.truncate(mark.1);
    }

    /// Logs the next node, children first.
    #[inline]
    pub fn push(&mut self, names: &NameTables, event: Event) {
        if self.keeps(names, event) {
            self.events.push(event);
        }
    }

    /// Logs a node of an empty subtree that comes before every token of the nonempty node, ending
    /// at `parent_end`, whose child it is. Among events with the same start and `parent_end`, the
    /// order of the calls is the order in the log.
    #[inline]
    pub fn push_leading(&mut self, names: &NameTables, event: Event, parent_end: u32) {
        if self.keeps(names, event) {
            self.leading.push((event, parent_end));
        }
    }

    /// Logs the nodes of `chain`, whose body lies over `start..end`. `detail` is the log's own, but
    /// known to the optimizer.
    #[inline(always)]
    pub fn push_chain(
        &mut self,
        lr: &LrTables,
        chain: ChainId,
        detail: Detail,
        start: u32,
        end: u32,
    ) {
        match detail {
            Detail::Nothing => {}
            Detail::Observed => match lr.short_chain(chain) {
                ShortChain { len: 0, .. } => {}
                // Writing all and keeping some takes no branch that the input decides.
                ShortChain { len, codes } if len as usize <= ShortChain::CAPACITY => {
                    let kept = self.events.len() + len as usize;
                    self.events.extend_from_slice(&codes.map(|code| Event { code, start, end }));
                    self.events.truncate(kept);
                }
                _ => self.push_placed(lr.events(chain, false), start, end),
            },
            Detail::Everything => self.push_placed(lr.events(chain, true), start, end),
        }
    }

    #[inline]
    fn push_placed(&mut self, events: impl Iterator<Item = (Place, u32)>, start: u32, end: u32) {
        for (place, code) in events {
            self.push_at(place, code, start, end);
        }
    }

    /// Logs a node of a chain whose body lies over `start..end`.
    #[inline(always)]
    pub fn push_at(&mut self, place: Place, code: u32, start: u32, end: u32) {
        match place {
            Place::Whole => self.events.push(Event { code, start, end }),
            Place::Trailing => self.events.push(Event { code, start: end, end }),
            Place::Leading => self.leading.push((Event { code, start, end: start }, end)),
        }
    }

    /// The bytes that it holds.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.events) + size_of_val(&*self.leading)
    }

    #[inline]
    fn keeps(&self, names: &NameTables, event: Event) -> bool {
        match self.detail {
            Detail::Nothing => false,
            Detail::Observed => names.is_observed(event.code),
            Detail::Everything => true,
        }
    }

    /// Moves the leading events to their places: each before the first event that ends after it.
    #[inline]
    pub fn finish(&mut self) {
        if !self.leading.is_empty() {
            self.merge_leading();
        }
    }

    fn merge_leading(&mut self) {
        sort_by_key(&mut self.leading, |&(event, parent_end)| (event.start, Reverse(parent_end)));
        let mut unmoved = self.events.len();
        self.events.resize(unmoved + self.leading.len(), Event::default());
        while let Some((event, _)) = self.leading.pop() {
            let shift = self.leading.len() + 1;
            while unmoved > 0 && self.events[unmoved - 1].end > event.start {
                unmoved -= 1;
                self.events[unmoved + shift] = self.events[unmoved];
            }
            self.events[unmoved + shift - 1] = event;
        }
    }
}
