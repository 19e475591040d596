//! The notations that a grammar file can be in.

use std::path::Path;

/// Defines [`Format`] and all that lists its variants, each from its other names and its extensions.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident = [$($name:literal),*], [$($extension:literal),+];)*) => {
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
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What it is called: its own name, then other names and its file extensions.
            pub fn names(self) -> &'static [&'static str] {
                match self {
                    $(Self::$variant => &[$($name,)* $($extension),+],)*
                }
            }
        }

        /// What to tell someone whose file has none of the known extensions.
        #[doc(hidden)]
        pub const KNOWN_EXTENSIONS: &str =
            concat!("the known extensions are", $($(" .", $extension),+),*);
    };
}

formats! {
    /// The notation of `grammar!`.
    Cyk = [], ["cyk"];
    /// ABNF, as in RFC 5234 and RFC 7405.
    Abnf = [], ["abnf"];
    /// NLTK's context-free grammars, with or without probabilities.
    Nltk = ["nltk"], ["cfg", "pcfg"];
    /// Angle-bracket BNF, and the arrows of the classroom.
    Bnf = [], ["bnf", "txt"];
    /// Yacc and Bison.
    Yacc = ["yacc", "bison"], ["y", "yy", "ypp"];
    /// The EBNF of W3C standards, and that of ISO 14977.
    Ebnf = [], ["ebnf"];
    /// ANTLR 4. Reading it takes the feature `antlr`.
    Antlr = ["antlr"], ["g4"];
}

impl Format {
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
