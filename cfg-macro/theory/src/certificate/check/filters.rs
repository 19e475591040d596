//! Checks that the lookahead and prediction filters drop no item of any parse.
//!
//! A filter only removes items, so it cannot make the tables unsound, and a row may hold more than
//! it must. It is enough that the rows satisfy the inclusions that define FIRST, FOLLOW and the
//! left-corner relation; the least solution is never computed.

use cfg_engine::ids::ClassId;
use cfg_engine::tables::CnfTables;

use super::rows::{add, holds, includes, row, rows};
use super::{NormalForm, Violation, name};
use crate::grammar::Grammar;

/// `first` and `follow` satisfy the inclusions whose least solution is FIRST and FOLLOW.
pub(super) fn check_lookahead(
    cnf: &CnfTables,
    form: &NormalForm,
    binary: &Grammar,
) -> Result<(), Violation> {
    let first = rows(&cnf.first, &form.used);
    // By used nonterminal: what must be allowed after each of its bodies.
    let mut after: Vec<Vec<u64>> = first.iter().map(|row| vec![0; row.len()]).collect();
    form.starts.iter().for_each(|&start| after[start][0] |= 1 << ClassId::END.index());
    for (body, &[left, right]) in (form.classes..).zip(&form.pairs) {
        add(&mut after[left], &first[right]);
        add(&mut after[right], &row(&cnf.follow, body));
    }
    for (body, heads) in form.heads.iter().enumerate() {
        let follow = row(&cnf.follow, body);
        for &head in heads {
            let begins = match body.checked_sub(form.classes) {
                Some(pair) => includes(&first[head], &first[form.pairs[pair][0]]),
                None => holds(&first[head], body),
            };
            require!(begins, Completeness, "FIRST of `{}` lacks a class", name(binary, head));
            let ends = includes(&follow, &after[head]);
            require!(ends, Completeness, "FOLLOW of `{}` lacks a class", name(binary, head));
        }
    }
    Ok(())
}

/// A nonterminal that can be awaited predicts its own pairs and those of its left corners.
pub(super) fn check_prediction(
    cnf: &CnfTables,
    form: &NormalForm,
    binary: &Grammar,
) -> Result<(), Violation> {
    let mut awaited = vec![false; form.used.len()];
    form.starts.iter().for_each(|&start| awaited[start] = true);
    // By head: the group and the left half of each pair.
    let mut pairs_of = vec![Vec::new(); awaited.len()];
    for (body, &[left, right]) in (form.classes..).zip(&form.pairs) {
        awaited[right] = true;
        let group = cnf.group.get(body) as usize;
        form.heads[body].iter().for_each(|&head| pairs_of[head].push((group, left)));
    }
    let predicts = rows(&cnf.predicts, &awaited);
    let mut visited_by = vec![usize::MAX; awaited.len()];
    for root in (0..awaited.len()).filter(|&root| awaited[root]) {
        let (predicted, mut pending) = (&predicts[root][..], vec![root]);
        visited_by[root] = root;
        while let Some(corner) = pending.pop() {
            let mut is_predicted = true;
            if corner != root && awaited[corner] {
                // Its own turn as the root checks its row, so the walk can stop here.
                is_predicted = includes(predicted, &predicts[corner]);
            } else {
                for &(group, left) in &pairs_of[corner] {
                    is_predicted &= holds(predicted, group);
                    if std::mem::replace(&mut visited_by[left], root) != root {
                        pending.push(left);
                    }
                }
            }
            require!(
                is_predicted,
                Completeness,
                "`{}` fails to predict a pair",
                name(binary, root)
            );
        }
    }
    Ok(())
}
