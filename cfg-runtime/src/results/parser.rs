//! The reusable parser: it runs the engine, and turns its log, chart or failure into a result.

use alloc::vec::Vec;

use crate::results::entry::{Entry, Reads};
use crate::results::error::Error;
use crate::results::forest::{Chooser, Forest};
use crate::results::input::{Document, Input};
use crate::results::tree::Tree;
use cfg_engine::chart::Kernel;
use cfg_engine::lexer::{Scanner, SourceMap};
use cfg_engine::limits::{Limits, Meter};
use cfg_engine::log::{Detail, Event};
use cfg_engine::{Detour, Engine, Failure};

/// In a grammar too large for an LR table, the forest of a shorter input is charted at once: that
/// costs less than building the GLR transitions that would show whether it has only one tree.
const SHORT_INPUT: usize = 256;

/// A parser for one entry point that keeps its buffers between calls.
///
/// An entry point's own functions make a new one each time. Keep one to parse many inputs without
/// allocating again, to set [`Limits`], or to reach what only a `Parser` can do.
///
/// ```
/// cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
///
/// let mut parser = dyck::S::parser();
/// assert!(parser.recognize("(())()").is_ok());
/// assert!(parser.recognize("(()").is_err());
/// assert_eq!(parser.tree("()")?.to_string(), r#"(S "(" (S) ")" (S))"#);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
#[derive(Debug)]
pub struct Parser<E> {
    pub(crate) entry: E,
    pub(crate) limits: Limits,
    pub(crate) engine: Engine,
}

impl<E: Entry> Parser<E> {
    /// A parser for `entry`. It allocates nothing.
    #[doc(hidden)]
    pub fn new(entry: E) -> Self {
        Self {
            entry,
            limits: Limits::default(),
            engine: Engine::new(if E::MAY_HAVE_WEIGHTS {
                Chooser::weighted
            } else {
                Chooser::plain
            }),
        }
    }

    /// Sets the limits of each later call.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Forces a kernel.
    #[doc(hidden)]
    #[must_use]
    pub fn kernel(mut self, kernel: Kernel) -> Self {
        self.engine.kernel = kernel;
        self
    }

    /// The work of the last parse, as [`Limits::work`] counts it.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.engine.progress.meter.work()
    }

    /// Has each later parse record its detours. Take them before the next.
    #[doc(hidden)]
    #[must_use]
    pub fn recording_detours(mut self) -> Self {
        self.engine.record_detours();
        self
    }

    /// The stretches that the LR table could not parse alone, since the last call.
    #[doc(hidden)]
    pub fn take_detours(&mut self) -> Vec<Detour> {
        self.engine.progress.detours.as_mut().map(core::mem::take).unwrap_or_default()
    }

    /// Decides whether `input` is a sentence, and builds no tree.
    ///
    /// # Errors
    ///
    /// If it is not, or a limit is reached.
    pub fn recognize<I: ?Sized + Input>(&mut self, input: &I) -> Result<(), Error>
    where
        E: Reads<I>,
    {
        self.run(input, Detail::Nothing)
    }

    /// The preferred tree of `input`.
    ///
    /// # Errors
    ///
    /// If `input` is not a sentence, or a limit is reached.
    pub fn tree<'a, I: ?Sized + Input>(
        &mut self,
        input: &'a I,
    ) -> Result<Tree<'a, E::Kind, I>, Error>
    where
        E: Reads<I> + 'a,
    {
        self.run(input, Detail::Everything)?;
        Ok(Tree::new(self.document(input), core::mem::take(&mut self.engine.progress.log.events)))
    }

    /// Every tree of `input`.
    ///
    /// # Errors
    ///
    /// If `input` is not a sentence, or a limit is reached.
    pub fn forest<'a, I: ?Sized + Input>(
        &mut self,
        input: &'a I,
    ) -> Result<Forest<'a, E::Kind, I>, Error>
    where
        E: Reads<I> + 'a,
    {
        self.prepare(input)?;
        let entry = self.entry;
        if input.length() >= SHORT_INPUT || !entry.tables().lr.is_empty() {
            let scanner = &mut entry.scanner(input).limited(self.limits);
            let is_only = self.engine.parse_only_tree(entry.tables(), entry.id(), scanner);
            let events = core::mem::take(&mut self.engine.progress.log.events);
            let is_only = scanner.conclude(is_only);
            if is_only.map_err(|failure| self.error(input, failure))? {
                return Ok(Forest::of_only_tree(
                    self.document(input),
                    events,
                    scanner.source_map(),
                ));
            }
        }
        let scanner = &mut entry.scanner(input).limited(self.limits);
        let filled = self.engine.fill(entry.tables(), entry.id(), scanner);
        let chart = scanner.conclude(filled).map_err(|failure| self.error(input, failure))?;
        let meter = self.engine.progress.meter.clone();
        Forest::new(self.document(input), entry.id(), chart, meter, scanner.source_map())
    }

    /// The events of the preferred tree that actions need.
    #[doc(hidden)]
    pub fn events<I: ?Sized + Input>(&mut self, input: &I) -> Result<&[Event], Error>
    where
        E: Reads<I>,
    {
        self.run(input, Detail::Observed)?;
        Ok(&self.engine.progress.log.events)
    }

    #[inline(always)]
    fn run<I: ?Sized + Input>(&mut self, input: &I, detail: Detail) -> Result<(), Error>
    where
        E: Reads<I>,
    {
        self.prepare(input)?;
        let entry = self.entry;
        let scanner = &mut entry.scanner(input).limited(self.limits);
        let parsed = if E::MAY_CONFLICT {
            self.engine.parse::<true>(entry.tables(), entry.id(), scanner, detail)
        } else {
            self.engine.parse::<false>(entry.tables(), entry.id(), scanner, detail)
        };
        scanner.conclude(parsed).map_err(|failure| self.error(input, failure))?;
        if let Some(map) = scanner.source_map() {
            map.events(&mut self.engine.progress.log.events);
            for Detour { span, .. } in self.engine.progress.detours.iter_mut().flatten() {
                *span = SourceMap::range(Some(&map), span.start as u32, span.end as u32);
            }
        }
        Ok(())
    }

    /// Readies the engine for a call on `input`.
    pub(crate) fn prepare<I: ?Sized + Input>(&mut self, input: &I) -> Result<(), Error>
    where
        E: Reads<I>,
    {
        Failure::check_input(&self.entry.tables().lexer, input.length())
            .map_err(|failure| self.error(input, failure))?;
        self.engine.progress.meter = Meter::new(self.limits);
        Ok(())
    }

    pub(crate) fn document<'a, I: ?Sized + Input>(&self, input: &'a I) -> Document<'a, I>
    where
        E: Reads<I> + 'a,
    {
        Document::new(self.entry.tables(), input, E::input_bytes(input), E::LOCATE)
    }

    #[cold]
    pub(crate) fn error<I: ?Sized + Input>(&self, input: &I, failure: Failure) -> Error
    where
        E: Reads<I>,
    {
        self.document(input).error(failure)
    }
}

/// A clone has the same entry point and limits, and buffers of its own.
impl<E: Entry> Clone for Parser<E> {
    fn clone(&self) -> Self {
        Self::new(self.entry).limits(self.limits).kernel(self.engine.kernel)
    }
}
