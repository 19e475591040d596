//! Shapes in which the grammar grows.

use crate::{Job, Shape, join};

const WORDS: &str = r#"skip " "; token NAME = "[a-z0-9]+";"#;

pub const SHAPES: [Shape; 11] = [
    Shape {
        name: "rules",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let rule = |at| {
                let [one, other] = [1, 2].map(|child| (2 * at + child) % size);
                format!(r#"R{at} = "k{}" R{one} | "(" R{other} ** "," ")" | NAME;"#, at % 50)
            };
            (format!("{WORDS} {}", join(size, "\n", rule)), "k0 (x, k4 y)".into())
        },
    },
    Shape {
        name: "keywords",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let keywords = join(size, " | ", |at| format!(r#""k{at}" NAME"#));
            (format!("{WORDS} S = ({keywords})*;"), join(size, " ", |at| format!("k{at} x")))
        },
    },
    Shape {
        name: "unit chain",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let rules = join(size, "\n", |at| format!("R{at} = R{};", at + 1));
            (format!("{rules} R{size} = 'a';"), "a".into())
        },
    },
    Shape {
        name: "weighted chain",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let rules = join(size, "\n", |at| format!("R{at} = #[weight(0.9)] R{};", at + 1));
            (format!("{rules} R{size} = 'a';"), "a".into())
        },
    },
    Shape {
        name: "characters",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let character = |at| format!(r"'\u{{{:x}}}'", 0x4E00 + at);
            (format!("S = ({})*;", join(size, " | ", character)), "一丁七".into())
        },
    },
    Shape {
        name: "items",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            let items = join(size, " ", |at| ["A", "'b'"][at % 2].into());
            (format!("S = {items}; A = 'a' | 'c';"), "ab".repeat(size / 2))
        },
    },
    Shape {
        name: "alternatives",
        large: 5_000,
        job: Job::Tree,
        write: |size| {
            (format!("S = {};", join(size, " | ", |at| format!(r#""w{at}""#))), "w7".into())
        },
    },
    Shape {
        name: "repeats",
        large: 10_000,
        job: Job::Tree,
        write: |size| (format!("S = 'a'*<0, {size}>;"), "a".repeat(size)),
    },
    Shape {
        name: "precedence levels",
        large: 100,
        job: Job::Tree,
        write: |size| {
            let levels = join(size - 1, " ", |at| format!(r#"> #[left] E "<{at}>" E"#));
            let sentence = join(size - 1, " ", |at| format!("x <{at}>")) + " x";
            (format!(r#"{WORDS} E = NAME | "(" E ")" {levels};"#), sentence)
        },
    },
    Shape {
        name: "mixed levels",
        large: 100,
        job: Job::Tree,
        write: |size| {
            let forms = [r#"> #[left] E "<#>" E"#, r#"> "<#>" E"#, r#"> E "<#>""#];
            let level = |at: usize| forms[at % 3].replace("<#>", &format!("<{at}>"));
            let levels = join(size - 1, " ", level);
            (format!(r#"{WORDS} E = NAME | "(" E ")" {levels};"#), "x <0> <1> x <2>".into())
        },
    },
    Shape {
        name: "entry points",
        large: 1_000,
        job: Job::Tree,
        write: |size| {
            let rule = |at| format!(r#"pub R{at} = "k{at}" R{}? | NAME;"#, (at + 1) % size);
            (format!("{WORDS} {}", join(size, "\n", rule)), "k0 k1 x".into())
        },
    },
];
