//! One error for each edit.

use alloc::vec::Vec;

use super::race::Edit;
use super::recoverer::Recoverer;
use super::roles::{self, Role};
use crate::results::error::{Error, Locator};
use cfg_engine::Failure;
use cfg_engine::chart::Expected;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::Token;
use cfg_engine::util::sort::sort_by_key;

/// An error, before it is put into words.
pub(super) struct Fault {
    /// The token to blame. It is empty if that is missing.
    token: Token,
    story: Story,
}

enum Story {
    /// The parser could not take the token.
    Refused(Expected),
    /// The parser could, but the error that showed later goes away without it, or with a token of
    /// this class in its place.
    Misplaced(Option<ClassId>),
    Missing,
}

impl Recoverer<'_> {
    /// Notes the error at `found`, before `edit` mends it.
    #[inline]
    pub(super) fn report(&mut self, edit: &Edit, found: Token) {
        // A stretch that takes in an earlier edit is the rest of that error.
        if edit.base < self.edited {
            return;
        }
        let (at, end) = (self.point(self.steps.len()), self.end(edit.base));
        let (reader, is_behind) = (&mut self.reader, edit.base < self.steps.len());
        let supplied = edit.supplied.map(|class| (class, reader.roles.of(class)));
        let (token, story) = match (edit.dropped, supplied) {
            // Where any of many tokens would do, the list of those says more than one of them.
            (None, Some((class, role)))
                if role.ends_phrase()
                    || role == Role::Operator && reader.follows_line(found)
                    || role != Role::Stretch && is_behind =>
            {
                (Token { class, start: end, end }, Story::Missing)
            }
            // A whole tag is not wrong in itself: it lacks a partner, which the list names.
            (Some(dropped), _)
                if is_behind && dropped.end <= found.start && !reader.is_whole_tag(dropped) =>
            {
                let wanted = supplied.filter(|(_, role)| *role != Role::Stretch);
                (dropped, Story::Misplaced(wanted.map(|(class, _)| class)))
            }
            _ => (found, Story::Refused(reader.expected(at))),
        };
        self.faults.push(Fault { token, story });
    }
}

/// The errors of `faults`, in the order of their places. `first` is what a plain parse fails with.
#[inline]
pub(super) fn errors(mut locator: Locator<'_>, mut faults: Vec<Fault>, first: Error) -> Vec<Error> {
    let (tables, mut errors) = (locator.tables, Vec::new());
    let first_refused = faults.first().filter(|it| matches!(it.story, Story::Refused(_)));
    let mut first = Some(first).zip(first_refused.map(|fault| fault.token));
    sort_by_key(&mut faults, |fault| fault.token.start);
    for Fault { token, story } in faults {
        errors.push(match story {
            // That one also knows what was left open.
            Story::Refused(expected) => match first.take_if(|(_, found)| *found == token) {
                Some((first, _)) => first,
                None => locator.failure(Failure::Syntax { found: token, expected, unclosed: None }),
            },
            Story::Misplaced(None) => locator.unexpected(token, Vec::new()),
            Story::Misplaced(Some(class)) => {
                locator.replaced(token, roles::name(tables, class).into())
            }
            Story::Missing => locator.missing(token.start, roles::name(tables, token.class)),
        });
    }
    errors
}
