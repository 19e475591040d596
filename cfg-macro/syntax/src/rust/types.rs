//! Types and paths.

use proc_macro2::{Delimiter, Span, TokenTree};
use quote::quote_spanned;

use super::reader::{Read, Reader, require};

/// The keywords that cannot be part of a path.
const KEYWORDS: &str = "as async await break const continue dyn else enum extern false fn for if \
    impl in let loop match mod move mut pub ref return static struct trait true type unsafe use \
    where while";

/// Where a path stands. In an expression or a pattern, its generic arguments need a `::`.
#[derive(Clone, Copy)]
pub(super) enum PathIn {
    Type,
    Expression,
}

impl Reader<'_> {
    /// Reads a type, or types and lifetimes joined by `+`.
    pub(super) fn bounds(&mut self) -> Read {
        loop {
            if !self.lifetime() {
                self.ty()?;
            }
            if !self.eat("+") || self.at_end() || self.at(">") || self.at(",") {
                return Ok(());
            }
        }
    }

    /// Reads a type that a `+` ends, unless it is a `dyn` or an `impl`.
    pub(super) fn ty(&mut self) -> Read {
        let has_bounds = self.eat_word("dyn") || self.eat_word("impl");
        loop {
            if !(has_bounds && self.lifetime()) {
                self.single_type()?;
            }
            if !(has_bounds && self.eat("+")) || self.at_end() || self.at(">") || self.at(",") {
                return Ok(());
            }
        }
    }

    fn single_type(&mut self) -> Read {
        self.eat("?");
        if self.eat_word("use") {
            return self.generic_arguments();
        }
        if self.eat_word("for") {
            self.generic_arguments()?;
        }
        match self.delimiter(0) {
            Some(Delimiter::Parenthesis) => {
                return self.inside(&mut |it| it.list(&mut Self::bounds));
            }
            Some(Delimiter::Bracket) => return self.inside(&mut Self::slice_or_array),
            Some(Delimiter::None) => return self.inside(&mut Self::bounds),
            _ => {}
        }
        if self.eat("&") {
            if !self.lifetime() {
                self.name_lifetime(self.next, Span::call_site());
            }
            self.eat_word("mut");
            return self.deeper(&mut Self::ty);
        }
        if self.eat("*") {
            require(self.eat_word("const") || self.eat_word("mut"))?;
            return self.deeper(&mut Self::ty);
        }
        self.eat_word("unsafe");
        if self.eat_word("extern") {
            self.eat_literal();
        }
        if self.eat_word("fn") {
            return self.signature();
        }
        if !self.eat("!") {
            self.path(PathIn::Type)?;
            self.skip_macro_arguments();
        }
        Ok(())
    }

    fn slice_or_array(&mut self) -> Read {
        self.bounds()?;
        if self.eat(";") {
            require(!self.at_end())?;
            self.skip_rest();
        }
        Ok(())
    }

    /// Reads what follows `fn` or `Fn`. An elided lifetime there has its own meaning.
    fn signature(&mut self) -> Read {
        require(self.skip_group(Delimiter::Parenthesis))?;
        if self.eat("->") {
            let outer = std::mem::replace(&mut self.names_lifetimes, false);
            self.deeper(&mut Self::ty)?;
            self.names_lifetimes = outer;
        }
        Ok(())
    }

    /// Reads a lifetime or a label, if one comes next.
    pub(super) fn lifetime(&mut self) -> bool {
        let (true, Some(TokenTree::Ident(name))) = (self.at("'"), self.peek(1)) else {
            return false;
        };
        let (start, span, is_elided) = (self.next, name.span(), name == "_");
        self.next += 2;
        if is_elided {
            self.name_lifetime(start, span);
        }
        true
    }

    fn name_lifetime(&mut self, start: usize, span: Span) {
        if self.names_lifetimes {
            self.replace(start, quote_spanned!(span=> 'input));
        }
    }

    /// Reads a path, and gives its last name.
    pub(super) fn path(&mut self, place: PathIn) -> Read<String> {
        if self.eat("<") {
            self.deeper(&mut Self::bounds)?;
            if self.eat_word("as") {
                self.deeper(&mut Self::ty)?;
            }
            self.expect(">")?;
            require(self.at("::"))?;
        }
        self.eat("::");
        loop {
            let name = self.text(0);
            let is_word = matches!(self.peek(0), Some(TokenTree::Ident(_)));
            require(self.bump_if(is_word && !KEYWORDS.split(' ').any(|it| it == name)))?;
            let is_type = matches!(place, PathIn::Type);
            let mut goes_on = self.eat("::");
            if (goes_on || is_type) && self.at("<") && !self.at("<=") {
                self.generic_arguments()?;
                goes_on = self.eat("::");
            } else if is_type && self.at_group(Delimiter::Parenthesis) {
                return self.signature().map(|()| name);
            }
            if !goes_on {
                return Ok(name);
            }
        }
    }

    pub(super) fn generic_arguments(&mut self) -> Read {
        self.expect("<")?;
        while !self.eat(">") {
            self.deeper(&mut Self::generic_argument)?;
            if self.eat("=") || self.eat(":") {
                self.deeper(&mut Self::generic_argument)?;
            }
            require(self.at(">") || self.eat(","))?;
        }
        Ok(())
    }

    fn generic_argument(&mut self) -> Read {
        self.eat("-");
        let is_constant = self.eat_literal() || self.eat_word("true") || self.eat_word("false");
        if is_constant || self.skip_group(Delimiter::Brace) {
            return Ok(());
        }
        // What a macro substitutes may be a constant too.
        self.bounds().or_else(|error| self.skip_group(Delimiter::None).then_some(()).ok_or(error))
    }

    /// Skips `!(..)`, if it comes next.
    pub(super) fn skip_macro_arguments(&mut self) -> bool {
        let is_call = self.at("!") && self.delimiter(1).is_some();
        self.next += if is_call { 2 } else { 0 };
        is_call
    }
}
