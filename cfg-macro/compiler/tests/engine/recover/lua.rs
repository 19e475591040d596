//! One random slip in each of a thousand real Lua files.

use std::ops::Range;
use std::thread;

use cfg_compiler::Compiled;
use cfg_oracle::corpus;
use cfg_runtime::{KindId, Tree};

const TRIALS: u64 = 1_000;
const THREADS: usize = 4;
/// What an error may cost beyond ten clean parses.
const CONSTANT_WORK: u64 = 20_000;

/// A file that parses.
struct File {
    text: String,
    tokens: Vec<Range<usize>>,
    statements: Vec<Range<usize>>,
    work: u64,
}

struct Outcome {
    errors: usize,
    keeps_statements: bool,
    is_within_bound: bool,
    /// The work, in clean parses, after the constant.
    ratio: f64,
}

fn statements(tree: &Tree<'_, KindId>) -> Vec<Range<usize>> {
    tree.children().flat_map(|block| block.children()).map(|stat| stat.span()).collect()
}

/// Deletes, inserts or replaces one token at random, until that causes an error.
fn trial(compiled: &Compiled, files: &[File], seed: u64) -> Outcome {
    let mut random = fastrand::Rng::with_seed(seed);
    loop {
        let file = &files[random.usize(..files.len())];
        let [old, new] = [(); 2].map(|()| file.tokens[random.usize(..file.tokens.len())].clone());
        let new = format!(" {} ", &file.text[new]);
        let (removed, added) = match random.usize(..3) {
            0 => (old, " "),
            1 => (old.start..old.start, &*new),
            _ => (old, &*new),
        };
        let mut text = file.text.clone();
        text.replace_range(removed.clone(), added);
        let mut parser = compiled.parser();
        let (tree, errors) = parser.tree_recovering(&*text);
        if errors.is_empty() {
            continue;
        }
        let kept = tree.as_ref().map(statements).unwrap_or_default();
        let moved = |at: usize| at + added.len() - removed.len();
        let keeps_statements = file.statements.iter().all(|old| match old {
            _ if old.end < removed.start => kept.contains(old),
            _ if old.start > removed.end => kept.contains(&(moved(old.start)..moved(old.end))),
            _ => true,
        });
        return Outcome {
            errors: errors.len(),
            keeps_statements,
            is_within_bound: parser.work() <= 10 * file.work + CONSTANT_WORK,
            ratio: parser.work().saturating_sub(CONSTANT_WORK) as f64 / file.work as f64,
        };
    }
}

#[test]
#[ignore = "reads the corpora"]
fn one_slip_is_one_error_and_spares_the_other_statements() {
    let compiled = crate::compile(include_str!("../../../../../examples/lua/lua.cyk"));
    let file = |row: serde_json::Value| {
        let (text, mut parser) = (row["text"].as_str().unwrap(), compiled.parser());
        let tree = parser.tree(text).ok()?;
        let tokens: Vec<_> = tree.leaves().map(|leaf| leaf.span()).collect();
        let (statements, work) = (statements(&tree), parser.work());
        (!tokens.is_empty()).then(|| File { text: text.into(), tokens, statements, work })
    };
    let files: Vec<File> =
        corpus::rows("programs/lua.jsonl").into_iter().filter_map(file).collect();
    assert!(files.len() > 100);

    let outcomes: Vec<Outcome> = thread::scope(|scope| {
        let (compiled, files) = (&compiled, &files);
        let share = |first| {
            let seeds = (first..TRIALS).step_by(THREADS);
            scope.spawn(move || seeds.map(|seed| trial(compiled, files, seed)).collect::<Vec<_>>())
        };
        let threads: Vec<_> = (0..THREADS as u64).map(share).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    let single = outcomes.iter().filter(|outcome| outcome.errors == 1).count() as u64;
    let kept = outcomes.iter().filter(|outcome| outcome.keeps_statements).count() as u64;
    let slowest = outcomes.iter().map(|outcome| outcome.ratio).fold(0.0, f64::max);
    println!("one error: {single}; other statements kept: {kept}; slowest: {slowest:.1} parses");
    assert!(100 * single >= 90 * TRIALS && 100 * kept >= 95 * TRIALS);
    assert!(outcomes.iter().all(|outcome| outcome.is_within_bound));
}
