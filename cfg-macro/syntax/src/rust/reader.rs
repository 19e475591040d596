//! A place in a list of Rust's tokens, which may be edited as they are read.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::{Rewrite, Unreadable};

pub(super) type Read<T = ()> = Result<T, Unreadable>;

pub(super) struct Reader<'r> {
    tokens: Vec<TokenTree>,
    /// The index of the next token.
    pub(super) next: usize,
    /// How many more levels of nesting are allowed. Every recursion spends one.
    levels: usize,
    is_edited: bool,
    /// What becomes of `?` and `return` here, unless they stay.
    pub(super) rewrite: Option<Rewrite<'r>>,
    /// Whether elided lifetimes become `'input` here.
    pub(super) names_lifetimes: bool,
}

impl Reader<'_> {
    pub(super) fn new(stream: TokenStream, levels: usize) -> Self {
        let mut tokens = Vec::new();
        push_visible(stream, &mut tokens);
        Self { tokens, next: 0, levels, is_edited: false, rewrite: None, names_lifetimes: false }
    }

    /// The tokens, if all have been read.
    pub(super) fn finish(self) -> Read<TokenStream> {
        require(self.at_end())?;
        Ok(self.tokens.into_iter().collect())
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.next + ahead)
    }

    pub(super) fn at_end(&self) -> bool {
        self.next == self.tokens.len()
    }

    pub(super) fn bump(&mut self) -> Read {
        require(self.bump_if(!self.at_end()))
    }

    pub(super) fn bump_if(&mut self, condition: bool) -> bool {
        self.next += usize::from(condition);
        condition
    }

    /// The tokens from `start` up to here.
    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.next]
    }

    /// Replaces the tokens from `start` up to here, and goes on after the replacement.
    pub(super) fn replace(&mut self, start: usize, replacement: TokenStream) {
        let rest = self.tokens.split_off(self.next);
        self.tokens.truncate(start);
        self.tokens.extend(replacement);
        (self.next, self.is_edited) = (self.tokens.len(), true);
        self.tokens.extend(rest);
    }

    /// Whether these marks come next, with no space between them.
    pub(super) fn at(&self, marks: &str) -> bool {
        marks.bytes().enumerate().all(|(ahead, mark)| {
            matches!(self.peek(ahead), Some(TokenTree::Punct(found))
                if found.as_char() == char::from(mark)
                    && (ahead + 1 == marks.len() || found.spacing() == Spacing::Joint))
        })
    }

    pub(super) fn eat(&mut self, marks: &str) -> bool {
        let found = self.at(marks);
        self.next += if found { marks.len() } else { 0 };
        found
    }

    pub(super) fn expect(&mut self, marks: &str) -> Read {
        require(self.eat(marks))
    }

    /// The text of a word or a mark, and nothing for any other token.
    pub(super) fn text(&self, ahead: usize) -> String {
        match self.peek(ahead) {
            Some(TokenTree::Ident(word)) => word.to_string(),
            Some(TokenTree::Punct(mark)) => mark.as_char().to_string(),
            _ => String::new(),
        }
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.bump_if(matches!(self.peek(0), Some(TokenTree::Ident(found)) if found == word))
    }

    pub(super) fn eat_literal(&mut self) -> bool {
        self.bump_if(matches!(self.peek(0), Some(TokenTree::Literal(_))))
    }

    pub(super) fn delimiter(&self, ahead: usize) -> Option<Delimiter> {
        match self.peek(ahead) {
            Some(TokenTree::Group(group)) => Some(group.delimiter()),
            _ => None,
        }
    }

    pub(super) fn at_group(&self, delimiter: Delimiter) -> bool {
        self.delimiter(0) == Some(delimiter)
    }

    pub(super) fn skip_group(&mut self, delimiter: Delimiter) -> bool {
        self.bump_if(self.at_group(delimiter))
    }

    pub(super) fn skip_rest(&mut self) {
        self.next = self.tokens.len();
    }

    pub(super) fn skip_attributes(&mut self) {
        while self.eat("#") {
            self.eat("!");
            self.skip_group(Delimiter::Bracket);
        }
    }

    /// Runs `read` one level further down.
    pub(super) fn deeper(&mut self, read: &mut dyn FnMut(&mut Self) -> Read) -> Read {
        self.levels = self.levels.checked_sub(1).ok_or(Unreadable::TooDeep)?;
        let result = read(self);
        self.levels += 1;
        result
    }

    /// Reads all that the next group holds with `read`. If that fails, nothing has changed.
    pub(super) fn inside(&mut self, read: &mut dyn FnMut(&mut Self) -> Read) -> Read {
        let Some(TokenTree::Group(group)) = self.peek(0) else { return Err(Unreadable::Invalid) };
        let mut inner = Self::new(group.stream(), self.levels);
        (inner.rewrite, inner.names_lifetimes) = (self.rewrite, self.names_lifetimes);
        inner.deeper(read)?;
        require(inner.at_end())?;
        if inner.is_edited {
            let mut edited = Group::new(group.delimiter(), inner.finish()?);
            edited.set_span(group.span());
            (self.tokens[self.next], self.is_edited) = (edited.into(), true);
        }
        self.bump()
    }

    /// Reads elements between commas, to the end.
    pub(super) fn list(&mut self, element: &mut dyn FnMut(&mut Self) -> Read) -> Read {
        while !self.at_end() {
            element(self)?;
            require(self.at_end() || self.eat(","))?;
        }
        Ok(())
    }
}

pub(super) fn require(condition: bool) -> Read {
    if condition { Ok(()) } else { Err(Unreadable::Invalid) }
}

/// `macro_rules!` wraps what it substitutes in invisible brackets. They go where they group
/// nothing: around one token or a lifetime, and where a visibility is empty.
fn push_visible(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token
            && group.delimiter() == Delimiter::None
        {
            let mut inner = Vec::new();
            push_visible(group.stream(), &mut inner);
            if inner.len() < 2
                || matches!(&inner[..], [TokenTree::Punct(tick), _] if tick.as_char() == '\'')
            {
                tokens.append(&mut inner);
                continue;
            }
        }
        tokens.push(token);
    }
}
