//! Any context-free grammar, compiled by a macro into a fast parser that loses no tree.
//!
//! [`grammar!`] takes a grammar as it is: left recursion, empty rules and ambiguity all work, and
//! there are no conflicts to resolve. At compile time it brings the grammar into Chomsky normal
//! form and emits static tables. The parser runs an LR table where the input has one reading, GLR at
//! a conflict, and Earley's algorithm or bit-parallel CYK where it is highly ambiguous. Values, trees
//! and errors are in terms of the grammar that you wrote.
//!
//! ```
//! cfg_cyk::grammar! {
//!     /// Integer arithmetic.
//!     pub mod calc;
//!
//!     skip r"\s+";
//!     token NUM = r"[0-9]+";
//!
//!     pub Expr -> i64 =
//!           n:NUM                      { n.parse()? }
//!         | "(" Expr ")"
//!         > #[right] l:Expr "^" r:Expr { l.checked_pow(r.try_into()?).ok_or("overflow")? }
//!         > "-" e:Expr                 { -e }
//!         > #[left] l:Expr "*" r:Expr  { l * r }
//!         > #[left] l:Expr "+" r:Expr  { l + r }
//!         |         l:Expr "-" r:Expr  { l - r };
//! }
//!
//! assert_eq!(calc::Expr::parse("1 + 2 * 3")?, 7);
//! assert_eq!(calc::Expr::parse("1 + * 3").unwrap_err().span(), 4..5);
//! # Ok::<(), cfg_cyk::Error>(())
//! ```
//!
//! Types and actions are optional. Without them, `parse` gives a [`Tree`]:
//!
//! ```
//! cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
//!
//! assert_eq!(dyck::S::parse("()")?.to_string(), r#"(S "(" (S) ")" (S))"#);
//! # Ok::<(), cfg_cyk::Error>(())
//! ```
//!
//! # Where to go next
//!
//! - [`grammar!`] lists the notation and the functions that it generates.
//! - [`Error`] says where an input went wrong and what could have stood there.
//! - [`Parser`] keeps its buffers between calls and takes [`Limits`], for input that you do not
//!   trust.
//! - The [`manual`] has a [tutorial](manual::tutorial), the whole [notation](manual::notation), and
//!   a page for each other topic.
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | vector instructions, chosen at run time; without it, only `alloc` is needed |
//! | `forest` | yes | an entry point's `forest`, with exact counts, ranked trees and total weights |
//! | `threads` | no | large weighted charts on all cores |
//! | `antlr` | no | [the grammars of ANTLR 4](manual::antlr), in `include` |
#![no_std]

/// Compiles a context-free grammar into a parser.
///
/// ```
/// cfg_cyk::grammar! {
///     mod list;
///
///     skip r"\s+";
///     token NUM = "[0-9]+";
///
///     pub List -> Vec<u8> = "[" Byte ** "," "]";
///     Byte -> u8 = digits:NUM { digits.parse()? };
/// }
///
/// assert_eq!(list::List::parse("[1, 2]")?, [1, 2]);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
///
/// # Declarations
///
/// | Form | Meaning |
/// |---|---|
/// | `pub mod name;` | Comes first, and names the generated module. `mod name<'a, B: Build>;` gives the rules' types parameters. |
/// | `pub Name<P> -> Type = a \| b > c;` | A rule. `pub` makes it an entry point, and `>` separates precedence levels, tightest first. Parameters and type are optional. |
/// | `token NAME = r"regex";` | A token. |
/// | `skip r"regex";`, `skip block "/*" "*/";` | Text that may stand around any token. With `nested` for `block`, comments nest. |
/// | `reserved "if";`, `reserved keywords;`, `soft "match";` | Keywords that are never, or always, tried as other tokens too. |
/// | `input bytes;`, `input words;`, `input [Tok];` | Input is `&[u8]`, whole words, or your own tokens. |
/// | `input spanned [Tok];` | Input is your own tokens with their places in the source: [`Lexeme`]s. |
/// | `layout NEWLINE INDENT DEDENT;` | Tokens that are made from line ends and indentation. |
/// | `context name: Type;` | Actions see `name: &mut Type`, the second argument of `parse`. |
/// | `include "path";` | Rules from a `.cyk`, ABNF, ANTLR, EBNF, BNF, NLTK or yacc file. |
///
/// # Items
///
/// | Form | Matches | Value |
/// |---|---|---|
/// | `"text"`, `'c'`, `"select"i` | the text; `i` ignores case | `&'input str` |
/// | `['a'..='z' \| '_']`, `[^ '"']`, `[_]` | one character | `char` |
/// | `NAME`, `Name`, `Name<Expr, ",">` | a token or a rule | its type, else its text |
/// | `()` | the empty string | `()` |
/// | `x?` | `x` or nothing | `Option` |
/// | `x*`, `x+`, `x*<1, 3>`, `x ** sep`, `x ++ sep` | a list | `Vec` |
/// | `(a b)` | a group | its items that are not literals |
/// | `(a \| b)`, `$(a b)` | a choice, a group | the text |
/// | `@` | nothing | the `Range<usize>` of the alternative |
/// | `@.before`, `@.after` | nothing | its comments, as a `Vec` of [`Skipped`] |
/// | `!x`, `&x` | nothing, if the next token is not, or is, an `x` | none |
///
/// # Actions
///
/// `name:item` binds a value for the action, the block that ends the alternative. It sees the scope
/// around the call, and may leave early with `return Ok(value)` or `return Err(error)`.
///
/// `?` takes an `Option`, or a `Result` with any error type, and fails the parse. The [`Error`]
/// keeps the best of what the type has: itself as the source, its `Display`, or its `Debug`. A
/// source must be `'static`, so give a `core::error::Error` that borrows as `error.to_string()`.
///
/// Types name the borrow of the input as `'input`, which is also what an elided lifetime means.
/// With `input [Tok<'input>];`, the slice is borrowed for `'tokens`, so values may outlive it.
///
/// # Attributes
///
/// | On | Attributes |
/// |---|---|
/// | a rule | `#[hidden]`, `#[label("a number")]`, `#[accepts("..")]`, `#[rejects("..")]`, `#[unambiguous]`, `#[skip(none)]` |
/// | a token | `#[label("a number")]`, `#[weak]` |
/// | an alternative | `#[left]`, `#[right]`, `#[nonassoc]`, `#[weight(0.3)]`, `#[node(Name)]`, `#[recover]` |
/// | the module | `#[ast]`, for a module `ast` of typed trees; `#[crate_path(my::reexport)]`, if this crate is not `::cfg_cyk` |
/// | a rule or the module | `#[allow(..)]`, `#[warn(..)]`, `#[deny(..)]` for lints such as `unreachable` and `cyclic` |
///
/// # What it generates
///
/// The module holds an enum `Kind`, with a variant for each rule, and a unit struct for each entry
/// point, with these functions:
///
/// | Function | Gives |
/// |---|---|
/// | `recognize(input)` | `Ok(())` if the input is a sentence |
/// | `parse(input)` | the rule's value, or its [`Tree`] if it has no type |
/// | `tree(input)` | the preferred [`Tree`] |
/// | `parse_recovering(input)`, `tree_recovering(input)` | the same of a broken input, with every error |
/// | `forest(input)` | every tree |
/// | `eval(&tree)` | the value of any of those trees |
/// | `parser()` | a reusable [`Parser`] |
pub use cfg_macro::grammar;
#[doc(hidden)]
pub use cfg_runtime::{__private, Kernel};
#[doc(inline)]
pub use cfg_runtime::{
    Ambiguities, Ambiguity, Child, Completion, CykTable, Derivation, Edit, EditKind, Entry, Error,
    ErrorKind, Forest, Input, Kind, KindId, Leaf, Lexeme, Limits, Loaded, Matches, NextToken, Node,
    Parser, Reads, Repair, Samples, Sentences, SententialForm, Skipped, Spanned, Text, Tree, Trees,
    Visit, WithContext,
};
#[cfg(feature = "forest")]
#[doc(inline)]
pub use cfg_runtime::{BestTrees, Count};

/// The manual. Begin with the [tutorial](manual::tutorial).
#[cfg(doc)]
pub mod manual {
    /// Tests read a page itself, so that a failure names its line. Docs need other links.
    macro_rules! pages {
        ($($name:ident $path:tt)*) => {$(
            #[cfg_attr(doctest, doc = include_str!($path))]
            #[cfg_attr(not(doctest), doc = cfg_macro::manual_page!($path))]
            pub mod $name {
                // So that Cargo notices an edit.
                const _: &str = include_str!($path);
            }
        )*};
    }

    #[cfg(doctest)]
    #[doc = include_str!("../README.md")]
    mod readme {}

    pages! {
        abnf "../docs/abnf.md"
        ambiguity "../docs/ambiguity.md"
        antlr "../docs/antlr.md"
        bnf "../docs/bnf.md"
        certificate "../docs/certificate.md"
        command_line "../docs/command-line.md"
        ebnf "../docs/ebnf.md"
        editing "../docs/editing.md"
        errors "../docs/errors.md"
        formats "../docs/formats.md"
        generating "../docs/generating.md"
        how_it_works "../docs/how-it-works.md"
        lexing "../docs/lexing.md"
        limits "../docs/limits.md"
        migrating "../docs/migrating.md"
        notation "../docs/notation.md"
        performance "../docs/performance.md"
        precedence "../docs/precedence.md"
        recovery "../docs/recovery.md"
        templates "../docs/templates.md"
        theory "../docs/theory.md"
        trees "../docs/trees.md"
        tutorial "../docs/tutorial.md"
        unambiguous "../docs/unambiguous.md"
        weights "../docs/weights.md"
    }
}
