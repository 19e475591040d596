//! GLR parsing against the chart, on grammars where it may drop derivations as it goes.
//!
//! One parser reads many inputs, so that most transitions are taken by another input than the one
//! that they were built for. That is where a state that forgot too much would show.

use cfg_compiler::Compiled;
use cfg_compiler::grammar::Grammar;
use cfg_oracle::random;
use cfg_oracle::sugared::Sugared;
use cfg_runtime::Kernel;
use fastrand::Rng;

use crate::{compile, seeds};

/// Returns how many ambiguous inputs were parsed without a chart.
fn assert_agrees(compiled: &Compiled, grammar: &Grammar, seed: u64, source: &str) -> usize {
    if compiled.tables().provenance.prefers_locally == 0 {
        return 0;
    }
    let mut rng = Rng::with_seed(seed);
    let mut texts: Vec<_> =
        (0..12).map_while(|_| random::sentence(grammar, &mut rng, 3, 14)).collect();
    for index in 0..texts.len() / 3 {
        let mut miss = texts[index].clone();
        miss.insert(rng.usize(..=miss.len()), rng.char('a'..='c'));
        texts.push(miss);
    }
    let (mut glr, mut settling) = (compiled.parser(), compiled.parser().recording_detours());
    let (mut chart, mut decided) = (compiled.parser().kernel(Kernel::Earley), 0);
    for text in texts.iter().map(String::as_str) {
        let case = format!("seed {seed}: {source} on {text:?}");
        let expected = chart.tree(text);
        assert_eq!(glr.tree(text), expected, "{case}");
        assert_eq!(settling.tree(text), expected, "{case}");
        assert_eq!(glr.recognize(text).err(), expected.as_ref().err().cloned(), "{case}");
        let took_chart = settling.take_detours().iter().any(|detour| detour.took_chart);
        if expected.is_ok() {
            let count = chart.forest(text).unwrap().count();
            assert_eq!(glr.forest(text).unwrap().count(), count, "{case}");
            decided += usize::from(count > 1 && !took_chart);
        }
    }
    decided
}

#[test]
fn with_sugar() {
    let decided = seeds(250).map(|seed| {
        let sugared = Sugared::random(seed);
        let source = sugared.source();
        assert_agrees(&sugared.compile(), &sugared.recursive(), seed, &source)
    });
    let decided: usize = decided.sum();
    assert!(decided > 100, "only {decided} ambiguous inputs were decided without a chart");
}

#[test]
fn without_sugar() {
    let decided = seeds(250).map(|seed| {
        let grammar = random::grammar(seed);
        let compiled = Compiled::new(grammar.clone()).unwrap();
        assert_agrees(&compiled, &grammar, seed, &grammar.to_string())
    });
    let decided: usize = decided.sum();
    assert!(decided > 100, "only {decided} ambiguous inputs were decided without a chart");
}

#[test]
fn without_an_lr_table() {
    // So many statements that the table passes its bound.
    let statements = (0..900).map(|n| format!(r#""do{n}" Sum ("to{n}" Sum)?"#));
    let statements = statements.collect::<Vec<_>>().join(" | ");
    let compiled = compile(&format!(
        r#"input words; pub File = Statement*; Statement = {statements};
        Sum = Sum "+" Sum | "n" | "(" File ")";"#
    ));
    assert!(compiled.tables().lr.is_empty());
    let (mut glr, mut chart) = (compiled.parser(), compiled.parser().kernel(Kernel::Earley));
    let (crowded, deep) = ("n + ".repeat(30), "( do1 ".repeat(40) + "n" + &" )".repeat(40));
    for text in [
        "do1 n + n + n to1 ( do2 n do899 n ) do3 n".to_owned(),
        format!("do5 {crowded} n to5 n do6 {deep} + n"),
        "do1 n + n + n to2 n".to_owned(),
        "do1 ( do2 n + n + n".to_owned(),
    ] {
        assert_eq!(glr.tree(text.as_str()), chart.tree(text.as_str()), "{text}");
        assert_eq!(glr.recognize(text.as_str()), chart.recognize(text.as_str()), "{text}");
    }
}
