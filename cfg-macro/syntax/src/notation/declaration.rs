//! The declarations of a grammar.

use proc_macro2::{Delimiter, TokenStream};

use super::attribute::{self, Attribute};
use super::cursor::{Cursor, Parsed};
use super::item::Items;
use super::recovery::{KEYWORDS, at_declaration, keyword};
use super::{lexing, lifetimes, rule, rust, token};
use crate::diagnostic::{Diagnostic, Location, did_you_mean};
use crate::surface::{
    Context, Export, Grammar, Input, InputKind, Module, Pattern, Rule, Token, TokenDefinition,
    TokenName,
};

const ONE_REGEX: &str =
    r#"a token is one regex, such as `r"[0-9]+"`; only a rule is made of other items"#;

/// Reads all declarations.
pub(super) fn grammar(
    tokens: &[token::Token],
    end: &Location,
    errors: &mut Vec<Diagnostic>,
) -> Grammar {
    let items = Items {
        errors,
        wide: Vec::new(),
        stray: Vec::new(),
        has_ast: false,
        lifetimes: Vec::new(),
    };
    let grammar = Grammar { is_notation: true, ..Grammar::default() };
    let mut reader = Reader { grammar, items, is_first: true };
    let mut cursor = Cursor::new(tokens, end);
    while !cursor.at_end() {
        if !cursor.eat(";") {
            reader.declaration_or_error(&mut cursor);
        }
    }
    let Reader { grammar, items, .. } = reader;
    if let Some(Input { kind: InputKind::Bytes, .. }) = grammar.input {
        items.errors.extend(items.wide.iter().map(|location| {
            Diagnostic::error(location, "a class matches one byte, and this character has several")
                .with_help(r"write it as a literal, or write a byte such as `b'\xE9'`")
        }));
    }
    grammar
}

struct Reader<'e> {
    grammar: Grammar,
    items: Items<'e>,
    is_first: bool,
}

impl Reader<'_> {
    fn declaration_or_error(&mut self, cursor: &mut Cursor) {
        let start = *cursor;
        let result = self.declaration(cursor).and_then(|()| match cursor.eat(";") {
            true => Ok(()),
            false if cursor.at_end() || at_declaration(cursor) || keyword(cursor).is_some() => {
                self.items
                    .errors
                    .push(Diagnostic::error(cursor.previous(), "expected `;` after this"));
                Ok(())
            }
            false => Err(cursor.expected("`;`").into()),
        });
        self.is_first = false;
        if let Err(error) = result {
            self.items.errors.push(*error);
            while !cursor.at_end() && !cursor.eat(";") {
                if cursor.at_keyword("pub") && !cursor.since(&start).is_empty() {
                    break;
                }
                // What is skipped may define something.
                self.grammar.incomplete |= at_declaration(cursor);
                cursor.bump();
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let attributes = attribute::read(cursor, self.items.errors);
        let start = *cursor;
        if cursor.eat_keyword("pub") {
            cursor.enter(Delimiter::Parenthesis);
        }
        let visibility = cursor.since(&start);
        let Some(keyword) = keyword(cursor) else {
            return self.rule(cursor, &attributes, visibility);
        };
        cursor.bump();
        if keyword == "mod" {
            return self.module(cursor, &attributes, visibility);
        }
        if let Some(token) = visibility.first() {
            let error = Diagnostic::error(&token.location, format!("`{keyword}` cannot be `pub`"));
            self.items.errors.push(error.with_help("only a rule can be an entry point"));
        }
        if keyword == "token" {
            return self.token(cursor, &attributes);
        }
        attribute::only_docs(&attributes, self.items.errors);
        match keyword {
            "skip" => lexing::skip(cursor, &mut self.grammar)?,
            "layout" => lexing::layout(cursor, &mut self.grammar)?,
            "reserved" if cursor.eat_keyword("keywords") => {
                self.grammar.reserved_keywords = Some(cursor.previous().clone());
            }
            "reserved" => self.grammar.reserved.extend(lexing::reserved(cursor)?),
            "soft" => lexing::soft(cursor, &mut self.grammar)?,
            "input" => self.input(cursor)?,
            "context" => self.context(cursor)?,
            _ => {
                let path = cursor.string("a path in quotes");
                self.grammar.incomplete |= path.is_err();
                self.grammar.includes.push(path?);
            }
        }
        Ok(())
    }

    fn module(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        visibility: &[token::Token],
    ) -> Parsed<()> {
        if !self.is_first {
            let error =
                Diagnostic::error(cursor.previous(), "`mod` must come first, and only once");
            self.items.errors.push(error);
        }
        let mut module = Module {
            attributes: TokenStream::new(),
            visibility: rust::stream(visibility)?,
            name: rust::identifier(cursor, "the name of a module")?,
            crate_path: None,
            has_ast: false,
            parameters: Vec::new(),
        };
        attribute::of_module(attributes, &mut module, &mut self.grammar.lints, self.items.errors);
        let parameters =
            lifetimes::parameters(cursor, &mut module.parameters, &mut self.items.lifetimes);
        self.items.has_ast = self.grammar.module.get_or_insert(module).has_ast;
        parameters?;
        if cursor.peek().is_some_and(|token| matches!(token.kind, token::Kind::Block)) {
            self.grammar.incomplete = true;
            let help = "the rules follow `mod name;`, without braces around them";
            return Err(cursor.expected("`;`").with_help(help).into());
        }
        Ok(())
    }

    fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[Attribute],
        visibility: &[token::Token],
    ) -> Parsed<()> {
        if let [_, restriction] = visibility {
            let error = Diagnostic::error(&restriction.location, "an entry point is just `pub`");
            self.items.errors.push(error.with_help("restrict the module: `pub(crate) mod name;`"));
        }
        let name = cursor.name("a rule or a declaration")?;
        if !visibility.is_empty() && (cursor.at(";") || cursor.at_end()) {
            let docs = attribute::only_docs(attributes, self.items.errors);
            self.grammar.exports.push(Export { docs, name });
            return Ok(());
        }
        let has_operand = cursor.at_word() || cursor.at_literal();
        if let Some(help) = has_operand.then(|| did_you_mean(&name.text, KEYWORDS)).flatten() {
            let message = format!("unknown declaration `{}`", name.text);
            return Err(Diagnostic::error(&name.location, message).with_help(help).into());
        }
        let mut rule = Rule::placeholder(name);
        rule.public = !visibility.is_empty();
        rule.attributes = attribute::of_rule(attributes, self.items.errors);
        let result = rule::read(&mut rule, cursor, &mut self.items);
        self.grammar.rules.push(rule);
        result
    }

    fn token(&mut self, cursor: &mut Cursor, attributes: &[Attribute]) -> Parsed<()> {
        let (label, weak) = attribute::of_token(attributes, self.items.errors);
        let name = if cursor.at_literal() {
            TokenName::Literal(cursor.literal()?)
        } else {
            TokenName::Name(cursor.name("the name of a token")?)
        };
        let (definition, result) = match self.token_definition(cursor) {
            Ok(definition) => (definition, Ok(())),
            Err(error) => (TokenDefinition::Invalid, Err(error)),
        };
        self.grammar.tokens.push(Token { name, label, weak, definition });
        result
    }

    fn token_definition(&mut self, cursor: &mut Cursor) -> Parsed<TokenDefinition> {
        let start = *cursor;
        let ty = cursor
            .eat("->")
            .then(|| lifetimes::ty(cursor, &self.items.lifetimes, self.items.errors))
            .transpose()?;
        let type_location = cursor.location_since(&start);
        cursor.expect("=")?;
        // A string is a pattern too, for tokens that are strings.
        let reads_tokens = matches!(
            self.grammar.input,
            Some(Input { kind: InputKind::Tokens(_) | InputKind::Spanned(_), .. })
        );
        if !reads_tokens && (cursor.at_literal() || cursor.at(";") || cursor.at_end()) {
            let regex = cursor.string(r#"a regex such as `r"[0-9]+"`"#)?;
            if ty.is_some() {
                return Err(Diagnostic::error(&type_location, "a regex token has no type")
                    .with_help("convert its text in a rule: `Num -> i64 = n:NUM { n.parse()? };`")
                    .into());
            }
            if cursor.at_literal() || ["|", "*", "+", "?"].iter().any(|mark| cursor.at(mark)) {
                return Err(cursor.expected("`;`").with_help(ONE_REGEX).into());
            }
            return Ok(TokenDefinition::Regex(regex));
        }
        let definition = *cursor;
        let pattern = rust::pattern(cursor).map_err(|error| match reads_tokens {
            true => error,
            false => {
                let location = cursor.location_since(&definition);
                Diagnostic::error(&location, "this is not a regex").with_help(ONE_REGEX).into()
            }
        })?;
        let guard = cursor.eat_keyword("if").then(|| rust::expression(cursor)).transpose()?;
        let arrow = cursor.location();
        let value = match (ty, cursor.eat("=>").then(|| rust::expression(cursor)).transpose()?) {
            (Some(ty), Some(value)) => Some((ty, value)),
            (None, None) => None,
            (Some(_), None) => {
                return Err(Diagnostic::error(
                    &type_location,
                    "this token has a type but no value",
                )
                .with_help("add `=> value` after the pattern")
                .into());
            }
            (None, Some(_)) => {
                return Err(Diagnostic::error(arrow, "this token has a value but no type")
                    .with_help("add `-> Type` after its name")
                    .into());
            }
        };
        Ok(TokenDefinition::Pattern(Box::new(Pattern { pattern, guard, value })))
    }

    fn input(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let start = *cursor;
        let is_spanned =
            cursor.ahead(1).enter(Delimiter::Bracket).is_some() && cursor.eat_keyword("spanned");
        let kind = if cursor.eat_keyword("bytes") {
            InputKind::Bytes
        } else if cursor.eat_keyword("words") {
            InputKind::Words
        } else if let Some(mut inside) = cursor.enter(Delimiter::Bracket) {
            let ty = lifetimes::ty(&mut inside, &[], self.items.errors)?;
            inside.finish("`]`")?;
            if is_spanned { InputKind::Spanned(ty) } else { InputKind::Tokens(ty) }
        } else {
            let help = "without an `input` declaration, a grammar reads the characters of a `str`";
            return Err(cursor
                .expected("`bytes`, `words`, `[Type]` or `spanned [Type]`")
                .with_help(help)
                .into());
        };
        let location = cursor.location_since(&start);
        if let Some(first) = &self.grammar.input {
            return Err(Diagnostic::error(&location, "the input is declared twice")
                .with_note_at(&first.location, "it is first declared here")
                .into());
        }
        self.grammar.input = Some(Input { kind, location });
        Ok(())
    }

    fn context(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let location = cursor.location();
        let name = rust::identifier(cursor, "the name of a context")?;
        let ty = cursor
            .expect(":")
            .and_then(|()| lifetimes::ty(cursor, &self.items.lifetimes, self.items.errors));
        if let Some(first) = &mut self.grammar.context {
            first.ty = TokenStream::new();
            let error = Diagnostic::error(location, "a grammar has only one context");
            return Err(error.with_help("put both in one struct").into());
        }
        self.grammar.context = Some(Context { name, ty: ty.clone().unwrap_or_default() });
        ty.map(drop)
    }
}
