//! A line of the source, with carets under a span.

use alloc::format;
use alloc::string::{String, ToString};
use core::ops::Range;

/// The most characters shown before the span, and from its start on.
const CONTEXT: usize = 60;
const CUT: &str = "...";
const TAB: &str = "    ";

/// `source` may be any bytes: the caller may have passed the wrong one.
#[inline]
pub(super) fn render(
    message: &str,
    file: Option<&str>,
    (line, column): (usize, usize),
    source: &[u8],
    span: Range<usize>,
) -> String {
    let (before, rest) = source.split_at(span.start.min(source.len()));
    let before = &before[line_start(before)..];
    let before = before.strip_suffix(b"\r").filter(|_| rest.starts_with(b"\n")).unwrap_or(before);
    let rest = rest.split(|&byte| byte == b'\n').next().unwrap_or(rest);
    let rest = rest.strip_suffix(b"\r").unwrap_or(rest);

    let (marked, trail) = match rest.split_at(span.len().min(rest.len())) {
        // Both ends of a long span may matter.
        (marked, after) if head(marked, CONTEXT).1 => {
            let ends = [head(marked, CONTEXT / 2).0, tail(marked, CONTEXT / 2).0];
            (ends.join(CUT), head(after, CONTEXT / 6))
        }
        (marked, after) => {
            let room = CONTEXT - String::from_utf8_lossy(marked).chars().count();
            (head(marked, CONTEXT).0, head(after, room))
        }
    };
    let cut = |is_cut| if is_cut { CUT } else { "" };
    let (lead, is_cut) = tail(before, CONTEXT);
    let lead = format!("{}{lead}", cut(is_cut));
    let numbered = format!("{line} | {lead}{marked}{}{}", trail.0, cut(trail.1));
    let (gutter, indent) = (" ".repeat(line.to_string().len()), " ".repeat(width(&lead)));
    let carets = "^".repeat(width(&marked).max(1));
    let place = match file {
        Some(file) => format!("{}:{line}:{column}", visible(file.chars())),
        None => format!("line {line}, column {column}"),
    };
    format!(
        "error: {message}\n{gutter}--> {place}\n{gutter} |\n{}\n{gutter} | {indent}{carets}",
        numbered.trim_end()
    )
}

/// After a final newline there is nothing to show, so the caret should follow the last text instead.
/// If `position` on `line` is such a place: the line and column to draw, and the source up to there.
#[inline]
pub(super) fn before_final_blanks(
    line: usize,
    source: &[u8],
    position: usize,
) -> Option<((usize, usize), &[u8])> {
    let text = source.trim_ascii_end();
    let newlines = source[text.len()..].iter().filter(|&&byte| byte == b'\n').count();
    (position >= source.len() && !text.is_empty() && (1..line).contains(&newlines)).then(|| {
        let last_line = text[line_start(text)..].iter();
        ((line - newlines, last_line.filter(|&&byte| !is_continuation(byte)).count() + 1), text)
    })
}

/// The first `count` characters of `text` as they are shown, and whether there are more.
#[inline]
fn head(text: &[u8], count: usize) -> (String, bool) {
    let text = String::from_utf8_lossy(&text[..text.len().min(enough_bytes(count))]);
    (visible(text.chars().take(count)), text.chars().count() > count)
}

/// The same of the last `count`.
#[inline]
fn tail(text: &[u8], count: usize) -> (String, bool) {
    let text = String::from_utf8_lossy(&text[text.len().saturating_sub(enough_bytes(count))..]);
    let others = text.chars().count().saturating_sub(count);
    (visible(text.chars().skip(others)), others > 0)
}

/// A character has at most four bytes, so the rest of a long line need not be decoded.
#[inline]
fn enough_bytes(characters: usize) -> usize {
    4 * (characters + 1)
}

/// Where the last line of `text` starts.
#[inline]
pub(super) fn line_start(text: &[u8]) -> usize {
    text.iter().rposition(|&byte| byte == b'\n').map_or(0, |newline| newline + 1)
}

/// Whether `byte` is inside a character of UTF-8.
#[inline]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte.leading_ones() == 1
}

/// The text with nothing in it that would move the cursor or turn the line around.
fn visible(text: impl Iterator<Item = char>) -> String {
    let mut shown = String::new();
    for character in text {
        match character {
            '\t' => shown.push_str(TAB),
            '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => shown.push('\u{FFFD}'),
            _ if character.is_control() => shown.push('\u{FFFD}'),
            _ => shown.push(character),
        }
    }
    shown
}

/// The columns that `text` takes in a terminal. It knows the main blocks of marks and of wide
/// characters, which spares every user a table of them all.
#[inline]
fn width(text: &str) -> usize {
    let of_character = |character: char| match u32::from(character) {
        0x300..=0x36F | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x200B..=0x200F | 0x20D0..=0x20FF => 0,
        0x3099..=0x309A | 0xFE00..=0xFE0F | 0xFE20..=0xFE2F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 | 0x20000..=0x3FFFF => 2,
        0x1F300..=0x1F64F | 0x1F680..=0x1F6FF | 0x1F900..=0x1FAFF => 2,
        _ => 1,
    };
    text.chars().map(of_character).sum()
}
