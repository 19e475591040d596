//! The types that a grammar can read.

/// What a grammar reads: `str`, `[u8]`, or a slice of the user's tokens.
pub trait Input {
    /// Its length in bytes or tokens.
    #[doc(hidden)]
    fn length(&self) -> usize;
}

impl Input for str {
    fn length(&self) -> usize {
        self.len()
    }
}

impl<T> Input for [T] {
    fn length(&self) -> usize {
        self.len()
    }
}
