//! A part of `cfg-compiler`. Depend on that crate: nothing here is stable.
//!
//! Lowering: from the surface grammar to a plain one, which has only productions.
//!
//! Each pass removes some of the notation, so that `cfg-theory` needs to know none of it.
//!
//! | Pass | Removes |
//! |---|---|
//! | `imports` | ABNF's extensions and citations, and EBNF's tokens and differences |
//! | `scope` | files, and the rules that others replace |
//! | `terminals` | the declarations of tokens, skips, layout and keywords |
//! | `expand` | names and parameters; equal items become one node |
//! | `productions` | groups, options, repetitions and long literals |
//! | `precedence` | levels and associativity |
//! | `instructions` | the values that no action sees |
//! | `specialize` | skip scopes and lookahead |
//!
//! The driver runs `imports` first, as `resolve_imports`, and `lower` runs the rest in this order.
//! Between them, others only add facts: `entries`, `decisions`, `lints`, `supply` and `views`.
//! Every pass goes on after an error, with a placeholder that causes no further errors.
#![allow(missing_docs, reason = "all that is public here is so only for the driver")]

#[cfg(feature = "antlr")]
mod decisions;
mod draft;
mod entries;
mod expand;
mod identifiers;
mod imports;
mod instructions;
mod lints;
mod node;
mod precedence;
mod productions;
mod program;
mod scope;
pub mod show;
mod specialize;
mod supply;
mod terminals;
mod types;
mod views;
mod yields;

pub use entries::Start;
pub use imports::resolve as resolve_imports;
pub use program::*;
pub use scope::Source;
pub use types::{Spelling, Type, TypeId, Types};

use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::Rule;
use cfg_theory::grammar::NonterminalId;
use cfg_theory::plain::Plain;

/// A grammar without sugar, and all else that is known of it.
pub struct Lowered<'s> {
    pub plain: Plain,
    pub program: Program,
    pub origins: Origins,
    /// Each rule that is used, once for each choice of its arguments. After `specialize`, only the
    /// entry points and the rules of which something is claimed.
    pub rules: Vec<(&'s Rule, NonterminalId)>,
}

/// Where the parts of a [`Plain`] were written.
pub struct Origins {
    pub productions: Vec<Location>,
    pub terminals: Vec<Location>,
    pub skips: Vec<Location>,
}

/// Lowers `sources`: a grammar, then the files that it includes, nearest first. `whole` is the
/// location of any diagnostic that has none of its own.
pub fn lower<'s>(
    sources: &'s [Source],
    start: Start,
    whole: &Location,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered<'s> {
    let scope = scope::Scope::new(sources, diagnostics);
    let entries = entries::find(&scope, start, whole, diagnostics);
    let terminals = terminals::Terminals::new(&scope, diagnostics);
    let seeds: Vec<_> = entries.iter().map(|entry| entry.definition).collect();
    let mut expansion = expand::expand(&scope, &seeds, terminals, diagnostics);
    #[cfg(feature = "antlr")]
    expansion.terminals.check_modal(diagnostics);
    let (kinds, variants) = entries::kinds(&scope, &expansion, &entries);
    let mut draft = productions::draft(&mut expansion, &kinds, diagnostics);
    #[cfg(feature = "antlr")]
    decisions::assign(sources, &mut draft, &expansion.nodes, diagnostics);
    precedence::apply(&mut draft, &expansion, diagnostics);
    precedence::yacc::apply(&mut draft, &expansion, diagnostics);
    draft.plain.kinds = variants.iter().map(|(name, _)| name.clone()).collect();
    for entry in &expansion.entries {
        draft.plain.grammar.add_start(draft.rules[entry.index()]);
    }
    lints::check(&scope, &expansion, &draft, diagnostics);

    let instructions = instructions::plan(&mut draft, &expansion);
    draft.plain.alphabet.read = supply::read_terminals(&draft, &instructions);
    let views = views::plan(&scope, &expansion, &kinds, &variants, &mut draft, diagnostics);
    let conditions = specialize::Conditions::of(&draft, &expansion);
    let root = &sources[0].grammar;
    let program = Program {
        module: root.module.clone(),
        context: scope.context().cloned().map(|mut context| {
            if context.ty.is_empty() {
                context.ty = quote::quote!(());
            }
            context
        }),
        token_type: expansion.terminals.token_type,
        source_literals: expansion.terminals.source_literals,
        patterns: expansion.terminals.patterns,
        entries: entries::describe(&entries, &expansion.entries, &expansion.instances),
        kinds: variants.into_iter().map(|(_, variant)| variant).collect(),
        views,
        types: expansion.nodes.types,
        actions: expansion.actions,
        instructions,
    };
    let origins = Origins {
        productions: draft.recipes.into_iter().map(|recipe| recipe.location).collect(),
        terminals: expansion.terminals.locations,
        skips: expansion.terminals.skip_locations,
    };
    let rules = expansion.instances.iter().map(|instance| instance.rule).zip(draft.rules).collect();
    let mut lowered = Lowered { plain: draft.plain, program, origins, rules };
    specialize::apply(&mut lowered, conditions, whole, diagnostics);
    lowered
}
