//! The scanner for grammars with skip scopes or `layout`, where a token depends on those before it.
//!
//! After most tokens only one scope can hold. The fast path then runs that scope's own DFA, so the
//! text of a string, which matches nearly anything, is never tried outside of strings. Where
//! several can hold, [`scopes`] reads them all. Line ends are looked for in the text that was
//! skipped, and [`layout`] keeps the state that turns them into tokens.

use alloc::vec::Vec;
use core::ops::Range;

use super::history::{History, Mark};
use super::layout::{self, Layout};
use super::scopes::{self, Gap};
use super::{Budget, Lexer, Scanner, Source, SourceMap, TextScanner, Token};
use crate::ids::ClassId;
use crate::tables::{LayoutRole, LexerTables, Scopes};

/// How many tokens that were read in several scopes are remembered. The later readings of an older
/// one are those of its own scopes.
const MAX_OFFERS: usize = 64;

/// The fast path passes all skipped text to find the first line end in it. After this many lines
/// without a token, the slow path takes over, which stops there.
const MAX_BLANK_LINES: usize = 8;

/// The scanner for text and bytes that knows skip scopes and `layout`. It reads a grammar without
/// them as a [`TextScanner`] does.
#[derive(Debug)]
pub struct ContextScanner<'a, L = &'a LexerTables> {
    text: TextScanner<'a, L>,
    history: History<Layout>,
    /// The latest tokens that were read in several scopes and not refused, each as it lies in the
    /// input, and with its gap.
    offers: Vec<(Token, Gap)>,
    /// Where the last dedent stood, and the indentation that called for it.
    dedent: Option<(usize, Range<usize>)>,
    is_open: bool,
}

impl<'a, L: Lexer<'a>> ContextScanner<'a, L> {
    /// A scanner over `input`.
    #[inline(always)]
    #[must_use]
    pub fn new(lexer: L, input: &'a [u8]) -> Self {
        let history = if lexer.tables().layout.exists() {
            History::new(Layout::START)
        } else {
            History::UNUSED
        };
        let text = TextScanner::new(lexer, input);
        Self { text, history, offers: Vec::new(), dedent: None, is_open: false }
    }

    /// See [`TextScanner::bytes_read`].
    #[must_use]
    pub fn bytes_read(&self) -> usize {
        self.text.bytes_read()
    }

    #[inline(always)]
    fn source(&self) -> Source<'a> {
        Source { tables: self.text.lexer.tables(), bytes: self.text.input }
    }

    #[inline(always)]
    fn scan_in(&mut self, position: u32, scopes: Scopes) -> Token {
        let tables = self.source().tables;
        if !tables.has_context() {
            return self.text.scan(position);
        }
        if !tables.layout.exists() {
            return self.read(Gap { start: position as usize, scopes, ends_lines: false });
        }
        let at = self.history.at(position);
        let mark = self.history.marks[at];
        let start = (position - mark.ahead) as usize;
        let starts_line = matches!(mark.state.role, LayoutRole::Newline | LayoutRole::Dedent);
        let token = if starts_line && mark.position == position {
            self.start_line(at, start)
        } else {
            let token = self.read(Gap { start, scopes, ends_lines: mark.state.brackets == 0 });
            self.close_last_line(at, token)
        };
        self.history.offer(at, token, tables.layout.role(token.class))
    }

    /// The best reading after `gap`, as it lies in the input.
    #[inline(always)]
    fn read(&mut self, gap: Gap) -> Token {
        let source @ Source { tables, bytes } = self.source();
        if gap.scopes.0.is_power_of_two() {
            let skips_line_feed = gap.scopes.meets(Scopes(tables.layout.line_feed_scopes));
            if gap.ends_lines && skips_line_feed && bytes.get(gap.start) == Some(&b'\n') {
                return scopes::newline(source, gap.start, gap.start, gap.scopes);
            }
            let mut start = gap.start;
            if let Some(token) = self.text.munch(tables.scopes.start(gap.scopes), &mut start) {
                let skipped = if gap.ends_lines { &bytes[gap.start..start] } else { &[] };
                let Some(len) = skipped.iter().position(|&byte| byte == b'\n') else {
                    return token;
                };
                // After a backslash, it matters where the skips begin.
                if !matches!(skipped[..len], [.., b'\\'] | [.., b'\\', b'\r']) {
                    return scopes::newline(source, gap.start, gap.start + len, gap.scopes);
                }
            }
        }
        self.read_slowly(gap, None).unwrap_or_else(|| source.unknown(gap.start))
    }

    #[inline(never)]
    fn read_slowly(&mut self, gap: Gap, refused: Option<Token>) -> Option<Token> {
        let is_open = self.is_open;
        let token = self
            .text
            .with_memo(|source, memo| scopes::reading(source, memo, gap, refused, is_open));
        if self.offers.len() == 2 * MAX_OFFERS {
            self.offers.drain(..MAX_OFFERS);
        }
        if !gap.scopes.0.is_power_of_two() {
            self.offers.extend(token.map(|token| (token, gap)));
        }
        token
    }

    /// The next token at `start`, where a logical line has ended and the mark `at` holds.
    #[inline(never)]
    fn start_line(&mut self, at: usize, start: usize) -> Token {
        let Source { tables: LexerTables { layout, .. }, bytes } = self.source();
        // A block ends with its last line, not with the comments after it.
        let dedent = Token::new(layout.class(LayoutRole::Dedent), start, start);
        if let Some((_, indentation)) = self.dedent.as_ref().filter(|(place, _)| *place == start)
            && self.history.change(at, bytes, &bytes[indentation.clone()])
                == Some(LayoutRole::Dedent)
        {
            return dedent;
        }
        let (mut line, mut blank_lines) = (start, 0);
        let (indentation, first) = loop {
            let indentation = layout::indentation(bytes, line);
            let scopes = Scopes(layout.line_scopes);
            let gap = Gap { start: indentation.end, scopes, ends_lines: true };
            let first = match blank_lines {
                ..MAX_BLANK_LINES => self.read(gap),
                _ => {
                    self.read_slowly(gap, None).unwrap_or_else(|| self.source().unknown(gap.start))
                }
            };
            blank_lines += 1;
            match layout.role(first.class) {
                LayoutRole::Newline => line = first.end as usize,
                _ if first.class == ClassId::END && !self.is_open => break (start..start, first),
                _ => {
                    match layout::continuation(&bytes[..first.start as usize], indentation.start) {
                        Some(next) => line = next,
                        None => break (indentation, first),
                    }
                }
            }
        };
        match self.history.change(at, bytes, &bytes[indentation.clone()]) {
            None => first,
            Some(LayoutRole::Dedent) => {
                self.dedent = Some((start, indentation));
                dedent
            }
            Some(role) => Token::new(layout.class(role), indentation.start, indentation.end),
        }
    }

    /// `token`, or the line end that the input lacks if that is its end.
    #[inline(always)]
    fn close_last_line(&self, at: usize, token: Token) -> Token {
        if token.class == ClassId::END
            && self.history.marks[at].state.brackets == 0
            && !self.is_open
        {
            return Token {
                class: self.source().tables.layout.class(LayoutRole::Newline),
                ..token
            };
        }
        token
    }

    /// The reading after `refused`, both as they lie in the input.
    fn read_after(&mut self, refused: Token, ends_lines: bool) -> Option<Token> {
        let gap = match self.offers.iter().rposition(|(token, _)| *token == refused) {
            Some(index) => self.offers.remove(index).1,
            None => {
                let scopes = self.source().tables.scopes_of(refused.class);
                Gap { start: refused.start as usize, scopes, ends_lines }
            }
        };
        self.read_slowly(gap, Some(refused))
    }
}

impl<'a, L: Lexer<'a>> Scanner for ContextScanner<'a, L> {
    #[inline]
    fn scan(&mut self, position: u32) -> Token {
        self.scan_in(position, self.source().tables.scopes.all())
    }

    #[inline(always)]
    fn scan_after(&mut self, taken: Token) -> Token {
        self.scan_in(taken.end, self.source().tables.scopes.after(taken.class))
    }

    fn rescan(&mut self, refused: Token) -> Option<Token> {
        let tables = self.source().tables;
        if !tables.has_context() {
            return self.text.rescan(refused);
        }
        if !tables.layout.exists() {
            return self.read_after(refused, false);
        }
        // A token that the layout made is the last reading.
        if tables.layout.role(refused.class).is_made() {
            return None;
        }
        let at = self.history.at(refused.start);
        let Mark { ahead, state: Layout { brackets, .. }, .. } = self.history.marks[at];
        let refused = Token { start: refused.start - ahead, end: refused.end - ahead, ..refused };
        let token = self.read_after(refused, brackets == 0)?;
        let token = self.close_last_line(at, token);
        Some(self.history.offer(at, token, tables.layout.role(token.class)))
    }

    #[inline(always)]
    fn is_soft(&self, token: Token) -> bool {
        self.text.is_soft(token)
    }

    fn leave_open(&mut self) {
        self.is_open = true;
    }

    fn layout(&self) -> Option<Mark<Layout>> {
        self.history.marks.last().copied()
    }

    /// Nothing is cut off after the last mark, so the marks of open blocks stay where they are.
    fn resume(&mut self, mark: Mark<Layout>) {
        if self.layout() != Some(mark) {
            self.history.marks.push(mark);
        }
    }

    fn span(&self, start: u32, end: u32) -> Range<usize> {
        self.history.span(start, end)
    }

    #[inline]
    fn source_map(&self) -> Option<SourceMap> {
        self.source().tables.layout.exists().then(|| self.history.source_map())?
    }

    #[inline(always)]
    fn budget(&mut self) -> Option<&mut Budget> {
        self.text.budget()
    }
}
