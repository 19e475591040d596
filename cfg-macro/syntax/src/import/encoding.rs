//! Bytes to text, however the file was saved.

use std::fmt;

/// Text decoded from bytes.
#[derive(Clone, Debug, Default)]
pub struct Decoded {
    /// The text, without its byte-order mark.
    pub text: String,
    /// Where in it the characters stand that were not UTF-8 and were read as Windows-1252.
    pub guesses: Vec<usize>,
}

/// Bytes that are not text in the encoding that they claim.
#[derive(Clone, Debug)]
pub struct Undecodable {
    /// The text before the fault.
    pub before: String,
    encoding: Encoding,
}

impl fmt::Display for Undecodable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = 8 * self.encoding.width;
        write!(f, "the text begins as UTF-{bits} but is damaged or cut short")
    }
}

/// UTF-8, UTF-16 or UTF-32.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// The bytes in a code unit.
    width: usize,
    big_endian: bool,
}

impl Encoding {
    /// UTF-8.
    pub const UTF8: Self = Self::new(1, false);

    const fn new(width: usize, big_endian: bool) -> Self {
        Self { width, big_endian }
    }

    /// The encoding that a byte-order mark at the start of `bytes` declares, and the mark's length.
    pub fn marked(bytes: &[u8]) -> Option<(Self, usize)> {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => Some((Self::UTF8, 3)),
            [0xFF, 0xFE, 0, 0, ..] => Some((Self::new(4, false), 4)),
            [0, 0, 0xFE, 0xFF, ..] => Some((Self::new(4, true), 4)),
            [0xFF, 0xFE, ..] => Some((Self::new(2, false), 2)),
            [0xFE, 0xFF, ..] => Some((Self::new(2, true), 2)),
            _ => None,
        }
    }

    /// The encoding of an unmarked grammar. No grammar holds a NUL, and wide text is full of them.
    fn of_unmarked(bytes: &[u8]) -> Self {
        match bytes {
            [1..=255, 0, 0, 0, ..] => Self::new(4, false),
            [0, 0, 0, 1..=255, ..] => Self::new(4, true),
            [1..=255, 0, ..] => Self::new(2, false),
            [0, 1..=255, ..] => Self::new(2, true),
            _ => Self::UTF8,
        }
    }

    /// Decodes `bytes`, which have no byte-order mark.
    pub fn decode(self, bytes: &[u8]) -> Result<Decoded, Undecodable> {
        if self == Self::UTF8 {
            return Ok(decode_narrow(bytes));
        }
        let (mut text, mut rest) = (String::new(), bytes);
        while !rest.is_empty() {
            match self.take_character(&mut rest) {
                Some(character) => text.push(character),
                None => return Err(Undecodable { before: text, encoding: self }),
            }
        }
        Ok(Decoded { text, guesses: Vec::new() })
    }

    /// Takes one character of UTF-16 or UTF-32 from the front of `bytes`.
    fn take_character(self, bytes: &mut &[u8]) -> Option<char> {
        match self.take_unit(bytes)? {
            high @ 0xD800..0xDC00 if self.width == 2 => {
                let pair = [high as u16, self.take_unit(bytes)? as u16];
                char::decode_utf16(pair).next()?.ok()
            }
            unit => char::from_u32(unit),
        }
    }

    fn take_unit(self, bytes: &mut &[u8]) -> Option<u32> {
        let (unit, mut value) = (bytes.split_off(..self.width)?, 0);
        for index in 0..self.width {
            let byte = unit[if self.big_endian { index } else { self.width - 1 - index }];
            value = value << 8 | u32::from(byte);
        }
        Some(value)
    }
}

/// Decodes a grammar file. Every line of the result ends in a plain line feed, or in nothing.
pub(super) fn decode_grammar(bytes: &[u8]) -> Result<Decoded, Undecodable> {
    let (encoding, mark) = Encoding::marked(bytes).unwrap_or((Encoding::of_unmarked(bytes), 0));
    encoding.decode(&bytes[mark..]).map(|decoded| with_line_feeds(&decoded))
}

/// Reads UTF-8, and each byte that is no part of it as Windows-1252, which extends Latin-1.
fn decode_narrow(bytes: &[u8]) -> Decoded {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let mut decoded = Decoded::default();
    for chunk in bytes.utf8_chunks() {
        decoded.text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            decoded.guesses.push(decoded.text.len());
            let special = FROM_0X80.chars().nth(usize::from(byte & 0x7F));
            decoded.text.push(special.unwrap_or(char::from(byte)));
        }
    }
    decoded
}

/// Unifies line ends, and drops DOS's end-of-file mark and the byte-order marks that joining files
/// leaves at the starts of lines.
fn with_line_feeds(old: &Decoded) -> Decoded {
    let mut new = Decoded::default();
    let mut guesses = old.guesses.iter().peekable();
    let mut previous = '\n';
    for (offset, character) in old.text.trim_end_matches('\u{1A}').char_indices() {
        if guesses.next_if_eq(&&offset).is_some() {
            new.guesses.push(new.text.len());
        }
        match (previous, character) {
            ('\r', '\n') | ('\r' | '\n' | '\u{FEFF}', '\u{FEFF}') => {}
            (_, '\r') => new.text.push('\n'),
            _ => new.text.push(character),
        }
        previous = character;
    }
    new
}
