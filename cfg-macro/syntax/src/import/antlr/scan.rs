//! The words and marks of a `.g4` file, and the code in it that is passed over.

use super::super::cursor::{Cursor, Read, fail};
use crate::surface::Name;

/// Passes the code from the `opener` at the cursor to its `closer`. The code may be in any
/// language, so a quote counts only if it is closed on its line.
fn skip_code(cursor: &mut Cursor, opener: char, closer: char) -> Read<()> {
    let (opening, mut depth) = (cursor.here(), 0_usize);
    loop {
        while cursor.skip_c_comment()? {}
        let Some(character) = cursor.bump() else { break };
        match character {
            '\\' => drop(cursor.bump()),
            '"' | '\'' => cursor.skip_c_string(character),
            _ if character == opener => depth += 1,
            _ if character == closer && depth == 1 => return Ok(()),
            _ if character == closer => depth -= 1,
            _ => {}
        }
    }
    fail(&opening, format!("this `{opener}` is never closed"))
}

/// A cursor that always stands before a word or a mark.
#[derive(Clone, Copy)]
pub(super) struct Words<'f> {
    pub cursor: Cursor<'f>,
    /// Where it stood before the last white space and comments.
    pub last: Cursor<'f>,
}

impl<'f> Words<'f> {
    pub fn new(cursor: Cursor<'f>) -> Read<Self> {
        let mut words = Self { cursor, last: cursor };
        words.advance()?;
        Ok(words)
    }

    /// Goes on to the next word or mark, after the cursor has passed one.
    pub fn advance(&mut self) -> Read<()> {
        self.last = self.cursor;
        loop {
            self.cursor.skip_white_space();
            if !self.cursor.skip_c_comment()? {
                return Ok(());
            }
        }
    }

    pub fn is_at(&self, mark: &str) -> bool {
        self.cursor.rest().starts_with(mark)
    }

    pub fn eat(&mut self, mark: &str) -> Read<bool> {
        let is_next = self.cursor.eat(mark);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub fn expect(&mut self, mark: &str) -> Read<()> {
        if self.eat(mark)? { Ok(()) } else { self.expected(&format!("`{mark}`")) }
    }

    pub fn expected<T>(&self, what: &str) -> Read<T> {
        Err(self.cursor.expected(what).into())
    }

    /// The name or number that comes next, or the empty string.
    pub fn word(&self) -> &'f str {
        let is_part = |character: char| {
            character.is_alphanumeric()
                || matches!(character, '_' | '\u{B7}' | '\u{300}'..='\u{36F}')
        };
        let mut ahead = self.cursor;
        ahead.take_while(is_part)
    }

    pub fn eat_word(&mut self, word: &str) -> Read<bool> {
        Ok(self.word() == word && self.eat(word)?)
    }

    /// Passes `keyword {`. Without the brace, it is a name like any other.
    pub fn eat_section(&mut self, keyword: &str) -> Read<bool> {
        let mut ahead = *self;
        let is_next = ahead.eat_word(keyword)? && ahead.eat("{")?;
        if is_next {
            *self = ahead;
        }
        Ok(is_next)
    }

    pub fn name(&mut self, what: &str) -> Read<Name> {
        let (start, word) = (self.cursor.offset, self.word());
        if word.is_empty() {
            return self.expected(what);
        }
        self.eat(word)?;
        Ok(self.last.name_since(start))
    }

    /// Passes `{..}`, if it comes next.
    pub fn eat_action(&mut self) -> Read<bool> {
        self.eat_code('{', '}')
    }

    /// Passes the `[..]` of a parser rule, if it comes next.
    pub fn eat_arguments(&mut self) -> Read<bool> {
        self.eat_code('[', ']')
    }

    fn eat_code(&mut self, opener: char, closer: char) -> Read<bool> {
        let is_next = self.cursor.peek() == Some(opener);
        if is_next {
            skip_code(&mut self.cursor, opener, closer)?;
            self.advance()?;
        }
        Ok(is_next)
    }
}
