//! The declarations and rules of a `.g4` file. It stops at the first error.

use super::super::cursor::{Cursor, Read, fail, warn_once};
use super::scan::Words;
use super::text;
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::Name;
use crate::surface::antlr::{File, Kind, Rule, is_token};

pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

pub(super) struct Parser<'f> {
    pub words: Words<'f>,
    pub file: File,
    /// Whether the rule at hand is one of the lexer.
    pub is_lexical: bool,
    pub code: Code,
}

/// Where the file has code that may change its language.
#[derive(Default)]
pub(super) struct Code {
    pub predicates: Vec<Location>,
    pub lexer_predicates: Vec<Location>,
    pub lexer_actions: Vec<Location>,
    base_classes: Vec<Location>,
}

pub(super) fn file(cursor: Cursor, warnings: &mut Vec<Diagnostic>) -> Read<File> {
    let mut words = Words::new(cursor)?;
    let kind = match words.word() {
        "lexer" => words.eat("lexer").map(|_| Kind::Lexer)?,
        "parser" => words.eat("parser").map(|_| Kind::Parser)?,
        _ => Kind::Combined,
    };
    if !words.eat_word("grammar")? {
        return words.expected("`grammar Name;`");
    }
    let file = File {
        kind,
        name: words.name("the grammar's name")?,
        vocabulary: None,
        imports: Vec::new(),
        tokens: Vec::new(),
        channels: Vec::new(),
        ignores_case: false,
        rules: Vec::new(),
        texts: Vec::new(),
    };
    words.expect(";")?;
    let mut parser = Parser { words, file, is_lexical: false, code: Code::default() };
    while parser.declaration()? {}
    let mut mode = DEFAULT_MODE.to_owned();
    while !parser.words.cursor.at_end() {
        if parser.words.eat_word("mode")? {
            mode = parser.words.name("the name of a mode")?.text;
            parser.words.expect(";")?;
        } else {
            parser.rule(&mode)?;
        }
    }

    let Parser { mut file, code, .. } = parser;
    if kind == Kind::Lexer || file.rules.iter().any(|rule| is_token(&rule.name.text)) {
        // It would only number the tokens.
        file.vocabulary = None;
    }
    for (places, message) in [
        (
            code.predicates,
            "a predicate is taken to be true, so the parser may accept more than ANTLR's, and may \
             prefer this alternative where that does not",
        ),
        (
            code.lexer_predicates,
            "a predicate is taken to be true, so this rule may make tokens where ANTLR's lexer \
             does not, in place of those of other rules",
        ),
        (
            code.lexer_actions,
            "an action of the lexer is passed over; if it changes a token's type, its channel or \
             the mode, the tokens differ from ANTLR's",
        ),
        (
            code.base_classes,
            "the `superClass` is passed over; if it makes or changes tokens, they differ from \
             ANTLR's",
        ),
    ] {
        warnings.extend(warn_once(message, &places));
    }
    Ok(file)
}

impl Parser<'_> {
    /// Reads one of the declarations before the rules, if one comes next.
    fn declaration(&mut self) -> Read<bool> {
        if self.words.eat_section("options")? {
            for (option, value) in self.options()? {
                match &*option.text {
                    "tokenVocab" => self.file.vocabulary = Some(value),
                    "caseInsensitive" => self.file.ignores_case = truth(&value)?,
                    "superClass" if self.file.kind == Kind::Lexer => {
                        self.code.base_classes.push(option.location);
                    }
                    _ => {}
                }
            }
        } else if self.words.eat_section("tokens")? {
            let names = self.names()?;
            self.file.tokens.extend(names);
        } else if self.words.eat_section("channels")? {
            let names = self.names()?;
            self.file.channels.extend(names);
        } else if self.words.eat_word("import")? {
            loop {
                let mut name = self.words.name("the name of a grammar")?;
                if self.words.eat("=")? {
                    name = self.words.name("the name of a grammar")?;
                }
                self.file.imports.push(name);
                if !self.words.eat(",")? {
                    break self.words.expect(";")?;
                }
            }
        } else {
            return self.named_action();
        }
        Ok(true)
    }

    /// Passes `@header {..}` or `@lexer::members {..}`, if one comes next.
    pub fn named_action(&mut self) -> Read<bool> {
        if !self.words.eat("@")? {
            return Ok(false);
        }
        self.words.name("the name of an action")?;
        if self.words.eat("::")? {
            self.words.name("the name of an action")?;
        }
        if self.words.eat_action()? { Ok(true) } else { self.words.expected("`{`") }
    }

    /// The rest of `tokens {A, B}`.
    fn names(&mut self) -> Read<Vec<Name>> {
        let mut names = Vec::new();
        while !self.words.eat("}")? {
            names.push(self.words.name("a name")?);
            if !self.words.is_at("}") {
                self.words.expect(",")?;
            }
        }
        Ok(names)
    }

    /// The rest of `options {name = value; ..}`.
    pub fn options(&mut self) -> Read<Vec<(Name, Name)>> {
        let mut options = Vec::new();
        while !self.words.eat("}")? {
            let name = self.words.name("the name of an option")?;
            self.words.expect("=")?;
            options.push((name, self.value()?));
            self.words.expect(";")?;
        }
        Ok(options)
    }

    /// The value of an option: a dotted name, a number, a literal or an action.
    pub fn value(&mut self) -> Read<Name> {
        let start = self.words.cursor.offset;
        if self.words.is_at("'") {
            let units = text::literal(&mut self.words.cursor)?;
            self.words.advance()?;
            let text: String = units.into_iter().filter_map(char::from_u32).collect();
            return Ok(Name::new(text, self.words.last.since(start)));
        }
        if !self.words.eat_action()? {
            self.words.name("a value")?;
            while self.words.eat(".")? {
                self.words.name("a name")?;
            }
        }
        Ok(self.words.last.name_since(start))
    }

    fn rule(&mut self, mode: &str) -> Read<()> {
        let mut is_fragment = false;
        while let modifier @ ("fragment" | "public" | "private" | "protected") = self.words.word() {
            let mut ahead = self.words;
            ahead.eat(modifier)?;
            if ahead.word().is_empty() {
                break;
            }
            (self.words, is_fragment) = (ahead, is_fragment || modifier == "fragment");
        }
        let name = self.words.name("a rule")?;
        self.is_lexical = is_token(&name.text);
        let text = &name.text;
        match (self.file.kind, self.is_lexical) {
            _ if text == "EOF" => return fail(&name.location, "`EOF` is the end of input"),
            (Kind::Lexer, false) => {
                return fail(
                    &name.location,
                    format!("`{text}` is a parser rule, in a lexer grammar"),
                );
            }
            (Kind::Parser, true) => {
                return fail(
                    &name.location,
                    format!("`{text}` is a lexer rule, in a parser grammar"),
                );
            }
            _ => {}
        }

        let mut ignores_case = None;
        loop {
            if self.words.eat_section("options")? {
                for (option, value) in self.options()? {
                    if option.text == "caseInsensitive" {
                        ignores_case = Some(truth(&value)?);
                    }
                }
            } else if self.words.eat_word("throws")? || self.words.eat(",")? {
                self.value()?;
            } else if !(self.words.eat_word("returns")?
                || self.words.eat_word("locals")?
                || self.words.eat_arguments()?
                || self.named_action()?)
            {
                break;
            }
        }
        self.words.expect(":")?;
        let alternatives = self.alternatives(0)?;
        if !self.words.eat(";")? {
            return self.words.expected("an element, `|` or `;`");
        }
        while self.words.eat_word("catch")? || self.words.eat_word("finally")? {
            self.words.eat_arguments()?;
            if !self.words.eat_action()? {
                return self.words.expected("`{`");
            }
        }
        let mode = mode.to_owned();
        self.file.rules.push(Rule { name, is_fragment, mode, ignores_case, alternatives });
        Ok(())
    }
}

fn truth(value: &Name) -> Read<bool> {
    match &*value.text {
        "true" => Ok(true),
        "false" => Ok(false),
        _ => fail(&value.location, "expected `true` or `false`"),
    }
}
