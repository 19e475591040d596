//! The alternatives of a rule, of the parser or of the lexer.

use super::super::cursor::{Read, fail};
use super::super::items::check_depth;
use super::parse::Parser;
use super::text;
use crate::surface::Name;
use crate::surface::antlr::{Alternative, Element, ElementKind, Repetition, Set, is_token};

impl Parser<'_> {
    /// Alternatives inside `depth` brackets.
    pub(super) fn alternatives(&mut self, depth: usize) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative(depth)?];
        while self.words.eat("|")? {
            alternatives.push(self.alternative(depth)?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, depth: usize) -> Read<Alternative> {
        let mut location = self.words.cursor.here();
        let mut is_right = false;
        for (option, value) in self.element_options()? {
            match (&*option.text, &*value.text) {
                ("assoc", "right") => is_right = true,
                ("assoc", "left") => is_right = false,
                ("assoc", _) => return fail(&value.location, "expected `left` or `right`"),
                _ => {}
            }
        }
        let mut elements = Vec::new();
        loop {
            if self.words.is_at("{") {
                self.action()?;
            } else if self.words.word().is_empty()
                && !self.words.cursor.rest().starts_with(['\'', '[', '(', '.', '~'])
            {
                break;
            } else {
                elements.push(self.element(depth)?);
            }
        }
        if let (Some(first), Some(last)) = (elements.first(), elements.last()) {
            location = first.location.to(&last.location);
        }
        let (mut label, mut commands) = (None, Vec::new());
        if depth == 0 && !self.is_lexical && self.words.eat("#")? {
            label = Some(self.words.name("a label")?);
        } else if depth == 0 && self.is_lexical && self.words.eat("->")? {
            commands.push(self.command()?);
            while self.words.eat(",")? {
                commands.push(self.command()?);
            }
        }
        Ok(Alternative { elements, label, is_right, commands, location })
    }

    fn command(&mut self) -> Read<(Name, Option<Name>)> {
        let (name, mut argument) = (self.words.name("a command")?, None);
        if self.words.eat("(")? {
            argument = Some(self.words.name("a name")?);
            self.words.expect(")")?;
        }
        Ok((name, argument))
    }

    /// Passes an action or a predicate.
    fn action(&mut self) -> Read<()> {
        let place = self.words.cursor.here();
        self.words.eat_action()?;
        match (self.words.eat("?")?, self.is_lexical) {
            (true, true) => self.code.lexer_predicates.push(place),
            (true, false) => self.code.predicates.push(place),
            (false, true) => self.code.lexer_actions.push(place),
            (false, false) => {}
        }
        self.element_options().map(drop)
    }

    /// Those with a value in the `<name = value, ..>` that may come next.
    fn element_options(&mut self) -> Read<Vec<(Name, Name)>> {
        let mut options = Vec::new();
        if self.words.eat("<")? {
            while !self.words.eat(">")? {
                let name = self.value()?;
                if self.words.eat("=")? {
                    options.push((name, self.value()?));
                }
                if !self.words.is_at(">") {
                    self.words.expect(",")?;
                }
            }
        }
        Ok(options)
    }

    fn element(&mut self, depth: usize) -> Read<Element> {
        let (mut ahead, mut label) = (self.words, None);
        if !ahead.word().is_empty() {
            let name = ahead.name("a name")?;
            if ahead.eat("=")? || ahead.eat("+=")? {
                (self.words, label) = (ahead, Some(name));
            } else if ahead.is_at(":") {
                return fail(
                    &name.location,
                    format!("expected `;` before the rule `{}`", name.text),
                );
            }
        }
        let start = self.words.cursor.offset;
        let is_negated = self.words.eat("~")?;
        let mut element = self.atom(depth)?;
        let wrap = |kind: &dyn Fn(Box<Element>) -> ElementKind, element, location| Element {
            label: None,
            kind: kind(Box::new(element)),
            location,
        };
        if is_negated {
            element = wrap(&ElementKind::Not, element, self.words.last.since(start));
        }
        for (mark, repetition) in
            [("?", Repetition::Optional), ("*", Repetition::Star), ("+", Repetition::Plus)]
        {
            if self.words.eat(mark)? {
                let is_lazy = self.words.eat("?")?;
                let repeat = |inner| ElementKind::Repeat(inner, repetition, is_lazy);
                element = wrap(&repeat, element, self.words.last.since(start));
                break;
            }
        }
        Ok(Element { label, ..element })
    }

    fn atom(&mut self, depth: usize) -> Read<Element> {
        let (start, opening) = (self.words.cursor.offset, self.words.cursor.here());
        let kind = if self.words.eat("(")? {
            check_depth(depth, &opening)?;
            if self.words.eat_section("options")? {
                self.options()?;
            }
            while self.named_action()? {}
            self.words.eat(":")?;
            let alternatives = self.alternatives(depth + 1)?;
            if !self.words.eat(")")? {
                return self.words.expected("an element, `|` or `)`");
            }
            ElementKind::Block(alternatives)
        } else if self.words.eat(".")? {
            ElementKind::Any
        } else if self.words.is_at("'") {
            self.literal_or_range()?
        } else if self.words.is_at("[") {
            let set = text::set(&mut self.words.cursor)?;
            self.words.advance()?;
            ElementKind::Set(set)
        } else {
            let name = self.words.name("an element")?;
            if !self.is_lexical && !is_token(&name.text) {
                self.words.eat_arguments()?;
            }
            ElementKind::Reference(name)
        };
        let location = self.words.last.since(start);
        if matches!(kind, ElementKind::Literal(_) | ElementKind::Set(_)) {
            self.file.texts.push(location.clone());
        }
        // As in ANTLR since 4.2, an `assoc` on a token means nothing.
        self.element_options()?;
        Ok(Element { label: None, kind, location })
    }

    fn literal_or_range(&mut self) -> Read<ElementKind> {
        let start = self.words.cursor.offset;
        let first = text::literal(&mut self.words.cursor)?;
        self.words.advance()?;
        if !self.words.eat("..")? {
            return Ok(ElementKind::Literal(first));
        }
        if !self.words.is_at("'") {
            return self.words.expected("a literal");
        }
        let last = text::literal(&mut self.words.cursor)?;
        self.words.advance()?;
        let location = self.words.last.since(start);
        match (&first[..], &last[..]) {
            (&[first], &[last]) if first <= last => {
                Ok(ElementKind::Set(Set { ranges: vec![first..=last], properties: Vec::new() }))
            }
            ([_], [_]) => fail(&location, "this range is empty: it ends before it starts"),
            _ => fail(&location, "each end of a range must be one character"),
        }
    }
}
