//! Leftmost-longest search for the substrings that an entry point derives.
//!
//! It runs the parser from each candidate start, and a [`memo`] of failures keeps those attempts
//! from reading the same input again and again.

mod memo;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::input::{Document, Input};
use crate::results::parser::Parser;
use crate::tools::soft;
use cfg_engine::ids::ClassId;
use cfg_engine::lexer::{Scanner, Source, Token};
use cfg_engine::limits::Exceeded;
use cfg_engine::tables::{Lexing, Scopes};
use cfg_engine::{Cursor, Failure};
use memo::FailureMemo;

/// How often one attempt may read each token, on average, to try the readings of soft ones.
const MAX_REREADS: u64 = 1 << 10;

impl<E: Entry> Parser<E> {
    /// The parts of `input` that are sentences, as a regex search finds its matches: the leftmost,
    /// the longest of those, and on from its end. No match is empty.
    ///
    /// In a grammar with tokens, a match runs from the start of one to the end of one, and none is
    /// looked for inside a word or skipped text. The limits apply to the whole search.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod nested; pub Group = "(" ([^ '(' | ')'] | Group)* ")"; }
    ///
    /// let text = "f(g(x), y) + (z (w)";
    /// let spans: Vec<_> = nested::Group::parser().find(text).collect::<Result<_, _>>()?;
    /// assert_eq!(spans, [1..10, 16..19]);
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    pub fn find<'a, I: ?Sized + Input>(&self, input: &'a I) -> Matches<'a, E, I>
    where
        E: Reads<I> + 'a,
    {
        Matches {
            document: self.document(input),
            scanner: Box::new(self.entry.scanner(input).limited(self.limits)),
            cursor: Cursor::new(
                &self.entry.tables().cnf,
                self.entry.id(),
                soft::kernel(self.entry.tables(), self.engine.kernel),
                self.limits,
            ),
            memo: FailureMemo::default(),
            position: Some(0),
            entry: PhantomData,
        }
    }
}

/// The iterator of [`Parser::find`]. It ends after an error, which is always a limit.
#[must_use = "iterators are lazy"]
pub struct Matches<'a, E, I: ?Sized = str> {
    document: Document<'a, I>,
    scanner: Box<dyn Scanner + 'a>,
    cursor: Cursor<'a>,
    memo: FailureMemo,
    /// Where the next match may start, unless the search is over.
    position: Option<u32>,
    entry: PhantomData<E>,
}

impl<E: Entry, I: ?Sized + Input> Matches<'_, E, I> {
    /// The work of the search so far, as [`Limits::work`](crate::Limits::work) counts it.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.cursor.meter.work()
    }

    fn search(&mut self, mut position: u32) -> Result<Option<Range<u32>>, Failure> {
        Failure::check_input(&self.document.tables.lexer, self.document.input.length())?;
        loop {
            self.cursor.rewind(0);
            let read = self.cursor.read(&mut *self.scanner, position)?;
            let (Ok(first) | Err(first)) = read;
            if first.class == ClassId::END {
                return Ok(None);
            }
            if read.is_ok()
                && let Some(end) = self.longest(first)?
            {
                return Ok(Some(first.start..end));
            }
            let tables = &self.document.tables.lexer;
            let source = self.document.text.map(|bytes| Source { tables, bytes });
            position = match (source, tables.lexing()) {
                (None, _) | (_, Lexing::Words) => first.end,
                // Such a lexer can be read only from the ends of its own tokens.
                _ if tables.modal.exist() => first.end,
                _ if tables.layout.exists() => self.pass_token(position),
                (Some(source), Lexing::Units) => source.unit_end(first.start as usize) as u32,
                (Some(source), _) if source.comment(first.start as usize).is_some() => first.end,
                (Some(source), Lexing::LongestMatch) => {
                    source.run_end(first.start as usize, usize::MAX) as u32
                }
            };
        }
    }

    /// Where the best token of the default scope at `position` ends. A layout must see every token,
    /// to count the brackets.
    fn pass_token(&mut self, position: u32) -> u32 {
        let tables = &self.document.tables.lexer;
        let mut token = self.scanner.scan(position);
        while !tables.scopes_of(token.class).meets(Scopes::DEFAULT)
            && let Some(next) = self.scanner.rescan(token)
        {
            token = next;
        }
        token.end
    }

    /// Where the longest sentence ends that begins with `token`, which has been taken.
    fn longest(&mut self, mut token: Token) -> Result<Option<u32>, Failure> {
        let (cursor, mut end) = (&mut self.cursor, None);
        self.memo.begin_attempt();
        loop {
            if self.scanner.is_soft(token) {
                return self.longest_of_all(token, end);
            }
            let ends_sentence = cursor.chart.would_end_sentence(cursor.cnf, token.class);
            end = ends_sentence.then_some(token.end).or(end);
            let next =
                cursor.read(&mut *self.scanner, token.end)?.ok().filter(|_| !cursor.has_ended());
            self.memo.note_token(ends_sentence, cursor.chart.take_earliest_completed());
            match next {
                Some(next) if !self.memo.is_known_to_fail(cursor) => token = next,
                _ => break,
            }
        }
        self.memo.end_attempt(cursor);
        cursor.meter.hold(self.memo.bytes()).map_err(Failure::limit_at(token))?;
        Ok(end)
    }

    /// The same from the soft token `first` on, by a depth-first search through the readings. `end`
    /// is the best so far. The memo knows only one reading, so it learns nothing here.
    fn longest_of_all(
        &mut self,
        first: Token,
        mut end: Option<u32>,
    ) -> Result<Option<u32>, Failure> {
        let (cursor, scanner) = (&mut self.cursor, &mut *self.scanner);
        let (mut forks, mut next, mut reach, mut read) = (Vec::new(), Some(first), 0, 0);
        loop {
            while let Some(token) = next {
                forks.extend(scanner.is_soft(token).then_some((cursor.taken(), token)));
                if cursor.chart.would_end_sentence(cursor.cnf, token.class) {
                    end = end.max(Some(token.end));
                }
                (reach, read) = (cursor.taken().max(reach), read + 1);
                next = cursor.read(scanner, token.end)?.ok().filter(|_| !cursor.has_ended());
            }
            if read / MAX_REREADS > u64::from(reach) {
                return Err(Failure::limit_at(first)(Exceeded::SoftReadings));
            }
            let Some((taken, token)) = forks.pop() else { return Ok(end) };
            cursor.rewind(taken);
            next = cursor.retake(scanner, token)?;
        }
    }
}

impl<E: Entry, I: ?Sized + Input> Iterator for Matches<'_, E, I> {
    type Item = Result<Range<usize>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let position = self.position.take()?;
        let found = self.search(position).map_err(|it| it.in_source(self.scanner.source_map()));
        match self.scanner.check().and(found).transpose()? {
            Ok(span) => {
                self.position = Some(span.end);
                Some(Ok(self.scanner.span(span.start, span.end)))
            }
            Err(failure) => Some(Err(self.document.error(failure))),
        }
    }
}

impl<E: Entry, I: ?Sized + Input> FusedIterator for Matches<'_, E, I> {}

impl<E, I: ?Sized> fmt::Debug for Matches<'_, E, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("position", &self.position).finish_non_exhaustive()
    }
}
