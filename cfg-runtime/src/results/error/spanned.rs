//! An action's error with a span of its own.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use super::cause::SharedCause;

/// An error for an action to fail with, which points at a span of its choice and not at the whole
/// alternative.
///
/// ```
/// use cfg_cyk::Spanned;
///
/// cfg_cyk::grammar! {
///     mod words;
///     pub Lower -> &'input str = word:$([_]+) span:@ {
///         match word.find(|letter: char| letter.is_ascii_uppercase()) {
///             Some(at) => Err(Spanned::new(span.start + at..span.start + at + 1, "a capital"))?,
///             None => word,
///         }
///     };
/// }
///
/// let error = words::Lower::parse("caMel").unwrap_err();
/// assert_eq!((error.span(), error.message()), (2..3, "a capital".into()));
/// ```
#[derive(Clone, Debug)]
pub struct Spanned {
    pub(super) span: Range<usize>,
    pub(super) cause: SharedCause,
}

impl Spanned {
    /// `error`, or a message, about `span` of the whole input. It becomes the `source` of the
    /// [`Error`](crate::Error).
    #[must_use]
    pub fn new(
        span: Range<usize>,
        error: impl Into<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        Self { span, cause: SharedCause::new(error.into()) }
    }
}

impl fmt::Display for Spanned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl core::error::Error for Spanned {}
