//! The user's text, made visible and cut to size.

use std::fmt::Write;

use cfg_runtime::Error;
use maud::{Markup, html};

/// The most characters of a name, a token or an excerpt.
const MAX_CHARACTERS: usize = 48;

/// The most bytes in a character.
const CHARACTER: usize = 4;

/// The start of `text`, on one line.
pub fn label(text: impl AsRef<[u8]>) -> String {
    let mut label = visible(prefix(text.as_ref(), CHARACTER * (MAX_CHARACTERS + 1)));
    if let Some((end, _)) = label.char_indices().nth(MAX_CHARACTERS) {
        label.replace_range(end.., "…");
    }
    label
}

/// As [`label`], for text that stands alone, where a space at either end would not show.
pub fn token(text: &[u8]) -> String {
    let label = label(text);
    if label.trim_matches(' ') == label { label } else { label.replace(' ', "␣") }
}

/// All of `text`, with its lines.
pub fn lines(text: &[u8]) -> String {
    text.split(|&byte| byte == b'\n').map(visible).collect::<Vec<_>>().join("\n")
}

/// The first `bytes` of `text`, and the rest of a character that they end in.
pub fn prefix(text: &[u8], bytes: usize) -> &[u8] {
    let rest = text.get(bytes..).unwrap_or_default().iter().take(CHARACTER - 1);
    let continuing = rest.take_while(|byte| byte.leading_ones() == 1).count();
    &text[..text.len().min(bytes + continuing)]
}

/// Escapes what is not UTF-8, would not show, or would turn the line around.
fn visible(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let is_blank = character.is_whitespace() && character != ' ';
            let is_format = matches!(
                character,
                '\u{200B}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}'
            );
            if character.is_control() || is_blank || is_format {
                shown.extend(character.escape_default());
            } else {
                shown.push(character);
            }
        }
        chunk.invalid().iter().for_each(|byte| _ = write!(shown, "\\x{byte:02x}"));
    }
    shown
}

/// Says that only `shown` of `total` are shown, if that is so.
pub fn cut_note(shown: usize, total: usize, things: &str) -> Markup {
    html! { @if shown < total { p.note { "Showing " (shown) " of " (total) " " (things) "." } } }
}

/// Says that something is left out, since it reached a limit.
pub fn limit_note(what_is: &str, error: &Error) -> Markup {
    html! { p.note {
        (what_is) " left out: " (error) ". "
        code { "--max-work" } " and " code { "--max-memory" } " set the limits."
    } }
}

/// Stands for the end of a list of `total`, of which only `shown` are shown.
pub fn more(shown: usize, total: usize) -> Markup {
    html! { @if shown < total { " " span.more { "and " (total - shown) " more" } } }
}

/// The number with this natural logarithm, to four digits, however small or large it is.
pub fn exponential(ln: f64) -> String {
    let rounded = |number: f64| format!("{number:.3e}").parse().unwrap_or(number);
    let log = ln / std::f64::consts::LN_10;
    if !log.is_finite() || (-4.0..6.0).contains(&log) {
        return rounded(ln.exp()).to_string().replace("inf", "∞");
    }
    let (mantissa, exponent) = (rounded(10_f64.powf(log - log.floor())), log.floor());
    if mantissa < 10.0 { format!("{mantissa}e{exponent}") } else { format!("1e{}", exponent + 1.0) }
}
