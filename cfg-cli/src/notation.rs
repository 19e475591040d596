//! A grammar's terminals and lexing, written in the `.cyk` notation.

use std::collections::HashSet;

use cfg_compiler::grammar::{Grammar, TerminalId};
use cfg_compiler::lower::show;
use cfg_compiler::plain::{Comment, Lexing, Matcher, Unit};

use crate::grammar::LoadedGrammar;

/// Prints the grammars that have the terminals of a loaded one.
pub struct Notation {
    /// All that comes before the rules.
    declarations: Vec<String>,
    /// By terminal: the item that matches it.
    items: Vec<String>,
    /// The terminals that have a `token` declaration.
    tokens: Vec<TerminalId>,
}

impl Notation {
    pub fn of(LoadedGrammar { compiled, program }: &LoadedGrammar) -> Self {
        let alphabet = &compiled.plain().alphabet;
        let mut declarations = Vec::from_iter(match (&program.token_type, alphabet.unit) {
            (Some(token_type), _) => Some(format!("input [{token_type}];")),
            (_, Unit::Byte) => Some("input bytes;".to_owned()),
            _ => (alphabet.lexing == Lexing::Words).then(|| "input words;".to_owned()),
        });
        declarations.extend(alphabet.skips.iter().map(|skip| format!("skip {};", regex(skip))));
        declarations.extend(alphabet.comments.iter().map(|Comment { opener, closer, nests }| {
            format!("skip {} {opener:?} {closer:?};", if *nests { "nested" } else { "block" })
        }));
        for (keyword, words) in [("reserved", &alphabet.reserved), ("soft", &alphabet.soft)] {
            let words: Vec<_> = words.iter().map(show::literal).collect();
            declarations.extend(words.first().map(|_| format!("{keyword} {};", words.join(" "))));
        }

        let (mut items, mut tokens, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        let mut patterns = program.patterns.iter().map(|(_, it)| match &it.guard {
            Some(guard) => format!("{} if {guard}", it.pattern),
            None => it.pattern.to_string(),
        });
        for (index, terminal) in alphabet.terminals.iter().enumerate() {
            let definition = match &terminal.matcher {
                Matcher::Literal(text) => Err(show::literal(text)),
                Matcher::Set(ranges) => Err(show::class(false, ranges, alphabet.unit)),
                Matcher::Regex(text) => Ok(regex(text)),
                Matcher::Pattern { .. } => Ok(patterns.next().expect("each has its pattern")),
            };
            items.push(definition.map_or_else(
                |item| item,
                |definition| {
                    let name = token_name(&terminal.name, &mut names);
                    let weak = if terminal.is_weak { "#[weak] " } else { "" };
                    declarations.push(format!("{weak}token {name} = {definition};"));
                    tokens.push(TerminalId::new(index));
                    name
                },
            ));
        }
        Self { declarations, items, tokens }
    }

    /// The rules of `grammar`, without declarations.
    pub fn rules(&self, grammar: &Grammar) -> String {
        grammar.display_with(self.items.clone()).to_string()
    }

    /// All of `grammar`, as a file that loads.
    pub fn file(&self, grammar: &Grammar) -> String {
        let symbols = grammar.productions().flat_map(|(_, production)| production.symbols());
        let used: HashSet<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();
        // A token that no rule uses any more still decides which literals are keywords.
        let has_unused = self.tokens.iter().any(|token| !used.contains(token));
        let module = has_unused.then_some("#[allow(unreachable)]\nmod normalized;");
        let head: Vec<_> =
            module.into_iter().chain(self.declarations.iter().map(|it| &**it)).collect();
        let gap = if head.is_empty() { "" } else { "\n\n" };
        format!("{}{gap}{}", head.join("\n"), self.rules(grammar))
    }
}

/// `wanted`, if that is safe as a name, or else the like of it; and not one that is `taken`.
fn token_name(wanted: &str, taken: &mut HashSet<String>) -> String {
    let parts = wanted.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let mut base = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
    // No keyword of Rust or of the notation begins with a capital, but for `Self`.
    if !base.starts_with(|it: char| it.is_ascii_uppercase()) || base == "Self" {
        base.insert_str(0, "TOKEN_");
    }
    let numbered = (taken.len()..).map(|number| format!("{base}_{number}"));
    let mut candidates = std::iter::once(base.clone()).chain(numbered);
    candidates.find(|name| taken.insert(name.clone())).expect("the candidates never end")
}

/// A raw string where one can hold `text` on one line.
fn regex(text: &str) -> String {
    match text {
        _ if text.contains(char::is_control) || text.contains("\"#") => format!("{text:?}"),
        _ if text.contains('"') => format!("r#\"{text}\"#"),
        _ => format!("r\"{text}\""),
    }
}
