//! Alternatives and their items.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group};
use syn::Lit;

use super::cursor::{Cursor, Parsed, too_deep};
use super::recovery::at_declaration;
use super::token::Kind;
use super::{attribute, class, rust};
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{
    Alternative, Associativity, Binding, Item, ItemKind, MAX_NESTING, Name, Side,
};

/// Reads alternatives.
pub(super) struct Items<'e> {
    pub(super) errors: &'e mut Vec<Diagnostic>,
    /// The characters in classes that are no single byte.
    pub(super) wide: Vec<Location>,
    /// The names bound in broken parts of the alternative being read. Its action may use them.
    pub(super) stray: Vec<Binding>,
    /// Whether the grammar has a typed tree, whose accessors may be named inside groups.
    pub(super) has_ast: bool,
    /// The lifetimes that the grammar has as parameters.
    pub(super) lifetimes: Vec<String>,
}

/// Where an alternative stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    FirstOfLevel,
    LaterInLevel,
    /// Inside this many other items.
    Nested(usize),
}

impl Items<'_> {
    /// Reads an alternative, up to the `|`, `>` or `;` after it. Only its first error is reported,
    /// and it keeps the items before that.
    pub(super) fn alternative(
        &mut self,
        cursor: &mut Cursor,
        position: Position,
    ) -> (Alternative, Option<(Associativity, Location)>) {
        let depth = if let Position::Nested(depth) = position { depth } else { 0 };
        let is_over = |cursor: &Cursor| {
            let ends_level = || cursor.at(">") || cursor.at(";") || at_declaration(cursor);
            cursor.at_end() || cursor.at("|") || depth == 0 && ends_level()
        };
        let attributes =
            if is_over(cursor) { Vec::new() } else { attribute::read(cursor, self.errors) };
        let attributes = attribute::of_alternative(&attributes, position, self.errors);
        let start = *cursor;
        let mut alternative = Alternative::new(Vec::new(), cursor.previous().clone());
        (alternative.weight, alternative.node) = (attributes.weight, attributes.node);
        alternative.docs = attributes.docs;
        while !is_over(cursor) {
            let (before, reported) = (*cursor, self.errors.len());
            match self.extend(&mut alternative, cursor, depth) {
                Ok(()) if alternative.action.is_some() => {}
                Ok(()) => alternative.location = cursor.location_since(&start),
                Err(error) => {
                    alternative.items.push(Item::new(ItemKind::Invalid, error.location.clone()));
                    if self.errors.len() == reported {
                        self.errors.push(*error);
                    }
                    *cursor = before;
                    self.salvage(&mut alternative, cursor, is_over);
                }
            }
        }
        if let Some(location) = attributes.recover {
            self.errors.extend(misplaced_recover(&alternative, &location, depth));
            alternative.node.get_or_insert_with(|| Name::new("Broken", location.clone()));
            alternative.items.push(Item::new(ItemKind::Recover, location));
        }
        if depth == 0 {
            let names = alternative.items.iter().filter_map(|item| item.binding.as_ref());
            let mut names: HashSet<_> = names.map(|binding| binding.name.clone()).collect();
            for binding in self.stray.drain(..).filter(|it| names.insert(it.name.clone())) {
                let item = Item::new(ItemKind::Invalid, binding.location.clone());
                alternative.items.push(Item { binding: Some(binding), ..item });
            }
        }
        (alternative, attributes.associativity)
    }

    /// Skips the rest of a broken alternative, but for its action and the names that it binds.
    fn salvage(
        &mut self,
        alternative: &mut Alternative,
        cursor: &mut Cursor,
        is_over: impl Fn(&Cursor) -> bool,
    ) {
        // A `>` that closes a `<`, or is part of an arrow, begins no level.
        let mut angles = 0_usize;
        while !is_over(cursor) || angles > 0 && cursor.at(">") {
            let before = *cursor;
            if cursor.eat("<") {
                angles += 1;
            } else if cursor.eat(">") {
                angles = angles.saturating_sub(1);
            } else if let Ok(Some(block)) = rust::block(cursor) {
                if counts(&block).is_none() {
                    alternative.action.get_or_insert(block);
                }
            } else if let Ok(Some(binding)) = binding(cursor) {
                self.stray.push(binding);
            } else if cursor.since(&before).is_empty() && !cursor.eat("=>") && !cursor.eat("->") {
                cursor.bump();
            }
        }
    }

    /// Reads one more item, or the action.
    fn extend(
        &mut self,
        alternative: &mut Alternative,
        cursor: &mut Cursor,
        depth: usize,
    ) -> Parsed<()> {
        if alternative.action.is_some() {
            let help = "an action ends its alternative";
            return Err(cursor.expected("`|`, `>` or `;`").with_help(help).into());
        }
        if let Some(block) = rust::block(cursor)? {
            if let Some(counts) = counts(&block) {
                return Err(Diagnostic::error(
                    cursor.previous(),
                    "braces hold an action, not counts",
                )
                .with_help(format!("write `*<{counts}>`"))
                .into());
            }
            if depth > 0 {
                return Err(Diagnostic::error(cursor.previous(), "a group cannot have an action")
                    .with_help("make the group a rule with a type")
                    .into());
            }
            alternative.action = Some(block);
            return Ok(());
        }
        let binding = binding(cursor)?;
        if let Some(binding) =
            binding.as_ref().filter(|_| depth > 0 && (!self.has_ast || cursor.at("@")))
        {
            let message = "a name cannot be bound inside a group";
            let help = "bind the whole group: its value is its items that are not literals";
            return Err(Diagnostic::error(&binding.location, message).with_help(help).into());
        }
        if cursor.at("!") || cursor.at("&") {
            if let Some(binding) = binding {
                let error = Diagnostic::error(&binding.location, "a lookahead has no value");
                return Err(error.with_help(format!("remove `{}:`", binding.name)).into());
            }
            let (start, negated) = (*cursor, cursor.at("!"));
            cursor.bump();
            let item = Box::new(self.item(cursor, depth + 1)?);
            let kind = ItemKind::Lookahead { negated, item };
            alternative.items.push(Item::new(kind, cursor.location_since(&start)));
            return Ok(());
        }
        let item = match cursor.eat("@") {
            false => self.item(cursor, depth)?,
            true if binding.is_some() => span_or_comments(cursor)?,
            true => {
                let error = Diagnostic::error(cursor.previous(), "`@` needs a name");
                return Err(error.with_help("write `span:@`").into());
            }
        };
        alternative.items.push(Item { binding, ..item });
        Ok(())
    }

    /// Reads an item with its suffixes.
    fn item(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Item> {
        let start = *cursor;
        let mut item = self.primary(cursor, depth)?;
        loop {
            let kind = if cursor.eat("?") {
                ItemKind::Optional(Box::new(item))
            } else if cursor.at("*") || cursor.at("+") {
                self.repeat(item, cursor, depth)?
            } else {
                return Ok(item);
            };
            item = Item::new(kind, cursor.location_since(&start));
            if depth + height(&item) > MAX_NESTING {
                return Err(too_deep(&item.location).into());
            }
        }
    }

    fn repeat(&mut self, item: Item, cursor: &mut Cursor, depth: usize) -> Parsed<ItemKind> {
        let mark = if cursor.at("+") { "+" } else { "*" };
        cursor.eat(mark);
        let is_separated = cursor.eat(mark);
        let (min, max) = match (mark, cursor.at("<")) {
            ("*", true) => bounds(cursor)?,
            ("*", false) => (0, None),
            (_, false) => (1, None),
            (_, true) => {
                let error = Diagnostic::error(cursor.previous(), "bounds follow `*`, not `+`");
                let (min, max) = bounds(cursor)?;
                let bounds = match max {
                    Some(max) if max == min => format!("<{min}>"),
                    Some(max) => format!("<{min}, {max}>"),
                    None => format!("<{min},>"),
                };
                let help = match is_separated {
                    true => format!("write `item **{bounds} separator`"),
                    false => "write `item*<1, 3>`".to_owned(),
                };
                return Err(error.with_help(help).into());
            }
        };
        let separator = is_separated.then(|| self.primary(cursor, depth + 1)).transpose()?;
        Ok(ItemKind::Repeat { item: Box::new(item), min, max, separator: separator.map(Box::new) })
    }

    /// Reads an item without suffixes.
    fn primary(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Item> {
        let start = *cursor;
        if depth > MAX_NESTING {
            return Err(too_deep(cursor.location()).into());
        }
        let kind = if cursor.at_literal() {
            ItemKind::Literal(cursor.literal()?)
        } else if cursor.at_word() && !at_declaration(cursor) {
            let name = cursor.name("a name")?;
            let arguments = if cursor.eat("<") {
                cursor.angle_list(|cursor| self.item(cursor, depth + 1))?
            } else {
                Vec::new()
            };
            ItemKind::Reference { name, arguments }
        } else if let Some(inside) = cursor.enter(Delimiter::Bracket) {
            class::class(inside, &mut self.wide)?
        } else if let Some(inside) = cursor.enter(Delimiter::Parenthesis) {
            ItemKind::Group(self.group(inside, depth + 1))
        } else if cursor.eat("$") {
            let inside = cursor.enter(Delimiter::Parenthesis);
            let inside = inside.ok_or_else(|| cursor.expected("`(` after `$`"))?;
            ItemKind::Text(self.group(inside, depth + 1))
        } else {
            return Err(not_an_item(cursor).into());
        };
        Ok(Item::new(kind, cursor.location_since(&start)))
    }

    fn group(&mut self, mut cursor: Cursor, depth: usize) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || cursor.eat("|") {
            alternatives.push(self.alternative(&mut cursor, Position::Nested(depth)).0);
        }
        alternatives
    }
}

/// Reads what follows `@`.
fn span_or_comments(cursor: &mut Cursor) -> Parsed<Item> {
    let location = cursor.previous().clone();
    let kind = match cursor.eat(".") {
        false => ItemKind::Span,
        true if cursor.eat_keyword("before") => ItemKind::Comments(Side::Before),
        true if cursor.eat_keyword("after") => ItemKind::Comments(Side::After),
        true => return Err(cursor.expected("`before` or `after`").into()),
    };
    Ok(Item::new(kind, location))
}

/// Reads `name:` or `mut name:`, if that comes next. `_:` binds nothing.
fn binding(cursor: &mut Cursor) -> Parsed<Option<Binding>> {
    let at_name =
        |cursor: Cursor| cursor.at_word() && cursor.ahead(1).at(":") && !cursor.ahead(1).at("::");
    let mutable = at_name(cursor.ahead(1)) && cursor.eat_keyword("mut");
    if !at_name(*cursor) {
        return Ok(None);
    }
    let location = cursor.location().clone();
    let name = (!cursor.eat_keyword("_")).then(|| rust::identifier(cursor, "a variable"));
    cursor.eat(":");
    Ok(name.transpose()?.map(|name| Binding { name, mutable, location }))
}

/// Reads `<4>`, `<1, 3>`, `<2,>` or `<, 3>`.
fn bounds(cursor: &mut Cursor) -> Parsed<(u32, Option<u32>)> {
    let count = |cursor: &mut Cursor| {
        cursor.value("a count", |literal| match literal {
            // Lowering refuses a count that is too large.
            Lit::Int(count) => Some(count.base10_parse().unwrap_or(u32::MAX)),
            _ => None,
        })
    };
    let start = *cursor;
    cursor.expect("<")?;
    let min = if cursor.at(",") { 0 } else { count(cursor)? };
    let max = match cursor.eat(",") {
        false => Some(min),
        true if cursor.at(">") => None,
        true => Some(count(cursor)?),
    };
    cursor.expect(">")?;
    match max {
        Some(max) if max < min => {
            let message = format!("no count is at least {min} and at most {max}");
            let error = Diagnostic::error(&cursor.location_since(&start), message);
            Err(error.with_help(format!("write `<{max}, {min}>`")).into())
        }
        _ => Ok((min, max)),
    }
}

/// What a regex's `{2,3}`, `{2,}` or `{,3}` would be between `<` and `>`.
fn counts(block: &Group) -> Option<String> {
    let parts: Vec<_> = block.stream().into_iter().take(4).map(|it| it.to_string()).collect();
    let text = parts.concat();
    let (min, max) = text.split_once(',').filter(|_| parts.len() < 4 && text != ",")?;
    let is_count = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    (is_count(min) && is_count(max)).then(|| format!("{min}, {max}").trim_end().to_owned())
}

/// How deep items nest inside `item`.
fn height(item: &Item) -> usize {
    item.children().map(|child| 1 + height(child)).max().unwrap_or(0)
}

/// The error for something that begins no item, with help for those who know other notations.
fn not_an_item(cursor: &Cursor) -> Diagnostic {
    let error = cursor.expected("an item");
    let Some(Kind::Mark(mark)) = cursor.peek().map(|token| &token.kind) else { return error };
    error.with_help(match mark {
        '=' | '-' if cursor.ahead(1).at(">") => "an action is a block right after the items",
        '/' => "alternatives are separated by `|`",
        '~' | ',' => "items follow each other with nothing between them",
        '!' | '&' => "here a lookahead goes in parentheses",
        '^' => r#"a literal that ignores case is `"text"i`"#,
        '.' => "any character is `[_]`, and a range is `['a'..='z']`",
        '\'' => "text of several characters goes in double quotes",
        '<' => "a rule is used by its bare name, and bound as `name:Rule`",
        '>' => "only a rule has precedence levels; a group's alternatives are separated by `|`",
        '#' => "an attribute goes before the first item of its alternative",
        '?' | '*' | '+' => "it goes after the item that it applies to",
        _ => "an item is a literal, a name, a `[class]` or a `(group)`",
    })
}

/// Why `alternative` cannot have the `#[recover]` at `location`, if it cannot.
fn misplaced_recover(
    alternative: &Alternative,
    location: &Location,
    depth: usize,
) -> Option<Diagnostic> {
    if depth > 0 {
        let error = Diagnostic::error(location, "`#[recover]` cannot stand in a group");
        return Some(error.with_help("make the group a rule"));
    }
    let matches = |item: &&Item| match &item.kind {
        ItemKind::Span | ItemKind::Invalid => false,
        ItemKind::Group(group) => group.iter().any(|inner| !inner.items.is_empty()),
        _ => true,
    };
    let item = alternative.items.iter().find(matches)?;
    let error = Diagnostic::error(&item.location, "a `#[recover]` alternative has no items");
    Some(error.with_help("it stands for the whole rule; write `| #[recover] span:@ { .. }`"))
}
