//! Rules that quote their terminals, which leaves brackets, `*`, `+` and `?` to EBNF.

use super::lines::{Heads, WrittenRule};
use super::piece::{Piece, PieceKind, fill_ellipses};
use crate::diagnostic::{Diagnostic, Location};
use crate::import::cursor::{Read, alternative, check_depth, fail, unreadable};
use crate::import::rules::Rules;
use crate::surface::{Alternative, Grammar, Item, ItemKind};

pub(super) fn grammar(
    written: Vec<WrittenRule>,
    heads: &Heads,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let mut rules = Rules::default();
    for WrittenRule { head, mut pieces } in written {
        pieces.pop_if(|last| last.is_mark(";") || last.is_mark("."));
        let mut reader = Reader { rest: &fill_ellipses(&pieces), heads };
        let alternatives = reader.rule(&head.location).unwrap_or_else(|error| {
            diagnostics.push(*error);
            unreadable(&head.location)
        });
        rules.add(head, alternatives);
    }
    rules.finish()
}

struct Reader<'a> {
    rest: &'a [Piece],
    heads: &'a Heads,
}

impl<'a> Reader<'a> {
    fn next_if(&mut self, wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        self.rest = rest;
        Some(first)
    }

    fn mark(&mut self, marks: &[&str]) -> Option<&'a Piece> {
        self.next_if(|piece| marks.iter().any(|mark| piece.is_mark(mark)))
    }

    fn rule(&mut self, head: &Location) -> Read<Vec<Alternative>> {
        let alternatives = self.alternatives(head, 0)?;
        match self.rest.first() {
            Some(closer) => {
                fail(&closer.location, format!("this `{}` closes nothing", closer.text))
            }
            None => Ok(alternatives),
        }
    }

    fn alternatives(&mut self, opener: &Location, depth: usize) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![alternative(self.items(depth)?, opener)];
        while let Some(bar) = self.mark(&["|"]) {
            alternatives.push(alternative(self.items(depth)?, &bar.location));
        }
        Ok(alternatives)
    }

    fn items(&mut self, depth: usize) -> Read<Vec<Item>> {
        let goes_on = |piece: &Piece| !["|", ")", "]", "}"].iter().any(|end| piece.is_mark(end));
        let mut items = Vec::new();
        while let Some(piece) = self.next_if(goes_on) {
            let item = match piece.kind {
                _ if piece.spells_empty() && !self.heads.define(piece) => continue,
                PieceKind::Quoted => piece.literal(),
                PieceKind::Angled | PieceKind::Word => piece.reference(),
                PieceKind::Mark => self.group(piece, depth)?,
            };
            items.push(match self.mark(&["?", "*", "+"]) {
                Some(operator) => repeated(item, &operator.text, &operator.location),
                None => item,
            });
        }
        Ok(items)
    }

    fn group(&mut self, opener: &Piece, depth: usize) -> Read<Item> {
        let (closer, operator) = match &*opener.text {
            "(" => (")", None),
            "[" => ("]", Some("?")),
            "{" => ("}", Some("*")),
            "\"" | "'" | "“" | "‘" => {
                return fail(&opener.location, "this quote is not closed");
            }
            other => {
                let error = Diagnostic::error(&opener.location, format!("unexpected `{other}`"));
                return Err(error.with_help("this file quotes its terminals, so quote all").into());
            }
        };
        check_depth(depth, &opener.location)?;
        let alternatives = self.alternatives(&opener.location, depth + 1)?;
        let Some(end) = self.mark(&[closer]) else {
            return fail(&opener.location, format!("this bracket has no `{closer}`"));
        };
        let group = Item::new(ItemKind::Group(alternatives), opener.location.to(&end.location));
        Ok(match operator {
            Some(operator) => repeated(group, operator, &end.location),
            None => group,
        })
    }
}

fn repeated(item: Item, operator: &str, end: &Location) -> Item {
    let location = item.location.to(end);
    let item = Box::new(item);
    let kind = match operator {
        "?" => ItemKind::Optional(item),
        _ => ItemKind::Repeat { item, min: (operator == "+").into(), max: None, separator: None },
    };
    Item::new(kind, location)
}
