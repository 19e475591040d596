//! The edits of one token near an error, as in Burke and Fisher, "A Practical Method for LR and LL
//! Syntactic Error Diagnosis and Recovery", 1987. Most errors are one such slip.

use alloc::vec::Vec;

use super::race::{CONFIRMING, CONVINCING, Edit, Run, STEPS_PER_ERROR};
use super::recoverer::Recoverer;
use super::roles::{self, Cost, Role};
use crate::tools::repair::is_misspelling;
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;
use cfg_engine::util::sort::sort_by_key;

/// How many tokens before an error may be edited.
pub(super) const BEHIND: usize = 8;
/// How far back a line like that of the error is looked for, in tokens.
const MAX_STATEMENT: usize = 256;
/// How many lines are tried as the end of a block that is not closed.
const BLOCK_ENDS: usize = 4;
/// How far before the last edit the start of such a block is looked for, in tokens.
const MAX_BLOCK: usize = 1 << 12;

impl Recoverer<'_> {
    /// Every edit whose token the parser can take, cheapest first.
    #[inline]
    pub(super) fn single_edits(&mut self) -> Vec<Edit> {
        let (mut edits, deadline) = (Vec::new(), self.reader.work() + STEPS_PER_ERROR);
        let first = self.steps.len().saturating_sub(BEHIND).max(self.edited);
        for base in (first..=self.steps.len()).rev() {
            self.add_edits(base, &mut edits);
            if self.reader.work() > deadline {
                break;
            }
        }
        sort_by_key(&mut edits, |edit| edit.cost);
        edits
    }

    /// Adds the edits after the first `base` steps.
    #[inline]
    fn add_edits(&mut self, base: usize, edits: &mut Vec<Edit>) {
        let (mut at, distance) = (self.point(base), (self.steps.len() - base) as Cost);
        let last = at.last;
        let reading = self.reader.scan(&mut at, last);
        let usual_end = (distance == 0).then(|| self.usual_line_end(reading.token)).flatten();
        let reader = &mut self.reader;
        let mut past = at;
        let token = reader.drop(&mut past, reading);
        let mut add = |cost, dropped, supplied, after, needs| {
            edits.push(Edit { cost: cost + distance, base, dropped, supplied, after, needs });
        };
        let next = reader.scan(&mut past, last).token;
        let (role, is_malformed) = (reader.role(token), token != reading.token);
        let is_alone = role.is_word() && reader.starts_line(token) && reader.follows_line(next);
        let cost_to_drop = if is_alone { 2 } else { role.cost_to_drop() };
        add(cost_to_drop, Some(token), None, past, CONFIRMING);

        let text = reader.text.map_or(&[][..], |it| &it[token.start as usize..token.end as usize]);
        for index in 0..reader.roles.spare.len() {
            let class = reader.roles.spare[index];
            let Some(after) = reader.supply(at, class) else { continue };
            let new = reader.roles.of(class);
            let needs = match new {
                // The parse gets some way on any opening bracket, so that shows little.
                Role::Opener(_) | Role::Indent => CONVINCING,
                _ => CONFIRMING,
            };
            // With its end supplied the line is whole, and what the next one lacks is another error.
            let ends_line = distance == 0 && new.ends_phrase() && reader.starts_line(token);
            let cost = if usual_end == Some(class) { 1 } else { new.cost_to_supply() };
            add(cost, None, Some(class), after, if ends_line { 1 } else { needs });

            let cost = match new {
                Role::Stretch => cost_to_drop - 1,
                Role::Name if is_malformed => 1,
                _ if is_misspelling(text, roles::literal(reader.tables, class).as_bytes()) => 1,
                _ if role.is_word() => 2 * role.cost_to_drop() + new.cost_to_supply(),
                _ => cost_to_drop + new.cost_to_supply(),
            };
            if let Some(after) = reader.supply(past, class) {
                add(cost, Some(token), Some(class), after, needs);
            }
        }
    }

    /// If `next` starts a line: the mark before the last line that is indented alike. Such lines
    /// mostly follow the same one, be that `;`, `,` or `.`.
    #[inline]
    fn usual_line_end(&self, next: Token) -> Option<ClassId> {
        let reader = &self.reader;
        let indentation = reader.starts_line(next).then(|| reader.indentation(next))?;
        let mut pairs = self.steps.windows(2).rev().take(MAX_STATEMENT);
        let pair = pairs.find(|pair| {
            reader.starts_line(pair[1].token) && reader.indentation(pair[1].token) == indentation
        })?;
        let mark = pair[0].token;
        matches!(reader.role(mark), Role::Separator | Role::Operator).then_some(mark.class)
    }

    /// Supplies a token of `class`, which is missing at `error`, where the indentation says that its
    /// block ends. A block that is not closed shows only at the end of the one around it.
    #[inline]
    pub(super) fn close_by_indentation(
        &mut self,
        class: ClassId,
        error: Token,
    ) -> Result<Option<Run>, Failure> {
        let can_close = matches!(self.reader.roles.of(class), Role::Closer(_) | Role::Keyword);
        let mut closer = self.steps.len();
        let mut after = self.reader.supply(self.point(closer), class).filter(|_| can_close);
        let mut ends = Vec::new();
        while let Some(origin) = after.take().map(|after| self.reader.stacks.origin(after.set))
            && let Some(opener) = (self.edited.saturating_sub(MAX_BLOCK)..closer)
                .rfind(|&index| self.steps[index].after.set == origin)
        {
            let (reader, token) = (&self.reader, |index: usize| self.steps[index].token);
            let indentation = reader.indentation(token(opener));
            let mut lines = (opener + 1..closer).filter(|&index| reader.starts_line(token(index)));
            // A text that is not indented says nothing.
            if lines.clone().all(|index| reader.indentation(token(index)) == 0) {
                break;
            }
            let outside = lines.by_ref().filter(|&it| reader.indentation(token(it)) <= indentation);
            let outside: Vec<usize> = outside.take(BLOCK_ENDS).collect();
            // This block's own closer may have been taken for that of a block inside it.
            if let Some(&first) = outside.first().filter(|&&first| token(first).class == class) {
                (closer, after) = (first, Some(self.steps[first].after));
            }
            ends.splice(..0, outside.into_iter().filter(|&index| index >= self.edited));
        }
        let mut edits = Vec::new();
        for base in ends.into_iter().take(BLOCK_ENDS) {
            let (supplied, needs) = (Some(class), CONFIRMING);
            let after = self.reader.supply(self.point(base), class);
            edits.extend(after.map(|after| Edit {
                cost: 0,
                base,
                dropped: None,
                supplied,
                after,
                needs,
            }));
        }
        self.reader.race(&edits, error, false)
    }
}
