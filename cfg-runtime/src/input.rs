//! The types that a grammar can read.

use core::ops::Range;

/// What a grammar reads: `str`, `[u8]`, or a slice of the user's tokens.
pub trait Input: sealed::Sealed {
    /// Its length in bytes or tokens.
    #[doc(hidden)]
    fn length(&self) -> usize;

    /// The part of it under `span`.
    #[doc(hidden)]
    fn slice(&self, span: Range<usize>) -> &Self;
}

impl Input for str {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn slice(&self, span: Range<usize>) -> &Self {
        &self[span]
    }
}

impl<T> Input for [T] {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn slice(&self, span: Range<usize>) -> &Self {
        &self[span]
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl<T> Sealed for [T] {}
}
