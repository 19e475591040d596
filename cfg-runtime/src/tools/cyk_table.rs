//! The textbook CYK table, for teaching and debugging.
//!
//! The parser's own chart omits what top-down prediction rules out, so this fills another,
//! unfiltered.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::graph::{Graph, Node, Scratch};
use crate::results::input::Input;
use crate::results::parser::Parser;
use crate::tools::soft;
use cfg_engine::chart::{Cell, Chart};
use cfg_engine::ids::{BodyId, ClassId, NonterminalId};
use cfg_engine::lexer::{Scanner, SourceMap, Token};
use cfg_engine::log::Event;
use cfg_engine::tables::{Shape, Tables};
use cfg_engine::util::sort::sort_dedup;
use cfg_engine::{Cursor, Failure};

/// For each run of tokens, the rules that derive it: the result of [`Parser::chart`].
///
/// `Display` draws the triangle, with the single tokens in its first row.
#[derive(Debug)]
pub struct CykTable<'g> {
    tables: &'g Tables,
    chart: Chart,
    source_map: Option<SourceMap>,
}

impl<E: Entry> Parser<E> {
    /// The table that textbook CYK fills, with nothing filtered out: a cell names every rule that
    /// derives its tokens, whether or not a parse can use it, and whether or not `input` is a
    /// sentence. Rules that no entry point can use are left out.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod ab; pub S = A B | A S B; A = "a"; B = "b"; }
    ///
    /// let table = ab::S::parser().chart("aab")?;
    /// assert_eq!(table.cell(1..3), ["S"]);
    /// assert!(table.cell(0..3).is_empty());
    /// assert_eq!(table.to_string(), "A  A  B\n-  S\n-\n");
    /// # Ok::<(), cfg_cyk::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a limit is reached.
    pub fn chart<'g, I: ?Sized + Input>(&mut self, input: &I) -> Result<CykTable<'g>, Error>
    where
        E: Reads<I> + 'g,
    {
        self.chart_of_first(usize::MAX, input)
    }

    /// The table of the first `count` tokens. Where a token ends can depend on the parse, so the
    /// caller cannot cut the input.
    #[doc(hidden)]
    pub fn chart_of_first<'g, I: ?Sized + Input>(
        &mut self,
        count: usize,
        input: &I,
    ) -> Result<CykTable<'g>, Error>
    where
        E: Reads<I> + 'g,
    {
        let tables = self.entry.tables();
        // Only a parse can tell which reading of a soft token leads to a sentence.
        let tree = tables.lexer.has_soft_tokens().then(|| self.tree(input).ok()).flatten();
        let events = tree.as_ref().map_or(&[][..], |tree| tree.events());
        self.prepare(input)?;
        let kernel = soft::kernel(tables, self.engine.kernel);
        let cursor = Cursor::new(&tables.cnf, self.entry.id(), kernel, self.limits);
        let scanner = &mut self.entry.scanner(input).limited(self.limits);
        let chart = unfiltered(cursor, scanner, count, events);
        let chart = scanner.conclude(chart).map_err(|failure| self.error(input, failure))?;
        Ok(CykTable { tables, chart, source_map: scanner.source_map() })
    }
}

/// Reads up to `count` tokens as the parser does, and after an error by longest match alone. A soft
/// token is cut as in `events`, if there are any.
#[inline]
fn unfiltered(
    mut cursor: Cursor<'_>,
    scanner: &mut dyn Scanner,
    count: usize,
    events: &[Event],
) -> Result<Chart, Failure> {
    let (mut tokens, mut position, mut is_viable) = (Vec::new(), 0, true);
    loop {
        let mut read =
            if is_viable { cursor.read(scanner, position)? } else { Err(scanner.scan(position)) };
        while let Ok(token) = read
            && scanner.is_soft(token)
            && !events.is_empty()
        {
            let span = scanner.span(token.start, token.end);
            let next = events.partition_point(|event| event.end as usize <= span.start);
            if events[next].end as usize == span.end {
                break;
            }
            read = cursor.retake(scanner, token)?.ok_or(token);
        }
        let (Ok(token) | Err(token)) = read;
        if token.class == ClassId::END || tokens.len() == count {
            let chart = Chart::unfiltered(cursor.cnf, tokens, &mut cursor.meter);
            return chart.map_err(Failure::limit_at(token));
        }
        tokens.push(token);
        cursor.meter.hold(size_of_val(&*tokens)).map_err(Failure::limit_at(token))?;
        (position, is_viable) = (token.end, read.is_ok());
    }
}

impl<'g> CykTable<'g> {
    /// Where each token lies in the input.
    #[inline]
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let span =
            |token: &Token| SourceMap::range(self.source_map.as_ref(), token.start, token.end);
        self.chart.tokens().iter().map(span)
    }

    /// The names of the rules that derive the tokens with these indices, in the grammar's order.
    /// There are none for a range that is empty or out of bounds.
    #[inline]
    #[must_use]
    pub fn cell(&self, tokens: Range<usize>) -> Vec<&'g str> {
        self.rules(tokens, &mut Scratch::default())
    }

    /// The bodies of the normal form that derive these tokens, each with the indices at which its
    /// halves can meet if it is a pair.
    #[inline]
    #[doc(hidden)]
    #[must_use]
    pub fn bodies(&self, tokens: Range<usize>) -> Vec<(BodyId, Vec<u32>)> {
        let Some(cell) = self.checked(tokens) else { return Vec::new() };
        let mut bodies = Vec::new();
        self.chart.bodies(cell, &mut bodies);
        let with_splits = |body| {
            let mut splits = Vec::new();
            if self.tables.cnf.is_pair(body) {
                self.chart.splits(&self.tables.cnf, body, cell, &mut splits);
            }
            (body, splits)
        };
        bodies.into_iter().map(with_splits).collect()
    }

    #[inline]
    fn checked(&self, tokens: Range<usize>) -> Option<Cell> {
        let is_cell = !tokens.is_empty() && tokens.end <= self.chart.tokens().len();
        is_cell.then_some(Cell { from: tokens.start as u32, to: tokens.end as u32 })
    }

    #[inline]
    fn rules(&self, tokens: Range<usize>, scratch: &mut Scratch) -> Vec<&'g str> {
        let Some(cell) = self.checked(tokens) else { return Vec::new() };
        let (names, mut graph) =
            (&self.tables.names, Graph::new(self.tables, &self.chart, scratch));
        let (mut kinds, mut edges) = (Vec::new(), Vec::new());
        for nonterminal in (0..names.shapes.len()).map(NonterminalId::new) {
            if let Shape::Node(kind) = names.shape(nonterminal) {
                graph.edges(Node { nonterminal, cell }, &mut edges);
                kinds.extend(edges.drain(..).next().map(|_| kind));
            }
        }
        sort_dedup(&mut kinds);
        kinds.into_iter().map(|kind| names.kinds.get(kind.index())).collect()
    }
}

impl fmt::Display for CykTable<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, mut scratch) = (self.chart.tokens().len(), Scratch::default());
        let mut text = |from: usize, len: usize| match self.rules(from..from + len, &mut scratch) {
            rules if rules.is_empty() => String::from("-"),
            rules => rules.join(","),
        };
        let mut width = |from| (1..=count - from).map(|len| text(from, len).chars().count()).max();
        let widths: Vec<usize> = (0..count).filter_map(&mut width).collect();
        for len in 1..=count {
            for (from, width) in widths[..count - len].iter().enumerate() {
                write!(f, "{:width$}  ", text(from, len))?;
            }
            writeln!(f, "{}", text(count - len, len))?;
        }
        Ok(())
    }
}
