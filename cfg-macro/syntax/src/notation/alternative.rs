//! An alternative: its attributes, the bindings of its items, and its action.

use cfg_engine::util::map::IndexSet;
use proc_macro2::Group;

use super::attribute::{self, Position};
use super::cursor::{Cursor, Parsed};
use super::item::Items;
use super::recovery::at_declaration;
use super::{foreign, rust};
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Alternative, Associativity, Binding, Item, ItemKind, Name, Side};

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
            self.bind_stray(&mut alternative);
        }
        (alternative, attributes.associativity)
    }

    /// Gives `alternative` an invalid item for each stray name that it does not bind yet.
    fn bind_stray(&mut self, alternative: &mut Alternative) {
        let mut names = IndexSet::new();
        for binding in alternative.items.iter().flat_map(|item| &item.binding) {
            names.insert(binding.name.to_string());
        }
        for binding in std::mem::take(&mut self.stray) {
            if names.insert(binding.name.to_string()) {
                let item = Item::new(ItemKind::Invalid, binding.location.clone());
                alternative.items.push(Item { binding: Some(binding), ..item });
            }
        }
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
        if let Some(action) = &alternative.action {
            let help = match action.stream().to_string().parse::<u32>() {
                _ if cursor.at(",") => "alternatives are separated by `|`".to_owned(),
                Ok(count) => {
                    format!("an action ends its alternative; to repeat, write `*<{count}>`")
                }
                Err(_) => "an action ends its alternative".to_owned(),
            };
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
                let help = match block.stream().to_string().parse::<u32>() {
                    Ok(count) => {
                        format!("to repeat, write `*<{count}>`; for a value, make the group a rule")
                    }
                    Err(_) => "make the group a rule with a type".to_owned(),
                };
                let error = Diagnostic::error(cursor.previous(), "a group cannot have an action");
                return Err(error.with_help(help).into());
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
        if let Some(error) = foreign::item(cursor) {
            return Err(error.into());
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

/// What a regex's `{2,3}`, `{2,}` or `{,3}` would be between `<` and `>`.
fn counts(block: &Group) -> Option<String> {
    let parts: Vec<_> = block.stream().into_iter().take(4).map(|it| it.to_string()).collect();
    let text = parts.concat();
    let (min, max) = text.split_once(',').filter(|_| parts.len() < 4 && text != ",")?;
    let is_count = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    (is_count(min) && is_count(max)).then(|| format!("{min}, {max}").trim_end().to_owned())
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
    Some(error.with_help(foreign::HOW_TO_RECOVER))
}
