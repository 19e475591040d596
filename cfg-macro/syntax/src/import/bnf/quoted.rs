//! Rules that quote their terminals, which leaves brackets, `*`, `+` and `?` to EBNF.

use super::class;
use super::heads::Heads;
use super::lines::WrittenRule;
use super::piece::{Piece, PieceKind, fill_ellipses};
use crate::diagnostic::{Diagnostic, Location};
use crate::import::cursor::{Read, fail, warn_once};
use crate::import::items::{alternative, check_depth, optional, repeat, unreadable};
use crate::import::rules::{Rules, part};
use crate::surface::{Alternative, Grammar, Item, ItemKind, Rule};

/// Only in a file that `is_ebnf` are `,`, `a - b` and `3 * a` operators too.
pub(super) fn grammar(
    written: Vec<WrittenRule>,
    heads: &Heads,
    is_ebnf: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let (count, mut ends, mut differences) = (written.len(), Vec::new(), Vec::new());
    let mut rules = Rules::default();
    for WrittenRule { head, mut pieces } in written {
        ends.extend(pieces.pop_if(|it| it.is_terminator()).map(|it| it.location));
        let (rest, differences) = (&fill_ellipses(&pieces), &mut differences);
        let mut reader = Reader { rest, heads, head: &head.text, is_ebnf, differences };
        let alternatives = reader.rule(&head.location).unwrap_or_else(|error| {
            diagnostics.push(*error);
            unreadable(&head.location)
        });
        rules.add(head, alternatives);
    }
    if !is_ebnf && 2 * ends.len() < count {
        diagnostics
            .extend(warn_once("this is read as the end of the rule, not as a terminal", &ends));
    }
    let mut grammar = rules.finish();
    grammar.rules.append(&mut differences);
    grammar
}

struct Reader<'a> {
    rest: &'a [Piece],
    heads: &'a Heads,
    head: &'a str,
    is_ebnf: bool,
    /// A hidden rule for each `a - b` of the file, named after the rule that has it.
    differences: &'a mut Vec<Rule>,
}

impl<'a> Reader<'a> {
    fn next_if(&mut self, wanted: &dyn Fn(&Piece) -> bool) -> Option<&'a Piece> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        self.rest = rest;
        Some(first)
    }

    fn mark(&mut self, marks: &[&str]) -> Option<&'a Piece> {
        self.next_if(&|piece| piece.is_any_mark(marks))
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
        let mut items = Vec::new();
        while let Some(piece) = self.operand() {
            let is_empty = piece.spells_empty() && !self.heads.define(piece);
            // Beside other symbols, `lambda` is a keyword that lacks its quotes.
            let is_alone = items.is_empty() && self.rest.first().is_none_or(is_end);
            if is_empty && (is_alone || piece.text != "lambda")
                || self.is_ebnf && piece.is_mark(",") && !items.is_empty()
            {
                continue;
            }
            let mut item = self.factor(piece, depth)?;
            while let Some(minus) = self.mark(if self.is_ebnf { &["-"] } else { &[] }) {
                item = match self.operand().filter(|it| !it.is_mark(",")) {
                    Some(piece) => {
                        let excluded = self.factor(piece, depth)?;
                        self.difference(item, excluded)
                    }
                    None => at_least_once(item, &minus.location)?,
                };
            }
            items.push(item);
        }
        Ok(items)
    }

    fn operand(&mut self) -> Option<&'a Piece> {
        self.next_if(&|piece| !is_end(piece))
    }

    /// The item that begins with `piece`, and its repeat.
    fn factor(&mut self, piece: &Piece, depth: usize) -> Read<Item> {
        if self.is_ebnf
            && piece.kind == PieceKind::Word
            && let Ok(count) = piece.text.parse()
            && let Some(star) = self.mark(&["*"])
        {
            check_depth(depth, &star.location)?;
            let Some(next) = self.operand() else {
                return fail(&star.location, "expected what is repeated after `*`");
            };
            let item = self.factor(next, depth + 1)?;
            let location = piece.location.to(&item.location);
            return Ok(repeat(item, count, Some(count), location));
        }
        let item = match piece.kind {
            PieceKind::Quoted => self.range(piece).unwrap_or_else(|| piece.literal()),
            PieceKind::Angled | PieceKind::Word => piece.reference(),
            PieceKind::Class => self.range(piece).map_or_else(|| class::item(piece), Ok)?,
            PieceKind::Prose => {
                Item::new(ItemKind::Prose(piece.text.clone()), piece.location.clone())
            }
            PieceKind::Mark => self.group(piece, depth)?,
        };
        Ok(match self.mark(&["?", "*", "+"]) {
            Some(operator) => repeated(item, &operator.text, &operator.location),
            None => item,
        })
    }

    /// Passes the rest of `"a".."z"`, or of `"a" - "z"`, which would be pointless as a difference.
    fn range(&mut self, first: &Piece) -> Option<Item> {
        let (dots, rest) = match self.rest {
            [one, two, three, rest @ ..] if [one, two, three].iter().all(|it| it.is_mark(".")) => {
                (true, rest)
            }
            [one, two, rest @ ..] if one.is_mark(".") => (two.is_mark("."), rest),
            [one, rest @ ..] => (one.is_any_mark(&["…", "-"]), rest),
            [] => return None,
        };
        let (last, rest) = rest.split_first().filter(|_| dots)?;
        let (low, high) = (class::character(first)?, class::character(last)?);
        (low < high).then(|| {
            self.rest = rest;
            let ranges = vec![low..=high];
            Item::new(ItemKind::Class { negated: false, ranges }, first.location.to(&last.location))
        })
    }

    fn difference(&mut self, item: Item, excluded: Item) -> Item {
        let location = item.location.to(&excluded.location);
        let operands =
            vec![alternative(vec![item], &location), alternative(vec![excluded], &location)];
        let (mut rule, item) = part(self.head, self.differences.len(), operands, &location);
        rule.attributes.is_difference = true;
        self.differences.push(rule);
        item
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
                let help = match other {
                    "," | "-" if !self.is_ebnf => {
                        "quote a terminal; EBNF belongs in an `.ebnf` file"
                    }
                    ";" | "." => {
                        "quote a terminal; after the end of a rule, only a rule can follow"
                    }
                    _ => "this file quotes its terminals, so quote all",
                };
                return Err(error.with_help(help).into());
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

pub(super) fn repeated(item: Item, operator: &str, end: &Location) -> Item {
    let location = item.location.to(end);
    match operator {
        "?" => optional(item, location),
        _ => repeat(item, (operator == "+").into(), None, location),
    }
}

/// ISO 14977's `{a}-`: a repeat, except for the empty string.
fn at_least_once(mut item: Item, minus: &Location) -> Read<Item> {
    match &mut item.kind {
        ItemKind::Repeat { min, max: None, .. } => *min = 1,
        _ => return fail(minus, "expected what is excluded after `-`"),
    }
    Ok(item)
}

fn is_end(piece: &Piece) -> bool {
    piece.is_any_mark(&["|", ")", "]", "}"])
}
