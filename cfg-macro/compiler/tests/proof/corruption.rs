//! The checker accepts true tables, and refuses every corruption that changes their language.

use cfg_compiler::Compiled;
use cfg_compiler::certificate::{Certificate, Property};
use cfg_compiler::grammar::{Grammar, NonterminalId};
use cfg_oracle::corrupt::tables::{HARMFUL, edit_pairs, full_rows, open_filters, set};
use cfg_oracle::random;
use cfg_runtime::engine::tables::{Action, BitRows, CnfTables, Lists, Tables};
use fastrand::Rng;

use crate::grammars::grammar;
use crate::reading::{has_language, sentences};

/// Corrupts the tables of random grammars. Many of the corruptions must change a language, or the
/// test would show nothing.
fn refuses(name: &str, corrupt: impl Fn(&mut Tables, &mut Rng)) {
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
                assert!(is_harmless || !is_accepted, "{name}, seed {seed}");
                harmful += usize::from(!is_harmless);
            }
        }
    }
    assert!(harmful >= 20, "{name}: only {harmful} corruptions changed a language");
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
fn each_fault_of_the_normal_form() {
    for (name, corrupt) in HARMFUL {
        // Without the LR tables, whose check could make up for a gap in the others.
        refuses(name, |tables, rng| {
            tables.lr = Default::default();
            corrupt(&mut tables.cnf, rng);
        });
    }
}

#[test]
fn a_changed_action() {
    refuses("a changed action", |Tables { lr, .. }, rng| {
        let codes: Vec<u32> = lr.actions.iter().collect();
        let is_definite =
            |code| code != Action::Error.encode() && code != Action::Conflict.encode();
        let any = rng.bool();
        let places: Vec<_> = (0..codes.len()).filter(|&at| any || is_definite(codes[at])).collect();
        if let Some(place) = rng.choice(places) {
            set(&mut lr.actions, place, codes[rng.usize(..codes.len())]);
        }
    });
}

#[test]
fn a_changed_row_of_actions() {
    refuses("a changed row", |Tables { lr, .. }, rng| {
        let rows: Vec<u32> = lr.rows.iter().collect();
        let places: Vec<_> = (0..rows.len()).filter(|&at| rows[at] != 0).collect();
        if let Some(place) = rng.choice(places) {
            set(&mut lr.rows, place, rows[rng.usize(..rows.len())]);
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
    assert_eq!(violation(|tables| tables.lr.gotos = Lists::default()).0, Property::Shape);
    let forget_successors = |tables: &mut Tables| {
        tables.lr.lefts = vec![Vec::new(); tables.lr.lefts.rows()].into_iter().collect();
        tables.lr.gotos = tables.lr.lefts.clone();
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
        *filter = full_rows(filter.rows() - 1, 1);
        assert_eq!(certificate.check(&grammar, &tables).unwrap_err().property(), Property::Shape);
    }
}
