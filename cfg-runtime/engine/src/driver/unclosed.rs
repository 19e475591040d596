//! Finds the bracket that an input leaves open.

use crate::chart::Chart;
use crate::ids::ClassId;
use crate::lexer::{Scanner, TextScanner, Token};
use crate::limits::Meter;
use crate::tables::{Tables, Unit};
use crate::util::bits::ones;

/// Where the innermost phrase starts that lacks only its closing bracket, after the tokens of
/// `chart` and `last`. The chart is of no use afterwards.
#[cold]
pub(super) fn start(tables: &Tables, chart: &mut Chart, last: Token) -> Option<u32> {
    let cnf = &tables.cnf;
    let closers = if tables.lexer.unit() == Unit::Token { &[][..] } else { &[b")", b"]", b"}"] };
    let classes =
        closers.iter().map(|closer| TextScanner::new(&tables.lexer, *closer).scan(0).class);
    let mut classes = classes.filter(|&class| class != ClassId::UNKNOWN && class != ClassId::END);
    classes.find(|&class| chart.push(cnf, last, class, &mut Meter::default()) == Ok(true))?;
    let mut origin = None;
    chart.all_active(chart.whole().to, |item| {
        let first = cnf.first.words(cnf.right(item.pair).index());
        if first.flat_map(ones).count() == 1 {
            origin = origin.max(Some(item.origin));
        }
        true
    });
    Some(chart.tokens()[origin? as usize].start)
}
