//! Checks what attributes claim of a rule: `#[accepts]`, `#[rejects]` and `#[unambiguous]`.
//!
//! Examples are parsed at compile time, by the runtime's own engine on the finished tables.

use cfg_engine::ids::EntryId;
use cfg_engine::util::sort::sort_by_key;
use cfg_lower::Lowered;
use cfg_runtime::Parser;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{Literal, Rule};
use cfg_theory::Compiled;
use cfg_theory::ambiguity::Verdict;
use cfg_theory::grammar::{NonterminalId, ProductionId, Symbol};
use cfg_theory::plain::Unit;

use super::compile::explain;
use super::cure::cure;
use super::lean::Lean;

pub(super) fn check(
    lowered: &Lowered,
    compiled: Option<&Compiled>,
    whole: &Location,
    errors: &mut Vec<Diagnostic>,
) {
    let mut rules = lowered.rules.clone();
    sort_by_key(&mut rules, |&(_, nonterminal)| nonterminal);
    let mut with_examples = rules.clone();
    with_examples.dedup_by_key(|(rule, _)| std::ptr::from_ref(*rule));
    with_examples.retain(|(rule, _)| has_examples(rule, lowered.plain.alphabet.unit, errors));
    let Some(compiled) = compiled else { return };

    // The shipped tables get no entry point that only an example needs.
    let starts = compiled.plain().grammar.starts();
    let others: Vec<_> = with_examples.iter().filter(|(_, id)| !starts.contains(id)).collect();
    let extended = (!others.is_empty()).then(|| {
        let mut plain = lowered.plain.clone();
        others.iter().for_each(|(_, id)| plain.grammar.add_start(*id));
        Compiled::from_plain(plain)
    });
    match extended.transpose() {
        Err(error) => errors.extend(explain(error, &lowered.origins, whole)),
        Ok(extended) => {
            let compiled = extended.as_ref().unwrap_or(compiled);
            for (entry, start) in compiled.plain().grammar.starts().iter().enumerate() {
                if let Some((rule, _)) = with_examples.iter().find(|(_, id)| id == start) {
                    run_examples(rule, compiled, EntryId::new(entry), errors);
                }
            }
        }
    }
    for instances in rules.chunk_by(|one, other| std::ptr::eq(one.0, other.0)) {
        let Some(location) = &instances[0].0.attributes.unambiguous else { continue };
        errors.extend(instances.iter().find_map(|&(_, id)| doubt(lowered, compiled, id, location)));
    }
}

/// Whether `rule` has examples that can be run.
fn has_examples(rule: &Rule, unit: Unit, errors: &mut Vec<Diagnostic>) -> bool {
    let mut examples = rule.attributes.accepts.iter().chain(&rule.attributes.rejects);
    let Some(first) = examples.clone().next() else { return false };
    let (example, message, help) = if !rule.parameters.is_empty() {
        (first, "a rule with parameters cannot have examples", "put them on a rule that uses it")
    } else if unit == Unit::Token {
        (first, "examples are text, but the input is tokens", "check them in a test of your own")
    } else if let Some(example) = examples.clone().find(|example| example.ignore_case) {
        (example, "an example is one exact input", "remove the `i`")
    } else if let Some(example) =
        examples.find(|example| unit == Unit::Char && str::from_utf8(&example.bytes).is_err())
    {
        (example, "these bytes are not UTF-8, but the input is text", "declare `input bytes;`")
    } else {
        return true;
    };
    errors.push(Diagnostic::error(&example.location, message).with_help(help));
    false
}

fn run_examples(rule: &Rule, compiled: &Compiled, entry: EntryId, errors: &mut Vec<Diagnostic>) {
    let parse = |example: &Literal| {
        let mut parser = Parser::new(Lean(compiled.tables(), entry));
        parser.tree(&example.bytes[..]).map(|tree| tree.to_string())
    };
    let name = &rule.name.text;
    for example in &rule.attributes.accepts {
        if let Err(error) = parse(example) {
            let message = format!("`{name}` does not accept this example");
            errors.push(Diagnostic::error(&example.location, message).with_note(error.to_string()));
        }
    }
    for example in &rule.attributes.rejects {
        if let Ok(tree) = parse(example) {
            let error =
                Diagnostic::error(&example.location, format!("`{name}` accepts this example"));
            // Not "its tree": this parser heeds neither weights nor the ranks of yacc.
            errors.push(error.with_note(format!("it can be read as {tree}")));
        }
    }
}

/// Why `rule` is not known to be unambiguous, unless it is.
fn doubt(
    lowered: &Lowered,
    compiled: &Compiled,
    rule: NonterminalId,
    attribute: &Location,
) -> Option<Diagnostic> {
    let name = lowered.plain.grammar.name(Symbol::Nonterminal(rule));
    let pointed = |error: Diagnostic, productions: &[ProductionId], note: &str| {
        let origins = productions.iter().map(|id| &lowered.origins.productions[id.index()]);
        let mut locations: Vec<_> = origins.collect();
        locations.dedup_by_key(|location| format!("{location:?}"));
        locations.into_iter().fold(error, |error, location| error.with_note_at(location, note))
    };
    Some(match compiled.ambiguity(rule) {
        Verdict::Unambiguous => return None,
        Verdict::Ambiguous(witness) => {
            let [one, other] = witness.excerpts();
            let message = format!("`{name}` is ambiguous: {} has two trees", witness.sentence());
            let error = Diagnostic::error(attribute, message)
                .with_note(format!("one is {one}"))
                .with_note(format!("the other is {other}"))
                .with_help(cure(&lowered.plain, &witness));
            pointed(error, &witness.productions(), "the trees part here")
        }
        Verdict::Unknown(doubt) => {
            let message = format!("`{name}` could be shown neither unambiguous nor ambiguous");
            let error = Diagnostic::error(attribute, message).with_note(doubt.to_string()).with_help(
                "let the next token decide, or remove `#[unambiguous]`; the parser works either way",
            );
            pointed(error, doubt.productions(), "the doubt is here")
        }
        _ => unreachable!("these crates are pinned to one version"),
    })
}
