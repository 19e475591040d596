//! Keeps the automata of a grammar from one parser to the next.
//!
//! `Rule::parse` makes a new parser for each input, which would build the same transitions again
//! and again. So with `std`, a parser leaves them to the next one on its thread.

use alloc::boxed::Box;

use super::Glr;
use crate::tables::Tables;

/// The [`Glr`] of one parser, made when it is first needed.
#[derive(Debug, Default)]
pub(crate) struct Pooled {
    glr: Option<Box<Glr>>,
    /// What tells its grammar from all others, if it is to be pooled.
    grammar: Option<usize>,
}

impl Pooled {
    #[inline(always)]
    pub(crate) fn existing(&mut self) -> Option<&mut Glr> {
        self.glr.as_deref_mut()
    }

    /// Whether this parser has met a conflict before.
    #[inline(always)]
    pub(crate) fn is_warm(&self) -> bool {
        self.glr.as_ref().is_some_and(|glr| glr.dfas.iter().any(Option::is_some))
    }

    #[inline]
    pub(crate) fn get(&mut self, tables: &Tables) -> &mut Glr {
        self.glr.get_or_insert_with(|| {
            self.grammar = tables.static_address();
            self.grammar.and_then(idle::take).unwrap_or_default()
        })
    }

    /// One that comes from no pool and goes to none.
    #[inline]
    pub(crate) fn private() -> Self {
        Self { glr: Some(Box::default()), grammar: None }
    }
}

impl Drop for Pooled {
    #[inline]
    fn drop(&mut self) {
        if let Some(grammar) = self.grammar
            && let Some(glr) = self.glr.take()
        {
            idle::put(grammar, glr);
        }
    }
}

#[cfg(feature = "std")]
mod idle {
    use alloc::boxed::Box;
    use alloc::vec::Vec;
    use core::cell::RefCell;

    use super::Glr;

    std::thread_local! {
        /// At most one for each grammar.
        static IDLE: RefCell<Vec<(usize, Box<Glr>)>> = const { RefCell::new(Vec::new()) };
    }

    pub(super) fn take(grammar: usize) -> Option<Box<Glr>> {
        let taken = IDLE.try_with(|idle| {
            let mut idle = idle.borrow_mut();
            let index = idle.iter().position(|(other, _)| *other == grammar)?;
            Some(idle.swap_remove(index).1)
        });
        taken.ok().flatten()
    }

    pub(super) fn put(grammar: usize, mut glr: Box<Glr>) {
        glr.shrink_buffers();
        drop(take(grammar));
        // While a thread ends its pool may be gone, and then there is no next parser either.
        _ = IDLE.try_with(|idle| idle.borrow_mut().push((grammar, glr)));
    }
}

#[cfg(not(feature = "std"))]
mod idle {
    use alloc::boxed::Box;

    use super::Glr;

    pub(super) fn take(_: usize) -> Option<Box<Glr>> {
        None
    }

    pub(super) fn put(_: usize, _: Box<Glr>) {}
}
