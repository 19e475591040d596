//! Extended regexes: those with lookahead or a backreference.
//!
//! `regex-syntax` refuses both, so each is first rewritten as a group with a reserved name. The
//! regex is then flattened to alternatives, each a list of [`Part`]s, which become the runtime's
//! [`Piece`](cfg_engine::tables::Piece)s.

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::{Hir, HirKind};

use super::error::{MAX_EXTENDED_PARTS, Problem};
use super::sets;
use crate::plain::Unit;

/// How the names of the rewritten groups begin. One character tells their kind.
const PREFIX: &str = "cfg_cyk_";

#[derive(Clone)]
pub(super) enum Part {
    Regular(Hir),
    /// A regular part with a lazy operator, in an alternative that is not regular as a whole.
    Lazy(Hir),
    Ahead(Hir),
    NotAhead(Hir),
    Open,
    Close,
    Backreference,
}

pub(super) struct Regex {
    /// What the main DFA matches. For an extended regex that is an approximation: the regex without
    /// its lookaheads, or if it `is_delimited`, only the opener.
    pub(super) hir: Hir,
    /// None for a regular one.
    pub(super) alternatives: Vec<Vec<Part>>,
    /// Whether it has a lazy part or a backreference, so that the DFA cannot know where it ends.
    pub(super) is_delimited: bool,
}

impl Regex {
    pub(super) fn parse(unit: Unit, written: &str) -> Result<Self, Problem> {
        let problem = match sets::parse(unit, written) {
            Ok(hir) => return Ok(Self { hir, alternatives: Vec::new(), is_delimited: false }),
            Err(problem) => problem,
        };
        let (rewritten, has_backreference) = rewrite(written)?.ok_or(problem)?;
        let hir = sets::parse(unit, &rewritten)?;
        let mut alternatives = alternatives(&hir, first_group(&hir).filter(|_| has_backreference))?;
        let (mut openers, mut is_delimited) = (Vec::new(), false);
        for parts in &mut alternatives {
            *parts = joined(std::mem::take(parts))?;
            let is_unknown = |part: &Part| matches!(part, Part::Lazy(_) | Part::Backreference);
            is_delimited |= parts.iter().any(is_unknown);
            openers
                .push(regular(&parts[..parts.iter().position(is_unknown).unwrap_or(parts.len())]));
        }
        let hir = Hir::alternation(openers);
        Ok(Self { is_delimited: is_delimited || is_lazy(&hir), hir, alternatives })
    }

    /// For each `(?!..)`: the texts on which it fails, and whether it ends its alternative. Where the
    /// DFA has met none of those, the approximation is exact. None if that is never known.
    pub(super) fn exceptions(&self) -> Option<Vec<(Hir, bool)>> {
        let mut exceptions = Vec::new();
        for parts in &self.alternatives {
            for (index, part) in parts.iter().enumerate() {
                match part {
                    _ if self.is_delimited => return None,
                    Part::Ahead(_) => return None,
                    Part::NotAhead(hir) => {
                        let is_last = index + 1 == parts.len() && !sets::matches_empty(hir);
                        exceptions.push((
                            Hir::concat(vec![regular(&parts[..index]), hir.clone()]),
                            is_last,
                        ));
                    }
                    _ => {}
                }
            }
        }
        Some(exceptions)
    }

    /// A short text that the regex matches, if the text after it suits.
    pub(super) fn sample(&self) -> Vec<u8> {
        let (mut text, mut group) = (Vec::new(), 0..0);
        for part in self.alternatives.first().into_iter().flatten() {
            match part {
                Part::Regular(hir) | Part::Lazy(hir) => write_sample(hir, &mut text),
                Part::Open => group.start = text.len(),
                Part::Close => group.end = text.len(),
                Part::Backreference => text.extend_from_within(group.clone()),
                Part::Ahead(_) | Part::NotAhead(_) => {}
            }
        }
        text
    }
}

/// The regular ones of `parts`, in a row.
fn regular(parts: &[Part]) -> Hir {
    let regular = parts.iter().filter_map(|part| match part {
        Part::Regular(hir) => Some(hir.clone()),
        _ => None,
    });
    Hir::concat(regular.collect())
}

/// The regex with a named group for each lookahead and backreference, if it has any, and whether
/// there is a backreference.
fn rewrite(written: &str) -> Result<Option<(String, bool)>, Problem> {
    let (mut text, mut has_backreference) = (written.to_owned(), false);
    for count in 0..MAX_EXTENDED_PARTS {
        let Err(error) = ast::parse::Parser::new().parse(&text) else {
            return Ok((count > 0).then_some((text, has_backreference)));
        };
        let span = error.span().start.offset..error.span().end.offset;
        let group = match (error.kind(), &text[span.clone()]) {
            (ErrorKind::UnsupportedLookAround, "(?=") => format!("(?<{PREFIX}a{count}>"),
            (ErrorKind::UnsupportedLookAround, "(?!") => format!("(?<{PREFIX}n{count}>"),
            (ErrorKind::UnsupportedLookAround, _) => return Err(Problem::LookBehind),
            (ErrorKind::UnsupportedBackreference, r"\1") => {
                has_backreference = true;
                format!("(?<{PREFIX}b{count}>)")
            }
            (ErrorKind::UnsupportedBackreference, _) => return Err(Problem::Backreference),
            _ if count == 0 => return Ok(None),
            // The rewriting has moved its place.
            (kind, _) => return Err(Problem::Syntax(kind.to_string())),
        };
        // In a class, the group would be taken for its characters.
        let before = ast::parse::Parser::new().parse(&text[..span.start]);
        if before.is_err_and(|error| *error.kind() == ErrorKind::ClassUnclosed) {
            return Err(Problem::Backreference);
        }
        text.replace_range(span, &group);
    }
    Err(Problem::TooManyParts)
}

/// The kind of a rewritten group.
fn kind(hir: &Hir) -> Option<char> {
    let HirKind::Capture(capture) = hir.kind() else { return None };
    capture.name.as_ref()?.strip_prefix(PREFIX)?.chars().next()
}

fn contains(hir: &Hir, test: &dyn Fn(&Hir) -> bool) -> bool {
    test(hir) || hir.kind().subs().iter().any(|sub| contains(sub, test))
}

fn is_lazy(hir: &Hir) -> bool {
    contains(hir, &|hir| matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy))
}

/// The index of the first group that the user wrote.
fn first_group(hir: &Hir) -> Option<u32> {
    match hir.kind() {
        HirKind::Capture(capture) if kind(hir).is_none() => Some(capture.index),
        other => other.subs().iter().find_map(first_group),
    }
}

/// Multiplies out the choices that hold a lookahead, a backreference or its `group`.
fn alternatives(hir: &Hir, group: Option<u32>) -> Result<Vec<Vec<Part>>, Problem> {
    let is_group =
        |hir: &Hir| matches!(hir.kind(), HirKind::Capture(it) if Some(it.index) == group);
    let is_regular = |hir: &Hir| !contains(hir, &|hir| kind(hir).is_some() || is_group(hir));
    let (subs, mut all) = (hir.kind().subs(), Vec::new());
    match (hir.kind(), kind(hir)) {
        (HirKind::Concat(_), _) => {
            all.push(Vec::new());
            for sub in subs {
                let tails = alternatives(sub, group)?;
                for head in std::mem::take(&mut all) {
                    all.extend(tails.iter().map(|tail| [&head[..], tail].concat()));
                }
                if all.len() > MAX_EXTENDED_PARTS {
                    return Err(Problem::TooManyParts);
                }
            }
        }
        _ if is_regular(hir) => all.push(vec![Part::Regular(hir.clone())]),
        (_, Some('b')) => all.push(vec![Part::Backreference]),
        (_, Some('a')) if is_regular(&subs[0]) => all.push(vec![Part::Ahead(subs[0].clone())]),
        (_, Some('n')) if is_regular(&subs[0]) => all.push(vec![Part::NotAhead(subs[0].clone())]),
        (HirKind::Alternation(_) | HirKind::Capture(_), None) => {
            for sub in subs {
                all.extend(alternatives(sub, group)?);
            }
            for parts in all.iter_mut().filter(|_| is_group(hir)) {
                parts.insert(0, Part::Open);
                parts.push(Part::Close);
            }
        }
        _ => return Err(Problem::NestedExtension),
    }
    Ok(all)
}

/// `parts` with regular neighbours made one, so that there is little to backtrack over.
fn joined(parts: Vec<Part>) -> Result<Vec<Part>, Problem> {
    let is_regular = parts.iter().all(|part| matches!(part, Part::Regular(_)));
    let (mut joined, mut has_group) = (Vec::new(), false);
    for part in parts {
        has_group |= matches!(part, Part::Close);
        match (joined.last_mut(), part) {
            (_, Part::Backreference) if !has_group => return Err(Problem::Backreference),
            (_, Part::Regular(hir)) if !is_regular && is_lazy(&hir) => joined.push(Part::Lazy(hir)),
            (Some(Part::Regular(last)), Part::Regular(hir)) => {
                *last = Hir::concat(vec![std::mem::replace(last, Hir::empty()), hir]);
            }
            (_, part) => joined.push(part),
        }
    }
    if joined.len() > MAX_EXTENDED_PARTS { Err(Problem::TooManyParts) } else { Ok(joined) }
}

fn write_sample(hir: &Hir, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => text.extend_from_slice(&literal.0),
        HirKind::Class(class) => {
            let set = sets::of_class(class);
            let readable = b"aA0 ".iter().map(|&byte| u32::from(byte));
            let mut units = readable.chain(set.iter().map(|range| range.start));
            let unit = units.find(|unit| set.iter().any(|range| range.contains(unit)));
            text.extend(String::from_iter(unit.and_then(char::from_u32)).bytes());
        }
        HirKind::Repetition(it) => (0..it.min).for_each(|_| write_sample(&it.sub, text)),
        HirKind::Alternation(choices) => write_sample(&choices[0], text),
        other => other.subs().iter().for_each(|sub| write_sample(sub, text)),
    }
}
