//! The limit on the size of what a pass makes.

use std::fmt;

/// The most productions that a pass makes.
const MAX_PRODUCTIONS: usize = 2_000_000;

/// The most symbols that a pass writes on right-hand sides.
const MAX_SYMBOLS: usize = 8_000_000;

/// A pass would make more productions or symbols than the limit. It displays the step and the limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    step: String,
}

impl TooLarge {
    /// Fails if `step` would make so much.
    pub(super) fn check(step: &str, productions: usize, symbols: usize) -> Result<(), Self> {
        match productions > MAX_PRODUCTIONS || symbols > MAX_SYMBOLS {
            true => Err(Self { step: step.to_owned() }),
            false => Ok(()),
        }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the step \"{}\" would make a grammar of more than {MAX_PRODUCTIONS} productions or \
             {MAX_SYMBOLS} symbols",
            self.step
        )
    }
}

impl std::error::Error for TooLarge {}
