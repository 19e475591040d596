//! JSON, as in RFC 8259, to a value that borrows from the text.

use std::borrow::Cow;
use std::fmt::{self, Write};

cfg_cyk::grammar! {
    pub mod grammar;

    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    #[label("a value")]
    pub Json -> Value<'input> =
          "null"                          { Value::Null }
        | "true"                          { Value::Bool(true) }
        | "false"                         { Value::Bool(false) }
        | number:NUMBER                   { Value::Number(number) }
        | text:Text                       { Value::String(text) }
        | "[" items:Json ** "," "]"       { Value::Array(items) }
        | "{" members:Member ** "," "}"   { Value::Object(members) };

    Member -> (Cow<'input, str>, Value<'input>) = name:Text ":" value:Json { (name, value) };

    #[label("a string")]
    Text -> Cow<'input, str> = quoted:STRING { unescape(&quoted[1..quoted.len() - 1])? };
}

/// A JSON value. The parser takes any depth of nesting, so printing and dropping do not recurse.
pub enum Value<'a> {
    Null,
    Bool(bool),
    /// As it was written, since no machine number holds them all.
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// The value of a file's contents, or a message to show.
pub fn from_bytes(bytes: &[u8]) -> Result<Value<'_>, String> {
    let text = str::from_utf8(bytes).map_err(|error| {
        let valid = &bytes[..error.valid_up_to()];
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("error: invalid UTF-8 on line {line}, at byte {} of the input", valid.len())
    })?;
    grammar::Json::parse(text).map_err(|error| error.render(text))
}

/// Replaces the escapes, whose form `STRING` has checked.
fn unescape(mut text: &str) -> Result<Cow<'_, str>, String> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }
    let mut plain = String::with_capacity(text.len());
    while let Some(at) = text.find('\\') {
        plain.push_str(&text[..at]);
        text = &text[at..];
        if text.starts_with("\\u") {
            // A character may take two escapes, so decode a whole run of them.
            for decoded in char::decode_utf16(std::iter::from_fn(|| take_code_unit(&mut text))) {
                plain.push(decoded.map_err(|error| {
                    format!("\\u{:04X} is half of a surrogate pair", error.unpaired_surrogate())
                })?);
            }
        } else {
            plain.push(match text.as_bytes()[1] {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                itself => itself.into(),
            });
            text = &text[2..];
        }
    }
    Ok(Cow::Owned(plain + text))
}

fn take_code_unit(text: &mut &str) -> Option<u16> {
    let (digits, rest) = text.strip_prefix("\\u")?.split_at(4);
    *text = rest;
    u16::from_str_radix(digits, 16).ok()
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The values being printed, each with the number of its children that are done.
        let mut open = vec![(self, 0)];
        while let Some((value, done)) = open.pop() {
            match value {
                Value::Null => f.write_str("null")?,
                Value::Bool(truth) => write!(f, "{truth}")?,
                Value::Number(number) => f.write_str(number)?,
                Value::String(text) => write_quoted(f, text)?,
                Value::Array(items) => {
                    punctuate(f, ['[', ']'], done, items.len())?;
                    if let Some(item) = items.get(done) {
                        open.extend([(value, done + 1), (item, 0)]);
                    }
                }
                Value::Object(members) => {
                    punctuate(f, ['{', '}'], done, members.len())?;
                    if let Some((name, member)) = members.get(done) {
                        write_quoted(f, name)?;
                        f.write_char(':')?;
                        open.extend([(value, done + 1), (member, 0)]);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Writes what comes after `done` of `len` children.
fn punctuate(f: &mut fmt::Formatter<'_>, ends: [char; 2], done: usize, len: usize) -> fmt::Result {
    if done == 0 {
        f.write_char(ends[0])?;
    } else if done < len {
        f.write_char(',')?;
    }
    if done == len { f.write_char(ends[1]) } else { Ok(()) }
}

fn write_quoted(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}")?,
            '\n' => f.write_str("\\n")?,
            '\r' => f.write_str("\\r")?,
            '\t' => f.write_str("\\t")?,
            ..' ' => write!(f, "\\u{:04x}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}

impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.give_up_children(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.give_up_children(&mut orphans);
        }
    }
}

impl Value<'_> {
    fn give_up_children(&mut self, orphans: &mut Vec<Self>) {
        match self {
            Value::Array(items) => orphans.append(items),
            Value::Object(members) => orphans.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}
