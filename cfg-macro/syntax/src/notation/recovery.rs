//! Where a declaration begins. The parser also goes on from there after an error.

use proc_macro2::Delimiter;

use super::cursor::Cursor;

/// The words that begin a declaration other than a rule, unless a rule has that name.
pub(super) const KEYWORDS: [&str; 9] =
    ["mod", "token", "skip", "reserved", "soft", "layout", "input", "context", "include"];

/// The keyword that comes next, unless it is the name of a rule.
pub(super) fn keyword(cursor: &Cursor) -> Option<&'static str> {
    let after = cursor.ahead(1);
    let is_export = cursor.follows_keyword("pub") && after.at(";") && !cursor.at_keyword("mod");
    let names_rule = is_export || after.at("=") || after.at("->") || after.at("<");
    KEYWORDS.into_iter().find(|keyword| !names_rule && cursor.at_keyword(keyword))
}

/// Whether a rule, a token or a named skip is declared next, as happens after a forgotten `;`.
pub(super) fn at_declaration(cursor: &Cursor) -> bool {
    let mut cursor = *cursor;
    while cursor.eat("#") && cursor.enter(Delimiter::Bracket).is_some() {}
    if cursor.at_keyword("pub") {
        return true;
    }
    let is_defined = |cursor: Cursor| cursor.at("=") && !cursor.at("=>") || cursor.at("->");
    if (cursor.at_keyword("token") || cursor.at_keyword("skip")) && is_defined(cursor.ahead(2)) {
        return true;
    }
    if cursor.bump_if(|token| token.is_word()).is_none() {
        return false;
    }
    if cursor.eat("<") {
        while cursor.bump_if(|token| token.is_word() || token.is_mark(',')).is_some() {}
        cursor.eat(">");
    }
    is_defined(cursor)
}
