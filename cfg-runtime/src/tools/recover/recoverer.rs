//! The driver of recovery: it parses up to each error, and chooses the plainest story of it.

use alloc::vec::Vec;

use super::race::{Edit, Run, Step};
use super::reader::{Point, Reader};
use super::report::Fault;
use super::roles::{Cost, Role, TOKEN};
use super::stretch::UNBALANCED;
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;

/// A single edit that costs no more than this is plainer than any stretch.
const SLIP: Cost = 2 * TOKEN;

pub(super) struct Recoverer<'a> {
    pub(super) reader: Reader<'a>,
    start: Point,
    /// The tokens that the parser has taken, which some sentence begins with.
    pub(super) steps: Vec<Step>,
    /// The last edit, and how many of the steps lead up to its end.
    pub(super) edit: Edit,
    pub(super) edited: usize,
    pub(super) faults: Vec<Fault>,
}

impl<'a> Recoverer<'a> {
    #[inline]
    pub(super) fn new(reader: Reader<'a>) -> Self {
        let start = reader.start();
        let edit = Edit { cost: 0, base: 0, dropped: None, supplied: None, after: start, needs: 0 };
        Self { reader, start, steps: Vec::new(), edit, edited: 0, faults: Vec::new() }
    }

    /// Makes the steps a sentence, and returns true, unless that would take inventing all of it.
    #[inline]
    pub(super) fn run(&mut self) -> Result<bool, Failure> {
        let is_sentence = self.mend_all()?;
        let is_written = |step: &Step| step.token.start < step.token.end;
        Ok(is_sentence && (self.steps.is_empty() || self.steps.iter().any(is_written)))
    }

    /// Returns whether the steps have become a sentence.
    #[inline]
    fn mend_all(&mut self) -> Result<bool, Failure> {
        let mut run = self.run_from(self.edit, Token::default())?;
        loop {
            self.steps.append(&mut run.steps);
            let Some(found) = run.found else { return Ok(true) };
            self.reader.check(size_of_val(&*self.steps), found)?;
            run = match found.class {
                ClassId::END => match self.finish(found)? {
                    Ok(run) => run,
                    Err(is_sentence) => return Ok(is_sentence),
                },
                _ => self.mend(found)?,
            };
            self.report(&run.edit, found);
            self.apply(run.edit);
        }
    }

    /// Gets past `found`, by a single edit or by dropping a stretch.
    #[inline]
    fn mend(&mut self, found: Token) -> Result<Run, Failure> {
        let edits = self.single_edits();
        let Some(single) = self.reader.race(&edits, found, false)? else {
            let stretch = self.cheapest_stretch(found, Cost::MAX)?;
            return self.run_from(stretch.expect("a stretch can reach the end"), found);
        };
        let Edit { cost, base, dropped, supplied, .. } = single.edit;
        let rival = match supplied {
            Some(class) if dropped.is_none() && base == self.steps.len() => {
                self.close_by_indentation(class, found)?
            }
            _ => None,
        };
        // An edit that leaves something open to the end has that to pay for as well.
        let is_open = single.found.is_some_and(|it| it.class == ClassId::END);
        let bound = cost + Cost::from(is_open) * UNBALANCED;
        let rival = match rival {
            None if cost > SLIP => match self.cheapest_stretch(found, bound)? {
                Some(stretch) => Some(self.run_from(stretch, found)?)
                    .filter(|rival| stretch.cost < cost || rival.found.is_none()),
                None => None,
            },
            rival => rival,
        };
        Ok(rival.filter(|rival| rival.reach() >= single.reach()).unwrap_or(single))
    }

    /// The parse after an edit that is beyond doubt.
    #[inline]
    fn run_from(&mut self, edit: Edit, error: Token) -> Result<Run, Failure> {
        let run = self.reader.race(&[Edit { needs: 0, ..edit }], error, false)?;
        Ok(run.expect("an edit that needs no token is believed"))
    }

    /// Takes back the steps after the base of `edit`, and takes the token that it supplies.
    #[inline]
    pub(super) fn apply(&mut self, edit: Edit) {
        self.steps.truncate(edit.base);
        if let Some(class) = edit.supplied {
            let start = edit.dropped.map_or(self.end(edit.base), |dropped| dropped.start);
            let stretch = edit.dropped.filter(|_| self.reader.roles.of(class) == Role::Stretch);
            let token = Token { class, start, end: stretch.map_or(start, |it| it.end) };
            self.steps.push(Step { token, after: edit.after });
        }
        (self.edit, self.edited) = (edit, self.steps.len());
    }

    /// The point after the first `count` steps.
    #[inline]
    pub(super) fn point(&self, count: usize) -> Point {
        match count {
            _ if count == self.edited => self.edit.after,
            0 => self.start,
            _ => self.steps[count - 1].after,
        }
    }

    /// Where the first `count` steps end in the source.
    #[inline]
    pub(super) fn end(&self, count: usize) -> u32 {
        self.steps[..count].last().map_or(0, |step| step.token.end)
    }
}
