//! The ways to print a tree. None recurses.

use std::io::{self, Write};

use cfg_runtime::Visit;
use cfg_runtime::engine::ids::KindId;

pub type Tree<'a> = cfg_runtime::Tree<'a, KindId, [u8]>;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum TreeFormat {
    /// One line of nested parentheses
    Sexp,
    /// One line of JSON, with byte offsets
    Json,
    /// A Graphviz graph
    Dot,
}

impl TreeFormat {
    /// Prints `tree`, after its log weight if it is given one.
    pub fn print(
        self,
        tree: &Tree<'_>,
        log_weight: Option<f64>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if let Some(log_weight) = log_weight.filter(|_| self != Self::Dot) {
            write!(out, "{log_weight}\t")?;
        }
        match self {
            Self::Sexp => writeln!(out, "{tree}"),
            Self::Json => json(tree, out),
            Self::Dot => dot(tree, log_weight, out),
        }
    }

    /// Prints `word` in place of a tree, so that a reader of this format can go on.
    pub fn print_absent(self, word: &str, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Sexp => writeln!(out, "{word}"),
            Self::Json => writeln!(out, "null"),
            Self::Dot => writeln!(out, "digraph {{ label={}; }}", dot_string(word)),
        }
    }
}

fn json(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut separator = "";
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                let (name, span) = (serde_json::Value::from(node.name()), node.span());
                let (start, end) = (span.start, span.end);
                write!(out, r#"{separator}{{"rule":{name},"span":[{start},{end}],"children":["#)?;
                separator = "";
            }
            Visit::Leaf(leaf) => {
                let (key, value) = match std::str::from_utf8(leaf.text()) {
                    Ok(text) => ("text", serde_json::Value::from(text)),
                    Err(_) => ("bytes", leaf.text().into()),
                };
                let (start, end) = (leaf.span().start, leaf.span().end);
                write!(out, r#"{separator}{{"{key}":{value},"span":[{start},{end}]}}"#)?;
                separator = ",";
            }
            Visit::Leave(_) => {
                write!(out, "]}}")?;
                separator = ",";
            }
            _ => {}
        }
    }
    writeln!(out)
}

fn dot(tree: &Tree<'_>, log_weight: Option<f64>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph {{\n  ordering=out;")?;
    if let Some(log_weight) = log_weight {
        writeln!(out, "  label=\"log weight {log_weight}\";")?;
    }
    let mut ancestors = Vec::new();
    for (number, visit) in tree.walk().enumerate() {
        let (label, shape) = match visit {
            Visit::Enter(node) => (dot_string(node.name()), "plaintext"),
            Visit::Leaf(leaf) => (dot_string(&leaf.to_string()), "box"),
            Visit::Leave(_) => {
                ancestors.pop();
                continue;
            }
            _ => continue,
        };
        writeln!(out, "  n{number} [label={label}, shape={shape}];")?;
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
        ancestors.extend(matches!(visit, Visit::Enter(_)).then_some(number));
    }
    writeln!(out, "}}")
}

/// Graphviz expands both backslash escapes and entities in a label.
fn dot_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
