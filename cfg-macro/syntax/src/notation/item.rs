//! Items: literals, names, classes and groups, and their suffixes.

use proc_macro2::Delimiter;
use syn::Lit;

use super::attribute::Position;
use super::class;
use super::cursor::{Cursor, Parsed, too_deep};
use super::recovery::at_declaration;
use super::token::Kind;
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Alternative, Binding, Item, ItemKind, MAX_NESTING};

/// Reads items, and the alternatives that they are made of and make up.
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

impl Items<'_> {
    /// Reads an item with its suffixes.
    pub(super) fn item(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Item> {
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
        Ok(ItemKind::repeat(item, min, max, separator))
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
