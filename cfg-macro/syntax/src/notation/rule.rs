//! Rules.

use cfg_engine::util::map::IndexMap;
use proc_macro2::{Delimiter, TokenStream};

use super::attribute::Position;
use super::cursor::{Cursor, Parsed};
use super::item::Items;
use super::{foreign, lifetimes};
use crate::diagnostic::Diagnostic;
use crate::surface::{Alternative, Item, Level, Rule, variable};

/// Reads what follows the name of `rule`, up to the `;`.
pub(super) fn read(rule: &mut Rule, cursor: &mut Cursor, items: &mut Items) -> Parsed<()> {
    if cursor.eat("<") {
        rule.parameters = cursor.angle_list(|cursor| cursor.name("the name of a parameter"))?;
    }
    let help = "a rule is `Name = alternatives;` or `Name -> Type = alternatives;`";
    if cursor.eat("->") {
        rule.ty = Some(TokenStream::new());
        match lifetimes::ty(cursor, &items.lifetimes, items.errors) {
            Ok(ty) => rule.ty = Some(ty),
            Err(error) if cursor.at("=") => items.errors.push(*error),
            Err(error) => return Err(error.with_help(help).into()),
        }
    }
    if !cursor.eat("=") {
        let has_parentheses = cursor.ahead(0).enter(Delimiter::Parenthesis).is_some();
        let help = if has_parentheses { "parameters go in `<..>`" } else { help };
        return Err(cursor.expected("`=`").with_help(help).into());
    }
    if let Some(error) = foreign::body(cursor) {
        return Err(error.into());
    }
    rule.levels = vec![level(cursor, items)];
    rule.levels[0].location = rule.name.location.clone();
    while cursor.eat(">") {
        rule.levels.push(level(cursor, items));
    }
    Ok(())
}

fn level(cursor: &mut Cursor, items: &mut Items) -> Level {
    let location = cursor.previous().clone();
    let (first, associativity) = items.alternative(cursor, Position::FirstOfLevel);
    let mut alternatives = vec![first];
    while cursor.eat("|") {
        alternatives.push(items.alternative(cursor, Position::LaterInLevel).0);
    }
    items.errors.extend(alternatives.iter_mut().flat_map(unbind_repeated_names));
    Level { associativity, alternatives, location }
}

/// Reports each name that is bound again, and keeps only its first binding.
fn unbind_repeated_names(alternative: &mut Alternative) -> Vec<Diagnostic> {
    let mut seen = IndexMap::new();
    let unbind = |item: &mut Item| {
        let binding = item.binding.as_ref()?;
        let (name, hygiene) = variable(&binding.name);
        let first = seen.insert((name.clone(), hygiene), binding.location.clone())?;
        let message = format!("`{name}` is bound twice in this alternative");
        let error = Diagnostic::error(&item.binding.take()?.location, message);
        Some(error.with_note_at(&first, "it is also bound here").with_help("rename one"))
    };
    alternative.items.iter_mut().filter_map(unbind).collect()
}
