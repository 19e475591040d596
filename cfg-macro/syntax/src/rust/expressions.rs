//! Expressions.
//!
//! Precedence does not matter here: `?` binds tighter than any operator, and `return` and closures
//! take all that follows them.

use proc_macro2::{Delimiter, TokenTree};

use super::Exit;
use super::reader::{Read, Reader, require};
use super::types::PathIn;

/// The binary operators but for ranges, each before those that it begins with.
const OPERATORS: &str =
    "<<= >>= == != <= >= && || << >> += -= *= /= %= ^= &= |= + - * / % ^ & | < > =";

/// The standard macros whose arguments are known to be evaluated in place.
const TRANSPARENT_MACROS: &[&str] =
    &["vec", "format", "write", "writeln", "print", "println", "eprint", "eprintln", "dbg"];

/// What braces after a path or a `..` are.
#[derive(Clone, Copy)]
pub(super) enum Braces {
    /// Part of the expression, as in `Point { x, y }`.
    Operand,
    /// The body of the `if`, `while`, `for` or `match` that the expression follows.
    Body,
}

impl Reader<'_> {
    pub(super) fn expression(&mut self, braces: Braces) -> Read {
        self.prefixed(braces)?;
        self.operators(braces)
    }

    /// Reads the rest of an expression, after its first operand.
    pub(super) fn operators(&mut self, braces: Braces) -> Read {
        while !(self.at_end() || self.at(",") || self.at(";") || self.at("=>")) {
            if self.eat_word("as") {
                self.ty()?;
            } else if self.at("..") || OPERATORS.split(' ').any(|operator| self.eat(operator)) {
                self.prefixed(braces)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Reads an operand with its prefixes. `..` counts as one, and needs no operand.
    fn prefixed(&mut self, braces: Braces) -> Read {
        loop {
            self.skip_attributes();
            if self.eat("..=") || self.eat("..") {
                if !self.at_expression(braces) {
                    return Ok(());
                }
            } else if self.eat("&") {
                let is_raw = self.text(0) == "raw" && matches!(&*self.text(1), "const" | "mut");
                self.next += if is_raw { 2 } else { usize::from(self.text(0) == "mut") };
            } else if self.eat_word("let") {
                self.pattern()?;
                self.expect("=")?;
            } else if !(self.eat("-") || self.eat("!") || self.eat("*")) {
                return self.operand(braces);
            }
        }
    }

    fn at_expression(&self, braces: Braces) -> bool {
        match self.peek(0) {
            None => false,
            Some(TokenTree::Punct(mark)) => {
                "-!*&|<#'".contains(mark.as_char()) || self.at("::") || self.at("..")
            }
            Some(TokenTree::Ident(word)) => word != "as" && word != "else",
            Some(_) => matches!(braces, Braces::Operand) || !self.at_group(Delimiter::Brace),
        }
    }

    /// Reads an operand without prefixes, and its suffixes.
    pub(super) fn operand(&mut self, braces: Braces) -> Read {
        let start = self.next;
        self.primary(braces)?;
        self.suffixes(start)
    }

    /// Reads the calls, indices, fields and `?` of the operand that began at `start`.
    pub(super) fn suffixes(&mut self, start: usize) -> Read {
        loop {
            if self.eat("?") {
                if let (Some(rewrite), [operand @ .., mark]) = (self.rewrite, self.since(start)) {
                    self.replace(start, rewrite(Exit::Try(operand), mark.span()));
                }
            } else if !self.at("..") && self.eat(".") {
                self.bump()?;
                if self.eat("::") {
                    self.generic_arguments()?;
                }
            } else if self.at_group(Delimiter::Parenthesis) || self.at_group(Delimiter::Bracket) {
                self.inside(&mut Self::arguments)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Reads `a, b` or `a; n`.
    fn arguments(&mut self) -> Read {
        while !self.at_end() {
            self.expression(Braces::Operand)?;
            require(self.at_end() || self.eat(",") || self.eat(";"))?;
        }
        Ok(())
    }

    pub(super) fn primary(&mut self, braces: Braces) -> Read {
        if self.at_closure() {
            return self.closure(braces);
        }
        if self.block_like()? || self.eat_literal() {
            return Ok(());
        }
        match self.delimiter(0) {
            Some(Delimiter::None) => {
                self.substituted();
                return self.after_path("", braces);
            }
            Some(_) => return self.inside(&mut Self::arguments),
            None => {}
        }
        if self.eat_word("return") {
            return self.returned();
        }
        if self.eat_word("async") {
            self.eat_word("move");
            return require(self.skip_group(Delimiter::Brace));
        }
        if self.eat_word("break") {
            self.lifetime();
            return match self.at_expression(braces) {
                true => self.deeper(&mut |it| it.expression(braces)),
                false => Ok(()),
            };
        }
        if self.eat_word("continue") {
            self.lifetime();
        } else if !(self.eat_word("true") || self.eat_word("false")) {
            let name = self.path(PathIn::Expression)?;
            self.after_path(&name, braces)?;
        }
        Ok(())
    }

    /// Reads the arguments of a macro or the fields of a struct, if they come next.
    pub(super) fn after_path(&mut self, name: &str, braces: Braces) -> Read {
        if self.at("::") {
            let name = self.path(PathIn::Expression)?;
            return self.after_path(&name, braces);
        }
        if self.at("!") && self.delimiter(1).is_some() {
            self.next += 1;
            if !TRANSPARENT_MACROS.contains(&name) || self.inside(&mut Self::arguments).is_err() {
                self.next += 1;
            }
        } else if matches!(braces, Braces::Operand) && self.at_group(Delimiter::Brace) {
            self.inside(&mut |it| {
                it.list(&mut |it| {
                    it.skip_attributes();
                    it.next += if it.text(1) == ":" { 2 } else { 0 };
                    it.expression(Braces::Operand)
                })
            })?;
        }
        Ok(())
    }

    /// Reads what follows `return`.
    fn returned(&mut self) -> Read {
        let start = self.next;
        if self.at_expression(Braces::Operand) {
            self.deeper(&mut |it| it.expression(Braces::Operand))?;
        }
        if let (Some(rewrite), [keyword, operand @ ..]) = (self.rewrite, self.since(start - 1)) {
            self.replace(start, rewrite(Exit::Return(operand), keyword.span()));
        }
        Ok(())
    }

    pub(super) fn at_closure(&self) -> bool {
        match &*self.text(0) {
            "|" | "move" => true,
            "async" => self.text(1) == "|" || self.text(1) == "move" && self.text(2) == "|",
            "for" => self.text(1) == "<" && matches!(&*self.text(2), "'" | ">"),
            _ => false,
        }
    }

    fn closure(&mut self, braces: Braces) -> Read {
        // No `|` stands before the parameters, or among them outside brackets.
        for _ in 0..2 {
            while !self.eat("|") {
                self.bump()?;
            }
        }
        if self.eat("->") {
            self.ty()?;
            return require(self.skip_group(Delimiter::Brace));
        }
        let outer = self.rewrite.take();
        self.deeper(&mut |it| it.expression(braces))?;
        self.rewrite = outer;
        Ok(())
    }
}
