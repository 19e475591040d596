//! Formats generated code.
//!
//! `prettyplease` lays it out. What that would spoil waits behind placeholders meanwhile: actions,
//! whose comments it never sees, the tables, which would take one line, and literals of several
//! lines, which must not be indented.

use cfg_compiler::emit::VERBATIM;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::calls::is;
use super::verbatim::Source;

const WIDTH: usize = 100;

/// The most tokens of one type, pattern, guard or attribute. `syn` and `prettyplease` may recurse
/// at any token, so the stack that they get grows with this number.
const MAX_TOKENS: usize = 10_000;
const STACK_PER_TOKEN: usize = 64 << 10;

/// What a placeholder stands for.
enum Piece {
    Action(Group),
    Tables(Vec<u8>),
    Literal(String),
}

struct Skeleton {
    /// What each placeholder begins with. The source holds no such text.
    marker: String,
    pieces: Vec<Piece>,
    /// How many of the user's tokens have come in a row, now and at most.
    run: usize,
    longest_run: usize,
}

/// `tokens` as lines that begin with `indent`, or why they cannot be formatted.
pub fn item(tokens: TokenStream, source: &Source<'_>, indent: &str) -> Result<String, String> {
    let mut marker = String::from("__piece");
    while source.text.contains(&marker) {
        marker.push('_');
    }
    let mut skeleton = Skeleton { marker, pieces: Vec::new(), run: 0, longest_run: 0 };
    let code = skeleton.strip(tokens).to_string();
    let formatted = format(code, skeleton.longest_run)?;

    let (mut out, mut previous) = (String::new(), "");
    for line in formatted.lines() {
        if begins_item(previous, line.trim_start()) {
            out.push('\n');
        }
        previous = line;
        let line = skeleton.unmask(line);
        let line = skeleton.fill(&format!("{indent}{line}"), source);
        if !line.trim().is_empty() || previous.is_empty() {
            out += line.trim_end();
            out.push('\n');
        }
    }
    Ok(out)
}

fn format(code: String, longest_run: usize) -> Result<String, String> {
    if longest_run > MAX_TOKENS {
        return Err(format!(
            "a type, pattern, guard or attribute has more than {MAX_TOKENS} tokens"
        ));
    }
    let work = move || match syn::parse_file(&code) {
        Ok(file) => Ok(prettyplease::unparse(&file)),
        Err(error) => {
            Err(format!("a type, pattern, guard or attribute is not valid Rust: {error}"))
        }
    };
    let thread = std::thread::Builder::new().stack_size((longest_run + 512) * STACK_PER_TOKEN);
    let thread = thread.spawn(work).map_err(|error| format!("cannot start a thread: {error}"))?;
    thread.join().unwrap_or_else(|_| Err("the Rust in this grammar cannot be formatted".into()))
}

/// Whether a blank line belongs between these two.
fn begins_item(previous: &str, line: &str) -> bool {
    let starts = |words: &[&str]| words.iter().any(|word| line.starts_with(word));
    previous.ends_with(['}', ';']) && starts(&["#[", "///", "impl", "macro_rules!", "static "])
        || previous.ends_with('}') && starts(&["fn ", "const ", "struct ", "mod "])
}

impl Skeleton {
    /// `tokens`, with placeholders.
    fn strip(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut rest, mut out) = (&tokens[..], TokenStream::new());
        while let [first, after @ ..] = rest {
            let is_generated = first.span().byte_range().is_empty();
            self.run = if is_generated { 0 } else { self.run + 1 };
            self.longest_run = self.longest_run.max(self.run);
            let (stripped, after) = match (first, after) {
                (_, [TokenTree::Group(block), after @ ..])
                    if is_generated && is(first, VERBATIM) =>
                {
                    // As a statement, it gets a line of its own.
                    let placeholder = self.hide(Piece::Action(block.clone()));
                    (quote!(#placeholder;), after)
                }
                // Code in a macro is not formatted, so macros are masked as modules.
                (_, [_, _, name, _, TokenTree::Group(items), after @ ..])
                    if is_generated && is(first, "__cyk") && is(name, "if_forest") =>
                {
                    let name = format_ident!("{}", self.marker);
                    let items = self.strip(items.stream());
                    (quote!(mod #name { #items }), after)
                }
                (_, [_, name, TokenTree::Group(rule), after @ ..])
                    if is_generated && is(first, "macro_rules") =>
                {
                    let [name, function] = [format!("_macro{name}"), String::new()]
                        .map(|suffix| format_ident!("{}{suffix}", self.marker));
                    let body = self.strip(rule.stream().into_iter().skip(3).take(1).collect());
                    (quote!(mod #name { fn #function() #body }), after)
                }
                (_, [name, after @ ..]) if is(first, "$") && is(name, "operand") => {
                    let name = format_ident!("{}_operand", self.marker);
                    (quote!(#name), after)
                }
                (TokenTree::Group(group), _) => {
                    let group = Group::new(group.delimiter(), self.strip(group.stream()));
                    (quote!(#group), after)
                }
                (TokenTree::Literal(literal), _) => (self.literal(literal, is_generated), after),
                _ => (first.clone().into(), after),
            };
            out.extend(stripped);
            rest = after;
        }
        out
    }

    fn literal(&mut self, literal: &Literal, is_generated: bool) -> TokenStream {
        match syn::Lit::new(literal.clone()) {
            syn::Lit::ByteStr(bytes) if is_generated => self.hide(Piece::Tables(bytes.value())),
            _ if literal.to_string().contains('\n') => {
                self.hide(Piece::Literal(literal.to_string()))
            }
            _ => quote!(#literal),
        }
    }

    fn hide(&mut self, piece: Piece) -> TokenStream {
        let placeholder = format!("{}{}", self.marker, self.pieces.len());
        self.pieces.push(piece);
        quote!(#placeholder)
    }

    /// `line`, with macros in place of their masks.
    fn unmask(&self, line: &str) -> String {
        let marker = &self.marker;
        line.replace(&format!("mod {marker} {{"), "__cyk::if_forest! {")
            .replace(&format!("mod {marker}_macro"), "macro_rules! ")
            .replace(&format!("fn {marker}()"), "($operand:expr) =>")
            .replace(&format!("{marker}_operand"), "$operand")
    }

    /// `line`, with the pieces for its placeholders.
    fn fill(&self, line: &str, source: &Source<'_>) -> String {
        let indent = &line[..line.len() - line.trim_start().len()];
        let opening = format!("\"{}", self.marker);
        let mut parts = line.split(&opening);
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (index, after) = part.split_once('"').expect("a placeholder is a string");
            match &self.pieces[index.parse::<usize>().expect("a placeholder has a number")] {
                Piece::Action(block) => out += &source.statements(block, indent),
                Piece::Tables(bytes) => out += &(byte_string(bytes, indent) + after),
                Piece::Literal(text) => out += &format!("{text}{after}"),
            }
        }
        out
    }
}

/// A literal of several lines, each continued with a backslash.
fn byte_string(bytes: &[u8], indent: &str) -> String {
    let (mut out, mut column) = (String::from("b\""), WIDTH);
    for &byte in bytes {
        let escaped = match byte {
            0 => r"\0".to_owned(),
            // At the start of a line it would be taken for indentation.
            b' ' => r"\x20".to_owned(),
            _ => byte.escape_ascii().to_string(),
        };
        if column + escaped.len() >= WIDTH - 1 {
            out += &format!("\\\n{indent}    ");
            column = (indent.len() + 4).min(WIDTH / 2);
        }
        out += &escaped;
        column += escaped.len();
    }
    out + "\""
}
