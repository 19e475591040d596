//! A piece of input that several terminals all match.

use std::fmt;

use crate::grammar::TerminalId;
use crate::plain::{Alphabet, Literal, Matcher, Unit};

pub(super) enum Sample {
    Text(Vec<u8>),
    /// The names of regexes or patterns, which say more than one of their texts would.
    Names(String),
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
    let matcher = |id: &TerminalId| &alphabet.terminals[id.index()].matcher;
    for id in ids {
        for text in texts(matcher(id), alphabet.unit) {
            if ids.iter().all(|id| suits(matcher(id), alphabet.unit, &text)) {
                return Sample::Text(text);
            }
        }
    }
    let mut names: Vec<&str> = Vec::new();
    for id in ids {
        let name = &*alphabet.terminals[id.index()].name;
        if names.last() != Some(&name) {
            names.push(name);
        }
    }
    Sample::Names(names.join("&"))
}

/// Texts to try, the most readable first. If sets intersect, they do at the start of some range.
fn texts(matcher: &Matcher, unit: Unit) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    match matcher {
        Matcher::Literal(Literal { bytes, .. }) => {
            texts.push(bytes.clone());
            if let Ok(text) = str::from_utf8(bytes) {
                texts.push(text.to_lowercase().into_bytes());
                texts.push(text.to_uppercase().into_bytes());
            }
        }
        Matcher::Set(ranges) => {
            let mut push = |code: u32| match (unit, u8::try_from(code), char::from_u32(code)) {
                (Unit::Byte, Ok(byte), _) => texts.push(vec![byte]),
                (Unit::Byte, ..) | (.., None) => {}
                (.., Some(character)) => texts.push(character.to_string().into_bytes()),
            };
            for readable in [b'a'..=b'z', b'0'..=b'9', b'!'..=b'~'] {
                for byte in readable {
                    push(byte.into());
                }
            }
            for range in ranges {
                push(*range.start());
            }
        }
        Matcher::Regex(_) | Matcher::Pattern { .. } => {}
    }
    texts
}

/// Whether `text` matches. A regex or a pattern is assumed to, since it is in the same class.
fn suits(matcher: &Matcher, unit: Unit, text: &[u8]) -> bool {
    let lossy = String::from_utf8_lossy;
    match matcher {
        Matcher::Literal(Literal { bytes, ignore_case: false }) => bytes == text,
        Matcher::Literal(Literal { bytes, .. }) => match unit {
            Unit::Byte => bytes.eq_ignore_ascii_case(text),
            _ => lossy(bytes).to_lowercase() == lossy(text).to_lowercase(),
        },
        Matcher::Set(ranges) => {
            let only = match (unit, text) {
                (Unit::Byte, &[byte]) => Some(u32::from(byte)),
                (Unit::Byte, _) => None,
                _ => lossy(text).parse::<char>().ok().map(u32::from),
            };
            only.is_some_and(|only| ranges.iter().any(|range| range.contains(&only)))
        }
        Matcher::Regex(_) | Matcher::Pattern { .. } => true,
    }
}
