//! `cfg-cyk check`

mod hidden;
mod sentences;

use std::collections::HashMap;
use std::io::Write;

use cfg_compiler::analysis::{self, NonterminalSet};
use cfg_compiler::grammar::{Grammar, NonterminalId};
use cfg_compiler::plain::{Alphabet, LayoutRole, Lexing, Plain, Role, Unit};

use crate::console::Console;
use crate::grammar::GrammarArguments;
use crate::prose::counted;
use crate::status::{Failure, Status};

/// The most rules that one fact lists.
const MAX_LISTED: usize = 20;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Arguments {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let compiled = self.grammar.load_showing(usize::MAX, console)?.compiled;
        let plain = compiled.plain();
        let mut grammar = plain.grammar.clone();
        let start = grammar.starts()[0];
        grammar.set_starts(&[start]);

        let yes_or_no = |fact| if fact { "yes" } else { "no" }.to_owned();
        let facts = [
            ("start", grammar.name(start.into()).to_owned()),
            ("input", input(&plain.alphabet).to_owned()),
            ("rules", rules(plain, grammar.nonterminals()).len().to_string()),
            ("terminals", terminals(plain).to_string()),
            ("plain form", size(&grammar)),
            ("normal form", size(compiled.normalized().cnf())),
            ("tables", counted(compiled.encoded().len(), "byte")),
            ("weighted", yes_or_no(plain.is_weighted())),
            ("empty", yes_or_no(analysis::is_empty(&grammar))),
            ("finite", yes_or_no(analysis::is_finite(&grammar))),
            ("nullable", list(plain, &analysis::nullable(&grammar))),
            ("left-recursive", list(plain, &analysis::left_recursive(&grammar))),
            ("cyclic", cyclic(plain)),
        ];
        for (name, value) in facts {
            writeln!(console, "{name}: {value}")?;
        }
        // The two searches are the parts that take time.
        console.flush()?;
        if plain.alphabet.lexing == Lexing::LongestMatch {
            let hidden = hidden::find(&compiled, start);
            let count = if hidden.is_empty() {
                "none found".to_owned()
            } else {
                counted(hidden.len(), "place")
            };
            writeln!(console, "hidden by the longest match: {count}")?;
            hidden.iter().try_for_each(|place| writeln!(console, "  {place}"))?;
            console.flush()?;
        }
        writeln!(console, "ambiguity: {}", compiled.ambiguity(start))?;
        Ok(Status::Accepted)
    }
}

fn input(alphabet: &Alphabet) -> &'static str {
    match (alphabet.unit, alphabet.lexing) {
        (Unit::Token, _) => "a Rust program's own tokens",
        (_, Lexing::Words) => "words",
        (Unit::Byte, Lexing::Units) => "bytes",
        (Unit::Byte, _) => "tokens of bytes",
        (_, Lexing::Units) => "characters",
        _ => "tokens",
    }
}

/// How many terminals the user wrote. Lowering adds copies, and some that stand for errors.
fn terminals(Plain { grammar, alphabet, .. }: &Plain) -> usize {
    let faults = [LayoutRole::BadDedent, LayoutRole::MixedIndentation];
    let is_fault = |id| faults.iter().any(|&role| alphabet.layout.contains(&(id, role)));
    let originals = grammar.terminals().filter(|&id| alphabet.original(id) == id);
    originals.filter(|&id| !alphabet.is_stretch(id) && !is_fault(id)).count()
}

fn size(grammar: &Grammar) -> String {
    let defined = grammar.nonterminals().filter(|&id| !grammar.productions_of(id).is_empty());
    let productions = counted(grammar.productions().len(), "production");
    format!("{}, {productions}", counted(defined.count(), "nonterminal"))
}

/// The names of the user's rules among `nonterminals`, each once.
fn rules(plain: &Plain, nonterminals: impl Iterator<Item = NonterminalId>) -> Vec<&str> {
    // Precedence makes variants of a rule. The first has the rule's own name.
    let mut names = HashMap::new();
    for (id, info) in plain.grammar.nonterminals().zip(&plain.nonterminals) {
        if let Role::Rule(rule) = info.role {
            names.entry(rule).or_insert(plain.grammar.name(id.into()));
        }
    }
    let name = |id: NonterminalId| match plain.nonterminals[id.index()].role {
        Role::Rule(rule) => names.remove(&rule),
        _ => None,
    };
    nonterminals.filter_map(name).collect()
}

fn list(plain: &Plain, nonterminals: &NonterminalSet) -> String {
    let names = rules(plain, nonterminals.iter());
    match names.len() {
        0 => "none".to_owned(),
        1..=MAX_LISTED => names.join(", "),
        all => format!("{} and {} more", names[..MAX_LISTED].join(", "), all - MAX_LISTED),
    }
}

/// A repetition of something that can be empty is a cycle that goes through no rule.
fn cyclic(plain: &Plain) -> String {
    let cyclic = analysis::cyclic(&plain.grammar);
    if !cyclic.is_empty() && rules(plain, cyclic.iter()).is_empty() {
        return "a repetition of something that can be empty".to_owned();
    }
    list(plain, &cyclic)
}
