//! Checks that the normal form is the binary grammar without its empty and unit productions.
//!
//! `A` has a unit edge to `B` if `A -> B`, or `A -> B C` or `A -> C B` with `C` nullable. The heads
//! of a body must be exactly the used nonterminals from which such edges lead to a production with
//! that body. For a class, that is `D -> t` for any of its terminals `t`.

use cfg_engine::tables::Tables;

use super::{Certificate, NormalForm, Violation, name};
use crate::grammar::{Grammar, Symbol};

/// What the productions of one nonterminal become once no symbol may be empty.
#[derive(Clone, Default)]
struct Productions {
    /// The targets of its unit edges.
    units: Vec<usize>,
    bodies: Vec<usize>,
    /// Whether the tables lack one of its pairs.
    lacks_pair: bool,
}

pub(super) fn check(
    certificate: &Certificate,
    tables: &Tables,
    form: &NormalForm,
) -> Result<(), Violation> {
    let binary = &certificate.binary;
    let nullable = nullable(certificate)?;
    for (&start, accepts) in form.starts.iter().zip(tables.cnf.accepts_empty.iter()) {
        let (derives, start) = (nullable[start], name(binary, start));
        require!(derives || accepts == 0, Soundness, "`{start}` gained the empty word");
        require!(!derives || accepts != 0, Completeness, "`{start}` lost the empty word");
    }
    check_nonempty(certificate)?;
    let expected =
        expected_heads(binary, &without_empty(certificate, &nullable, tables, form), form)?;
    for (body, (stored, expected)) in form.heads.iter().zip(&expected).enumerate() {
        require!(stored.len() >= expected.len(), Completeness, "body {body} lost a head");
        require!(stored == expected, Soundness, "body {body} has a wrong head");
    }
    Ok(())
}

/// Exactly the nullable nonterminals: each has a derivation, and the set is closed.
fn nullable(certificate: &Certificate) -> Result<Vec<bool>, Violation> {
    let binary = &certificate.binary;
    let mut nullable = vec![false; binary.nonterminals().len()];
    let vanish = |symbols: &[Symbol], nullable: &[bool]| {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|id| nullable[id.index()]))
    };
    for &id in &certificate.nullable {
        let (production, head) = (binary.production(id), binary.production(id).head().index());
        let is_shown = vanish(production.symbols(), &nullable);
        require!(is_shown, Soundness, "`{}` is not shown to be nullable", name(binary, head));
        nullable[head] = true;
    }
    for (_, production) in binary.productions() {
        let head = production.head().index();
        let is_closed = nullable[head] || !vanish(production.symbols(), &nullable);
        require!(is_closed, Completeness, "`{}` is nullable", name(binary, head));
    }
    Ok(nullable)
}

/// A nonterminal that is not marked derives the empty word at most.
fn check_nonempty(Certificate { binary, nonempty, .. }: &Certificate) -> Result<(), Violation> {
    let is_nonempty = |symbol: &Symbol| symbol.nonterminal().is_none_or(|id| nonempty[id.index()]);
    for (_, production) in binary.productions() {
        let head = production.head().index();
        let is_closed = nonempty[head] || !production.symbols().iter().any(is_nonempty);
        require!(is_closed, Completeness, "`{}` derives a nonempty word", name(binary, head));
    }
    Ok(())
}

/// By nonterminal.
fn without_empty(
    Certificate { binary, nonempty, .. }: &Certificate,
    nullable: &[bool],
    tables: &Tables,
    form: &NormalForm,
) -> Vec<Productions> {
    let mut classes_of = vec![Vec::new(); binary.terminals().len()];
    for class in 0..form.classes {
        tables.lexer.terminals.get(class).for_each(|id| classes_of[id as usize].push(class));
    }
    let mut all = vec![Productions::default(); nullable.len()];
    for (_, production) in binary.productions() {
        let own = &mut all[production.head().index()];
        match *production.symbols() {
            [Symbol::Terminal(only)] => own.bodies.extend(&classes_of[only.index()]),
            [Symbol::Nonterminal(only)] => own.units.push(only.index()),
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                let (left, right) = (left.index(), right.index());
                own.units.extend(nullable[right].then_some(left));
                own.units.extend(nullable[left].then_some(right));
                if nonempty[left] && nonempty[right] {
                    match form.pairs.binary_search(&[left, right]) {
                        Ok(pair) => own.bodies.push(form.classes + pair),
                        Err(_) => own.lacks_pair = true,
                    }
                }
            }
            _ => {}
        }
    }
    all
}

/// By body: the used nonterminals that reach it by unit edges, ascending.
fn expected_heads(
    binary: &Grammar,
    productions: &[Productions],
    form: &NormalForm,
) -> Result<Vec<Vec<usize>>, Violation> {
    let mut heads: Vec<Vec<usize>> = vec![Vec::new(); form.heads.len()];
    let mut visited_by = vec![usize::MAX; productions.len()];
    for head in (0..productions.len()).filter(|&head| form.used[head]) {
        let mut pending = vec![head];
        while let Some(below) = pending.pop() {
            if std::mem::replace(&mut visited_by[below], head) == head {
                continue;
            }
            let Productions { units, bodies, lacks_pair } = &productions[below];
            require!(!lacks_pair, Completeness, "`{}` lost a pair", name(binary, below));
            for &body in bodies {
                if heads[body].last() != Some(&head) {
                    heads[body].push(head);
                }
            }
            pending.extend_from_slice(units);
        }
    }
    Ok(heads)
}
