//! The text that a parse skipped, and which node each comment belongs to.
//!
//! A parse keeps none of it. It lies between the tokens of the log, and is read again on request.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::iter;
use core::ops::Range;

use super::{Leaf, Node, Tree};
use crate::results::input::Input;
use cfg_engine::lexer::{SkipScanner, Source};
use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::{Scopes, Tables};

/// One match of a `skip`: a comment, or a run of blanks.
///
/// ```
/// cfg_cyk::grammar! {
///     mod list;
///     skip r"\s+";
///     skip COMMENT = "#.*";
///     pub List = Item*;
///     Item = "a" | "b";
/// }
///
/// let tree = list::List::tree("a # of a\n# of b\nb")?;
/// assert_eq!(tree.skipped().filter(|it| it.name() == "COMMENT").count(), 2);
/// let b = tree.children().last().unwrap();
/// assert_eq!(b.comments_before().map(|it| it.text()).collect::<Vec<_>>(), ["# of b"]);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
pub struct Skipped<'a, I: ?Sized = str> {
    name: &'a str,
    text: &'a I,
    /// Over bytes they may lie inside a character of a `str`, and so not be those of `text`.
    start: usize,
    end: usize,
    is_comment: bool,
}

impl<'a, I: ?Sized + Input> Skipped<'a, I> {
    /// The name in `skip NAME = ..;`. It is empty if the skip has none, and for text that no skip
    /// matches, such as what a recovery has dropped.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// The input under its span.
    pub fn text(self) -> &'a I {
        self.text
    }

    /// Where it is, in bytes.
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether a skip matches it, and it is more than whitespace or a backslash that joins lines.
    pub fn is_comment(self) -> bool {
        self.is_comment
    }
}

impl<I: ?Sized> Clone for Skipped<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Skipped<'_, I> {}

impl<I: ?Sized + Debug> Debug for Skipped<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({:?})", self.name, self.text)
    }
}

/// An input, and a log of it that has every token.
struct Gaps<'t, 'a, I: ?Sized> {
    tables: &'a Tables,
    input: &'a I,
    /// Empty for the user's own tokens, which have no gaps.
    bytes: &'a [u8],
    /// They end in ascending order.
    events: &'t [Event],
}

impl<'t, 'a, I: ?Sized + Input> Gaps<'t, 'a, I> {
    fn of<K>(tree: &'t Tree<'a, K, I>) -> Self {
        let (tables, bytes) = (tree.document.tables, tree.document.text.unwrap_or_default());
        Self { tables, input: tree.input(), bytes, events: &tree.events }
    }

    fn is_token(&self, event: &Event) -> bool {
        event.start < event.end && self.tables.names.outline(event.code).children == 0
    }

    /// Line ends and indentation may be tokens, but no comment belongs to them.
    fn is_visible(&self, token: &Event) -> bool {
        self.bytes.get(token.start as usize..token.end as usize).is_some_and(|it| !is_blank(it))
    }

    /// The tokens that end after `position`.
    fn tokens_after(&self, position: usize) -> impl Iterator<Item = &'t Event> {
        let first = self.events.partition_point(|event| event.end as usize <= position);
        self.events[first..].iter().filter(|event| self.is_token(event))
    }

    /// The last visible token that ends by `position`.
    fn visible_before(&self, position: usize) -> Option<&'t Event> {
        let mut rest =
            &self.events[..self.events.partition_point(|it| it.end as usize <= position)];
        loop {
            // A token comes before all its ancestors that end with it, which may be many.
            let end = rest.last()?.end;
            let (earlier, ending) = rest.split_at(rest.partition_point(|event| event.end < end));
            rest = earlier;
            let token = ending.iter().find(|event| self.is_token(event));
            if token.is_some_and(|token| self.is_visible(token)) {
                return token;
            }
        }
    }

    fn visible_after(&self, position: usize) -> Option<&'t Event> {
        self.tokens_after(position).find(|token| self.is_visible(token))
    }

    /// The skipped text that starts in `range`, which starts between tokens.
    fn pieces(self, mut range: Range<usize>) -> impl Iterator<Item = Skipped<'a, I>> {
        let lexer = &self.tables.lexer;
        let mut scanner = SkipScanner::new(Source { tables: lexer, bytes: self.bytes });
        iter::from_fn(move || {
            while !range.is_empty() {
                let (start, next) = (range.start, self.tokens_after(range.start).next());
                if let Some(token) = next.filter(|token| token.start as usize <= start) {
                    range.start = token.end as usize;
                    continue;
                }
                let scopes = match next.map(|token| Meaning::of(token.code, &self.tables.names)) {
                    Some(Meaning::Terminal(terminal)) => lexer.scopes.of_token(terminal),
                    _ => Scopes::DEFAULT,
                };
                let (end, name) = scanner.piece(start, scopes);
                // A layout cuts its line ends and indentation out of a skip's match.
                range.start = next.map_or(end, |token| end.min(token.start as usize));
                let is_comment = name.is_some() && is_written(&self.bytes[start..range.start]);
                let text = self.input.slice(start..range.start);
                let (name, end) = (name.unwrap_or(""), range.start);
                return Some(Skipped { name, text, start, end, is_comment });
            }
            None
        })
    }

    /// The comments before `span`, or after it.
    fn comments(self, span: Range<usize>, after: bool) -> impl Iterator<Item = Skipped<'a, I>> {
        let (previous, next) = if after {
            let last = self.visible_before(span.end).filter(|it| it.end as usize > span.start);
            (last, last.and_then(|last| self.visible_after(last.end as usize)))
        } else {
            let first = self.visible_after(span.start).filter(|it| (it.start as usize) < span.end);
            (first.and_then(|first| self.visible_before(first.start as usize)), first)
        };
        let start = previous.map_or(0, |token| token.end as usize);
        let end = next.map_or(self.bytes.len(), |token| token.start as usize);
        // The comments that start from here on belong to `next`.
        let (gap, boundary) = match (previous, next) {
            (None, None) => (0..0, 0),
            (None, _) => (start..end, start),
            (_, None) => (start..end, end),
            _ => {
                let line_end = self.bytes[start - 1..end].iter().position(|&byte| byte == b'\n');
                (start..end, line_end.map_or(end, |len| start + len))
            }
        };
        // Many blocks can end at one token, and each need not read all that follows its line.
        let gap = if after { gap.start..boundary } else { gap };
        let (bytes, mut comments, mut has_dropped) = (self.bytes, Vec::new(), false);
        for piece in self.pieces(gap) {
            let text = bytes.get(piece.span()).unwrap_or_default();
            if !piece.is_comment {
                has_dropped |= is_written(text);
            } else if (piece.start < boundary) == after {
                comments.push(piece);
            }
            // The comments above and on a line that a recovery has dropped are about that line.
            if has_dropped && !after && text.contains(&b'\n') {
                (comments, has_dropped) = (Vec::new(), false);
            }
        }
        comments.into_iter()
    }
}

/// Whether `bytes` are more than whitespace, or a backslash that joins lines.
#[inline]
fn is_written(bytes: &[u8]) -> bool {
    !is_blank(bytes) && bytes.trim_ascii() != b"\\"
}

#[inline]
fn is_blank(bytes: &[u8]) -> bool {
    let is_space = |chunk: core::str::Utf8Chunk<'_>| {
        chunk.invalid().is_empty() && chunk.valid().trim_start().is_empty()
    };
    !bytes.first().is_some_and(u8::is_ascii_graphic) && bytes.utf8_chunks().all(is_space)
}

/// The value of `@.before`, or of `@.after`, at `event`.
pub fn comments<'a, I: ?Sized + Input>(
    tables: &'a Tables,
    input: &'a I,
    bytes: Option<&'a [u8]>,
    events: &[Event],
    event: &Event,
    after: bool,
) -> Vec<Skipped<'a, I>> {
    let gaps = Gaps { tables, input, bytes: bytes.unwrap_or_default(), events };
    gaps.comments(event.start as usize..event.end as usize, after).collect()
}

impl<'a, K, I: ?Sized + Input> Tree<'a, K, I> {
    /// All text that was skipped, from left to right. With the leaves, it is the whole input.
    pub fn skipped(&self) -> impl Iterator<Item = Skipped<'a, I>> {
        let gaps = Gaps::of(self);
        let whole = 0..gaps.bytes.len();
        // Over characters a literal is one leaf, and holds what a recovery has dropped inside it.
        let mut leaves = self.leaves().map(|leaf| leaf.0.range()).peekable();
        gaps.pieces(whole).filter(move |piece| {
            while leaves.next_if(|leaf| leaf.end <= piece.start).is_some() {}
            leaves.peek().is_none_or(|leaf| piece.start < leaf.start)
        })
    }
}

macro_rules! impl_comments {
    ($($view:ident),*) => {$(
        impl<'a, K, I: ?Sized + Input> $view<'_, 'a, K, I> {
            /// The comments before its first token, but for those on the line of the token before.
            pub fn comments_before(self) -> impl Iterator<Item = Skipped<'a, I>> {
                Gaps::of(self.0.tree).comments(self.0.range(), false)
            }

            /// The comments after its last token that start on that token's line. The last token
            /// of the input has all that follow.
            pub fn comments_after(self) -> impl Iterator<Item = Skipped<'a, I>> {
                Gaps::of(self.0.tree).comments(self.0.range(), true)
            }
        }
    )*};
}

impl_comments!(Node, Leaf);
