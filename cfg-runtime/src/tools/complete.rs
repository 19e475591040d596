//! Completion: the tokens that can follow a prefix.
//!
//! The parser detects an error at the first token that no sentence allows. So this parses the
//! prefix with an invalid token in place of the end of input, and reads what was expected off the
//! failure.

use alloc::vec::Vec;
use core::ops::Range;

use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::error::expected;
use crate::results::input::Input;
use crate::results::parser::Parser;
use cfg_engine::Failure;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::{Scanner, TextScanner, Token};
use cfg_engine::log::Detail;
use cfg_engine::tables::{LexerTables, Scopes, Tables};
use cfg_engine::util::sort::{sort_by_key, sort_dedup};

/// What can come after a prefix: the result of [`Parser::complete`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<'g> {
    tokens: Vec<NextToken<'g>>,
    is_sentence: bool,
    skipped: Range<usize>,
}

/// A token that can come next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NextToken<'g> {
    name: &'g str,
    literal: Option<&'g str>,
    labels: Vec<&'g str>,
}

impl<'g> Completion<'g> {
    /// Exactly the tokens that some sentence has after the prefix, each once, sorted by name.
    #[inline]
    #[must_use]
    pub fn tokens(&self) -> &[NextToken<'g>] {
        &self.tokens
    }

    /// Whether the prefix is a sentence already.
    #[inline]
    #[must_use]
    pub fn is_sentence(&self) -> bool {
        self.is_sentence
    }

    /// The skipped text after the last token. If it ends in a comment, a token that is written next
    /// may become a part of that.
    #[inline]
    #[must_use]
    pub fn skipped(&self) -> Range<usize> {
        self.skipped.clone()
    }
}

impl<'g> NextToken<'g> {
    /// The token as the grammar writes it: `"+"` with its quotes, `NUM`, or `['a'..='z']`.
    #[inline]
    #[must_use]
    pub fn name(&self) -> &'g str {
        self.name
    }

    /// The text to write, if the token is a literal: `+` for `"+"`, and `where` for `"WHERE"i`.
    #[inline]
    #[must_use]
    pub fn literal(&self) -> Option<&'g str> {
        self.literal
    }

    /// The outermost `#[label]`s of the rules that it would begin, sorted. In a grammar over
    /// characters, a longer literal is the label of its first character.
    #[inline]
    #[must_use]
    pub fn labels(&self) -> &[&'g str] {
        &self.labels
    }
}

impl<E: Entry> Parser<E> {
    /// What can come after `prefix`, which is read as whole tokens. To complete a half-typed word,
    /// pass the text before it.
    ///
    /// ```
    /// cfg_cyk::grammar! {
    ///     mod sums;
    ///     skip " +";
    ///     token NUM = "[0-9]+";
    ///     pub Sum = Term ++ "+";
    ///     #[label("a term")]
    ///     Term = NUM | "(" Sum ")";
    /// }
    ///
    /// let next = sums::Sum::parser().complete("1 +")?;
    /// let names: Vec<&str> = next.tokens().iter().map(|token| token.name()).collect();
    /// assert_eq!(names, ["\"(\"", "NUM"]);
    /// assert_eq!(next.tokens()[0].labels(), ["a term"]);
    /// assert!(!next.is_sentence());
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no sentence begins with `prefix`, or a limit is reached.
    pub fn complete<'g, I: ?Sized + Input>(&mut self, prefix: &I) -> Result<Completion<'g>, Error>
    where
        E: Reads<I> + 'g,
    {
        let completion = self.continuations(prefix);
        if !self.entry.tables().lexer.layout.exists() {
            return completion;
        }
        // A layout closes the last line and its blocks only if the input ends here.
        let (is_sentence, end) = (self.recognize(prefix).is_ok(), prefix.length());
        match completion {
            Err(_) if is_sentence => {
                Ok(Completion { tokens: Vec::new(), is_sentence, skipped: end..end })
            }
            other => other.map(|completion| Completion { is_sentence, ..completion }),
        }
    }

    fn continuations<'g, I: ?Sized + Input>(&mut self, prefix: &I) -> Result<Completion<'g>, Error>
    where
        E: Reads<I> + 'g,
    {
        self.prepare(prefix)?;
        let (entry, mut scanner) = (self.entry, self.entry.scanner(prefix).limited(self.limits));
        scanner.leave_open();
        let scanner = &mut HideEnd { scanner: &mut scanner, position: 0 };
        let parsed =
            self.engine.parse::<true>(entry.tables(), entry.id(), scanner, Detail::Nothing);
        scanner.scanner.check().map_err(|failure| self.error(prefix, failure))?;
        let expected = match parsed {
            Err(Failure::Syntax { found, expected, .. }) if found.start == found.end => expected,
            Err(failure) => {
                return Err(self.error(prefix, failure.in_source(scanner.scanner.source_map())));
            }
            Ok(()) => unreachable!("the input never ends"),
        };
        let skipped = scanner.scanner.span(0, scanner.position).end..prefix.length();
        let Tables { names, lexer, .. } = self.entry.tables();
        let open = open_scopes(lexer, self.document(prefix).text, skipped.start);
        let mut terminals = expected::terminals(self.entry.tables(), &expected);
        terminals.retain(|&(terminal, _)| lexer.scopes.of_token(terminal).meets(open));
        let is_sentence = expected.is_sentence && open.meets(Scopes::DEFAULT);
        if terminals.is_empty() && !is_sentence && open != lexer.scopes.all() {
            self.recognize(prefix)?;
        }
        let mut tokens: Vec<NextToken<'g>> = (terminals.chunk_by(|a, b| a.0 == b.0))
            .map(|same| NextToken {
                name: names.terminals.get(same[0].0.index()),
                literal: Some(names.literals.get(same[0].0.index())).filter(|it| !it.is_empty()),
                labels: same.iter().filter_map(|&(_, label)| label).collect(),
            })
            .collect();
        sort_by_key(&mut tokens, |token| token.name);
        // Skip scopes and lookahead make copies of a terminal.
        tokens.dedup_by(|copy, first| {
            let is_copy = (copy.name, copy.literal) == (first.name, first.literal);
            if is_copy {
                first.labels.append(&mut copy.labels);
                sort_dedup(&mut first.labels);
            }
            is_copy
        });
        Ok(Completion { tokens, is_sentence, skipped })
    }
}

/// The skip scopes that skip all of `text` from `start` on.
#[inline]
fn open_scopes(lexer: &LexerTables, text: Option<&[u8]>, start: usize) -> Scopes {
    match text.filter(|_| lexer.scopes.exist()) {
        // What begins a line belongs to the layout.
        Some(text) if !lexer.layout.exists() || !text[..start].ends_with(b"\n") => {
            TextScanner::new(lexer, &text[start..]).skipping_scopes()
        }
        _ => lexer.scopes.all(),
    }
}

/// Shows the end of input as an empty token that nothing takes, so that the parser says what it
/// would have taken.
struct HideEnd<'s> {
    scanner: &'s mut dyn Scanner,
    /// Where the last scan began.
    position: u32,
}

#[inline]
fn hide_end(token: Token) -> Token {
    if token.class == ClassId::END { Token { class: ClassId::UNKNOWN, ..token } } else { token }
}

impl Scanner for HideEnd<'_> {
    #[inline]
    fn scan(&mut self, position: u32) -> Token {
        self.position = position;
        hide_end(self.scanner.scan(position))
    }

    #[inline]
    fn scan_after(&mut self, taken: Token) -> Token {
        self.position = taken.end;
        hide_end(self.scanner.scan_after(taken))
    }

    #[inline]
    fn rescan(&mut self, refused: Token) -> Option<Token> {
        (refused.start < refused.end).then(|| self.scanner.rescan(refused))?.map(hide_end)
    }

    #[inline]
    fn is_soft(&self, token: Token) -> bool {
        self.scanner.is_soft(token)
    }
}
