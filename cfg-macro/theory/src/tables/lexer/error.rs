//! Why an alphabet has no lexer.

use std::fmt;

use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Matcher};

/// The most parts that one regex may have.
pub(super) const MAX_REGEX_PARTS: usize = 50_000;
/// The most alternatives of an extended regex, and the most parts of each.
pub(super) const MAX_EXTENDED_PARTS: usize = 16;
/// The most states that regexes may add to the automaton.
pub(super) const MAX_REGEX_STATES: usize = 20_000;
/// The most transitions, the missing ones included.
pub(super) const MAX_TRANSITIONS: usize = 1 << 24;
/// The most classes, besides two for each terminal.
pub(super) const MAX_SHARED_CLASSES: usize = 4_096;

/// Why an alphabet has no lexer. It displays as a message that stands alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerError {
    /// The declaration to point at.
    pub culprit: Culprit,
    /// Its name in messages.
    pub(super) name: String,
    /// What is wrong with it.
    pub problem: Problem,
    /// The regex of a token, if it is a few marks that were probably meant as text.
    marks: Option<String>,
}

/// A declaration in an [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Culprit {
    /// A terminal.
    Terminal(TerminalId),
    /// The skip with this index.
    Skip(usize),
}

/// What is wrong with a terminal or a skip.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// Its regex does not parse, for this reason.
    Syntax(String),
    /// It matches the empty string.
    MatchesEmpty,
    /// Its regex has an anchor or a word boundary.
    LookAround,
    /// Its regex has a lookbehind.
    LookBehind,
    /// Its regex has a backreference to anything but a first group that has ended.
    Backreference,
    /// Its regex has a lookahead, a backreference or its group in a repetition or a lookahead.
    NestedExtension,
    /// Its regex has too many lookaheads and backreferences.
    TooManyParts,
    /// It has a backreference or a lazy operator, and nothing before that which it must match.
    NoOpener,
    /// It is weak, and of [`Rank::Delimited`](cfg_engine::tables::Rank::Delimited).
    WeakAndDelimited,
    /// It can match bytes that are not UTF-8, and the input is text.
    NotUtf8,
    /// It has too many parts once its repeats are written out.
    TooLong,
    /// The automaton grows too large, and this adds the most to it.
    TooManyStates,
    /// It can match along with other terminals in too many combinations.
    TooManyClasses,
    /// Its copies for the skip scopes make too many combinations.
    TooManyScopes,
}

impl LexerError {
    pub(super) fn new(alphabet: &Alphabet, culprit: Culprit, problem: Problem) -> Self {
        let name = match culprit {
            Culprit::Terminal(terminal) => {
                format!("token `{}`", alphabet.terminals[terminal.index()].name)
            }
            Culprit::Skip(index) => format!("skip `{}`", alphabet.skips[index]),
        };
        let is_marks = |regex: &&String| {
            let is_mark = |mark: char| mark.is_ascii_punctuation() && mark != '\\' && mark != '"';
            (1..=3).contains(&regex.len()) && regex.chars().all(is_mark) && *regex != ".*"
        };
        let marks = match culprit {
            Culprit::Terminal(terminal) => match &alphabet.terminals[terminal.index()].matcher {
                Matcher::Regex(regex) => Some(regex).filter(is_marks).cloned(),
                _ => None,
            },
            Culprit::Skip(_) => None,
        };
        Self { culprit, name, problem, marks }
    }
}

/// What to write in place of a token whose regex was meant as the text `marks`.
pub fn escaping_advice(marks: &str) -> String {
    format!(r#"write `r"{}"`, or just {marks:?} among the items"#, regex_syntax::escape(marks))
}

impl fmt::Display for LexerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        if let (Some(marks), Problem::Syntax(_) | Problem::MatchesEmpty | Problem::LookAround) =
            (&self.marks, &self.problem)
        {
            let advice = escaping_advice(marks);
            return write!(f, "{name} is a regex, in which `{marks}` is not plain text; {advice}");
        }
        match &self.problem {
            Problem::Syntax(reason) => write!(f, "{name} is not a valid regex: {reason}"),
            Problem::MatchesEmpty => write!(
                f,
                "{name} matches the empty string; make it match at least one character, as with \
                 `+` in place of `*`"
            ),
            Problem::LookAround => write!(
                f,
                "{name} has an anchor or a word boundary (`^`, `$`, `\\b`), which a lexer cannot \
                 use; remove it: a match starts where the last token ended, and a keyword never \
                 matches inside a word"
            ),
            Problem::LookBehind => write!(
                f,
                "{name} has a lookbehind, which a lexer cannot use; let the rules say what comes \
                 before it"
            ),
            Problem::Backreference => write!(
                f,
                "{name} has a backreference that a lexer cannot use; only `\\1` works, after the \
                 first group and outside of any class"
            ),
            Problem::NestedExtension => write!(
                f,
                "{name} has a lookahead, a `\\1` or its group inside a repetition or a lookahead; \
                 to match up to a closer, write `.*?` and the closer; to stop before a mark such as \
                 `{{{{`, write `[^{{]+|\\{{` and repeat the token"
            ),
            Problem::TooManyParts => write!(
                f,
                "{name} is cut into more than {MAX_EXTENDED_PARTS} parts or alternatives by its \
                 lookaheads and backreferences; make it several tokens"
            ),
            Problem::NoOpener => write!(
                f,
                "{name} has no opener; make it match at least one character before its `\\1` or its \
                 lazy operator"
            ),
            Problem::WeakAndDelimited => write!(
                f,
                "{name} cannot be `#[weak]`, since only its opener is compared with other regexes; \
                 remove the attribute"
            ),
            Problem::NotUtf8 => write!(
                f,
                "{name} can match bytes that are not UTF-8; declare `input bytes;`, or match \
                 characters"
            ),
            Problem::TooLong => write!(
                f,
                "{name} has more than {MAX_REGEX_PARTS} parts once its repeats are written out; \
                 use `+` or `*`, and check the length in an action"
            ),
            Problem::TooManyStates => write!(
                f,
                "{name} makes the lexer too large (the limit is {MAX_REGEX_STATES} states besides \
                 those of literals, and {MAX_TRANSITIONS} transitions); simplify it, or write it \
                 as a rule"
            ),
            Problem::TooManyScopes => write!(
                f,
                "{name} and other tokens are used under so many sets of skips that they make more \
                 than {MAX_SHARED_CLASSES} combinations; write fewer different `#[skip(..)]`"
            ),
            Problem::TooManyClasses => write!(
                f,
                "{name} and the tokens that may match the same input make more than \
                 {MAX_SHARED_CLASSES} combinations; make fewer of them overlap"
            ),
        }
    }
}

impl std::error::Error for LexerError {}
