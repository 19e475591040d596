//! The tokens of a yacc file, with its C passed over.

use crate::diagnostic::Location;
use crate::import::cursor::{Cursor, Read, fail};

pub(super) struct Token<'f> {
    pub kind: Kind<'f>,
    pub location: Location,
}

#[derive(PartialEq, Eq)]
pub(super) enum Kind<'f> {
    Symbol(Symbol),
    Number(&'f str),
    /// `%left`, without the `%`.
    Directive(&'f str),
    /// `%%`
    Sections,
    /// `{ .. }` or `%{ .. %}`
    Code,
    /// `%?{ .. }`
    Predicate,
    /// A `<type>` or a `[name]`, which only actions care for.
    Annotation,
    /// `:`, `;`, `|` or `=`
    Mark(char),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Name(String),
    /// `'+'`
    Character(String),
    /// `"<="`
    String(String),
    /// An action in the middle of an alternative. No token is one.
    Action,
}

/// The tokens up to the second `%%`.
pub(super) fn tokens<'f>(mut cursor: Cursor<'f>) -> Read<Vec<Token<'f>>> {
    let (mut tokens, mut in_rules) = (Vec::new(), false);
    loop {
        cursor.skip_white_space();
        // Bison takes a stray comma for white space.
        if cursor.eat(",") || cursor.skip_c_comment()? {
            continue;
        }
        if cursor.before().ends_with('\n') && cursor.eat("#line") {
            cursor.skip_line();
            continue;
        }
        if cursor.at_end() {
            return Ok(tokens);
        }
        let start = cursor.offset;
        let kind = token(&mut cursor)?;
        if kind == Kind::Sections && std::mem::replace(&mut in_rules, true) {
            return Ok(tokens);
        }
        tokens.push(Token { kind, location: cursor.since(start) });
    }
}

fn token<'f>(cursor: &mut Cursor<'f>) -> Read<Kind<'f>> {
    let in_name = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '.' | '-');
    let opener = cursor.here();
    Ok(match cursor.peek() {
        _ if cursor.eat("%%") => Kind::Sections,
        _ if cursor.eat("%{") => skip_code(cursor, &opener, "%}").map(|()| Kind::Code)?,
        _ if cursor.eat("%?") => {
            cursor.skip_white_space();
            if !cursor.eat("{") {
                return Err(cursor.expected("`{`").into());
            }
            skip_code(cursor, &opener, "}").map(|()| Kind::Predicate)?
        }
        _ if cursor.eat("{") => skip_code(cursor, &opener, "}").map(|()| Kind::Code)?,
        _ if cursor.eat("%") => Kind::Directive(cursor.take_while(in_name)),
        _ if cursor.eat("<") => skip_annotation(cursor, &opener, '<', '>')?,
        _ if cursor.eat("[") => skip_annotation(cursor, &opener, '[', ']')?,
        // An alias that is marked for translation.
        _ if cursor.eat("_(") => {
            let alias = string(cursor, '"')?;
            if !cursor.eat(")") {
                return Err(cursor.expected("`)`").into());
            }
            Kind::Symbol(Symbol::String(alias))
        }
        Some('"') => Kind::Symbol(Symbol::String(string(cursor, '"')?)),
        Some('\'') => Kind::Symbol(Symbol::Character(string(cursor, '\'')?)),
        Some('0'..='9') => Kind::Number(cursor.take_while(in_name)),
        Some(first) if first != '-' && in_name(first) => {
            Kind::Symbol(Symbol::Name(cursor.take_while(in_name).to_owned()))
        }
        Some(mark @ (':' | ';' | '|' | '=')) => {
            cursor.bump();
            Kind::Mark(mark)
        }
        _ => return Err(cursor.expected("a symbol, a directive or an action").into()),
    })
}

/// Passes code up to its `closer`, which does not count in a comment, a string or inner braces.
fn skip_code(cursor: &mut Cursor<'_>, opener: &Location, closer: &str) -> Read<()> {
    let mut depth = 0_usize;
    while depth > 0 || !cursor.eat(closer) {
        if cursor.skip_c_comment()? {
            continue;
        }
        match cursor.bump() {
            None => return fail(opener, format!("this code has no closing `{closer}`")),
            Some('{') if closer == "}" => depth += 1,
            Some('}') if closer == "}" => depth -= 1,
            Some('"') => cursor.skip_c_string('"'),
            Some('\'') => skip_character(cursor),
            Some(_) => {}
        }
    }
    Ok(())
}

/// Passes the rest of a character constant, if the quote opens one. Those of `1'000` and of Rust's
/// `<'a>` do not.
fn skip_character(cursor: &mut Cursor<'_>) {
    let before = &cursor.before()[..cursor.offset - 1];
    let word = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    let mut ahead = *cursor;
    let is_lifetime = !ahead.take_while(char::is_alphabetic).is_empty()
        && ahead.rest().starts_with(['>', ',', ' ']);
    if !word.starts_with(char::is_numeric) && !is_lifetime {
        cursor.skip_c_string('\'');
    }
}

fn skip_annotation<'f>(
    cursor: &mut Cursor<'f>,
    opener: &Location,
    open: char,
    close: char,
) -> Read<Kind<'f>> {
    let mut depth = 1_usize;
    while depth > 0 {
        if cursor.eat("->") {
            continue;
        }
        match cursor.bump() {
            None | Some('\n') => return fail(opener, format!("this `{open}` has no `{close}`")),
            Some(next) => depth = depth + usize::from(next == open) - usize::from(next == close),
        }
    }
    Ok(Kind::Annotation)
}

/// The value of a C string or character constant.
fn string(cursor: &mut Cursor<'_>, quote: char) -> Read<String> {
    let start = cursor.offset;
    if cursor.peek() != Some(quote) {
        return Err(cursor.expected("a string").into());
    }
    cursor.bump();
    let mut value = String::new();
    loop {
        match cursor.bump() {
            None | Some('\n') => {
                cursor.offset = start;
                return fail(&cursor.here(), "this quote is not closed");
            }
            Some('\\') => value.push(escape(cursor)?),
            Some(next) if next != quote => value.push(next),
            Some('\'') if value.is_empty() => {
                return fail(&cursor.since(start), "this token is empty");
            }
            Some(_) => return Ok(value),
        }
    }
}

/// The character that a backslash, which has been passed, stands for.
fn escape(cursor: &mut Cursor<'_>) -> Read<char> {
    let start = cursor.offset - 1;
    let character = match cursor.peek() {
        Some('0'..='7') => cursor.number(8, 1, 3).and_then(char::from_u32),
        _ => match cursor.bump() {
            Some('x' | 'U') => cursor.number(16, 1, 8).and_then(char::from_u32),
            Some('u') => cursor.code_point().and_then(char::from_u32),
            Some(same @ ('\\' | '\'' | '"' | '?')) => Some(same),
            letter => letter
                .and_then(|letter| "abtnvfr".find(letter))
                .and_then(|place| "\x07\x08\t\n\x0B\x0C\r".chars().nth(place)),
        },
    };
    character.map_or_else(|| fail(&cursor.since(start), "this is not an escape of C"), Ok)
}
