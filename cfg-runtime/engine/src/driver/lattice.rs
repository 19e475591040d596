//! Parsing a lattice of tokens, from a `soft` token until its readings meet again.
//!
//! The chart gets one Earley set for each place where some reading ends, and a token may then span
//! several sets. Each reading goes on by the longest match that its own set can take.

use alloc::vec::Vec;

use super::offer;
use crate::Failure;
use crate::chart::{Chart, Expected, Scanned};
use crate::ids::{ClassId, EntryId};
use crate::lexer::{Scanner, Token};
use crate::limits::Meter;
use crate::tables::CnfTables;

/// Adds `last` to the chart, unless this is the start of the input, and then every reading after it.
/// Returns the first token that all readings share, which is not in the chart yet.
pub(super) fn parse(
    cnf: &CnfTables,
    entry: EntryId,
    chart: &mut Chart,
    scanner: &mut dyn Scanner,
    meter: &mut Meter,
    last: Option<Token>,
) -> Result<Token, Failure> {
    // The tokens that have been taken and end further on, and those that end a sentence.
    let (mut pending, mut finals) = (Vec::new(), Vec::new());
    pending.extend(last.map(|token| Scanned { origin: chart.whole().to, token }));
    let (mut start, mut end_of_input) = (last.map_or(0, |token| token.start), Token::default());
    let mut failure: Option<(Token, Expected)> = None;
    loop {
        let position = pending.iter().map(|it| it.token.end).min().unwrap_or(0);
        let arrivals: Vec<Scanned> =
            pending.extract_if(.., |it| it.token.end == position).collect();
        let expected = match arrivals.first() {
            None => Expected::initial(cnf, entry),
            Some(first) => (chart.push_arrivals(cnf, start, &arrivals, meter))
                .map_err(Failure::limit_at(first.token))?,
        };
        let (origin, best) = (chart.whole().to, scanner.scan(position));
        match offer(scanner, best, |_, token| Ok(expected.takes(cnf, token.class)))? {
            Ok(token) if token.class == ClassId::END => {
                finals.push(arrivals);
                end_of_input = token;
            }
            Ok(token) => {
                let readings = readings(cnf, scanner, &expected, token);
                if pending.is_empty() && finals.is_empty() && readings.len() == 1 {
                    return Ok(token);
                }
                if readings.iter().any(|other| other.end != token.end) {
                    chart.mark_fork();
                }
                pending.extend(readings.into_iter().map(|token| Scanned { origin, token }));
                start = token.start;
            }
            Err(found) => match &mut failure {
                Some((furthest, _)) if furthest.start > found.start => {}
                Some((furthest, known)) if furthest.start == found.start => known.add(expected),
                _ => failure = Some((found, expected)),
            },
        }
        if pending.is_empty() {
            break;
        }
    }
    match (&finals[..], failure) {
        ([], Some((found, expected))) => Err(Failure::Syntax { found, expected, unclosed: None }),
        ([only], _) if only[0].token.end == chart.tokens()[chart.tokens().len() - 1].end => {
            Ok(end_of_input)
        }
        // A sentence must end at the last set, so its last tokens arrive there once more.
        _ => match chart.push_arrivals(cnf, start, &finals.concat(), meter) {
            Ok(_) => Ok(end_of_input),
            Err(exceeded) => Err(Failure::limit_at(end_of_input)(exceeded)),
        },
    }
}

/// `best`, which is expected, and the expected readings after it up to one that is not soft.
fn readings(
    cnf: &CnfTables,
    scanner: &mut dyn Scanner,
    expected: &Expected,
    best: Token,
) -> Vec<Token> {
    let (mut taken, mut latest) = (alloc::vec![best], best);
    while scanner.is_soft(taken[taken.len() - 1])
        && let Some(next) = scanner.rescan(latest).filter(|next| next.start == best.start)
    {
        if expected.takes(cnf, next.class) {
            taken.push(next);
        }
        latest = next;
    }
    taken
}
