//! The keywords that can stand at the cursor, and the names of the file if a name can.

use std::collections::BTreeSet;

use cfg_cyk::{Completion, Leaf, Skipped, Tree};
use serde_json::{Value, json};

use crate::lua;
use crate::positions::Positions;

/// The protocol's numbers for kinds of completions.
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

/// The label of the token `Name`.
const NAME: &str = "a name";

/// The words that begin as the one before `cursor` does.
pub fn items(text: &str, cursor: usize) -> Vec<Value> {
    let is_in_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let start = text[..cursor].trim_end_matches(is_in_word).len();
    let (Some(tree), _) = lua::chunk::tree_recovering(text) else { return Vec::new() };
    let is_in_string = |leaf: Leaf<'_, '_, _>| leaf.span().start < start && start < leaf.span().end;
    let is_in_comment = |skipped: Skipped<'_>| {
        skipped.name().ends_with("COMMENT")
            && skipped.span().start < start
            && start <= skipped.span().end
    };
    if tree.leaves().any(is_in_string) || tree.skipped().any(is_in_comment) {
        return Vec::new();
    }

    let Some(next) = next_tokens(&text[..start], &tree) else { return Vec::new() };

    let keywords = next.tokens().iter().filter_map(|token| token.literal());
    let mut words: BTreeSet<_> = keywords.map(|word| (word, KEYWORD)).collect();
    if next.tokens().iter().any(|token| token.name() == NAME) {
        let names = tree.leaves().filter(|leaf| leaf.name() == NAME && leaf.span().start != start);
        words.extend(names.map(|name| (name.text(), VARIABLE)));
    }
    words
        .retain(|(word, _)| word.starts_with(is_in_word) && word.starts_with(&text[start..cursor]));
    let range = Positions::new(text).range(start..cursor);
    let item = |(word, kind)| json!({ "label": word, "kind": kind, "textEdit": { "range": range, "newText": word } });
    words.into_iter().map(item).collect()
}

/// What can come after `before`, with which the text of `tree` begins.
fn next_tokens(before: &str, tree: &Tree<'_, lua::Kind>) -> Option<Completion<'static>> {
    // `complete` needs the beginning of a sentence. The leaves are one, whatever the errors are, and
    // the text from the last line on is tried as it stands, since the word may be what broke it.
    let mended = |end: usize| -> String {
        let leaves = tree.leaves().take_while(|leaf| leaf.span().end <= end);
        leaves.flat_map(|leaf| [spelling(leaf.name(), leaf.text()), "\n"]).collect()
    };
    let line = before.rfind('\n').map_or(0, |end| end + 1);
    let complete = |prefix: &str| lua::chunk::parser().complete(prefix).ok();
    complete(before)
        .or_else(|| complete(&(mended(line) + &before[line..])))
        .or_else(|| complete(&mended(before.len())))
}

/// The text of a leaf, or if recovery has supplied it, one that it could have.
fn spelling<'a>(name: &'a str, text: &'a str) -> &'a str {
    match name {
        _ if !text.is_empty() => text,
        NAME => "_",
        "a number" => "0",
        "a string" => "''",
        "a `#!` line" => "#!",
        literal => literal.trim_matches('"'),
    }
}
