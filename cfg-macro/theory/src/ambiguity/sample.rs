//! A piece of input that several terminals all match.

use std::fmt;

use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Literal, Matcher, Unit};

pub(super) enum Sample {
    Text(Vec<u8>),
    /// The names of regexes or patterns, which say more than one of their texts would.
    Names(String),
}

impl Sample {
    pub fn text(&self) -> Option<&[u8]> {
        match self {
            Self::Text(text) => Some(text),
            Self::Names(_) => None,
        }
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(bytes) => match str::from_utf8(bytes) {
                Ok(text) => write!(f, "{text:?}"),
                Err(_) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            },
            Self::Names(names) => f.write_str(names),
        }
    }
}

/// A sample for terminals of one class.
pub(super) fn sample(alphabet: &Alphabet, ids: &[TerminalId]) -> Sample {
    let terminals = || ids.iter().map(|id| &alphabet.terminals[id.index()]);
    let suits_all =
        |text: &Vec<u8>| terminals().all(|one| suits(&one.matcher, alphabet.unit, text));
    let mut texts = terminals().flat_map(|terminal| texts(&terminal.matcher, alphabet.unit));
    texts.find(suits_all).map(Sample::Text).unwrap_or_else(|| {
        let mut names: Vec<&str> = terminals().map(|terminal| terminal.name.as_str()).collect();
        names.dedup();
        Sample::Names(names.join("&"))
    })
}

/// Texts to try, the most readable first. Where sets meet, some range starts.
fn texts(matcher: &Matcher, unit: Unit) -> Vec<Vec<u8>> {
    match matcher {
        Matcher::Literal(Literal { bytes, .. }) => {
            let cases =
                str::from_utf8(bytes).map(|text| [text.to_lowercase(), text.to_uppercase()]);
            [bytes.clone()].into_iter().chain(cases.into_iter().flatten().map(Vec::from)).collect()
        }
        Matcher::Set(ranges) => {
            let readable = ('a'..='z').chain('0'..='9').chain('!'..='~').map(u32::from);
            let codes = readable.chain(ranges.iter().map(|range| *range.start()));
            let encode = |code: u32| match unit {
                Unit::Byte => Some(vec![u8::try_from(code).ok()?]),
                _ => Some(char::from_u32(code)?.to_string().into_bytes()),
            };
            codes.filter_map(encode).collect()
        }
        Matcher::Regex(_) | Matcher::Pattern { .. } => Vec::new(),
    }
}

/// Whether `text` matches, taking the class's word for a regex or a pattern.
fn suits(matcher: &Matcher, unit: Unit, text: &[u8]) -> bool {
    let lossy = String::from_utf8_lossy;
    match matcher {
        Matcher::Literal(Literal { bytes, ignore_case: false }) => bytes == text,
        Matcher::Literal(Literal { bytes, .. }) => match unit {
            Unit::Byte => bytes.eq_ignore_ascii_case(text),
            _ => lossy(bytes).to_lowercase() == lossy(text).to_lowercase(),
        },
        Matcher::Set(ranges) => {
            let codes: Vec<u32> = match unit {
                Unit::Byte => text.iter().copied().map(u32::from).collect(),
                _ => lossy(text).chars().map(u32::from).collect(),
            };
            matches!(codes[..], [only] if ranges.iter().any(|range| range.contains(&only)))
        }
        Matcher::Regex(_) | Matcher::Pattern { .. } => true,
    }
}
