//! Prints an action as it was written, with its layout and its comments.
//!
//! Its tokens are the source's, but that `x?` has become `__try!(x)` and the like. So each token of
//! the source is printed after the blanks and comments that it has there.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// The text of a file, and the tokens of one call in it.
pub struct Source<'a> {
    pub text: &'a str,
    /// Where each token ends, in order.
    ends: Vec<usize>,
}

/// A token or a bracket.
enum Atom {
    Written(Range<usize>),
    Generated(String),
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, call: TokenStream) -> Self {
        let mut atoms = Vec::new();
        flatten(call, &mut atoms);
        Self { text, ends: written(&atoms).map(|range| range.end).collect() }
    }

    /// What `block` holds. Each line but the first begins with `indent`.
    pub fn statements(&self, block: &Group, indent: &str) -> String {
        let mut atoms = Vec::new();
        flatten(block.stream(), &mut atoms);
        let line_starts = written(&atoms).filter_map(|it| self.gap(it.start).rsplit_once('\n'));
        let margin = line_starts.map(|(_, line)| indentation(line)).min().unwrap_or(usize::MAX);
        let gap = |at: usize| {
            let mut lines = self.gap(at).split('\n');
            let first = lines.next().unwrap_or_default().to_owned();
            lines.fold(first, |text, line| {
                let line = &line[indentation(line).min(margin)..];
                format!("{}\n{indent}{line}", text.trim_end_matches([' ', '\t']))
            })
        };

        // What is generated before a token waits, so that it goes after that token's gap.
        let (mut out, mut waiting) = (String::new(), String::new());
        let flush = |out: &mut String, waiting: &mut String| {
            if !waiting.is_empty() && out.ends_with(char::is_alphanumeric) {
                out.push(' ');
            }
            out.extend(waiting.drain(..));
        };
        for atom in &atoms {
            match atom {
                Atom::Written(range) => {
                    out += &gap(range.start);
                    flush(&mut out, &mut waiting);
                    out += &self.text[range.clone()];
                }
                Atom::Generated(text) if text == ")" => {
                    flush(&mut out, &mut waiting);
                    out += text;
                }
                Atom::Generated(text) => waiting += text,
            }
        }
        out += &gap(block.span_close().byte_range().start);
        out.trim().to_owned()
    }

    /// The blanks and comments before the token at `start`.
    fn gap(&self, start: usize) -> &'a str {
        let before = self.ends.partition_point(|&end| end <= start);
        &self.text[self.ends[..before].last().map_or(start, |&end| end)..start]
    }
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

fn written(atoms: &[Atom]) -> impl Iterator<Item = &Range<usize>> {
    atoms.iter().filter_map(|atom| match atom {
        Atom::Written(range) => Some(range),
        Atom::Generated(_) => None,
    })
}

fn flatten(tokens: TokenStream, atoms: &mut Vec<Atom>) {
    for token in tokens {
        let range = token.span().byte_range();
        match token {
            // A doc comment is several tokens, which all have its span.
            _ if matches!(atoms.last(), Some(Atom::Written(last)) if *last == range) => {}
            TokenTree::Group(group) if range.is_empty() => {
                debug_assert_eq!(group.delimiter(), Delimiter::Parenthesis);
                atoms.push(Atom::Generated("(".into()));
                flatten(group.stream(), atoms);
                atoms.push(Atom::Generated(")".into()));
            }
            TokenTree::Group(group) => {
                atoms.push(Atom::Written(range.start..range.start + 1));
                flatten(group.stream(), atoms);
                atoms.push(Atom::Written(range.end - 1..range.end));
            }
            token if range.is_empty() => atoms.push(Atom::Generated(token.to_string())),
            _ => atoms.push(Atom::Written(range)),
        }
    }
}
