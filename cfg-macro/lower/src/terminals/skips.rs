//! The `skip` declarations, and the skip scopes that `#[skip(..)]` makes of them.

use cfg_engine::util::sort::sort_dedup;
use cfg_syntax::diagnostic::{Diagnostic, Location, did_you_mean};
use cfg_syntax::surface::{self, Item, ItemKind, Name, TokenDefinition};
use cfg_theory::plain::{Comment, Lexing, Scopes, SkipInfo};

use super::Terminals;
use crate::scope::{Meaning, Scope, Source, defined_twice};

/// The lexer tries each kind of comment before each token.
const MAX_COMMENTS: usize = 16;
/// The tables number skips in 16 bits, and finding one by its name is a linear search.
const MAX_SKIPS: usize = 10_000;
/// Each scope has a DFA of its own.
const MAX_SCOPES: usize = 16;
/// What `layout` skips, so that no grammar has to. It is the first skip.
const LINE_END: &str = r"\r?\n[ \t]*";

/// A skip, by its index. Those from this one on are comments.
type SkipId = u32;
const FIRST_COMMENT: SkipId = 1 << 31;

impl Terminals {
    pub(super) fn add_skips(&mut self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        self.rule_scopes = vec![None; scope.rules.len()];
        let grammars = || scope.sources.iter().map(|source| &source.grammar);
        if self.alphabet.lexing != Lexing::LongestMatch {
            return self.refuse_skips(scope, errors);
        }
        if let Some(layout) = grammars().find_map(|grammar| grammar.layouts.first()) {
            self.add_skip(LINE_END, &layout.location);
        }
        let mut names: Vec<(&Name, SkipId)> = Vec::new();
        for grammar in grammars() {
            let first = self.alphabet.skips.len();
            names
                .extend(grammar.skip_names.iter().map(|(at, name)| (name, (first + at) as SkipId)));
            for skip in &grammar.skips {
                self.add_skip(&skip.text, &skip.location);
            }
            for comment in &grammar.comments {
                match self.add_comment(comment) {
                    Ok(id) => names.extend(comment.name.as_ref().map(|name| (name, id))),
                    Err(error) => errors.push(*error),
                }
            }
        }
        if self.has_too_many_skips(errors) {
            return;
        }
        errors.extend((0..names.len()).filter_map(|index| check_name(scope, &names[..=index])));

        let (skips, comments) = (self.alphabet.skips.len(), self.alphabet.comments.len());
        let all_comments = FIRST_COMMENT..FIRST_COMMENT + comments as SkipId;
        let mut scopes = vec![Vec::from_iter((0..skips as SkipId).chain(all_comments.clone()))];
        for (index, &(rule, source)) in scope.rules.iter().enumerate() {
            let Some((entries, location)) = &rule.attributes.skip else { continue };
            let mut members = Vec::new();
            for entry in entries {
                match name(entry).map(|name| &*name.text) {
                    Some("default") => members.extend(&scopes[0]),
                    Some("none") if entries.len() == 1 => {}
                    _ => match self.member(entry, scope, source, &mut names) {
                        Ok(id) => members.push(id),
                        Err(error) => errors.extend(error.map(|error| *error)),
                    },
                }
            }
            sort_dedup(&mut members);
            let number = scopes.iter().position(|known| *known == members).unwrap_or(scopes.len());
            if number == MAX_SCOPES {
                let message = format!("a grammar may have {MAX_SCOPES} different sets of skips");
                errors.push(Diagnostic::error(location, message));
                break;
            }
            scopes.extend((number == scopes.len()).then_some(members));
            self.rule_scopes[index] = Some(Scopes(1 << number));
        }
        if self.has_too_many_skips(errors) {
            return;
        }
        for id in (0..self.alphabet.skips.len() as SkipId).chain(all_comments) {
            let name = names.iter().find(|it| it.1 == id).map_or("", |it| &it.0.text).to_owned();
            let bits = scopes.iter().rev().map(|members| u32::from(members.contains(&id)));
            let scopes = Scopes(bits.fold(0, |all, bit| all << 1 | bit));
            self.alphabet.skip_infos.push(SkipInfo { name, scopes });
        }
    }

    /// If so, reports that and drops all skips.
    fn has_too_many_skips(&mut self, errors: &mut Vec<Diagnostic>) -> bool {
        let Some(location) = self.skip_locations.get(MAX_SKIPS) else { return false };
        errors.push(Diagnostic::error(location, format!("a grammar may have {MAX_SKIPS} skips")));
        self.alphabet.skips.clear();
        self.rule_scopes.fill(None);
        true
    }

    fn refuse_skips(&self, scope: &Scope, errors: &mut Vec<Diagnostic>) {
        let help = match self.alphabet.lexing {
            Lexing::Words => "words are split at whitespace; remove `skip` or `input words`",
            _ if self.token_type.is_some() => "leave what is skipped out of the slice of tokens",
            _ => "declare what is skipped elsewhere, as in `skip r\"\\s+\";`",
        };
        let mut refuse = |location| {
            let error = Diagnostic::error(location, "`skip` has no effect on this input");
            errors.push(error.with_help(help));
        };
        for Source { grammar, .. } in scope.sources {
            grammar.skips.iter().for_each(|skip| refuse(&skip.location));
            grammar.comments.iter().for_each(|comment| refuse(&comment.opener.location));
        }
        // Over characters nothing is skipped, so `none` and `default` are both true.
        let is_characters = self.alphabet.lexing == Lexing::Units && self.token_type.is_none();
        let is_true = |entry: &Item| name(entry).is_some_and(|it| is_keyword(&it.text));
        for (entries, location) in scope.rules.iter().flat_map(|it| &it.0.attributes.skip) {
            if !is_characters || !entries.iter().all(is_true) {
                refuse(location);
            }
        }
    }

    fn add_skip(&mut self, regex: &str, location: &Location) -> SkipId {
        self.alphabet.skips.push(regex.to_owned());
        self.skip_locations.push(location.clone());
        self.skip_locations.len() as SkipId - 1
    }

    fn add_comment(&mut self, written: &surface::Comment) -> Result<SkipId, Box<Diagnostic>> {
        let surface::Comment { opener, closer, nests, .. } = written;
        let comment =
            Comment { opener: opener.text.clone(), closer: closer.text.clone(), nests: *nests };
        let comments = &mut self.alphabet.comments;
        let index = comments.iter().position(|first| first.opener == opener.text);
        match index {
            Some(first) if comments[first] != comment => {
                let (name, place) = (format!("{:?}", opener.text), &self.comment_locations[first]);
                return Err(defined_twice(&name, &opener.location, place, "remove one").into());
            }
            Some(_) => {}
            None if comments.len() == MAX_COMMENTS => {
                let message =
                    format!("a grammar may have {MAX_COMMENTS} kinds of comment with delimiters");
                return Err(Diagnostic::error(&opener.location, message).into());
            }
            None => {
                comments.push(comment);
                self.comment_locations.push(opener.location.clone());
            }
        }
        Ok(FIRST_COMMENT + index.unwrap_or(comments.len() - 1) as SkipId)
    }

    /// The skip that an entry of `#[skip(..)]` stands for. A token or a literal gets one that is not
    /// in the default scope. There is no error if another has been reported.
    fn member<'s>(
        &mut self,
        entry: &'s Item,
        scope: &Scope,
        source: &Source,
        names: &mut Vec<(&'s Name, SkipId)>,
    ) -> Result<SkipId, Option<Box<Diagnostic>>> {
        let error = |message: String, help: String| {
            Some(Diagnostic::error(&entry.location, message).with_help(help).into())
        };
        let name = match &entry.kind {
            ItemKind::Literal(literal) => {
                self.check_text(literal).map_err(Some)?;
                let mut regex = String::from(if literal.ignore_case { "(?i)" } else { "" });
                for chunk in literal.bytes.utf8_chunks() {
                    regex_syntax::escape_into(chunk.valid(), &mut regex);
                    chunk.invalid().iter().for_each(|byte| regex += &format!(r"\x{byte:X}"));
                }
                let known = self.alphabet.skips.iter().position(|skip| *skip == regex);
                return Ok(
                    known.map_or_else(|| self.add_skip(&regex, &entry.location), |it| it as SkipId)
                );
            }
            _ => name(entry).ok_or(None)?,
        };
        let text = &name.text;
        if let Some(&(_, id)) = names.iter().find(|(known, _)| known.text == *text) {
            return Ok(id);
        }
        let cannot = |help: &str| error(format!("`{text}` cannot be skipped"), help.to_owned());
        match scope.find(text, source) {
            _ if text == "none" => Err(error("`none` stands alone".into(), "remove it".into())),
            Some(Meaning::Token(index)) => match &scope.tokens[index].0.definition {
                TokenDefinition::Regex(regex) => {
                    names.push((name, self.add_skip(&regex.text, &entry.location)));
                    self.declared_tokens.push(index);
                    Ok(names[names.len() - 1].1)
                }
                TokenDefinition::Invalid => Err(None),
                TokenDefinition::Layout => Err(cannot("name the brackets after `outside`")),
                _ => Err(cannot("only a token with a regex can")),
            },
            Some(Meaning::Rule(_)) => Err(cannot("it is a rule; name a skip or a token")),
            None if scope.is_incomplete() => Err(None),
            None => {
                let known = names.iter().map(|(name, _)| &*name.text).chain(["none", "default"]);
                let help = did_you_mean(text, known)
                    .unwrap_or_else(|| format!(r#"name a skip: `skip {text} = r"..";`"#));
                Err(error(format!("there is no skip or token `{text}`"), help))
            }
        }
    }
}

fn name(entry: &Item) -> Option<&Name> {
    match &entry.kind {
        ItemKind::Reference { name, .. } => Some(name),
        _ => None,
    }
}

fn is_keyword(name: &str) -> bool {
    matches!(name, "none" | "default")
}

/// What is wrong with the last of the `names` of skips.
fn check_name(scope: &Scope, names: &[(&Name, SkipId)]) -> Option<Diagnostic> {
    let ((Name { text, location }, _), earlier) = names.split_last()?;
    if is_keyword(text) {
        let error = Diagnostic::error(location, format!("a skip cannot be called `{text}`"));
        return Some(error.with_help(format!("`#[skip({text})]` has a meaning of its own")));
    }
    let other = match scope.find(text, scope.root()) {
        Some(Meaning::Rule(id)) => &scope.rules[id.index()].0.name.location,
        Some(Meaning::Token(index)) => scope.tokens[index].0.name.location(),
        None => &earlier.iter().find(|(name, _)| name.text == *text)?.0.location,
    };
    Some(defined_twice(text, location, other, "rename one"))
}
