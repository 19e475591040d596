//! Spellings of pest and lalrpop that would otherwise be blamed for something else.

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use super::token::Kind;
use crate::diagnostic::Diagnostic;

pub(super) const HOW_TO_RECOVER: &str = "write `| #[recover] span:@ { .. }`, which stands for the \
    whole rule; for a part of an alternative, give that part a rule of its own";

fn at_block(cursor: &Cursor) -> bool {
    cursor.peek().is_some_and(|token| matches!(token.kind, Kind::Block))
}

fn at_end_of_alternative(cursor: &Cursor) -> bool {
    cursor.at(";") || cursor.at("|") || cursor.at(">")
}

/// The error for the body of a pest rule, such as `{ a ~ b }` or `@{ a+ }`, if one comes next.
pub(super) fn body(cursor: &Cursor) -> Option<Diagnostic> {
    let (help, block) = match () {
        _ if cursor.at("@") || cursor.at("$") => {
            ("an atomic rule is a `token` with a regex, or a rule under `#[skip(none)]`", 1)
        }
        _ if cursor.at("!") => ("write `#[skip(default)] Name = a b | c;`", 1),
        _ if cursor.at_keyword("_") => ("write `#[hidden] Name = a b | c;`", 1),
        _ => ("write `Name = a b | c;`", 0),
    };
    let (block, after) = (cursor.ahead(block), cursor.ahead(block + 1));
    // With a `;`, the braces may well be meant as an action.
    let is_action = at_end_of_alternative(&after) && !cursor.at("@") && !cursor.at("$");
    (at_block(&block) && !is_action).then(|| {
        let message = "braces hold an action, and a rule ends with `;`";
        Diagnostic::error(block.location(), message).with_help(help)
    })
}

/// The error for lalrpop's `!`, or for a `#[recover]` among the items, if one comes next.
pub(super) fn item(cursor: &Cursor) -> Option<Diagnostic> {
    let next = cursor.ahead(1);
    let is_alone = at_block(&next) || next.at("=>") || at_end_of_alternative(&next);
    let (message, help) = if cursor.at("!") && is_alone {
        (
            "`!` is a lookahead, and needs an item",
            format!("to recover from errors, {HOW_TO_RECOVER}"),
        )
    } else if cursor.at("#")
        && cursor.ahead(1).enter(Delimiter::Bracket).is_some_and(|it| it.at_keyword("recover"))
    {
        ("`#[recover]` is no item", HOW_TO_RECOVER.to_owned())
    } else {
        return None;
    };
    Some(Diagnostic::error(cursor.location(), message).with_help(help))
}
