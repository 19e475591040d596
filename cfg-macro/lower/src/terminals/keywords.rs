//! `reserved` and `soft`.

use cfg_engine::util::map::IndexSet;
use cfg_syntax::diagnostic::Diagnostic;
use cfg_syntax::surface::{self, TokenDefinition};
use cfg_theory::plain::{Alphabet, Lexing, Literal, Matcher};

use super::{Terminals, canonical, plain};
use crate::scope::Scope;
use crate::show;

impl Terminals {
    /// Takes in the declarations, once the literals of all rules are known.
    pub(crate) fn add_keywords(&mut self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        self.declare_keywords(scope, errors);
        self.match_case_of_keywords();
        if scope.sources.iter().any(|source| source.grammar.reserved_keywords.is_some()) {
            self.reserve_keywords();
        }
    }

    fn declare_keywords(&mut self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        let grammars = || scope.sources.iter().map(|source| &source.grammar);
        let reserved = || grammars().flat_map(|grammar| &grammar.reserved);
        let soft = || grammars().flat_map(|grammar| &grammar.soft);
        self.alphabet.reserved = reserved().map(plain).collect();
        self.alphabet.soft = soft().map(plain).collect();
        let has_regex = scope.tokens.iter().any(|(token, _)| {
            matches!(token.definition, TokenDefinition::Regex(_) | TokenDefinition::Invalid)
        });
        let all = grammars().filter_map(|grammar| grammar.reserved_keywords.as_ref());
        // Beside a longer literal, `soft` has a use without a regex.
        let is_useless = |_: &&surface::Literal| self.alphabet.lexing != Lexing::LongestMatch;
        let mut places =
            reserved().chain(soft().filter(is_useless)).map(|word| &word.location).chain(all);
        if let Some(location) = places.next().filter(|_| !has_regex) {
            let message = "`reserved` and `soft` have no effect without a regex token";
            let help =
                r#"they say whether a token such as `token NAME = r"\w+";` matches a keyword"#;
            errors.push(Diagnostic::error(location, message).with_help(help));
        }
        for source in scope.sources {
            for item in &source.grammar.soft_tokens {
                let terminal = self.named(item, scope, source, errors);
                self.alphabet.soft_tokens.extend(terminal);
                if self.alphabet.lexing != Lexing::LongestMatch {
                    let error =
                        Diagnostic::error(&item.location, "`soft` has no effect on this input");
                    errors.push(error.with_help("its tokens are cut already; remove this"));
                }
            }
        }
        for word in soft().filter(|word| self.overlaps_bracket(&word.bytes)) {
            let message = "a soft token cannot hold a bracket of the layout beside other text";
            let help = "the scanner counts brackets once for all readings; write two literals";
            errors.push(Diagnostic::error(&word.location, message).with_help(help));
        }
        for word in soft().filter(|word| self.alphabet.reserved.contains(&plain(word))) {
            let message = format!("{} is both reserved and soft", show::literal(&plain(word)));
            errors.push(Diagnostic::error(&word.location, message).with_help("keep one"));
        }
        for word in reserved().chain(soft()) {
            errors.extend(self.check_text(word).err().map(|error| *error));
            if word.bytes.is_empty() {
                errors.push(Diagnostic::error(&word.location, "a keyword cannot be empty"));
            }
        }
    }

    fn overlaps_bracket(&self, text: &[u8]) -> bool {
        self.alphabet.layout.iter().any(|(id, _)| {
            match &self.alphabet.terminals[id.index()].matcher {
                Matcher::Literal(Literal { bytes, .. }) => {
                    text.len() > bytes.len() && text.windows(bytes.len()).any(|part| part == bytes)
                }
                _ => false,
            }
        })
    }

    /// Makes `reserved "from";` and `soft "from";` ignore case if the rules have `"from"i`.
    fn match_case_of_keywords(&mut self) {
        let folded = |word: &Literal| String::from_utf8_lossy(&word.bytes).to_lowercase();
        let Alphabet { terminals, reserved, soft, .. } = &mut self.alphabet;
        let caseless = terminals.iter().filter_map(|terminal| match &terminal.matcher {
            Matcher::Literal(literal) if literal.ignore_case => Some(folded(literal)),
            _ => None,
        });
        let caseless: IndexSet<_> = caseless.collect();
        for word in reserved.iter_mut().chain(soft).filter(|word| caseless.contains(&folded(word)))
        {
            *word = canonical(&word.bytes, true);
        }
    }

    /// Reserves each literal that ends in a word character, unless it is soft.
    fn reserve_keywords(&mut self) {
        let Alphabet { terminals, reserved, soft, .. } = &mut self.alphabet;
        let declared: IndexSet<Literal> = reserved.iter().chain(&*soft).cloned().collect();
        for terminal in terminals {
            if let Matcher::Literal(literal) = &terminal.matcher
                && String::from_utf8_lossy(&literal.bytes)
                    .ends_with(regex_syntax::is_word_character)
                && !declared.contains(literal)
            {
                reserved.push(literal.clone());
            }
        }
    }
}
