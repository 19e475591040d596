//! Blocks, their statements, and the expressions that end in a block.

use proc_macro2::{Delimiter, TokenTree};

use super::expressions::Braces;
use super::reader::{Read, Reader, require};
use super::types::PathIn;

impl Reader<'_> {
    /// Reads a block, `if`, `match` or loop, if one comes next.
    pub(super) fn block_like(&mut self) -> Read<bool> {
        if self.lifetime() {
            self.expect(":")?;
        }
        if self.eat_word("if") {
            self.head()?;
            self.block()?;
            while self.eat_word("else") {
                if !self.eat_word("if") {
                    return self.block().map(|()| true);
                }
                self.head()?;
                self.block()?;
            }
            return Ok(true);
        }
        if self.eat_word("match") {
            self.head()?;
            return self.inside(&mut Self::arms).map(|()| true);
        }
        if self.eat_word("for") {
            self.pattern()?;
            require(self.eat_word("in"))?;
            self.head()?;
        } else if self.eat_word("while") {
            self.head()?;
        } else if !(self.at_group(Delimiter::Brace)
            || self.eat_word("loop")
            || self.eat_word("unsafe")
            || self.eat_word("const"))
        {
            return Ok(false);
        }
        self.block().map(|()| true)
    }

    /// Reads the expression before the body of an `if`, a `match` or a loop.
    fn head(&mut self) -> Read {
        self.deeper(&mut |it| it.expression(Braces::Body))
    }

    fn block(&mut self) -> Read {
        require(self.at_group(Delimiter::Brace))?;
        self.inside(&mut |it| {
            while !it.at_end() {
                let is_complete = it.statement()?;
                require(it.eat(";") || is_complete || it.at_end())?;
            }
            Ok(())
        })
    }

    fn arms(&mut self) -> Read {
        self.skip_attributes();
        while !self.at_end() {
            self.pattern()?;
            if self.eat_word("if") {
                self.expression(Braces::Operand)?;
            }
            self.expect("=>")?;
            self.expression_statement()?;
            self.eat(",");
            self.skip_attributes();
        }
        Ok(())
    }

    /// Reads a statement but for its `;`, and says whether it needs none.
    fn statement(&mut self) -> Read<bool> {
        self.skip_attributes();
        if self.at_end() || self.at(";") || self.skip_item()? {
            return Ok(true);
        }
        if !self.eat_word("let") {
            return Ok(self.macro_statement()? || self.expression_statement()?);
        }
        self.pattern()?;
        if self.eat(":") {
            self.bounds()?;
        }
        if self.eat("=") {
            self.expression(Braces::Operand)?;
        }
        if self.eat_word("else") {
            self.block()?;
        }
        Ok(false)
    }

    /// Reads an expression that ends after a leading block, unless a `.` or a `?` follows that:
    /// `{ a } (b)` is no call. Says whether it ended so.
    fn expression_statement(&mut self) -> Read<bool> {
        let start = self.next;
        let is_block_like = match self.at_group(Delimiter::None) {
            true => self.substituted(),
            false => !self.at_closure() && self.block_like()?,
        };
        if is_block_like && !self.at_suffix() {
            return Ok(true);
        }
        if self.next == start {
            return self.expression(Braces::Operand).map(|()| false);
        }
        self.after_path("", Braces::Operand)?;
        self.suffixes(start)?;
        self.operators(Braces::Operand).map(|()| false)
    }

    fn at_suffix(&self) -> bool {
        self.at("?") || self.at(".") && !self.at("..")
    }

    /// Reads what `macro_rules!` has substituted, and says whether it is a statement that needs no
    /// `;`. What is not a statement is a type or a path, and holds no exit.
    pub(super) fn substituted(&mut self) -> bool {
        let mut is_complete = false;
        if self.inside(&mut |it| it.statement().map(|complete| is_complete = complete)).is_err() {
            self.next += 1;
        }
        is_complete
    }

    /// Reads `path! { .. }` where that is a whole statement.
    fn macro_statement(&mut self) -> Read<bool> {
        let start = self.next;
        let is_call = self.path(PathIn::Expression).is_ok()
            && self.eat("!")
            && self.skip_group(Delimiter::Brace)
            && !self.at_suffix();
        self.next = start;
        if is_call {
            self.primary(Braces::Body)?;
        }
        Ok(is_call)
    }

    /// Skips an item, if one comes next.
    fn skip_item(&mut self) -> Read<bool> {
        let is_word = |ahead| matches!(self.peek(ahead), Some(TokenTree::Ident(_)));
        let is_constant = match &*self.text(0) {
            "pub" => {
                self.next += 1;
                self.skip_group(Delimiter::Parenthesis);
                return Ok(true);
            }
            "const" | "static" if is_word(1) => {
                !matches!(&*self.text(1), "fn" | "unsafe" | "async" | "extern")
            }
            "fn" | "struct" | "enum" | "trait" | "impl" | "mod" | "use" | "type" | "extern" => {
                false
            }
            "unsafe" if is_word(1) => false,
            "union" if is_word(1) && self.text(1) != "as" => false,
            "async" if is_word(1) && self.text(1) != "move" => false,
            "macro_rules" if self.text(1) == "!" && is_word(2) => false,
            _ => return Ok(false),
        };
        // Braces between angle brackets are a constant argument, and not the item's body.
        let mut angles = 0_usize;
        while !(self.eat(";") || !is_constant && angles == 0 && self.skip_group(Delimiter::Brace)) {
            if self.eat("<") {
                angles += 1;
            } else if self.eat(">") {
                angles = angles.saturating_sub(1);
            } else if !self.eat("->") {
                self.bump()?;
            }
        }
        Ok(true)
    }
}
