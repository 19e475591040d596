//! Loads grammars of several shapes, at a usual size and at ten times that, and parses a sentence
//! of each. Prints the CPU time and peak memory, which it reads from Linux's `/proc`.
//!
//! `scale` measures every shape, and `scale NAME SIZE` one.

use std::error::Error;
use std::process::Command;
use std::{env, fs};

use cfg_compiler::load;

/// A family of grammars.
struct Shape {
    name: &'static str,
    /// Ten times the usual size.
    large: usize,
    /// The grammar of a size, and a sentence of it.
    write: fn(usize) -> (String, String),
}

const WORDS: &str = r#"skip " "; token NAME = "[a-z0-9]+";"#;

const SHAPES: [Shape; 11] = [
    Shape {
        name: "rules",
        large: 5_000,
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
        write: |size| {
            let keywords = join(size, " | ", |at| format!(r#""k{at}" NAME"#));
            (format!("{WORDS} S = ({keywords})*;"), join(size, " ", |at| format!("k{at} x")))
        },
    },
    Shape {
        name: "unit chain",
        large: 5_000,
        write: |size| {
            let rules = join(size, "\n", |at| format!("R{at} = R{};", at + 1));
            (format!("{rules} R{size} = 'a';"), "a".into())
        },
    },
    Shape {
        name: "weighted chain",
        large: 5_000,
        write: |size| {
            let rules = join(size, "\n", |at| format!("R{at} = #[weight(0.9)] R{};", at + 1));
            (format!("{rules} R{size} = 'a';"), "a".into())
        },
    },
    Shape {
        name: "characters",
        large: 5_000,
        write: |size| {
            let character = |at| format!(r"'\u{{{:x}}}'", 0x4E00 + at);
            (format!("S = ({})*;", join(size, " | ", character)), "一丁七".into())
        },
    },
    Shape {
        name: "items",
        large: 5_000,
        write: |size| {
            let items = join(size, " ", |at| ["A", "'b'"][at % 2].into());
            (format!("S = {items}; A = 'a' | 'c';"), "ab".repeat(size / 2))
        },
    },
    Shape {
        name: "alternatives",
        large: 5_000,
        write: |size| {
            (format!("S = {};", join(size, " | ", |at| format!(r#""w{at}""#))), "w7".into())
        },
    },
    Shape {
        name: "repeats",
        large: 10_000,
        write: |size| (format!("S = 'a'*<0, {size}>;"), "a".repeat(size)),
    },
    Shape {
        name: "precedence levels",
        large: 100,
        write: |size| {
            let levels = join(size - 1, " ", |at| format!(r#"> #[left] E "<{at}>" E"#));
            let sentence = join(size - 1, " ", |at| format!("x <{at}>")) + " x";
            (format!(r#"{WORDS} E = NAME | "(" E ")" {levels};"#), sentence)
        },
    },
    Shape {
        name: "mixed levels",
        large: 100,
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
        write: |size| {
            let rule = |at| format!(r#"pub R{at} = "k{at}" R{}? | NAME;"#, (at + 1) % size);
            (format!("{WORDS} {}", join(size, "\n", rule)), "k0 k1 x".into())
        },
    },
];

fn join(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => measure_all(),
        [name, size] => {
            let shape = SHAPES.iter().find(|shape| shape.name == name).ok_or("no such shape")?;
            measure(shape, size.parse()?)
        }
        _ => Err("give no arguments, or a shape and a size".into()),
    }
}

/// Gives each measurement a process of its own, because a process has only one peak.
fn measure_all() -> Result<(), Box<dyn Error>> {
    println!("| Shape | Size | Load | Parse | Peak memory |\n|---|--:|--:|--:|--:|");
    for Shape { name, large, .. } in SHAPES {
        for size in [large / 10, large] {
            if !Command::new(env::current_exe()?)
                .args([name, &size.to_string()])
                .status()?
                .success()
            {
                return Err(format!("{name} failed at {size}").into());
            }
        }
    }
    Ok(())
}

fn measure(shape: &Shape, size: usize) -> Result<(), Box<dyn Error>> {
    let (grammar, sentence) = (shape.write)(size);
    let start = cpu_milliseconds()?;
    let compiled = load::text(&grammar)?;
    let loaded = cpu_milliseconds()?;
    compiled.parser().tree(sentence.as_str())?;
    let (load, parse) = (loaded - start, cpu_milliseconds()? - loaded);
    let peak = number_after("VmHWM:", "/proc/self/status")? >> 10;
    println!("| {} | {size} | {load} ms | {parse} ms | {peak} MiB |", shape.name);
    Ok(())
}

fn cpu_milliseconds() -> Result<u64, Box<dyn Error>> {
    Ok(number_after("", "/proc/self/schedstat")? / 1_000_000)
}

fn number_after(label: &str, path: &str) -> Result<u64, Box<dyn Error>> {
    let text = fs::read_to_string(path)?;
    let word = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(word.ok_or("the figure is missing")?.parse()?)
}
