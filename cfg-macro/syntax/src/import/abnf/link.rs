//! What the ABNF files of one grammar say of each other, and of the core rules.
//!
//! Each file has names of its own. A rule reaches into another file through a hidden rule there,
//! whose name no one can write.

use cfg_engine::util::map::{IndexMap, IndexSet};

use super::key;
use crate::diagnostic::Diagnostic;
use crate::import::items::alternative;
use crate::import::rules::{part, spelling};
use crate::surface::{Alternative, Grammar, Item, ItemKind, Name, Rule};

/// The index of a file, and of a rule in it.
type Place = (usize, usize);

/// Joins ABNF `files`: applies each `=/` to another file's rule, and resolves prose that cites one.
pub fn link(files: &mut [&mut Grammar], diagnostics: &mut Vec<Diagnostic>) {
    let mut linker = Linker { files, defined: IndexMap::new() };
    let mut open = Vec::new();
    for (file, grammar) in linker.files.iter().enumerate() {
        for (index, rule) in grammar.rules.iter().enumerate() {
            if rule.attributes.extends || prose(rule).is_some() {
                open.push((file, index));
            } else if !rule.fallback {
                linker.defined.get_or_default(key(&rule.name.text)).push((file, index));
            }
        }
    }
    for file in 0..linker.files.len() {
        linker.check_core(file, diagnostics);
    }
    for &place in &open {
        linker.cite(place);
    }
    for place in open {
        if linker.rule(place).attributes.extends {
            diagnostics.extend(linker.extend(place));
        }
    }
}

struct Linker<'a, 'g> {
    files: &'a mut [&'g mut Grammar],
    /// By key: the rules that files define in ABNF itself.
    defined: IndexMap<String, Vec<Place>>,
}

impl Linker<'_, '_> {
    fn rule(&self, (file, index): Place) -> &Rule {
        &self.files[file].rules[index]
    }

    fn rule_mut(&mut self, (file, index): Place) -> &mut Rule {
        &mut self.files[file].rules[index]
    }

    /// The core rule `name`. Of the copies that the files have, the first counts.
    fn core(&self, name: &str) -> Option<Place> {
        let is_it = |rule: &Rule| {
            rule.name.text.eq_ignore_ascii_case(name)
                && rule.name.location.file_name() == Some(super::CORE)
        };
        Some((0, self.files[0].rules.iter().position(is_it)?))
    }

    /// The rule `name` of another file than `file`. Of several, `hint` must have the file's number.
    fn foreign(&self, name: &str, file: usize, hint: &str) -> Option<Place> {
        let mut places = self.defined.get(&key(name))?.clone();
        places.retain(|place| place.0 != file);
        if places.len() > 1 {
            places.retain(|&place| {
                let path = self.rule(place).name.location.file_name().unwrap_or("");
                let mut numbers = path.rsplit(|it: char| !it.is_ascii_digit());
                numbers.find(|it| it.len() > 2).is_some_and(|number| hint.contains(number))
            });
        }
        (places.len() == 1).then(|| places[0])
    }

    /// Makes a hidden rule of `alternatives` in `file`, and gives an alternative that uses it.
    fn bridge(&mut self, file: usize, name: &Name, alternatives: Vec<Alternative>) -> Alternative {
        let rules = &mut self.files[file].rules;
        let owner = format!("{}@{file}", name.text);
        let (rule, item) = part(&owner, rules.len(), alternatives, &name.location);
        rules.push(rule);
        alternative(vec![item], &name.location)
    }

    /// Resolves `a = <b>`, `a = <b, see RFC 1>` or `a = <Defined in RFC 1>`.
    fn cite(&mut self, place: Place) -> Option<()> {
        let (name, text) = (self.rule(place).name.clone(), key(prose(self.rule(place))?));
        let (first, rest) = text.split_at(text.find([' ', ',', ':']).unwrap_or(text.len()));
        let cited = match rest.trim_start_matches([' ', ',', ':']) {
            _ if [" except", " but ", " exclud"].iter().any(|it| text.contains(it)) => return None,
            _ if is_citation(&text) => key(&name.text),
            rest if rest.is_empty() || is_citation(rest) => first.to_owned(),
            _ => return None,
        };
        let means_core =
            rest.is_empty() || ["234", "abnf", "core"].iter().any(|it| text.contains(it));
        let own = self.defined.get(&cited).and_then(|all| all.iter().find(|it| it.0 == place.0));
        let target = (own.copied().filter(|_| rest.is_empty()))
            .or(self.core(&cited).filter(|_| means_core))
            .or(self.foreign(&cited, place.0, &text))?;
        if cited == key(&name.text) {
            // The two are one rule, and this adds at most what follows its prose.
            let rule = self.rule_mut(place);
            rule.levels[0].alternatives.remove(0);
            rule.attributes.extends = true;
        } else {
            let bridge = self.bridge(target.0, &name, vec![only(self.rule(target).name.clone())]);
            self.rule_mut(place).levels[0].alternatives[0] = bridge;
        }
        Some(())
    }

    /// Adds the alternatives at `place` to the rule that they extend.
    fn extend(&mut self, place: Place) -> Option<Diagnostic> {
        let name = self.rule(place).name.clone();
        let rule = self.rule_mut(place);
        // What is left of it is never used.
        rule.fallback = true;
        rule.name.text += "@extends";
        let alternatives = std::mem::take(&mut rule.levels[0].alternatives);
        if alternatives.is_empty() {
            return None;
        }
        let bridge = self.bridge(place.0, &name, alternatives);
        let Some(target) = self.foreign(&name.text, place.0, "").or(self.core(&name.text)) else {
            let (files, help) = match self.defined.get(&key(&name.text)) {
                Some(_) => ("several files define", "include only one of them"),
                None => ("no file defines", "include the file that defines it too, or write `=`"),
            };
            let message = format!("`=/` adds to `{}`, which {files}", name.text);
            *self.rule_mut(place) = Rule::new(name.clone(), vec![bridge]);
            return Some(Diagnostic::error(&name.location, message).with_help(help));
        };
        self.rule_mut(target).levels[0].alternatives.push(bridge);
        None
    }

    /// Warns where `file` seems to use a core rule, and a rule with another meaning has its name.
    fn check_core(&self, file: usize, diagnostics: &mut Vec<Diagnostic>) {
        let (mut pending, mut seen) = (Vec::new(), IndexSet::new());
        pending.extend(self.files[file].rules.iter().filter(|rule| !rule.fallback));
        while let Some(user) = pending.pop() {
            for item in user.items() {
                let ItemKind::Reference { name, .. } = &item.kind else { continue };
                let places = self.defined.get(&key(&name.text)).map_or(&[][..], Vec::as_slice);
                let own = places.iter().find(|place| place.0 == file);
                if own.is_some() && !user.fallback || !seen.insert(key(&name.text)) {
                    continue;
                }
                let Some(core) = self.core(&name.text).map(|it| self.rule(it)) else { continue };
                let Some(other) = own.or(places.first()).map(|&it| self.rule(it)) else {
                    pending.push(core);
                    continue;
                };
                let body = |rule: &Rule| key(&spelling(&rule.levels[0].alternatives));
                if body(other) != body(core) {
                    let message = format!(
                        "`{}` replaces the core rule `{}` inside `{}` too",
                        other.name.text, core.name.text, user.name.text
                    );
                    let warning = Diagnostic::warning(&other.name.location, message);
                    diagnostics.push(warning.with_help("names ignore case; rename it"));
                }
            }
        }
    }
}

/// The words that are the first alternative of `rule`.
fn prose(rule: &Rule) -> Option<&str> {
    match &rule.alternatives().next()?.items[..] {
        [Item { kind: ItemKind::Prose(text), .. }] => Some(text),
        _ => None,
    }
}

/// Whether `text`, in lower case, begins by saying where a rule is defined.
fn is_citation(text: &str) -> bool {
    let text = text.trim_start_matches("as ");
    let openers =
        ["defined ", "specified ", "imported ", "see ", "from ", "in ", "section ", "rfc", "["];
    openers.iter().any(|opener| text.starts_with(opener))
}

fn only(name: Name) -> Alternative {
    let location = name.location.clone();
    alternative(vec![Item::reference(name)], &location)
}
