//! The stretch of nonsense around an error: the cheapest after which the parse goes on.
//!
//! Each token in it costs something, and so does each way in which it cuts across what a person sees:
//! lines, brackets and indented blocks. It becomes a `#[recover]` alternative where one fits, and is
//! dropped where none does.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::race::{CONFIRMING, Edit};
use super::recoverer::Recoverer;
use super::roles::{Cost, FREE_TEXT, Role, TOKEN};
use super::single::BEHIND;
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;

/// How many tokens before the error a stretch may start, and how many of those places are tried.
const MAX_BEHIND: usize = 512;
const MAX_STARTS: usize = 24;
/// How many bytes before it, if the stretch takes in an earlier edit.
const MAX_REREAD: u32 = 256;
/// How many tokens past the error the first search looks. Each later one looks four times as far.
const FIRST_REACH: usize = 32;
/// How many tokens further it looks for the end of a bracket, and how many if they are not indented.
const MAX_BRACKETED: usize = 1 << 12;
const MAX_FLAT: usize = 1 << 7;

/// For starting after punctuation, and for starting or ending between words, inside a statement.
const AFTER_MARK: Cost = 3 * TOKEN;
const BETWEEN_WORDS: Cost = 8 * TOKEN;
/// For each bracket without its partner.
pub(super) const UNBALANCED: Cost = 10 * TOKEN;
/// For being dropped, in a grammar that has a `#[recover]`.
const UNMARKED: Cost = 16 * TOKEN;
/// The most for all that lies between two brackets that the parser has not seen.
const BRACKETED: Cost = 20 * TOKEN;
/// For taking the head of a block and leaving its end, which would be a second error.
const BEHEADING: Cost = 40 * TOKEN;

/// The best stretch so far.
#[derive(Clone, Copy)]
struct Best {
    edit: Option<Edit>,
    /// What a better one must cost less than.
    bound: Cost,
}

impl Recoverer<'_> {
    /// The cheapest stretch for the error at `found`, if one costs less than `bound`.
    #[inline]
    pub(super) fn cheapest_stretch(
        &mut self,
        found: Token,
        bound: Cost,
    ) -> Result<Option<Edit>, Failure> {
        let (starts, mut reach) = (self.starts(), FIRST_REACH);
        loop {
            let mut best = Best { edit: None, bound };
            for &base in &starts {
                best = self.stretch_from(base, found, reach, best)?;
            }
            if best.edit.is_some() || bound < Cost::MAX {
                return Ok(best.edit);
            }
            reach = reach.saturating_mul(4);
        }
    }

    /// The steps at which a stretch may start, last first. None is between brackets that match.
    #[inline]
    fn starts(&mut self) -> Vec<usize> {
        let (len, mut depth) = (self.steps.len(), 0_usize);
        let mut starts = Vec::from([len]);
        for base in (len.saturating_sub(MAX_BEHIND)..len).rev() {
            let token = self.steps[base].token;
            if base < self.edited && self.end(len) - token.start > MAX_REREAD {
                break;
            }
            match self.reader.role(token) {
                Role::Closer(_) | Role::Dedent => depth += 1,
                Role::Opener(_) | Role::Indent => depth = depth.saturating_sub(1),
                _ => {}
            }
            let is_clean = self.is_boundary(self.point(base).last, token);
            let is_near = starts.len() < BEHIND;
            if depth == 0
                && starts.len() < MAX_STARTS
                && (is_near || is_clean || self.recovers(base))
            {
                starts.push(base);
            }
        }
        starts
    }

    /// Whether a `#[recover]` alternative can stand after the first `base` steps.
    #[inline]
    fn recovers(&mut self, base: usize) -> bool {
        let (at, reader) = (self.point(base), &mut self.reader);
        (0..reader.roles.stretches.len())
            .any(|index| reader.supply(at, reader.roles.stretches[index]).is_some())
    }

    /// Whether one statement may end with a token of the class `last`, and another begin at `next`.
    #[inline]
    fn is_boundary(&self, last: ClassId, next: Token) -> bool {
        let reader = &self.reader;
        last == ClassId::END
            || matches!(reader.roles.of(last), Role::Opener(b'}') | Role::Closer(b'}'))
            || super::roles::literal(reader.tables, last) == ";"
            || reader.follows_line(next)
            || reader.free_text.is_some_and(|it| it.is_any_of(last))
    }

    /// `best`, or a cheaper stretch that starts after the first `base` steps.
    #[inline]
    fn stretch_from(
        &mut self,
        base: usize,
        found: Token,
        reach: usize,
        mut best: Best,
    ) -> Result<Best, Failure> {
        let start = self.point(base);
        let (mut at, mut last) = (start, start.last);
        let mut reading = self.reader.scan(&mut at, last);
        let (first, mut dropped) = (reading.token, reading.token);
        let (indentation, role) = (self.reader.indentation(first), self.reader.role(first));
        let is_outdented = self.steps[..base]
            .last()
            .is_some_and(|it| self.reader.indentation(it.token) > indentation);
        let has_head = role == Role::Keyword
            && first.start < found.start
            && at.layout.is_none()
            && !is_outdented;
        let earliest_end = self.end(self.steps.len().saturating_sub(BEHIND));
        let is_clean = self.is_boundary(last, first);
        let mut cost = match () {
            _ if is_clean => 0,
            _ if self.reader.roles.of(last).is_word() && role != Role::Unknown => BETWEEN_WORDS,
            _ => AFTER_MARK,
        };
        // A mark that was supplied has made a phrase whole, which is no part of this error.
        cost += Cost::from(base < self.edited && self.edit.dropped.is_none()) * BEHEADING;
        // The closer of each open bracket, and the most that the stretch can cost when it comes.
        let mut open: Vec<(u8, Cost)> = Vec::new();
        // The best that ends inside a bracket, which counts only if that is never closed.
        let (mut unclosed, mut passed) = (best, 0);
        while reading.token.class != ClassId::END
            && open.first().map_or(cost, |outer| cost.min(outer.1)) < best.bound
            && passed < reach.saturating_add(if open.is_empty() { 0 } else { MAX_BRACKETED })
        {
            let token = self.reader.drop(&mut at, reading);
            let is_unseen = token.start >= found.start;
            (cost, passed) = (cost.saturating_add(TOKEN), passed + usize::from(is_unseen));
            match self.reader.role(token) {
                Role::Opener(closer) if is_unseen => open.push((closer, cost + BRACKETED)),
                Role::Opener(closer) => open.push((closer, Cost::MAX)),
                Role::Closer(closer) if open.last().is_some_and(|it| it.0 == closer) => {
                    cost = open.pop().map_or(cost, |(_, most)| cost.min(most));
                }
                Role::Closer(_) | Role::Dedent => cost = cost.saturating_add(UNBALANCED),
                _ if self.reader.is_free_text(token.class) => cost = cost.saturating_add(FREE_TEXT),
                _ => {}
            }
            if !self.reader.is_blank(token) {
                dropped.end = token.end;
            }
            if token.class != ClassId::UNKNOWN {
                last = token.class;
            }
            reading = self.reader.scan(&mut at, last);
            let (reader, next) = (&self.reader, reading.token);
            if open.is_empty() {
                unclosed = best;
            }
            if token.end >= earliest_end && (passed <= reach || open.is_empty()) {
                let is_deeper = |token| reader.indentation(token) > indentation;
                let beheads = at.dropped_blocks.count_ones() > start.dropped_blocks.count_ones()
                    || has_head
                        && reader.starts_line(next)
                        && (is_deeper(next)
                            || is_deeper(token) && !reader.role(token).ends_phrase());
                let cut = match (reader.role(token), reader.role(next)) {
                    (_, role) if role.ends_phrase() || self.is_boundary(token.class, next) => 0,
                    (Role::Unknown, _) | (_, Role::Keyword) => TOKEN,
                    _ => BETWEEN_WORDS,
                };
                let cost = cost
                    .saturating_add(UNBALANCED.saturating_mul(open.len() as Cost))
                    .saturating_add(cut + Cost::from(beheads) * BEHEADING);
                let (dropped, needs) = (Some(dropped), CONFIRMING);
                let edit = Edit { cost, base, dropped, supplied: None, after: at, needs };
                let best = if open.is_empty() { &mut best } else { &mut unclosed };
                self.try_stretch(edit, next, found, best)?;
            }
            self.reader.check(0, next)?;
            let has_searched = unclosed.edit.is_some() || passed > reach;
            if !open.is_empty() && has_searched && self.reader.starts_line(next) {
                let is_inside = match self.reader.indentation(next).cmp(&indentation) {
                    Ordering::Equal => passed < MAX_FLAT || self.reader.role(next).ends_phrase(),
                    other => other.is_gt(),
                };
                if !is_inside {
                    break;
                }
            }
        }
        Ok(if unclosed.bound < best.bound { unclosed } else { best })
    }

    /// Tries `stretch`, which ends before `next`, as each `#[recover]` alternative and as nothing.
    #[inline]
    fn try_stretch(
        &mut self,
        stretch: Edit,
        next: Token,
        found: Token,
        best: &mut Best,
    ) -> Result<(), Failure> {
        let reader = &mut self.reader;
        for index in 0..=reader.roles.stretches.len() {
            let supplied = reader.roles.stretches.get(index).copied();
            let is_unmarked = supplied.is_none() && index > 0;
            // There is always a stretch that costs less than the greatest bound.
            let cost = stretch.cost.min(Cost::MAX / 2) + Cost::from(is_unmarked) * UNMARKED;
            if cost >= best.bound {
                break;
            }
            let after = supplied.map_or(Some(stretch.after), |it| reader.supply(stretch.after, it));
            let Some(after) = after else { continue };
            let mut edit = Edit { cost, supplied, after, ..stretch };
            if reader.race(&[edit], found, true)?.is_none() {
                if next.class != ClassId::END {
                    continue;
                }
                // What is still open at the end of the input has to be closed.
                edit.cost += UNBALANCED;
            }
            if edit.cost < best.bound {
                *best = Best { edit: Some(edit), bound: edit.cost };
            }
        }
        Ok(())
    }
}
