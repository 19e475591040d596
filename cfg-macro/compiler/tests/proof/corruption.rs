//! The checker accepts true tables, and refuses every corruption that changes their language.

use cfg_compiler::Compiled;
use cfg_compiler::certificate::{Certificate, Property};
use cfg_compiler::grammar::{Grammar, NonterminalId};
use cfg_oracle::random;
use cfg_runtime::engine::tables::{Action, BitRows, CnfTables, Ints, Lists, Tables};
use fastrand::Rng;

use crate::grammars::grammar;
use crate::reading::{has_language, sentences};

fn lists(table: &Lists) -> Vec<Vec<u32>> {
    (0..table.rows()).map(|row| table.get(row).collect()).collect()
}

fn set(table: &mut Ints, index: usize, value: u32) {
    *table =
        table.iter().enumerate().map(|(at, old)| if at == index { value } else { old }).collect();
}

/// Flips a bit, by preference one that is set.
fn flip(table: &mut BitRows, columns: usize, rng: &mut Rng) {
    let rows = table.rows();
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    let any = rng.u8(..4) == 0;
    let cells: Vec<_> = cells.filter(|&(row, column)| any || table.contains(row, column)).collect();
    let Some((row, column)) = rng.choice(cells) else { return };
    let mut words: Vec<Vec<u64>> = (0..rows).map(|row| table.words(row).collect()).collect();
    words[row][column / 64] ^= 1 << (column % 64);
    *table = BitRows::new(words.iter().map(Vec::as_slice));
}

fn flip_head(cnf: &mut CnfTables, body: usize, head: u32) {
    let mut heads = lists(&cnf.heads);
    match heads[body].binary_search(&head) {
        Ok(place) => drop(heads[body].remove(place)),
        Err(place) => heads[body].insert(place, head),
    }
    cnf.heads = heads.into_iter().collect();
}

fn full_rows(rows: usize) -> BitRows {
    BitRows::new(std::iter::repeat_n(&[u64::MAX][..], rows))
}

fn open_filters(cnf: &mut CnfTables) {
    (cnf.first, cnf.predicts) = (full_rows(cnf.nonterminals()), full_rows(cnf.nonterminals()));
    cnf.follow = full_rows(cnf.bodies());
    cnf.group = std::iter::repeat_n(0, cnf.bodies()).collect();
}

/// Edits the pairs and their heads, and leaves the rest consistent with them.
fn edit_pairs(cnf: &mut CnfTables, edit: impl FnOnce(&mut Vec<([u32; 2], Vec<u32>)>)) {
    let halves = cnf.left.iter().zip(cnf.right.iter()).map(<[u32; 2]>::from);
    let mut bodies: Vec<_> = halves.zip(lists(&cnf.heads)).collect();
    let mut pairs = bodies.split_off(cnf.classes as usize);
    edit(&mut pairs);
    pairs.sort();
    pairs.dedup_by_key(|pair| pair.0);
    let offset = |left| cnf.classes + pairs.partition_point(|pair| pair.0[0] < left) as u32;
    cnf.pair_offsets = (0..=cnf.nonterminals() as u32).map(offset).collect();
    bodies.extend(pairs);
    cnf.left = bodies.iter().map(|body| body.0[0]).collect();
    cnf.right = bodies.iter().map(|body| body.0[1]).collect();
    cnf.heads = bodies.into_iter().map(|body| body.1).collect();
    open_filters(cnf);
}

fn some_nonterminal(cnf: &CnfTables, rng: &mut Rng) -> u32 {
    let used = cnf.left.iter().chain(cnf.right.iter()).chain(cnf.starts.iter());
    rng.choice(used.collect::<Vec<_>>()).unwrap()
}

/// Corrupts the tables of random grammars. Many of the corruptions must change a language, or the
/// test would show nothing.
fn refuses(corrupt: impl Fn(&mut Tables, &mut Rng)) {
    let mut harmful = 0;
    for (seed, (grammar, compiled, sentences)) in (0..).zip(SUBJECTS.iter()) {
        let certificate = Certificate::new(grammar, compiled.normalized());
        let mut rng = Rng::with_seed(seed);
        for _ in 0..4 {
            let mut tables = compiled.tables().clone();
            corrupt(&mut tables, &mut rng);
            let is_accepted = certificate.check(grammar, &tables).is_ok();
            if is_accepted || harmful < 20 {
                let is_harmless = has_language(&tables, grammar, sentences);
                assert!(is_harmless || !is_accepted, "seed {seed}");
                harmful += usize::from(!is_harmless);
            }
        }
    }
    assert!(harmful >= 20, "only {harmful} corruptions changed a language");
}

/// The same without step tables, whose check could make up for a gap in the others.
fn refuses_cnf(corrupt: impl Fn(&mut CnfTables, &mut Rng)) {
    refuses(|tables, rng| {
        tables.lr = Default::default();
        corrupt(&mut tables.cnf, rng);
    });
}

type Subject = (Grammar, Compiled, Vec<(String, bool)>);

static SUBJECTS: std::sync::LazyLock<Vec<Subject>> = std::sync::LazyLock::new(|| {
    let subject = |grammar: Grammar| {
        (grammar.clone(), Compiled::new(grammar.clone()).unwrap(), sentences(&grammar))
    };
    (0..150).map(random::grammar).map(subject).collect()
});

#[test]
fn true_tables_have_the_language() {
    for (seed, (grammar, compiled, sentences)) in SUBJECTS.iter().enumerate() {
        assert!(has_language(compiled.tables(), grammar, sentences), "seed {seed}");
    }
}

#[test]
fn true_tables_pass_with_any_starts() {
    for seed in 0..400 {
        let mut grammar = random::grammar(seed);
        let mut rng = Rng::with_seed(seed);
        let start = |_| NonterminalId::new(rng.usize(..grammar.nonterminals().len()));
        let starts: Vec<_> = (0..seed % 4).map(start).collect();
        grammar.set_starts(&starts);
        let compiled =
            Compiled::new(grammar.clone()).unwrap_or_else(|e| panic!("seed {seed}: {e:?}"));
        let certificate = Certificate::new(&grammar, compiled.normalized());
        assert_eq!(certificate.check(&grammar, compiled.tables()), Ok(()), "seed {seed}");
    }
}

#[test]
fn filters_may_let_everything_through() {
    for (grammar, compiled, _) in SUBJECTS.iter() {
        let mut tables = Tables { lr: Default::default(), ..compiled.tables().clone() };
        open_filters(&mut tables.cnf);
        assert_eq!(
            Certificate::new(grammar, compiled.normalized()).check(grammar, &tables),
            Ok(())
        );
    }
}

#[test]
fn a_dropped_pair() {
    refuses_cnf(|cnf, rng| {
        edit_pairs(cnf, |pairs| drop(rng.choice(0..pairs.len()).map(|place| pairs.remove(place))));
    });
}

#[test]
fn an_added_pair() {
    refuses_cnf(|cnf, rng| {
        let [head, left, right] = [(); 3].map(|()| some_nonterminal(cnf, rng));
        edit_pairs(cnf, |pairs| pairs.push(([left, right], vec![head])));
    });
}

#[test]
fn a_dropped_head() {
    refuses_cnf(|cnf, rng| {
        let body = rng.usize(..cnf.bodies());
        if let Some(head) = rng.choice(cnf.heads.get(body).collect::<Vec<_>>()) {
            flip_head(cnf, body, head);
        }
    });
}

#[test]
fn a_flipped_head_behind_open_filters() {
    refuses_cnf(|cnf, rng| {
        flip_head(cnf, rng.usize(..cnf.bodies()), some_nonterminal(cnf, rng));
        open_filters(cnf);
    });
}

#[test]
fn a_flipped_first_bit() {
    refuses_cnf(|cnf, rng| flip(&mut cnf.first, cnf.classes as usize, rng));
}

#[test]
fn a_flipped_follow_bit() {
    refuses_cnf(|cnf, rng| flip(&mut cnf.follow, cnf.classes as usize, rng));
}

#[test]
fn a_flipped_prediction_bit() {
    refuses_cnf(|cnf, rng| flip(&mut cnf.predicts, 8, rng));
}

#[test]
fn a_changed_group() {
    refuses_cnf(|cnf, rng| {
        let body = rng.usize(..cnf.bodies());
        set(&mut cnf.group, body, rng.u32(..8));
    });
}

#[test]
fn a_flipped_empty_word() {
    refuses_cnf(|cnf, _| cnf.accepts_empty = cnf.accepts_empty.iter().map(|bit| 1 - bit).collect());
}

#[test]
fn a_changed_start() {
    refuses_cnf(|cnf, rng| cnf.starts = [some_nonterminal(cnf, rng)].into_iter().collect());
}

#[test]
fn a_moved_offset() {
    refuses_cnf(|cnf, rng| {
        let left = rng.usize(1..=cnf.nonterminals());
        let earlier = cnf.pair_offsets.get(left - 1);
        set(&mut cnf.pair_offsets, left, earlier);
    });
}

#[test]
fn a_changed_step() {
    refuses(|Tables { lr: steps, .. }, rng| {
        let codes: Vec<u32> = steps.actions.iter().collect();
        let is_definite =
            |code| code != Action::Error.encode() && code != Action::Conflict.encode();
        let any = rng.bool();
        let places: Vec<_> = (0..codes.len()).filter(|&at| any || is_definite(codes[at])).collect();
        if let Some(place) = rng.choice(places) {
            set(&mut steps.actions, place, codes[rng.usize(..codes.len())]);
        }
    });
}

#[test]
fn a_changed_row_of_steps() {
    refuses(|Tables { lr: steps, .. }, rng| {
        let rows: Vec<u32> = steps.rows.iter().collect();
        let places: Vec<_> = (0..rows.len()).filter(|&at| rows[at] != 0).collect();
        if let Some(place) = rng.choice(places) {
            set(&mut steps.rows, place, rows[rng.usize(..rows.len())]);
        }
    });
}

#[test]
fn a_violation_names_its_property_and_place() {
    let grammar = grammar("S = a S b | c");
    let compiled = Compiled::new(grammar.clone()).unwrap();
    let certificate = Certificate::new(&grammar, compiled.normalized());
    let violation = |corrupt: fn(&mut Tables)| {
        let mut tables = compiled.tables().clone();
        corrupt(&mut tables);
        let violation = certificate.check(&grammar, &tables).unwrap_err();
        (violation.property(), violation.to_string())
    };
    assert_eq!(
        violation(|tables| set(&mut tables.cnf.accepts_empty, 0, 1)),
        (Property::Soundness, "the normal form is unsound: `S0` gained the empty word".into()),
    );
    assert_eq!(
        violation(|tables| edit_pairs(&mut tables.cnf, Vec::clear)).0,
        Property::Completeness
    );
    assert_eq!(violation(|tables| set(&mut tables.cnf.right, 5, 999)).0, Property::Shape);
    assert_eq!(violation(|tables| *tables = Tables::default()).0, Property::Shape);
    assert_eq!(violation(|tables| tables.lr.successors = Lists::default()).0, Property::Shape);
    let forget_successors = |tables: &mut Tables| {
        tables.lr.lefts = vec![Vec::new(); tables.lr.lefts.rows()].into_iter().collect();
        tables.lr.successors = tables.lr.lefts.clone();
    };
    assert_eq!(violation(forget_successors).0, Property::Completeness);
}

#[test]
fn a_filter_that_lacks_a_row_is_malformed() {
    let grammar = grammar("S = a S b | c");
    let compiled = Compiled::new(grammar.clone()).unwrap();
    let certificate = Certificate::new(&grammar, compiled.normalized());
    let filters: [fn(&mut CnfTables) -> &mut BitRows; 3] =
        [|cnf| &mut cnf.first, |cnf| &mut cnf.follow, |cnf| &mut cnf.predicts];
    for filter in filters {
        let mut tables = compiled.tables().clone();
        open_filters(&mut tables.cnf);
        let filter = filter(&mut tables.cnf);
        *filter = full_rows(filter.rows() - 1);
        assert_eq!(certificate.check(&grammar, &tables).unwrap_err().property(), Property::Shape);
    }
}
