//! The surface grammar: the abstract syntax of a grammar as it was written, in any format.
//!
//! Every reader produces this one form, and lowering takes it. Names are not resolved, and nothing
//! has been checked.

#[cfg(feature = "antlr")]
pub mod antlr;
mod item;
mod lint;
mod rule;

use proc_macro2::TokenStream;

pub use item::*;
pub use lint::*;
pub use rule::*;

use crate::diagnostic::Location;

/// How deep the items of an alternative may nest. Every reader refuses more, so that later passes
/// may recurse on items.
pub const MAX_NESTING: usize = 64;

/// One macro call or one file.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The `mod` line.
    pub module: Option<Module>,
    /// Lint levels for all of its rules. Later ones win.
    pub lints: Vec<(Lint, LintLevel)>,
    /// The `input` declaration. That of an included file holds if the includer has none.
    pub input: Option<Input>,
    /// The `context` declaration.
    pub context: Option<Context>,
    /// The files to include.
    pub includes: Vec<Quoted>,
    /// The rules, in order.
    pub rules: Vec<Rule>,
    /// The tokens, in order.
    pub tokens: Vec<Token>,
    /// The regexes of text to skip.
    pub skips: Vec<Quoted>,
    /// The names of those that have one, each with its index.
    pub skip_names: Vec<(usize, Name)>,
    /// The `skip block` and `skip nested` declarations.
    pub comments: Vec<Comment>,
    /// Words that no regex token may match.
    pub reserved: Vec<Literal>,
    /// Where `reserved keywords;` stands, which adds every literal that ends in a word character.
    pub reserved_keywords: Option<Location>,
    /// The literals after `soft`.
    pub soft: Vec<Literal>,
    /// The names after `soft`.
    pub soft_tokens: Vec<Item>,
    /// The `layout` declarations. Their tokens are among the others.
    pub layouts: Vec<Layout>,
    /// An ANTLR file, until it has been linked with those that it names.
    #[cfg(feature = "antlr")]
    pub antlr: Option<Box<antlr::File>>,
    /// The ANTLR lexer that makes its tokens, without its DFA.
    #[cfg(feature = "antlr")]
    pub modal: Option<Box<cfg_engine::tables::ModalTables>>,
    /// The `pub Name;` declarations.
    pub exports: Vec<Export>,
    /// The format's own start rule. It counts only if the file is not included.
    pub start: Option<Name>,
    /// Whether it is written in the notation, so that its author can add attributes and rules.
    pub is_notation: bool,
    /// Whether names that differ only in ASCII case are the same, as in ABNF.
    pub names_ignore_case: bool,
    /// Whether an undefined name is only a warning and matches nothing, as in NLTK.
    pub tolerates_undefined: bool,
    /// Whether an error that has been reported may have hidden definitions. No name is then
    /// blamed for being undefined.
    pub incomplete: bool,
}

impl Grammar {
    /// Whether its rules are ANTLR's, whose labels are not in Rust's case.
    pub fn is_antlr(&self) -> bool {
        matches!(self.tokens.first(), Some(Token { definition: TokenDefinition::Modal { .. }, .. }))
    }

    /// Whether it declares anything to skip.
    pub fn has_skips(&self) -> bool {
        !self.skips.is_empty() || !self.comments.is_empty()
    }

    /// Whether its `mod` has `#[ast]`.
    pub fn has_ast(&self) -> bool {
        self.module.as_ref().is_some_and(|module| module.has_ast)
    }
}

/// A name as written, without `r#`. Lowering rewrites hyphens and spaces in included files.
#[derive(Clone, Debug)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it stands.
    pub location: Location,
}

impl Name {
    /// The name `text` at `location`.
    pub fn new(text: impl Into<String>, location: Location) -> Self {
        Self { text: text.into(), location }
    }

    /// The nearest Rust identifier, raw if the name is a keyword.
    pub fn identifier(&self) -> syn::Ident {
        let is_identifier = |text: &str| match text.as_bytes() {
            // This saves most names a parse. The one such keyword, `Self`, is changed below.
            [b'A'..=b'Z', ..] | [b'a'..=b'z', .., b'_'] if text.is_ascii() => true,
            // In a macro it is rustc that parses, and it would report `1e` as a bad number.
            [b'0'..=b'9', ..] => false,
            _ => syn::parse_str::<syn::Ident>(text).is_ok(),
        };
        let fits = |character: char| {
            character.is_ascii_alphanumeric()
                || character.is_alphanumeric() && is_identifier(&format!("a{character}"))
        };
        let mut text: String = self.text.chars().map(|c| if fits(c) { c } else { '_' }).collect();
        if !is_identifier(&format!("{text}_")) {
            text.insert_str(0, if text.is_empty() { "__" } else { "_" });
        }
        if matches!(text.as_str(), "_" | "self" | "Self" | "super" | "crate") {
            text.push('_');
        }
        // `gen` is a keyword from edition 2024 on, which `syn` does not know.
        if is_identifier(&text) && text != "gen" {
            syn::Ident::new(&text, self.location.span())
        } else {
            syn::Ident::new_raw(&text, self.location.span())
        }
    }
}

/// The value of a string literal: a regex, a path or a label.
#[derive(Clone, Debug)]
pub struct Quoted {
    /// The value.
    pub text: String,
    /// Where it stands.
    pub location: Location,
}

/// `skip block "opener" "closer";`, or the same with `nested`
#[derive(Clone, Debug)]
pub struct Comment {
    /// Its name, if it has one.
    pub name: Option<Name>,
    /// What opens it.
    pub opener: Quoted,
    /// What closes it.
    pub closer: Quoted,
    /// Whether it nests.
    pub nests: bool,
}

/// `layout NEWLINE INDENT DEDENT [outside "(" ")" ..];`
#[derive(Clone, Debug)]
pub struct Layout {
    /// The three tokens.
    pub tokens: Vec<Item>,
    /// Openers and closers by turns: literals and names.
    pub brackets: Vec<Item>,
    /// Where `layout` stands.
    pub location: Location,
}

/// `[attrs] [vis] mod name[<parameters>];`
#[derive(Clone, Debug)]
pub struct Module {
    /// The attributes that are meant for Rust, such as docs, each with its `#`.
    pub attributes: TokenStream,
    /// Its visibility.
    pub visibility: TokenStream,
    /// Its name.
    pub name: syn::Ident,
    /// The path in `#[crate_path(..)]`.
    pub crate_path: Option<TokenStream>,
    /// Whether it has `#[ast]`.
    pub has_ast: bool,
    /// What stands in its `<..>`.
    pub parameters: Vec<Parameter>,
}

/// A generic parameter of a grammar.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// What it stands for.
    pub kind: ParameterKind,
    /// Its name, with the `'` of a lifetime.
    pub name: TokenStream,
    /// All of it, with its bounds.
    pub declaration: TokenStream,
}

/// What a [`Parameter`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterKind {
    /// `'a`
    Lifetime,
    /// `B: Build`
    Type,
    /// `const N: usize`
    Const,
}

/// `input ..;`
#[derive(Clone, Debug)]
pub struct Input {
    /// What the input is.
    pub kind: InputKind,
    /// Where that is declared.
    pub location: Location,
}

/// What a grammar reads, if not characters.
#[derive(Clone, Debug)]
pub enum InputKind {
    /// `input bytes;`
    Bytes,
    /// `input words;`
    Words,
    /// `input [Tok];`, with the type in the brackets.
    Tokens(TokenStream),
    /// `input spanned [Tok];`, likewise.
    Spanned(TokenStream),
}

/// `context name: Type;`
#[derive(Clone, Debug)]
pub struct Context {
    /// What actions call it.
    pub name: syn::Ident,
    /// Its type; no tokens if that is in doubt after an error.
    pub ty: TokenStream,
}

/// `pub Name;`
#[derive(Clone, Debug)]
pub struct Export {
    /// Its doc attributes.
    pub docs: TokenStream,
    /// The rule that becomes an entry point.
    pub name: Name,
}

/// `token .. = ..;`
#[derive(Clone, Debug)]
pub struct Token {
    /// How rules refer to it.
    pub name: TokenName,
    /// Its name in messages, if not the one above.
    pub label: Option<String>,
    /// Where `#[weak]` stands.
    pub weak: Option<Location>,
    /// What it matches.
    pub definition: TokenDefinition,
}

/// How rules refer to a token.
#[derive(Clone, Debug)]
pub enum TokenName {
    /// `token NUM = ..;`
    Name(Name),
    /// `token "+" = ..;`
    Literal(Literal),
}

impl TokenName {
    /// Where it stands.
    pub fn location(&self) -> &Location {
        match self {
            Self::Name(Name { location, .. }) | Self::Literal(Literal { location, .. }) => location,
        }
    }
}

/// What a token matches.
#[derive(Clone, Debug)]
pub enum TokenDefinition {
    /// A regex.
    Regex(Quoted),
    /// One of the user's own tokens.
    Pattern(Box<Pattern>),
    /// Declared but not defined, as by yacc's `%token`. An inline token of the same name replaces
    /// it. Otherwise, where input is words, it matches its name or its alias, and elsewhere its
    /// alias. A grammar with such tokens and no `input`, `skip` or regex reads words.
    External {
        /// The text that stands for it.
        alias: Option<String>,
    },
    /// One of the three that `layout` declares.
    Layout,
    /// One that an ANTLR lexer makes.
    Modal {
        /// The text that stands for it in rules.
        literal: Option<String>,
    },
    /// Something that could not be read and has been reported.
    Invalid,
}

/// `[-> Type] = pattern [if guard] [=> value]`
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The pattern, to be matched against a reference to a token.
    pub pattern: TokenStream,
    /// The condition after `if`.
    pub guard: Option<TokenStream>,
    /// The declared type, and the expression after `=>`.
    pub value: Option<(TokenStream, TokenStream)>,
}
