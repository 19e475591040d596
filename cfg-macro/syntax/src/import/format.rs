//! The notations that a grammar file can be in.

use std::path::Path;

/// The notation of a grammar file.
///
/// ```
/// use cfg_syntax::import::Format;
///
/// assert_eq!(Format::from_path("rfc3986.ABNF".as_ref()), Some(Format::Abnf));
/// assert_eq!(Format::from_name("bison"), Some(Format::Yacc));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The notation of `grammar!`.
    Cyk,
    /// ABNF, as in RFC 5234 and RFC 7405.
    Abnf,
    /// NLTK's context-free grammars, with or without probabilities.
    Nltk,
    /// Angle-bracket BNF, and the arrows of the classroom.
    Bnf,
    /// Yacc and Bison.
    Yacc,
    /// The EBNF of W3C standards, and that of ISO 14977.
    Ebnf,
    /// ANTLR 4. Reading it takes the feature `antlr`.
    Antlr,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Cyk, Self::Abnf, Self::Nltk, Self::Bnf, Self::Yacc, Self::Ebnf, Self::Antlr];

    /// What it is called: its own name, then other names and its file extensions.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Cyk => &["cyk"],
            Self::Abnf => &["abnf"],
            Self::Nltk => &["nltk", "cfg", "pcfg"],
            Self::Bnf => &["bnf", "txt"],
            Self::Yacc => &["yacc", "bison", "y", "yy", "ypp"],
            Self::Ebnf => &["ebnf"],
            Self::Antlr => &["antlr", "g4"],
        }
    }

    /// The format with this among its [`names`](Self::names), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(|format| format.names().iter().any(is_it))
    }

    /// The format that the extension of `path` stands for.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }
}
