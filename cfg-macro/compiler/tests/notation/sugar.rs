//! Random items against a count of their derivations that follows the definitions.

use cfg_compiler::load;
use fastrand::Rng;

use crate::{compiled, count, values};

const ALPHABET: [&str; 3] = ["1", "a", "b"];

enum Item {
    Literal(&'static str),
    /// The rule `E`.
    Rule,
    Choice(Vec<Vec<Item>>),
    Optional(Box<Item>),
    Repeat {
        item: Box<Item>,
        min: usize,
        max: Option<usize>,
        is_separated: bool,
    },
}

fn sequence(rng: &mut Rng, depth: usize) -> Vec<Item> {
    (0..rng.usize(1..4)).map(|_| item(rng, depth)).collect()
}

fn item(rng: &mut Rng, depth: usize) -> Item {
    match rng.usize(..if depth == 0 { 3 } else { 7 }) {
        0 => Item::Rule,
        1 | 2 => Item::Literal(["a", "b", "ab"][rng.usize(..3)]),
        3 => Item::Choice((0..rng.usize(1..3)).map(|_| sequence(rng, depth - 1)).collect()),
        4 | 5 => Item::Optional(Box::new(item(rng, depth - 1))),
        _ => {
            let min = rng.usize(..3);
            let max = rng.bool().then(|| min + rng.usize(..3));
            Item::Repeat {
                item: Box::new(item(rng, depth - 1)),
                min,
                max,
                is_separated: rng.bool(),
            }
        }
    }
}

fn written(item: &Item) -> String {
    match item {
        Item::Literal(text) => format!("{text:?}"),
        Item::Rule => "E".to_owned(),
        Item::Choice(choices) => {
            let one = |items: &Vec<Item>| items.iter().map(written).collect::<Vec<_>>().join(" ");
            format!("({})", choices.iter().map(one).collect::<Vec<_>>().join(" | "))
        }
        Item::Optional(item) => format!("({})?", written(item)),
        Item::Repeat { item, min, max, is_separated } => {
            let (item, max) = (written(item), max.map(|max| max.to_string()).unwrap_or_default());
            match is_separated {
                true => format!("({item}) **<{min}, {max}> 'b'"),
                false => format!("({item})*<{min}, {max}>"),
            }
        }
    }
}

/// Counts for `E = "1" | items`, which must have no cycle.
struct Counter<'t> {
    text: &'t str,
    /// By start and end, for the spans done so far.
    of_rule: Vec<Vec<u64>>,
}

impl Counter<'_> {
    fn count(items: &[Item], text: &str) -> u64 {
        let ends = text.len() + 1;
        let mut counter = Counter { text, of_rule: vec![vec![0; ends]; ends] };
        for length in 0..ends {
            for from in 0..ends - length {
                let to = from + length;
                let reached = counter.after_all(items, counter.at(from));
                counter.of_rule[from][to] = reached[to] + u64::from(&text[from..to] == "1");
            }
        }
        counter.of_rule[0][text.len()]
    }

    fn at(&self, position: usize) -> Vec<u64> {
        (0..=self.text.len()).map(|other| u64::from(other == position)).collect()
    }

    fn after_all(&self, items: &[Item], ways: Vec<u64>) -> Vec<u64> {
        items.iter().fold(ways, |ways, item| self.after(item, &ways))
    }

    /// The ways to reach each position after `item`, given those before it.
    fn after(&self, item: &Item, ways: &[u64]) -> Vec<u64> {
        let mut total = vec![0; ways.len()];
        let mut add = |more: &[u64]| total.iter_mut().zip(more).for_each(|(sum, it)| *sum += it);
        match item {
            Item::Literal(_) | Item::Rule => {
                let step = |from: usize, to: usize| match item {
                    Item::Literal(text) => u64::from(self.text[from..to] == **text),
                    _ => self.of_rule[from][to],
                };
                let reach = |to| (0..=to).map(|from| ways[from] * step(from, to)).sum();
                add(&(0..ways.len()).map(reach).collect::<Vec<_>>());
            }
            Item::Choice(choices) => {
                choices.iter().for_each(|items| add(&self.after_all(items, ways.to_vec())));
            }
            Item::Optional(item) => {
                add(ways);
                add(&self.after(item, ways));
            }
            Item::Repeat { item, min, max, is_separated } => {
                let mut ways = ways.to_vec();
                for times in 0..=max.unwrap_or(ways.len()) {
                    if times >= *min {
                        add(&ways);
                    }
                    if *is_separated && times > 0 {
                        ways = self.after(&Item::Literal("b"), &ways);
                    }
                    ways = self.after(item, &ways);
                }
            }
        }
        total
    }
}

/// A single level without an associativity removes no tree unless it has a list, but its
/// alternative is split at its edges all the same.
#[test]
fn sugar_and_splitting_keep_every_derivation_and_every_value() {
    let mut rng = Rng::with_seed(5);
    let (mut sentences, mut with_levels) = (0, 0);
    for _ in 0..150 {
        let items = sequence(&mut rng, 2);
        let bound = items.iter().enumerate().map(|(at, item)| format!("x{at}:{} ", written(item)));
        let alternative = bound.collect::<String>();
        let rules = |mark| {
            let head = "#[allow(inner_operator, ambiguous_operators)] pub E -> V";
            format!(r#"{head} = "1" {{ one }} {mark} {alternative} {{ f }};"#)
        };
        if !load::cyk("g.cyk", &rules('|')).diagnostics.is_empty() {
            continue;
        }
        let (plain, leveled) = (compiled(&rules('|')), load::text(&rules('>')).ok());
        with_levels += usize::from(leveled.is_some());
        let mut has_run = false;
        for _ in 0..100 {
            let text: String = (0..rng.usize(2..6)).map(|_| ALPHABET[rng.usize(..3)]).collect();
            let expected = Counter::count(&items, &text);
            assert_eq!(count(&plain, &text), expected.to_string(), "{alternative} on {text}");
            if let Some(leveled) = &leveled {
                let least = if alternative.contains('*') { expected.min(1) } else { expected };
                let trees = count(leveled, &text).parse().unwrap();
                assert!((least..=expected).contains(&trees), "{alternative} on {text}");
            }
            sentences += usize::from(expected > 0);
            if expected == 1 && leveled.is_some() && !std::mem::replace(&mut has_run, true) {
                let value = |mark| values::run(&rules(mark), &text).0;
                assert_eq!(value('>'), value('|'), "{alternative} on {text}");
            }
        }
    }
    assert!(sentences > 200 && with_levels > 15, "{sentences} {with_levels}");
}
