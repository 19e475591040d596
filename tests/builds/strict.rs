//! A crate that forbids all it can. It knows `cfg-cyk` only as `renamed`.
#![forbid(unsafe_code, unused, deprecated, nonstandard_style, rust_2018_idioms)]
#![forbid(private_interfaces, unreachable_pub, unused_qualifications, unused_lifetimes)]
#![forbid(single_use_lifetimes, unused_results, trivial_casts, let_underscore_drop)]
#![deny(missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::panic)]

#[derive(Debug)]
struct Private(usize);

renamed::grammar! {
    #[crate_path(renamed)]
    #[ast]
    pub mod text;

    context depth: usize;
    skip r"\s+";
    token NUM = "[0-9]+";

    /// A documented rule.
    pub sum_of_terms -> i64 =
          n:NUM { n.parse()? }
        | "(" sum_of_terms ")"
        | "todo" { unimplemented!() }
        > #[left] l:sum_of_terms "+" r:sum_of_terms { *depth += 1; l + r };
    pub Hidden -> Private = all:(NUM ","?)* { Private(all.len()) };
    pub Untyped = Hidden "." { *depth = 0 };
}

/// A token.
#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    /// `,`
    Comma,
    /// A name.
    Name(&'a str),
}

renamed::grammar! {
    /// A documented module.
    #[crate_path(::renamed)]
    pub mod tokens;

    input [Token<'input>];
    token "," = Token::Comma;
    token NAME -> &'input str = Token::Name(name) => name;
    token ANY = _;

    pub Names -> Vec<&'input str> = NAME ** ",";
    pub Any = ANY;
}

renamed::grammar! {
    #[crate_path(::renamed)]
    #[ast]
    pub mod lexemes<'a, T: Copy>;

    input spanned [Token<'input>];
    context cells: &'a [T];
    token NAME = Token::Name(_);

    pub Cell -> T = "at" NAME span:@ comments:@.after { *cells.get(span.end + comments.len())? };
}

/// Uses a little of a grammar in a function, and leaves the rest unused.
#[must_use]
pub fn count(input: &str) -> usize {
    renamed::grammar! {
        #[crate_path(renamed)]
        #[ast]
        mod local;
        pub Used -> Private = letters:[_]* { Private(letters.len()) };
        pub Unused = "x";
    }
    local::Used::parse(input).map_or(0, |count| count.0)
}
