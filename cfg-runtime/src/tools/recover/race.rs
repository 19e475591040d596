//! Parses on from several edits at once, to see which carries the parse furthest.
//!
//! Several edits may each get past an error, and only reading on tells which is right: a bracket
//! that was wrongly opened shows when it fails to close. Parses that reach the same point are merged,
//! so after a few tokens there is usually one, and what it reads is not read again.

use alloc::vec::Vec;

use super::reader::{Point, Reader};
use super::roles::Cost;
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;
use cfg_engine::util::map::IndexSet;

/// How many tokens past the error an edit must carry the parse, as a rule.
pub(super) const CONFIRMING: u32 = 4;
/// And how many, where something speaks against it.
pub(super) const CONVINCING: u32 = 12;
/// After this much work on one error, only the cheapest [`FINALISTS`] edits go on.
pub(super) const STEPS_PER_ERROR: u64 = 1 << 14;
const FINALISTS: usize = 3;

/// One change to the input: some tokens are dropped, and then one is supplied.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub(super) cost: Cost,
    /// How many of the steps so far come before it.
    pub(super) base: usize,
    /// From the first token that it drops, whose class this has, to the last.
    pub(super) dropped: Option<Token>,
    pub(super) supplied: Option<ClassId>,
    pub(super) after: Point,
    /// How many tokens past the error it must carry the parse to be believed.
    pub(super) needs: u32,
}

/// A token that the parser has taken.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) token: Token,
    pub(super) after: Point,
}

/// An edit, and the parse after it.
pub(super) struct Run {
    pub(super) edit: Edit,
    pub(super) steps: Vec<Step>,
    /// The token that it cannot take, unless it has come to the end of a sentence.
    pub(super) found: Option<Token>,
}

impl Run {
    #[inline]
    pub(super) fn reach(&self) -> u32 {
        reach(self.found)
    }
}

#[inline]
fn reach(found: Option<Token>) -> u32 {
    found.map_or(u32::MAX, |found| found.start)
}

/// A parse under way.
#[derive(Clone, Copy)]
struct Runner {
    edit: usize,
    at: Point,
    /// Its last step, in the steps of all.
    step: Option<usize>,
    /// How many tokens it has taken from the error on.
    passed: u32,
    /// Whether one of those ends a phrase or starts a line. Prose often fits for a few words.
    is_punctuated: bool,
}

impl Runner {
    #[inline]
    fn is_believed(self, needs: u32) -> bool {
        self.passed >= if self.is_punctuated || needs < CONFIRMING { needs } else { CONVINCING }
    }
}

impl Reader<'_> {
    /// The run that gets furthest, and among those the first, of the `edits` that can be believed.
    /// They are for the error at `error`. With `is_trial`, the first that is believed ends the race.
    #[inline]
    pub(super) fn race(
        &mut self,
        edits: &[Edit],
        error: Token,
        is_trial: bool,
    ) -> Result<Option<Run>, Failure> {
        let start = |(edit, it): (_, &Edit)| Runner {
            edit,
            at: it.after,
            step: None,
            passed: 0,
            is_punctuated: false,
        };
        let (mut runners, mut next): (Vec<_>, _) =
            (edits.iter().enumerate().map(start).collect(), Vec::new());
        // Each with the one before it.
        let mut steps: Vec<(Step, Option<usize>)> = Vec::new();
        let (mut taken, mut best) = (Vec::new(), None::<(Runner, Option<Token>)>);
        let deadline = self.work() + STEPS_PER_ERROR;
        while let Some(position) = runners.iter().map(|runner| runner.at.position).min() {
            let (is_alone, mut seen) = (runners.len() == 1, IndexSet::new());
            for runner in runners.drain(..) {
                let at = runner.at;
                if at.position > position {
                    next.push(runner);
                    continue;
                }
                let brackets = at.layout.map(|mark| mark.state.brackets);
                if !is_alone && !seen.insert((at.set, at.last, brackets, at.dropped_blocks)) {
                    continue;
                }
                let Edit { needs, dropped, .. } = edits[runner.edit];
                let is_believed = runner.is_believed(needs);
                let found = if is_trial && is_believed { None } else { self.read(at, &mut taken) };
                let mut has_ended = taken.is_empty();
                for (token, after) in taken.drain(..) {
                    if token.class == ClassId::END {
                        has_ended = true;
                        continue;
                    }
                    let is_free_text = self.is_free_text(token.class);
                    let is_first = is_free_text && runner.step.is_none();
                    let follows_tag = is_first && dropped.is_some_and(|it| self.is_whole_tag(it));
                    // Anything can be read as free text, so that is no cure for the rest of a tag.
                    if is_first && !follows_tag && needs > 0 && self.has_stray_closer(token) {
                        continue;
                    }
                    steps.push((Step { token, after }, runner.step));
                    let mut runner = Runner { at: after, step: Some(steps.len() - 1), ..runner };
                    if token.end > token.start.max(error.start) {
                        // Back in the text around the tags, one more token is enough.
                        let has_left_tag =
                            follows_tag || is_free_text && self.roles.of(at.last).ends_phrase();
                        runner.passed += if has_left_tag { CONFIRMING - 1 } else { 1 };
                        runner.is_punctuated = runner.is_punctuated
                            || has_left_tag
                            || self.role(token).ends_phrase()
                            || self.starts_line(token);
                    }
                    next.push(runner);
                }
                let rank = |runner: Runner, found| (reach(found), usize::MAX - runner.edit);
                if has_ended
                    && (is_believed || found.is_none_or(|found| self.has_rested(runner, found)))
                    && best.is_none_or(|(other, at)| rank(runner, found) > rank(other, at))
                {
                    best = Some((runner, found));
                }
            }
            core::mem::swap(&mut runners, &mut next);
            if !is_alone && self.work() > deadline && runners.iter().all(|runner| runner.passed > 0)
            {
                let finalists = runners.chunk_by(|one, other| one.edit == other.edit);
                runners.truncate(finalists.take(FINALISTS).map(<[_]>::len).sum());
            }
            self.check(size_of_val(&*steps), steps.last().map_or(error, |it| it.0.token))?;
        }
        Ok(best.map(|(Runner { edit, step, .. }, found)| {
            let path = core::iter::successors(step, |&step| steps[step].1);
            let mut steps: Vec<Step> = path.map(|step| steps[step].0).collect();
            steps.reverse();
            Run { edit: edits[edit], steps, found }
        }))
    }

    /// Whether `runner` has finished a line, or the input, so that `found` is another error.
    #[inline]
    fn has_rested(&self, runner: Runner, found: Token) -> bool {
        match found.class {
            // After any quote, the rest of the input is a string that is not closed.
            ClassId::END => runner.passed > 0 && !self.is_free_text(runner.at.last),
            _ => {
                runner.passed > 1
                    && self.roles.of(runner.at.last).ends_phrase()
                    && self.starts_line(found)
            }
        }
    }
}
