//! The driver of a repair: it parses up to each error, chooses a window, and applies the edits.

use alloc::vec::Vec;

use super::costs::{Costs, Productions};
use super::script::Move;
use super::search;
use super::vocabulary::Vocabulary;
use super::window::Window;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::{AnyScanner, Scanner, Token};
use cfg_engine::limits::Meter;
use cfg_engine::{Cursor, Failure};

/// An input is short, and repaired as one window, if that takes about this many steps.
const EXACT_STEPS: usize = 1 << 25;
/// In a long input, how many tokens before an error may be edited.
pub(super) const BEHIND: usize = 8;
/// How many tokens after an error a repair must carry the parse.
pub(super) const AHEAD: usize = 24;
/// A search that takes more states is unwinding a very deep chart, and narrows its window.
const MAX_STATES: usize = 1 << 16;
/// After this many searches of one window, only its best readings are left.
const MAX_SEARCHES: usize = 4;

pub(super) struct Repaired {
    pub(super) script: Vec<Move>,
    pub(super) is_least: bool,
    pub(super) meter: Meter,
}

pub(super) struct Repairer<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) scanner: &'a mut dyn Scanner,
    pub(super) vocabulary: &'a Vocabulary<'a>,
    /// What the cursor has taken, and how it came from the input.
    pub(super) script: Vec<Move>,
    /// Whether one search saw the whole input, with every reading.
    is_exact: bool,
}

impl<'a> Repairer<'a> {
    #[inline]
    pub(super) fn new(
        cursor: Cursor<'a>,
        scanner: &'a mut dyn Scanner,
        vocabulary: &'a Vocabulary<'a>,
    ) -> Self {
        Self { cursor, scanner, vocabulary, script: Vec::new(), is_exact: false }
    }

    #[inline]
    pub(super) fn run(mut self) -> Result<Repaired, Failure> {
        if let Some(found) = self.read_until(u32::MAX)? {
            let productions = Productions::new(self.vocabulary);
            let short = productions.places_within(EXACT_STEPS).max(BEHIND + AHEAD);
            let error = self.position();
            let mut whole = Window::read(self.scanner, self.vocabulary, 0, short, error);
            self.is_exact = !whole.is_open;
            if self.is_exact {
                self.undo(0);
                self.repair_window(&productions, &mut whole, found)?;
            } else {
                self.repair_near(&productions, found)?;
                while let Some(found) = self.read_until(u32::MAX)? {
                    self.repair_near(&productions, found)?;
                }
            }
        }
        let is_least =
            self.is_exact || self.script.iter().filter(|step| step.is_edit()).count() <= 1;
        Ok(Repaired { script: self.script, is_least, meter: self.cursor.meter })
    }

    /// Where the rest of the input begins.
    #[inline]
    pub(super) fn position(&self) -> u32 {
        self.script.last().map_or(0, |step| step.end())
    }

    /// Keeps tokens until one reaches `goal` or the input ends. Returns the one that does not fit.
    #[inline]
    pub(super) fn read_until(&mut self, goal: u32) -> Result<Option<Token>, Failure> {
        while self.position() < goal && !self.cursor.has_ended() {
            let position = self.position();
            match self.cursor.read(self.scanner, position)? {
                Ok(token) if token.class == ClassId::END => {}
                Ok(token) => self.script.push(Move::Keep(token)),
                Err(found) => return Ok(Some(found)),
            }
        }
        Ok(None)
    }

    /// Makes a move, if the parser can take its token.
    #[inline]
    pub(super) fn make(&mut self, step: Move) -> Result<bool, Failure> {
        let fits = self.vocabulary.token(step).map_or(Ok(true), |token| self.cursor.take(token))?;
        self.script.extend(fits.then_some(step));
        Ok(fits)
    }

    /// Takes back all but the first `len` moves.
    #[inline]
    pub(super) fn undo(&mut self, len: usize) {
        let tokens =
            self.script.drain(len..).filter(|step| !matches!(step, Move::Delete(_))).count();
        self.cursor
            .rewind(self.cursor.taken() - u32::from(self.cursor.has_ended()) - tokens as u32);
    }

    /// Repairs the error at `found`, and goes at least one token past it or to the end.
    #[inline]
    fn repair_near(&mut self, productions: &Productions<'_>, found: Token) -> Result<(), Failure> {
        let error = self.position();
        let behind =
            self.script.iter().rev().take(BEHIND).take_while(|step| !step.is_edit()).count();
        let kept = self.script[self.script.len() - behind..].to_vec();
        self.undo(self.script.len() - behind);
        // Another reading of a soft token may need no edit at all, which only the search finds.
        let is_soft =
            |step: &Move| matches!(*step, Move::Keep(token) if self.scanner.is_soft(token));
        if !kept.iter().any(is_soft) && self.try_single_edits(&kept)? {
            return Ok(());
        }
        let start = self.position();
        let mut window = Window::read(self.scanner, self.vocabulary, start, behind + AHEAD, error);
        // Edits near the end of an open window were chosen in ignorance of what comes after.
        let trusted = window.places[window.places.len().saturating_sub(AHEAD / 2)].position;
        if self.try_window(productions, &mut window, MAX_STATES, trusted.max(found.end), found)? {
            return Ok(());
        }
        for step in kept {
            self.make(step)?;
        }
        let mut narrow = Window::read(self.scanner, self.vocabulary, error, 1, error);
        self.repair_window(productions, &mut narrow, found)
    }

    /// As [`Repairer::try_window`], where finding no path is an error.
    #[inline]
    fn repair_window(
        &mut self,
        productions: &Productions<'_>,
        window: &mut Window,
        found: Token,
    ) -> Result<(), Failure> {
        if self.try_window(productions, window, usize::MAX, u32::MAX, found)? {
            return Ok(());
        }
        let Cursor { cnf, entry, meter, .. } = &self.cursor;
        if cnf.first.words(cnf.start(*entry).index()).any(|classes| classes != 0) {
            // There are sentences, but too long for their cost to be counted.
            meter.hold(usize::MAX).map_err(Failure::limit_at(found))?;
        }
        Err(Failure::Syntax { found, expected: self.cursor.expected(), unclosed: None })
    }

    /// Makes the cheapest moves through `window`; if it is open, only until one reaches `trusted`.
    ///
    /// The search may keep any reading, but the parser takes the best that fits: a keyword, say,
    /// and not a name. Readings that it would pass over are excluded, and the search runs again.
    #[inline]
    fn try_window(
        &mut self,
        productions: &Productions<'_>,
        window: &mut Window,
        max_states: usize,
        trusted: u32,
        found: Token,
    ) -> Result<bool, Failure> {
        let (base, mut searches) = (self.script.len(), 0);
        loop {
            let moves = Costs::new(productions, window, self.vocabulary, &mut self.cursor.meter)
                .and_then(|costs| search::cheapest(&mut self.cursor, &costs, max_states));
            let Some(moves) = moves.map_err(Failure::limit_at(found))? else { return Ok(false) };
            let mut has_excluded = false;
            for (index, &step) in moves.iter().enumerate() {
                let position = self.position();
                if window.is_open && position >= trusted {
                    break;
                }
                let is_before_edit = moves.get(index + 1).is_some_and(|next| next.is_edit());
                if let Move::Keep(token) = step
                    && self.would_misread(token, is_before_edit)?
                {
                    window.exclude(position, token);
                    has_excluded = true;
                }
                let fits = self.make(step)?;
                debug_assert!(fits, "the search follows the grammar");
            }
            if !window.is_open {
                let position = self.position();
                let end = Token { class: ClassId::END, start: position, end: position };
                if self.would_misread(end, false)? {
                    window.exclude(position, end);
                    has_excluded = true;
                }
                self.cursor.take(end)?;
            }
            if !has_excluded {
                return Ok(true);
            }
            searches += 1;
            if searches == MAX_SEARCHES {
                window.exclude_all_but_best();
            }
            self.is_exact = false;
            self.undo(base);
        }
    }

    /// Whether the parser would take another token than `token` next. An edit after it takes away
    /// the text that may have kept a keyword from matching.
    #[inline]
    pub(super) fn would_misread(
        &mut self,
        token: Token,
        is_before_edit: bool,
    ) -> Result<bool, Failure> {
        let (taken, position) = (self.cursor.taken(), self.position());
        // A new scanner would not know the mode.
        let is_cut = is_before_edit && !self.vocabulary.tables.lexer.modal.has_switches();
        let read = match self.vocabulary.source.filter(|_| is_cut) {
            Some(source) => {
                let text = &source[..token.end as usize];
                self.cursor
                    .read(&mut AnyScanner::new(&self.vocabulary.tables.lexer, text), position)?
            }
            None => self.cursor.read(self.scanner, position)?,
        };
        self.cursor.rewind(taken);
        Ok(read.is_ok_and(|read| {
            let is_shorter = self.scanner.is_soft(read) && token.start == read.start;
            read != token
                && !is_shorter
                && (read.class, token.class) != (ClassId::END, ClassId::END)
        }))
    }
}
