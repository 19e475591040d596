//! Every list has its length, every number is in range, and the tables are a Chomsky normal form.

use cfg_engine::ids::ClassId;
use cfg_engine::tables::Tables;

use super::{Certificate, NormalForm, Violation, name};
use crate::grammar::{Grammar, Symbol};

pub(super) fn check_certificate(
    certificate: &Certificate,
    original: &Grammar,
) -> Result<(), Violation> {
    let Certificate { binary, origins, productive, nonempty, nullable } = certificate;
    let (nonterminals, productions) = (binary.nonterminals().len(), binary.productions().len());
    let fits = original.nonterminals().len() <= nonterminals
        && binary.terminals().len() == original.terminals().len()
        && binary.starts().len() == original.starts().len()
        && productive.len() == original.nonterminals().len()
        && nonempty.len() == nonterminals
        && origins.len() == productions
        && origins.iter().flatten().all(|id| id.index() < original.productions().len())
        && nullable.iter().all(|id| id.index() < productions);
    require!(fits, Shape, "the certificate is for another grammar");
    for (id, production) in binary.productions() {
        let is_binary = matches!(
            production.symbols(),
            [] | [_] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]
        );
        require!(is_binary, Shape, "production {} of the certificate is not binary", id.index());
    }
    Ok(())
}

pub(super) fn check_tables(tables: &Tables, binary: &Grammar) -> Result<NormalForm, Violation> {
    let (cnf, terminals) = (&tables.cnf, &tables.lexer.terminals);
    let (classes, bodies) = (cnf.classes as usize, cnf.left.len());
    let nonterminals = binary.nonterminals().len();
    let fits = (ClassId::UNKNOWN.index() < classes && classes <= bodies)
        && terminals.rows() == classes
        && [cnf.right.len(), cnf.heads.rows(), cnf.follow.rows(), cnf.group.len()] == [bodies; 4]
        && [cnf.first.rows(), cnf.predicts.rows()] == [nonterminals; 2]
        && cnf.pair_offsets.len() == nonterminals + 1
        && cnf.starts.iter().eq(binary.starts().iter().map(|start| start.0))
        && cnf.accepts_empty.len() == cnf.starts.len()
        && (cnf.first.words_per_row() == cnf.follow.words_per_row() || nonterminals == 0)
        && classes <= 64 * cnf.follow.words_per_row();
    require!(fits, Shape, "the tables are for another grammar");
    for class in 0..terminals.rows() {
        let is_input = class != ClassId::END.index() && class != ClassId::UNKNOWN.index();
        let exists = |terminal| is_input && (terminal as usize) < binary.terminals().len();
        require!(terminals.get(class).all(exists), Shape, "class {class} has a stray terminal");
    }

    let halves = |body| [cnf.left.get(body) as usize, cnf.right.get(body) as usize];
    let pairs: Vec<[usize; 2]> = (classes..bodies).map(halves).collect();
    require!(pairs.is_sorted_by(|a, b| a < b), Shape, "the pairs are not in order");
    for (left, offset) in cnf.pair_offsets.iter().enumerate() {
        let first = classes + pairs.partition_point(|pair| pair[0] < left);
        require!(offset as usize == first, Shape, "the pairs of nonterminal {left} are misplaced");
    }
    for pair in classes..bodies {
        let has_bit = (cnf.group.get(pair) as usize) < 64 * cnf.predicts.words_per_row();
        require!(has_bit, Shape, "body {pair} is in no prediction group");
    }

    let mut used = vec![false; nonterminals];
    for &half in pairs.as_flattened() {
        require!(half < nonterminals, Shape, "a pair holds the unknown nonterminal {half}");
        used[half] = true;
    }
    let starts: Vec<usize> = binary.starts().iter().map(|start| start.index()).collect();
    for &start in &starts {
        require!(!used[start], Shape, "a pair holds the start `{}`", name(binary, start));
    }
    starts.iter().for_each(|&start| used[start] = true);
    let heads = (0..bodies).map(|body| cnf.heads.get(body).map(|head| head as usize).collect());
    Ok(NormalForm { classes, pairs, heads: heads.collect(), starts, used })
}
