//! A megabyte of JSON: to a borrowed value, and repaired.

use std::fmt::Write;

use fastrand::Rng;

use crate::measure::race;

pub fn parse() {
    let text = document(1 << 20);
    let tokens = json_cyk::json::Json::tree(&text).expect("the document is valid").leaves().count();
    race(
        &format!("1 MB of JSON ({tokens} tokens) to a borrowed value"),
        &[
            ("cfg-cyk", &|| json_cyk::parse(&text).unwrap()),
            ("peg", &|| json_peg::parse(&text).unwrap()),
            ("lalrpop + logos", &|| json_lalrpop::parse(&text).unwrap()),
            ("pest", &|| json_pest::parse(&text).unwrap()),
        ],
    );
}

pub fn repair() {
    let clean = document(1 << 20);
    let mut damaged = clean.clone();
    for (quarter, right, wrong) in [(3, "\": ", "\"; "), (2, "], \"", ", \""), (1, ", \"", " \"")] {
        let from = clean.floor_char_boundary(clean.len() / 4 * quarter);
        let at = from + clean[from..].find(right).expect("the document has every mark");
        damaged.replace_range(at..at + right.len(), wrong);
    }
    let repaired = || {
        let repair = json_cyk::json::Json::parser().repair(&damaged).unwrap();
        assert_eq!(repair.edits().len(), 3, "{:?}", repair.edits());
        repair.tree().span()
    };
    race(
        "1 MB of JSON with three typos, to a tree and three diagnostics",
        &[
            ("clean parse to a value", &|| {
                json_cyk::parse(&clean).map(|_| 0..clean.len()).unwrap()
            }),
            ("repair", &repaired),
        ],
    );
}

/// An array of objects whose shape is random, so that no branch predictor can learn it.
fn document(len: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("["));
    while text.len() < len {
        object(&mut rng, 3, &mut text);
        text.push_str(",\n");
    }
    text + "null]"
}

fn object(rng: &mut Rng, depth: u32, text: &mut String) {
    text.push('{');
    for member in 0..rng.usize(1..8) {
        text.push_str(if member == 0 { "" } else { ", " });
        string(rng, 10, text);
        text.push_str(": ");
        value(rng, depth, text);
    }
    text.push('}');
}

fn value(rng: &mut Rng, depth: u32, text: &mut String) {
    match rng.u32(..if depth == 0 { 8 } else { 10 }) {
        0..4 => string(rng, 30, text),
        4..6 => write!(text, "{}", rng.i32(-1000..100_000)).unwrap(),
        6 => write!(text, "{:.4}", rng.f64() * 360.0 - 180.0).unwrap(),
        7 => text.push_str(["true", "false", "null"][rng.usize(..3)]),
        8 => object(rng, depth - 1, text),
        _ => {
            text.push('[');
            for item in 0..rng.usize(..6) {
                text.push_str(if item == 0 { "" } else { ", " });
                value(rng, depth - 1, text);
            }
            text.push(']');
        }
    }
}

fn string(rng: &mut Rng, max_len: usize, text: &mut String) {
    text.push('"');
    for _ in 0..rng.usize(2..max_len) {
        match rng.u32(..200) {
            0 => text.push_str("\\n"),
            1 => text.push('é'),
            _ => text.push(rng.lowercase()),
        }
    }
    text.push('"');
}
