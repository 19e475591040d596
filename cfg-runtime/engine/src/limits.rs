//! Bounds on what one call may spend.

use core::fmt;

use crate::tables::LexerTables;

/// Events, chart items and the like are numbered in 32 bits. Each that is fills more than 8 bytes, so
/// this one bound keeps all those numbers from wrapping.
const MAX_MEMORY: u64 = 8 << u32::BITS;

/// Bounds on the memory and work of one call to a `Parser`.
///
/// A call that would pass one returns an `Error` of kind
/// `Limit`.
///
/// ```
/// use cfg_cyk::{ErrorKind, Limits};
///
/// cfg_cyk::grammar! { mod pairs; pub S = S S | "a"; }
///
/// let mut parser = pairs::S::parser().limits(Limits::default().work(1_000));
/// assert!(parser.recognize("aaa").is_ok());
/// let error = parser.recognize(&"a".repeat(5_000)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    memory: usize,
    work: u64,
}

impl Default for Limits {
    /// 1 GiB of memory, and any amount of work.
    fn default() -> Self {
        Self { memory: 1 << 30, work: u64::MAX }
    }
}

impl Limits {
    /// Bounds the bytes that the chart and the record of the chosen tree may fill. More than
    /// 32 GiB counts as 32 GiB.
    #[must_use]
    pub const fn memory(self, bytes: usize) -> Self {
        let bytes = if bytes as u64 > MAX_MEMORY { MAX_MEMORY as usize } else { bytes };
        Self { memory: bytes, ..self }
    }

    /// Bounds the work. A step is one chart item made or looked at, or a few words of a bit row:
    /// some nanoseconds, and the same number on every machine.
    #[must_use]
    pub const fn work(self, steps: u64) -> Self {
        Self { work: steps, ..self }
    }
}

/// The limit that a call ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    Memory(usize),
    Work(u64),
    /// Positions are 32 bits wide.
    InputLength(usize),
    /// A search follows the readings of soft tokens one by one.
    SoftReadings,
    /// An ANTLR lexer follows each way in which its recursive rules can match.
    LexerThreads(usize),
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(bytes) => {
                write!(f, "parsing needs more than the memory limit of {bytes} bytes")
            }
            Self::Work(steps) => {
                write!(f, "parsing needs more than the work limit of {steps} steps")
            }
            Self::SoftReadings => {
                f.write_str("the soft tokens here have too many readings to search")
            }
            Self::LexerThreads(ways) => {
                write!(f, "the token here can go on in more ways than the limit of {ways}")
            }
            Self::InputLength(len) => write!(f, "the input is longer than the limit of {len}"),
        }
    }
}

/// The most bytes, or tokens of the user's own, that one input may have.
pub const MAX_INPUT_LEN: usize = u32::MAX as usize - 1;

/// The same where tokens may have no text, and so take positions that the input lacks. A layout makes
/// fewer of those than there are bytes, and [`MAX_MEMORY`] bounds those that change a mode.
const MAX_PADDED_INPUT_LEN: usize = MAX_INPUT_LEN / 2;

/// The longest input in which the positions of `lexer` cannot wrap.
#[inline]
pub fn max_input_len(lexer: &LexerTables) -> usize {
    if lexer.layout.exists() || lexer.modal.exist() { MAX_PADDED_INPUT_LEN } else { MAX_INPUT_LEN }
}

#[inline]
pub fn check_length(length: usize, limit: usize) -> Result<(), Exceeded> {
    if length > limit { Err(Exceeded::InputLength(limit)) } else { Ok(()) }
}

/// What one call has spent of its limits.
#[derive(Clone, Debug, Default)]
pub struct Meter {
    limits: Limits,
    work: u64,
}

impl Meter {
    #[inline]
    pub fn new(limits: Limits) -> Self {
        Self { limits, work: 0 }
    }

    /// A meter that never runs out.
    #[inline]
    pub fn unlimited() -> Self {
        Self::new(Limits { memory: usize::MAX, work: u64::MAX })
    }

    /// Counts `steps` more of work.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.work = self.work.saturating_add(steps);
        if self.work > self.limits.work { Err(Exceeded::Work(self.limits.work)) } else { Ok(()) }
    }

    /// Checks that `bytes` may be held at once.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<(), Exceeded> {
        if bytes > self.limits.memory { Err(Exceeded::Memory(self.limits.memory)) } else { Ok(()) }
    }

    /// The work done so far.
    pub fn work(&self) -> u64 {
        self.work
    }
}
