//! A megabyte of arithmetic with ten levels of precedence, to an `i64`.

mod with_cyk;
mod with_lalrpop;
mod with_peg;
mod with_pest;

use std::fmt::Write;

use fastrand::Rng;

use crate::measure::race;

/// One for each level, loosest first.
const OPERATORS: [&str; 10] = ["||", "&&", "|", "^", "&", "==", "<", "<<", "+", "*"];

pub fn evaluate() {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("0"));
    // A sum, so that every term bears on the result.
    while text.len() < 1 << 20 {
        text.push_str(" + (");
        expression(&mut rng, 3, &mut text);
        text.push(')');
    }
    race(
        "1 MB of expressions, ten levels, to an i64",
        &[
            ("cfg-cyk", &|| with_cyk::evaluate(&text).unwrap()),
            ("peg", &|| with_peg::evaluate(&text).unwrap()),
            ("lalrpop + logos", &|| with_lalrpop::evaluate(&text).unwrap()),
            ("pest", &|| with_pest::evaluate(&text).unwrap()),
        ],
    );
}

fn expression(rng: &mut Rng, depth: u32, text: &mut String) {
    for operand in 0..rng.usize(2..8) {
        if operand > 0 {
            write!(text, " {} ", OPERATORS[rng.usize(..OPERATORS.len())]).unwrap();
        }
        if depth > 0 && rng.u32(..6) == 0 {
            text.push('(');
            expression(rng, depth - 1, text);
            text.push(')');
        } else {
            write!(text, "{}", rng.u32(..10_000)).unwrap();
        }
    }
}

/// Applies the operator of `level`.
#[inline(always)]
fn apply(level: usize, left: i64, right: i64) -> i64 {
    match level {
        0 => i64::from(left != 0 || right != 0),
        1 => i64::from(left != 0 && right != 0),
        2 => left | right,
        3 => left ^ right,
        4 => left & right,
        5 => i64::from(left == right),
        6 => i64::from(left < right),
        7 => left.wrapping_shl(right as u32),
        8 => left.wrapping_add(right),
        _ => left.wrapping_mul(right),
    }
}
