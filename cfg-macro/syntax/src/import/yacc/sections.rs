//! The declarations and the rules of a yacc file, as written.

use cfg_engine::tables::Resolution;

use super::scan::{Kind, Symbol, Token};
use crate::diagnostic::{Diagnostic, Location};
use crate::import::cursor::{Read, fail};
use crate::surface::Name;

/// The directives that shape only the generated code or the reports on it.
const CODE_DIRECTIVES: &str = "code debug define defines destructor error-verbose expect expect-rr \
    file-prefix fixed-output-files glr-parser header ident initial-action language lex-param \
    locations name-prefix no-lines nondeterministic-parser nterm output param parse-param printer \
    pure-parser require skeleton token-table type union verbose yacc";

/// A symbol where it stands.
#[derive(Clone)]
pub(super) struct Mention {
    pub symbol: Symbol,
    pub location: Location,
}

pub(super) struct DeclaredToken {
    pub mention: Mention,
    pub alias: Option<String>,
    /// Whether it has the number 0, which makes it the end of the input.
    pub is_end: bool,
}

/// One `%left`, `%right`, `%nonassoc` or `%precedence`.
pub(super) struct DeclaredLevel {
    /// What settles a conflict within the level.
    pub tie: Resolution,
    pub tokens: Vec<Mention>,
}

pub(super) struct WrittenAlternative {
    pub symbols: Vec<Mention>,
    /// The token after `%prec`.
    pub precedence: Option<Mention>,
    /// The `:` or `|` before it.
    pub opener: Location,
}

#[derive(Default)]
pub(super) struct Sections {
    pub tokens: Vec<DeclaredToken>,
    /// Loosest first.
    pub levels: Vec<DeclaredLevel>,
    pub start: Option<Name>,
    /// Whether `%no-default-prec` leaves precedence to `%prec` alone.
    pub needs_prec: bool,
    pub rules: Vec<(Name, Vec<WrittenAlternative>)>,
}

/// Reads the `tokens` of a file that ends at `end`.
pub(super) fn read(
    tokens: &[Token<'_>],
    end: &Location,
    diagnostics: &mut Vec<Diagnostic>,
) -> Read<Sections> {
    let mut reader = Reader { rest: tokens, end, sections: Sections::default(), diagnostics };
    let mut in_rules = false;
    while !reader.rest.is_empty() {
        if let Some(name) = reader.head() {
            if !in_rules {
                return fail(&name.location, "expected `%%` before the first rule");
            }
            let alternatives = reader.alternatives(&name.location)?;
            reader.sections.rules.push((name, alternatives));
        } else if let Some(Token { kind, location }) = reader.next_if(&|_| true) {
            match kind {
                Kind::Directive(name) => reader.declaration(name, location)?,
                Kind::Sections => in_rules = true,
                Kind::Code | Kind::Mark(';') => {}
                _ if in_rules => return fail(location, "expected a rule: a name and `:`"),
                _ => return fail(location, "expected a declaration or `%%`"),
            }
        }
    }
    let mut sections = reader.sections;
    for (_, alternatives) in &sections.rules {
        for alternative in alternatives {
            // `%prec` declares its token.
            if let Some(mention) = alternative.precedence.clone() {
                sections.tokens.push(DeclaredToken { mention, alias: None, is_end: false });
            }
        }
    }
    Ok(sections)
}

struct Reader<'t, 'f, 'd> {
    rest: &'t [Token<'f>],
    end: &'t Location,
    sections: Sections,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'t, 'f> Reader<'t, 'f, '_> {
    /// The name of the rule that begins here, and how many tokens it and its `:` take.
    fn head_ahead(&self) -> Option<(Name, usize)> {
        let Token { kind: Kind::Symbol(Symbol::Name(name)), location } = self.rest.first()? else {
            return None;
        };
        let colon = 1 + usize::from(self.rest.get(1)?.kind == Kind::Annotation);
        let is_head = self.rest.get(colon)?.kind == Kind::Mark(':');
        is_head.then(|| (Name::new(name, location.clone()), colon + 1))
    }

    fn head(&mut self) -> Option<Name> {
        let (name, length) = self.head_ahead()?;
        self.rest = &self.rest[length..];
        Some(name)
    }

    /// Passes a token, but never into the next rule: the `;` after a rule is optional.
    fn next_if(&mut self, wanted: &dyn Fn(&Kind<'f>) -> bool) -> Option<&'t Token<'f>> {
        let (first, rest) = self.rest.split_first()?;
        (wanted(&first.kind) && self.head_ahead().is_none()).then(|| {
            self.rest = rest;
            first
        })
    }

    fn symbol(&mut self) -> Option<Mention> {
        while self.next_if(&|kind| *kind == Kind::Annotation).is_some() {}
        let Token { kind: Kind::Symbol(symbol), location } = self.rest.first()? else {
            return None;
        };
        self.next_if(&|_| true)?;
        Some(Mention { symbol: symbol.clone(), location: location.clone() })
    }

    fn here(&self) -> &'t Location {
        self.rest.first().map_or(self.end, |token| &token.location)
    }

    fn declaration(&mut self, directive: &str, location: &Location) -> Read<()> {
        let directive = directive.replace('_', "-");
        match &*directive {
            "token" | "term" => _ = self.tokens(true),
            "left" => self.level(Resolution::Reduce),
            "right" | "precedence" => self.level(Resolution::Shift),
            "nonassoc" | "binary" => self.level(Resolution::Error),
            "default-prec" | "no-default-prec" => {
                self.sections.needs_prec = directive.starts_with("no");
            }
            "start" => {
                let Some(Mention { symbol: Symbol::Name(name), location }) = self.symbol() else {
                    return fail(location, "`%start` needs the name of a rule");
                };
                self.sections.start.get_or_insert(Name::new(name, location));
                // Any rule can be an entry point, so further ones need no record.
                while self.symbol().is_some() {}
            }
            _ => {
                if !CODE_DIRECTIVES.split(' ').any(|known| known == directive) {
                    self.ignore(location, &format!("the unknown directive `%{directive}`"));
                }
                let ends = |kind: &Kind<'_>| {
                    matches!(kind, Kind::Directive(_) | Kind::Sections | Kind::Mark(';'))
                };
                while self.next_if(&|kind| !ends(kind)).is_some() {}
            }
        }
        Ok(())
    }

    /// Declares a list of tokens. In a precedence declaration, a string is one more of them.
    fn tokens(&mut self, has_aliases: bool) -> Vec<Mention> {
        let mut mentions = Vec::new();
        while let Some(mention) = self.symbol() {
            let number = self.next_if(&|kind| matches!(kind, Kind::Number(_)));
            let is_zero = |digits: &str| digits.trim_matches(['0', 'x', 'X']).is_empty();
            let is_end =
                matches!(number, Some(Token { kind: Kind::Number(it), .. }) if is_zero(it));
            let is_alias = |kind: &Kind<'_>| matches!(kind, Kind::Symbol(Symbol::String(_)));
            let alias = match self.next_if(&|kind| has_aliases && is_alias(kind)) {
                Some(Token { kind: Kind::Symbol(Symbol::String(alias)), .. }) => {
                    Some(alias.clone())
                }
                _ => None,
            };
            mentions.push(mention.clone());
            self.sections.tokens.push(DeclaredToken { mention, alias, is_end });
        }
        mentions
    }

    fn level(&mut self, tie: Resolution) {
        let tokens = self.tokens(false);
        self.sections.levels.push(DeclaredLevel { tie, tokens });
    }

    fn alternatives(&mut self, head: &Location) -> Read<Vec<WrittenAlternative>> {
        let mut alternatives = vec![self.alternative(head)?];
        loop {
            while self.next_if(&|kind| *kind == Kind::Mark(';')).is_some() {}
            match self.next_if(&|kind| *kind == Kind::Mark('|')) {
                Some(bar) => alternatives.push(self.alternative(&bar.location)?),
                None => return Ok(alternatives),
            }
        }
    }

    fn alternative(&mut self, opener: &Location) -> Read<WrittenAlternative> {
        let (mut symbols, mut precedence, mut empty) = (Vec::new(), None, None);
        // The last action, until more follows it.
        let mut action = None;
        loop {
            while let Some(symbol) = self.symbol() {
                symbols.extend(action.take());
                symbols.push(symbol);
            }
            let Some(Token { kind, location }) = self.next_if(&|kind| {
                let known = ["empty", "prec", "dprec", "merge", "expect", "expect-rr"];
                matches!(kind, Kind::Code | Kind::Predicate | Kind::Mark('='))
                    || matches!(kind, Kind::Directive(name) if known.contains(name))
            }) else {
                break;
            };
            match kind {
                Kind::Directive("empty") => empty = Some(location),
                Kind::Directive("prec") => match self.symbol() {
                    Some(token) => precedence = Some(token),
                    None => return fail(self.here(), "expected a token after `%prec`"),
                },
                Kind::Directive(name) => {
                    if matches!(*name, "dprec" | "merge") {
                        self.ignore(location, &format!("`%{name}`"));
                    }
                    self.next_if(&|kind| matches!(kind, Kind::Number(_)));
                }
                Kind::Code | Kind::Predicate => {
                    if *kind == Kind::Predicate {
                        self.ignore(location, "this predicate");
                    }
                    let mention = Mention { symbol: Symbol::Action, location: location.clone() };
                    symbols.extend(action.replace(mention));
                }
                _ => {}
            }
        }
        match empty.filter(|_| !symbols.is_empty()) {
            Some(empty) => fail(empty, "`%empty` marks an alternative that has symbols"),
            None => Ok(WrittenAlternative { symbols, precedence, opener: opener.clone() }),
        }
    }

    fn ignore(&mut self, location: &Location, what: &str) {
        self.diagnostics.push(Diagnostic::warning(location, format!("{what} is ignored")));
    }
}
