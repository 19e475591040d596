//! The reusable parser.

use crate::chart::Chart;
use crate::entry::{Entry, Reads};
use crate::error::Error;
use crate::input::Input;
use crate::limits::{Limits, Meter};
use crate::log::Event;
use crate::tree::Tree;

/// A parser for one entry point that keeps its buffers between calls.
#[derive(Debug)]
pub struct Parser<E> {
    pub(crate) entry: E,
    pub(crate) limits: Limits,
}

/// The kernel that fills a chart. All give the same answers; tests force each in turn.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kernel {
    /// Single steps where they apply, then whichever kernel does less work.
    #[default]
    Automatic,
    /// Only the sparse kernel.
    Sparse,
    /// Only the dense kernel.
    Dense,
}

impl<E: Entry> Parser<E> {
    /// A parser for `entry`. It allocates nothing.
    #[doc(hidden)]
    pub fn new(entry: E) -> Self {
        Self { entry, limits: Limits::default() }
    }

    /// Sets the limits of each later call.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Forces a kernel.
    #[doc(hidden)]
    #[must_use]
    pub fn kernel(self, _kernel: Kernel) -> Self {
        self
    }

    /// Decides whether `input` is a sentence.
    pub fn recognize<I: ?Sized + Input>(&mut self, _input: &I) -> Result<(), Error>
    where
        E: Reads<I>,
    {
        todo!()
    }

    /// The preferred tree of `input`.
    pub fn tree<'a, I: ?Sized + Input>(
        &mut self,
        _input: &'a I,
    ) -> Result<Tree<'a, E::Kind, I>, Error>
    where
        E: Reads<I> + 'a,
    {
        todo!()
    }

    /// The events of the preferred tree that actions need, and perhaps others.
    #[doc(hidden)]
    pub fn events<I: ?Sized + Input>(&mut self, _input: &I) -> Result<&[Event], Error>
    where
        E: Reads<I>,
    {
        todo!()
    }

    /// The whole chart of a sentence, with nothing logged, and what filling it cost.
    pub(crate) fn fill<I: ?Sized + Input>(&mut self, _input: &I) -> Result<(Chart, Meter), Error>
    where
        E: Reads<I>,
    {
        todo!()
    }
}
