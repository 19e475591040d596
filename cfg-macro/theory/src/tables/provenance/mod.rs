//! The provenance tables: the binary grammar, indexed from the bodies of the normal form upwards.

mod cycles;
#[cfg(feature = "antlr")]
mod decisions;
mod ranks;
mod spines;

use cfg_engine::tables::{CnfTables, Form, Part, ProvenanceTables};

use self::spines::Spines;
use crate::analysis::nullable_witnesses;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::normalize::Normalized;
use crate::plain::Plain;

/// A production of the binary grammar.
struct Binary {
    head: NonterminalId,
    form: Form,
    origin: Option<ProductionId>,
}

pub(super) fn build(plain: &Plain, normalized: &Normalized, cnf: &CnfTables) -> ProvenanceTables {
    let grammar = normalized.binary();
    let nonterminals = grammar.nonterminals().len();
    let (mut binaries, mut offsets) = (Vec::new(), vec![0]);
    for head in grammar.nonterminals() {
        binaries.extend(grammar.productions_of(head).iter().map(|&id| Binary {
            head,
            form: form(grammar, id),
            origin: normalized.origin(id),
        }));
        offsets.push(binaries.len() as u32);
    }

    let empty_heights = empty_heights(grammar);
    let is_nullable = |nonterminal: NonterminalId| empty_heights[nonterminal.index()] != 0;
    let mut of_terminal = vec![Vec::new(); grammar.terminals().len()];
    let mut of_pair = vec![Vec::new(); cnf.bodies()];
    let mut lifts = vec![Vec::new(); nonterminals];
    let mut empties = vec![Vec::new(); nonterminals];
    for (id, binary) in (0..).zip(&binaries) {
        let derives_empty = match binary.form {
            Form::Empty => true,
            Form::Terminal(terminal) => {
                of_terminal[terminal.index()].push(id);
                false
            }
            Form::Unit(only) => {
                lifts[only.index()].push(2 * id);
                is_nullable(only)
            }
            Form::Pair(left, right) => {
                if let Some(pair) = cnf.pair(left, right) {
                    of_pair[pair.index()].push(id);
                }
                if is_nullable(right) {
                    lifts[left.index()].push(2 * id);
                }
                if is_nullable(left) {
                    lifts[right.index()].push(2 * id + 1);
                }
                is_nullable(left) && is_nullable(right)
            }
        };
        if derives_empty {
            empties[binary.head.index()].push(id);
        }
    }

    let spines = Spines::new(plain, &binaries, &offsets);
    let ranks = ranks::build(plain, &binaries, &spines.parts);
    let needs_whole_chart = plain.is_weighted()
        || !ranks.is_empty() && ranks::has_leading_empty(plain, &binaries, is_nullable)
        || spines.has_torn_prefix
        || spines.has_hidden_left_recursion(&binaries, is_nullable);
    #[cfg(feature = "antlr")]
    let needs_whole_chart =
        needs_whole_chart || decisions::has_rival_empties(plain, &binaries, &offsets, is_nullable);
    let cycles = cycles::number(&spines.parts, &lifts, |lift| binaries[lift as usize / 2].head);
    ProvenanceTables {
        #[cfg(feature = "antlr")]
        decisions: decisions::build(plain, &binaries, &offsets, &spines.parts),
        #[cfg(not(feature = "antlr"))]
        decisions: Default::default(),
        offsets: offsets[..].into(),
        heads: binaries.iter().map(|binary| binary.head.0).collect(),
        forms: binaries.iter().map(|binary| binary.form.encode().0).collect(),
        firsts: binaries.iter().map(|binary| binary.form.encode().1).collect(),
        origins: binaries.iter().map(|binary| binary.origin.map_or(0, |id| id.0 + 1)).collect(),
        of_terminal: of_terminal.into_iter().collect(),
        of_pair: of_pair.into_iter().collect(),
        lifts: lifts.into_iter().collect(),
        empties: empties.into_iter().collect(),
        empty_heights: empty_heights[..].into(),
        parts: spines.parts.into_iter().map(Part::encode).collect(),
        cycles: cycles[..].into(),
        needs_whole_chart: needs_whole_chart.into(),
        prefers_locally: (!needs_whole_chart
            && ranks.is_empty()
            && cycles.iter().all(|&cycle| cycle == 0))
        .into(),
        ranks,
    }
}

fn form(grammar: &Grammar, production: ProductionId) -> Form {
    match *grammar.production(production).symbols() {
        [] => Form::Empty,
        [Symbol::Terminal(terminal)] => Form::Terminal(terminal),
        [Symbol::Nonterminal(only)] => Form::Unit(only),
        [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => Form::Pair(left, right),
        _ => unreachable!("a binary production has one symbol at most, or two nonterminals"),
    }
}

/// By nonterminal: the height of its lowest tree of the empty word, or 0 if it has none.
fn empty_heights(grammar: &Grammar) -> Vec<u32> {
    let mut heights = vec![0; grammar.nonterminals().len()];
    for id in nullable_witnesses(grammar) {
        let (production, mut below) = (grammar.production(id), 0);
        for child in production.nonterminals() {
            below = below.max(heights[child.index()]);
        }
        heights[production.head().index()] = below + 1;
    }
    heights
}
