//! A grammar's terminals and lexing, written in the `.cyk` notation.

use std::collections::HashSet;

use cfg_compiler::grammar::{Grammar, TerminalId};
use cfg_compiler::lower::show;
use cfg_compiler::plain::{Alphabet, Comment, Lexing, Matcher, Scopes, Signature, Unit};
use cfg_compiler::tables::lexer;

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
    /// Fails if the terminals cannot be written.
    pub fn of(LoadedGrammar { compiled, program }: &LoadedGrammar) -> Result<Self, &'static str> {
        let alphabet = &compiled.plain().alphabet;
        if alphabet.scopes() > 1 {
            return Err(
                "a normal form cannot be written for a grammar with `#[skip(..)]`: what is \
                        skipped depends on the rule, and a normal form merges and splits rules",
            );
        }
        if alphabet.modal.is_some() {
            return Err(
                "a normal form cannot be written for an ANTLR grammar: the notation has no such lexer",
            );
        }
        let mut declarations = Vec::from_iter(match (&program.token_type, alphabet.unit) {
            (Some(token_type), _) if program.source_literals.is_some() => {
                Some(format!("input spanned [{token_type}];"))
            }
            (Some(token_type), _) => Some(format!("input [{token_type}];")),
            (_, Unit::Byte) => Some("input bytes;".to_owned()),
            _ => (alphabet.lexing == Lexing::Words).then(|| "input words;".to_owned()),
        });
        // A layout brings the first skip along.
        for (index, skip) in alphabet.skips.iter().enumerate().skip(alphabet.layout.len().min(1)) {
            if alphabet.skip_scopes(index).meets(Scopes::DEFAULT) {
                declarations.push(format!("skip {};", regex(skip)));
            }
        }
        declarations.extend(alphabet.comments.iter().map(|Comment { opener, closer, nests }| {
            format!("skip {} {opener:?} {closer:?};", if *nests { "nested" } else { "block" })
        }));
        for (keyword, words) in [("reserved", &alphabet.reserved), ("soft", &alphabet.soft)] {
            let words: Vec<_> = words.iter().map(show::literal).collect();
            declarations.extend(words.first().map(|_| format!("{keyword} {};", words.join(" "))));
        }

        let (mut items, mut tokens, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        let signatures = lexer::signatures(alphabet).unwrap_or_default();
        for (id, terminal) in (0..).map(TerminalId).zip(&alphabet.terminals) {
            let mut declare = |definition: String| {
                let name = token_name(&terminal.name, &mut names);
                let weak = if terminal.is_weak { "#[weak] " } else { "" };
                declarations.push(format!("{weak}token {name} = {definition};"));
                tokens.push(id);
                name
            };
            items.push(match &terminal.matcher {
                _ if alphabet.original(id) != id => restricted(alphabet, id, &signatures, &items),
                _ if alphabet.layout.iter().any(|it| it.0 == id && it.1.is_made()) => {
                    token_name(&terminal.name, &mut names)
                }
                _ if alphabet.stretches.contains(&id) => "#[recover]".to_owned(),
                Matcher::Literal(text) => show::literal(text),
                Matcher::Set(ranges) => show::class(false, ranges, alphabet.unit),
                Matcher::Regex(text) => declare(regex(text)),
                Matcher::Pattern { .. } => match program.patterns.get(id.index()) {
                    Some((_, written)) => declare(match &written.guard {
                        Some(guard) => format!("{} if {guard}", written.pattern),
                        None => written.pattern.to_string(),
                    }),
                    // A literal that is matched by the text of a spanned token is its own name.
                    None => terminal.name.clone(),
                },
            });
        }
        let item = |id: &TerminalId| &*items[id.index()];
        declarations.extend(alphabet.soft_tokens.iter().map(|id| format!("soft {};", item(id))));
        if let Some((tokens, rest)) = alphabet.layout.split_at_checked(3) {
            let mut words: Vec<_> = tokens.iter().map(|(id, _)| item(id)).collect();
            for (index, (id, _)) in rest.iter().filter(|(_, role)| !role.is_made()).enumerate() {
                words.extend((index == 0).then_some("outside").into_iter().chain([item(id)]));
            }
            declarations.push(format!("layout {};", words.join(" ")));
        }
        Ok(Self { declarations, items, tokens })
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

/// The item for a copy of a terminal that matches only some of its tokens: the original after
/// lookaheads. `signatures` is by terminal, and `items` has those of the originals.
fn restricted(
    alphabet: &Alphabet,
    copy: TerminalId,
    signatures: &[Vec<Signature>],
    items: &[String],
) -> String {
    let original = alphabet.original(copy).index();
    let has = |probe| signatures[original].iter().filter(|it| it.contains(probe)).count();
    let telling =
        alphabet.probes.iter().filter(|it| (1..signatures[original].len()).contains(&has(it)));
    let choices = signatures[copy.index()].iter().map(|signature| {
        let tests = telling.clone().map(|probe| {
            format!(
                "{}{} ",
                if signature.contains(probe) { '&' } else { '!' },
                items[probe.index()]
            )
        });
        String::from_iter(tests) + &items[original]
    });
    format!("({})", Vec::from_iter(choices).join(" | "))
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
