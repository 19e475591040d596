//! The three things that recovery can do with a token: take it, drop it, or supply it.

use alloc::vec::Vec;

use super::roles::{Role, Roles};
use super::stacks::{SetId, Stacks};
use crate::results::error::FreeText;
use crate::tools::repair::malformed;
use cfg_engine::Failure;
use cfg_engine::chart::Expected;
use cfg_engine::ids::{ClassId, EntryId};
use cfg_engine::lexer::{Layout, Mark, Scanner, Token};
use cfg_engine::limits::Meter;
use cfg_engine::tables::{LayoutRole, Tables};

/// All that the parser and the scanner know between two tokens. A parse can go on from any.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// The last token, or the end of input before the first, and the set that awaits it.
    pub(super) last: ClassId,
    pub(super) set: SetId,
    /// The scanner's.
    pub(super) position: u32,
    pub(super) layout: Option<Mark<Layout>>,
    /// A bit for each open block, the innermost lowest: whether its indent was dropped.
    pub(super) dropped_blocks: u64,
}

/// A token that the scanner offers.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// With its span in the source.
    pub(super) token: Token,
    /// With the scanner's positions.
    scanned: Token,
    layout: Option<Mark<Layout>>,
}

impl Reading {
    /// With the class and the end of `token`, which starts at the same place.
    #[inline]
    fn resized(self, token: Token) -> Self {
        let end = self.scanned.end - self.token.end + token.end;
        Self { token, scanned: Token { class: token.class, end, ..self.scanned }, ..self }
    }
}

pub(super) struct Reader<'a> {
    pub(super) tables: &'a Tables,
    pub(super) entry: EntryId,
    /// The input, unless it is the user's own tokens.
    pub(super) text: Option<&'a [u8]>,
    pub(super) free_text: Option<FreeText<'a>>,
    pub(super) scanner: &'a mut dyn Scanner,
    pub(super) stacks: Stacks<'a>,
    pub(super) roles: Roles,
    pub(super) meter: Meter,
}

impl Reader<'_> {
    #[inline]
    pub(super) fn start(&self) -> Point {
        let (set, layout) = (SetId::default(), self.scanner.layout());
        Point { last: ClassId::END, set, position: 0, layout, dropped_blocks: 0 }
    }

    /// The work so far, whether or not the meter has seen it.
    #[inline]
    pub(super) fn work(&self) -> u64 {
        self.meter.work() + self.stacks.work
    }

    /// Checks the limits, with `held` bytes more. A failure blames `token`.
    #[inline]
    pub(super) fn check(&mut self, held: usize, token: Token) -> Result<(), Failure> {
        self.scanner.check()?;
        let spent = self.meter.spend(core::mem::take(&mut self.stacks.work));
        spent.and(self.meter.hold(self.stacks.bytes + held)).map_err(Failure::limit_at(token))
    }

    /// The best reading `at` a point, in the skip scopes that follow a token of the class `after`.
    /// It moves the point past the dedents whose indents were dropped.
    #[inline]
    pub(super) fn scan(&mut self, at: &mut Point, after: ClassId) -> Reading {
        loop {
            self.resume(at);
            let before = Token { class: after, start: at.position, end: at.position };
            let scanned = match after {
                ClassId::END | ClassId::UNKNOWN => self.scanner.scan(at.position),
                _ => self.scanner.scan_after(before),
            };
            let reading = self.reading(at, scanned);
            let reading = self.past_free_text(at, after, reading);
            if at.dropped_blocks & 1 == 0 || self.layout_role(scanned.class) != LayoutRole::Dedent {
                return reading;
            }
            self.pass(at, reading);
        }
    }

    /// `reading` or the next best, so that it is no free text that cannot follow the class `after`.
    /// If there is nothing else, the first word of that text is unknown.
    #[inline]
    fn past_free_text(&mut self, at: &Point, after: ClassId, mut reading: Reading) -> Reading {
        let (Some(free_text), Some(text)) = (self.free_text, self.text) else { return reading };
        let (cnf, entry) = (&self.tables.cnf, self.entry);
        let can_follow = |class| match after {
            ClassId::END => cnf.can_come_first(entry, class),
            _ => cnf.can_follow(after.body(), class),
        };
        while free_text.is_all_of(reading.token.class) && !can_follow(reading.token.class) {
            self.resume(at);
            let Some(next) = self.scanner.rescan(reading.scanned) else {
                let word = free_text.cut(text, reading.token);
                return reading.resized(Token { class: ClassId::UNKNOWN, ..word });
            };
            reading = self.reading(at, next);
        }
        reading
    }

    /// Appends to `taken` each reading that the parser takes `at` a point, with the point after it.
    /// There are several only after a soft token. If there is none, gives the token to blame.
    #[inline]
    pub(super) fn read(&mut self, mut at: Point, taken: &mut Vec<(Token, Point)>) -> Option<Token> {
        let after = at.last;
        let mut reading = self.scan(&mut at, after);
        let (mut blamed, before) = (reading.token, taken.len());
        loop {
            if let Some(mut after) = self.take(at, reading.token.class) {
                self.pass(&mut after, reading);
                taken.push((reading.token, after));
                if !self.scanner.is_soft(reading.scanned) {
                    return None;
                }
            }
            self.resume(&at);
            let has_taken = taken.len() > before;
            let next = self.scanner.rescan(reading.scanned);
            let Some(next) = next.filter(|next| !has_taken || next.start == reading.scanned.start)
            else {
                return (!has_taken).then_some(blamed);
            };
            reading = self.reading(&at, next);
            if reading.token.start > blamed.start {
                blamed = reading.token;
            }
        }
    }

    /// Moves a point past `reading` without the parser. A malformed token goes as a whole.
    #[inline]
    pub(super) fn drop(&mut self, at: &mut Point, mut reading: Reading) -> Token {
        self.stacks.work += 1;
        let text = self.text;
        if let Some(whole) = malformed(self.tables, text, reading.token)
            && !self
                .free_text
                .zip(text)
                .is_some_and(|(it, text)| it.begins_at(text, whole.start as usize))
        {
            reading = reading.resized(whole);
        }
        if let (Some(after), Some(before)) = (&mut reading.layout, at.layout) {
            after.state.brackets = before.state.brackets;
        }
        self.pass(at, reading);
        at.dropped_blocks |= u64::from(self.layout_role(reading.token.class) == LayoutRole::Indent);
        reading.token
    }

    /// The point after a token of `class` that the input lacks, if the parser takes it.
    #[inline]
    pub(super) fn supply(&mut self, at: Point, class: ClassId) -> Option<Point> {
        let mut after = self.take(at, class)?;
        if let Some(Mark { state: Layout { brackets, .. }, .. }) = &mut after.layout {
            match self.layout_role(class) {
                LayoutRole::Open => *brackets += 1,
                LayoutRole::Close => *brackets = brackets.saturating_sub(1),
                _ => {}
            }
        }
        Some(after)
    }

    #[inline]
    pub(super) fn expected(&mut self, at: Point) -> Expected {
        match at.last {
            ClassId::END => Expected::initial(&self.tables.cnf, self.entry),
            last => self.stacks.expected(self.entry, at.set, last),
        }
    }

    #[inline]
    pub(super) fn role(&self, token: Token) -> Role {
        self.roles.of(token.class)
    }

    #[inline]
    pub(super) fn is_free_text(&self, class: ClassId) -> bool {
        self.free_text.is_some_and(|it| it.is_all_of(class))
    }

    #[inline]
    fn take(&mut self, at: Point, class: ClassId) -> Option<Point> {
        let set = match at.last {
            ClassId::END => self.tables.cnf.can_come_first(self.entry, class).then_some(at.set),
            last => self.stacks.push(at.set, last, class),
        };
        Some(Point { last: class, set: set?, ..at })
    }

    #[inline]
    fn pass(&self, at: &mut Point, reading: Reading) {
        (at.position, at.layout) = (reading.scanned.end, reading.layout);
        match self.layout_role(reading.token.class) {
            LayoutRole::Indent => at.dropped_blocks <<= 1,
            LayoutRole::Dedent => at.dropped_blocks >>= 1,
            _ => {}
        }
    }

    #[inline]
    fn resume(&mut self, at: &Point) {
        if let Some(mark) = at.layout {
            self.scanner.resume(mark);
        }
    }

    /// `scanned`, which the scanner has just offered `at` a point.
    #[inline]
    fn reading(&self, at: &Point, scanned: Token) -> Reading {
        let layout = self.scanner.layout();
        let (start, end) = match at.layout.zip(layout) {
            Some((before, after)) => (scanned.start - before.ahead, scanned.end - after.ahead),
            None => {
                let span = self.scanner.span(scanned.start, scanned.end);
                (span.start as u32, span.end as u32)
            }
        };
        Reading { token: Token { start, end, ..scanned }, scanned, layout }
    }

    #[inline]
    fn layout_role(&self, class: ClassId) -> LayoutRole {
        self.tables.lexer.layout.role(class)
    }
}
