//! The rules in the text of a whole RFC.
//!
//! All that is not laid out like a rule is overwritten with spaces, so every place stays where it
//! is, and the rest is read as any other file.

use std::sync::Arc;

use cfg_engine::util::map::IndexMap;

use super::definition::{Definition, definitions};
use super::key;
use crate::diagnostic::{Diagnostic, Severity, SourceFile};
use crate::import::cursor::{indentation, is_blank, warn_once};
use crate::import::items::is_unreadable;
use crate::import::rules::spelling;

/// Whether `text` has the heading of an RFC or of a draft, before any comment.
pub(in crate::import) fn is_rfc(text: &str) -> bool {
    for line in text.trim_start().split('\n').take(20) {
        let line = line.trim_start().to_ascii_lowercase();
        if line.starts_with("request for comments:") || line.starts_with("internet-draft") {
            return true;
        }
        if line.starts_with(['#', ';', '/']) || line.starts_with("(*") {
            break;
        }
    }
    false
}

pub(super) fn rules(file: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Definition> {
    let mut faults = Vec::new();
    let found = definitions(&SourceFile::new(file.name(), without_prose(file.text())), &mut faults);
    for mut fault in faults {
        fault.severity = Severity::Warning;
        diagnostics.push(fault.with_note("so this is taken for prose, and is left out"));
    }
    // An appendix often collects the rules again.
    let (mut rules, mut seen, mut others) = (Vec::new(), IndexMap::new(), Vec::new());
    for rule in found {
        if is_unreadable(&rule.alternatives[0]) {
            continue;
        }
        let body = spelling(&rule.alternatives);
        let name = key(&rule.name.text) + if rule.extends { &body } else { "" };
        match seen.get(&name) {
            Some(first) if *first == body => {}
            Some(_) => others.push(rule.name.location),
            None => {
                seen.insert(name, body);
                rules.push(rule);
            }
        }
    }
    let message = "this rule is defined again in other words; its first definition holds";
    diagnostics.extend(warn_once(message, &others));
    rules
}

fn without_prose(text: &str) -> String {
    let mut kept = String::new();
    // The columns of the name and of the first element of the rule that may go on.
    let mut rule = None;
    let (mut after_gap, mut after_footer, mut is_open) = (false, false, false);
    for line in text.split('\n') {
        let content = line.trim_matches(is_blank);
        let indent = indentation(&line[..line.len() - line.trim_start_matches(is_blank).len()]);
        let is_footer = content.ends_with(']') && content.contains("  [Page ");
        let is_rule = if content.is_empty() || is_footer || after_footer {
            // The first line after a footer is the next page's header.
            after_footer = is_footer || after_footer && content.is_empty();
            after_gap = true;
            false
        } else {
            let code = content.split(" ;").next().unwrap_or("").trim_end();
            let goes_on = rule.is_some_and(|(name, element)| {
                let is_joined = !after_gap || is_open || content.starts_with(['/', ';']);
                indent > name && (is_joined || indent >= element) || is_open && !after_gap
            });
            match body_offset(content) {
                Some(offset) => rule = Some((indent, indent + offset)),
                None if !goes_on => rule = None,
                None => {}
            }
            if !content.starts_with(';') {
                is_open = code.ends_with(['/', '=', '(', '[']);
            }
            after_gap = false;
            rule.is_some()
        };
        kept += &if is_rule { line.to_owned() } else { " ".repeat(line.len()) };
        kept.push('\n');
    }
    kept.pop();
    kept
}

/// Where the elements begin, if `line` begins with `name =`. Examples have no space: `q=0.5`.
fn body_offset(line: &str) -> Option<usize> {
    let after = line.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || "-_".contains(it));
    let body = after.trim_start().strip_prefix('=')?.trim_start_matches('/');
    let is_spaced = after.starts_with(is_blank) || body.starts_with(is_blank);
    let is_head = line.starts_with(char::is_alphabetic) && !body.starts_with(['=', '>']);
    (is_head && is_spaced).then(|| line.len() - body.trim_start().len())
}
