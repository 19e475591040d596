//! The lints and their levels.

/// Makes the enum, the list and the names of one declaration, so that none can lack a lint.
macro_rules! lints {
    ($($(#[$docs:meta])* $lint:ident = $name:literal,)*) => {
        /// Something that is legal and probably a mistake.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Lint {
            $($(#[$docs])* $lint,)*
        }

        impl Lint {
            /// Every lint.
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$lint),*];

            /// Its name in attributes.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

lints! {
    /// A rule that matches no input.
    Unproductive = "unproductive",
    /// A rule or token that no entry point uses.
    Unreachable = "unreachable",
    /// A rule that can derive itself and nothing else.
    Cyclic = "cyclic",
    /// A repeated class that a skip can interrupt, or a literal that a skip can swallow.
    SkippedText = "skipped_text",
    /// A raw string among the items that looks like a regex, or a token's regex that looks like
    /// plain text.
    RegexLiteral = "regex_literal",
    /// An operand between two items of an operator, which levels leave ambiguous.
    InnerOperator = "inner_operator",
    /// A choice among rules with types, whose text is used in place of their values.
    DroppedValues = "dropped_values",
    /// A second `@` in an alternative, which gives the same span as the first.
    RepeatedSpan = "repeated_span",
    /// Two operators that the levels of their rule leave ambiguous.
    AmbiguousOperators = "ambiguous_operators",
    /// A literal that can match the beginning of a word, or that has a space between words.
    SplitWord = "split_word",
    /// A skip that takes the CR of a CR LF that the rules match.
    SplitLineEnd = "split_line_end",
}

/// What becomes of a lint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LintLevel {
    /// Nothing.
    Allow,
    /// A warning.
    Warn,
    /// An error.
    Deny,
}
