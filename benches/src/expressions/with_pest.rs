use pest::Parser;
use pest::iterators::Pairs;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::apply;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
document = _{ SOI ~ expr ~ EOI }
expr = { atom ~ (operator ~ atom)* }
atom = _{ number | "(" ~ expr ~ ")" }
operator = _{ or | and | bit_or | bit_xor | bit_and | equal | shift | less | add | multiply }
or = { "||" }
and = { "&&" }
bit_or = { "|" }
bit_xor = { "^" }
bit_and = { "&" }
equal = { "==" }
less = { "<" }
shift = { "<<" }
add = { "+" }
multiply = { "*" }
number = @{ ASCII_DIGIT+ }
WHITESPACE = _{ " " }
"#]
struct Arithmetic;

const LEVELS: [Rule; 10] = [
    Rule::or,
    Rule::and,
    Rule::bit_or,
    Rule::bit_xor,
    Rule::bit_and,
    Rule::equal,
    Rule::less,
    Rule::shift,
    Rule::add,
    Rule::multiply,
];

pub fn evaluate(text: &str) -> Option<i64> {
    let add_level = |levels: PrattParser<Rule>, rule| levels.op(Op::infix(rule, Assoc::Left));
    let levels = LEVELS.into_iter().fold(PrattParser::new(), add_level);
    Some(fold(&levels, Arithmetic::parse(Rule::document, text).ok()?.next()?.into_inner()))
}

fn fold(levels: &PrattParser<Rule>, pairs: Pairs<'_, Rule>) -> i64 {
    levels
        .map_primary(|atom| match atom.as_rule() {
            Rule::number => atom.as_str().parse().unwrap(),
            _ => fold(levels, atom.into_inner()),
        })
        .map_infix(|left, operator, right| {
            apply(LEVELS.iter().position(|&rule| rule == operator.as_rule()).unwrap(), left, right)
        })
        .parse(pairs)
}
