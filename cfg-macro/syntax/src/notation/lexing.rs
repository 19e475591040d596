//! The declarations that say how input is cut into tokens: `skip`, `reserved`, `soft` and `layout`.

use super::cursor::{Cursor, Parsed};
use super::recovery::{at_declaration, keyword};
use crate::diagnostic::Diagnostic;
use crate::surface::{
    Comment, Grammar, Item, ItemKind, Layout, Literal, Name, Token, TokenDefinition, TokenName,
};

/// Reads what follows `skip`.
pub(super) fn skip(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<()> {
    let mut name = None;
    if cursor.at_word() && cursor.ahead(1).at("=") {
        name = Some(cursor.name("the name of a skip")?);
        cursor.bump();
    }
    if cursor.at_keyword("block") || cursor.at_keyword("nested") {
        grammar.comments.push(comment(cursor, name)?);
        return Ok(());
    }
    let help = "`skip` cannot name a rule or a token; for comments, write `skip block \"/*\" \"*/\";` \
                or `skip nested`, and make any other kind a rule";
    let is_name = cursor.at_word();
    let regex = cursor.string(r#"a regex such as `r"\s+"`"#);
    let regex =
        regex.map_err(|error| if is_name { error.with_help(help).into() } else { error })?;
    if at_name(cursor) {
        return Err(cursor.expected("`;`").with_help(help).into());
    }
    grammar.skip_names.extend(name.map(|name| (grammar.skips.len(), name)));
    grammar.skips.push(regex);
    Ok(())
}

/// Reads `block` or `nested`, and the delimiters.
fn comment(cursor: &mut Cursor, name: Option<Name>) -> Parsed<Comment> {
    let nests = cursor.at_keyword("nested");
    cursor.bump();
    let opener = cursor.string(r#"the text that opens a comment, such as `"/*"`"#)?;
    cursor.eat(",");
    let closer = cursor.string(r#"the text that closes the comment, such as `"*/"`"#)?;
    let location = opener.location.to(&closer.location);
    if opener.text.is_empty() || closer.text.is_empty() {
        return Err(Diagnostic::error(&location, "a comment's delimiter cannot be empty").into());
    }
    if nests && (opener.text.starts_with(&closer.text) || closer.text.starts_with(&opener.text)) {
        let message = "these comments cannot nest, because one delimiter begins with the other";
        let help = "write `block` in place of `nested`";
        return Err(Diagnostic::error(&location, message).with_help(help).into());
    }
    Ok(Comment { name, opener, closer, nests })
}

/// Reads the literals after `reserved`.
pub(super) fn reserved(cursor: &mut Cursor) -> Parsed<Vec<Literal>> {
    let mut words = Vec::new();
    while words.is_empty() || cursor.at_literal() {
        words.push(cursor.literal()?);
        cursor.eat(",");
    }
    Ok(words)
}

/// Reads the literals and names after `soft`.
pub(super) fn soft(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<()> {
    for item in terminals(cursor)? {
        match item.kind {
            ItemKind::Literal(literal) => grammar.soft.push(literal),
            _ => grammar.soft_tokens.push(item),
        }
    }
    Ok(())
}

/// Reads what follows `layout`.
pub(super) fn layout(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<()> {
    let (location, mut tokens) = (cursor.previous().clone(), Vec::new());
    let help = r#"write `layout NEWLINE INDENT DEDENT outside "(" ")";`"#;
    for what in ["a line end", "an indent", "a dedent"] {
        if !cursor.at_word() || cursor.at_keyword("outside") {
            grammar.incomplete = true;
            return Err(cursor.expected(&format!("a name for {what}")).with_help(help).into());
        }
        let name = cursor.name("a name")?;
        cursor.eat(",");
        tokens.push(Item::reference(name.clone()));
        let (name, definition) = (TokenName::Name(name), TokenDefinition::Layout);
        grammar.tokens.push(Token { name, label: None, weak: None, definition });
    }
    let brackets = if cursor.eat_keyword("outside") { terminals(cursor)? } else { Vec::new() };
    if brackets.len() % 2 == 1 {
        let error = Diagnostic::error(cursor.previous(), "this bracket has no closer");
        return Err(error.with_help(help).into());
    }
    grammar.layouts.push(Layout { tokens, brackets, location });
    Ok(())
}

/// Reads one or more of [`terminal`].
fn terminals(cursor: &mut Cursor) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    while items.is_empty() || cursor.at_literal() || at_name(cursor) {
        items.push(terminal(cursor)?);
        cursor.eat(",");
    }
    Ok(items)
}

/// Reads a literal or a name.
pub(super) fn terminal(cursor: &mut Cursor) -> Parsed<Item> {
    Ok(match cursor.at_literal() {
        true => Item::literal(cursor.literal()?),
        false => Item::reference(cursor.name("a name, or text in quotes")?),
    })
}

/// Whether a name comes next, and not a declaration after a forgotten `;`.
fn at_name(cursor: &Cursor) -> bool {
    cursor.at_word() && !at_declaration(cursor) && keyword(cursor).is_none()
}
