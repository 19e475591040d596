//! Faults in the tables of a normal form.

use cfg_runtime::engine::ids::NonterminalId;
use cfg_runtime::engine::tables::{BitRows, CnfTables, Ints, Lists};
use fastrand::Rng;

/// What a fault is called, and how it is made.
pub type Fault = (&'static str, fn(&mut CnfTables, &mut Rng));

/// Faults that often change the language, and leave tables that can still be run.
pub const HARMFUL: &[Fault] = &[
    ("a dropped pair", |cnf, rng| {
        edit_pairs(cnf, |pairs| drop(rng.choice(0..pairs.len()).map(|place| pairs.remove(place))));
    }),
    ("an added pair", |cnf, rng| {
        let [head, left, right] = [(); 3].map(|()| some_nonterminal(cnf, rng));
        edit_pairs(cnf, |pairs| pairs.push(([left, right], vec![head])));
    }),
    ("a dropped head", |cnf, rng| {
        let body = rng.usize(..cnf.bodies());
        if let Some(head) = rng.choice(cnf.heads.get(body).collect::<Vec<_>>()) {
            flip_head(cnf, body, head);
        }
    }),
    ("a flipped head behind open filters", |cnf, rng| {
        flip_head(cnf, rng.usize(..cnf.bodies()), some_nonterminal(cnf, rng));
        open_filters(cnf);
    }),
    ("a flipped first bit", |cnf, rng| flip(&mut cnf.first, cnf.classes as usize, rng)),
    ("a flipped follow bit", |cnf, rng| flip(&mut cnf.follow, cnf.classes as usize, rng)),
    ("a flipped prediction bit", |cnf, rng| {
        let groups = groups(cnf);
        flip(&mut cnf.predicts, groups, rng);
    }),
    ("a changed group", |cnf, rng| {
        let (body, group) = (rng.usize(..cnf.bodies()), rng.usize(..groups(cnf)));
        set(&mut cnf.group, body, group as u32);
    }),
    ("a flipped empty word", |cnf, _| {
        cnf.accepts_empty = cnf.accepts_empty.iter().map(|bit| 1 - bit).collect();
    }),
    ("a changed start", |cnf, rng| {
        let (entry, start) = (rng.usize(..cnf.starts.len()), some_nonterminal(cnf, rng));
        set(&mut cnf.starts, entry, start);
    }),
    ("a moved offset", |cnf, rng| {
        let left = rng.usize(1..=cnf.nonterminals());
        let earlier = cnf.pair_offsets.get(left - 1);
        set(&mut cnf.pair_offsets, left, earlier);
    }),
];

/// Faults after which running the tables could go out of bounds, or a search in them astray.
pub const MALFORMING: &[Fault] = &[
    ("a changed number", |cnf, rng| {
        let table = some_ints(cnf, rng);
        let index = rng.usize(..table.len());
        let old = table.get(index);
        set(table, index, [old + 1, old.saturating_sub(1), old + 100_000][rng.usize(..3)]);
    }),
    ("a dropped number", |cnf, rng| {
        let table = some_ints(cnf, rng);
        *table = table.iter().skip(1).collect();
    }),
    ("a filter of another size", |cnf, rng| {
        let table = rng.choice([&mut cnf.first, &mut cnf.follow, &mut cnf.predicts]).unwrap();
        let words = table.words_per_row();
        *table = full_rows(table.rows() - rng.usize(..2), rng.usize(..=words + 1));
    }),
    ("a pair without heads, perhaps out of order", |cnf, rng| {
        let [left, right, other] = [(); 3].map(|()| some_nonterminal(cnf, rng));
        edit_pairs(cnf, |pairs| pairs.push(([left, right], Vec::new())));
        let added = cnf.pair(NonterminalId(left), NonterminalId(right)).unwrap();
        set(&mut cnf.right, added.index(), other);
    }),
    ("heads out of order", |cnf, rng| {
        let mut heads = lists(&cnf.heads);
        let list = &mut heads[rng.usize(..cnf.bodies())];
        if rng.bool() {
            list.reverse()
        } else {
            list.extend(list.last().copied())
        }
        cnf.heads = heads.into_iter().collect();
    }),
    ("a changed number of classes", |cnf, rng| cnf.classes = rng.u32(..cnf.classes + 2)),
];

fn lists(table: &Lists) -> Vec<Vec<u32>> {
    (0..table.rows()).map(|row| table.get(row).collect()).collect()
}

/// Replaces one integer.
pub fn set(table: &mut Ints, index: usize, value: u32) {
    *table =
        table.iter().enumerate().map(|(at, old)| if at == index { value } else { old }).collect();
}

/// Flips a bit, by preference one that is set.
fn flip(table: &mut BitRows, columns: usize, rng: &mut Rng) {
    let (rows, columns) = (table.rows(), columns.min(64 * table.words_per_row()));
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
    toggle(&mut heads[body], head);
    cnf.heads = heads.into_iter().collect();
}

/// Rows with every bit set.
pub fn full_rows(rows: usize, words: usize) -> BitRows {
    BitRows::new(std::iter::repeat_n(&vec![u64::MAX; words][..], rows))
}

/// Makes the filters let everything through.
pub fn open_filters(cnf: &mut CnfTables) {
    let words = cnf.follow.words_per_row();
    cnf.first = full_rows(cnf.nonterminals(), words);
    cnf.follow = full_rows(cnf.bodies(), words);
    cnf.predicts = full_rows(cnf.nonterminals(), 1);
    cnf.group = std::iter::repeat_n(0, cnf.bodies()).collect();
}

/// Edits the pairs and their heads, and leaves the rest consistent with them.
pub fn edit_pairs(cnf: &mut CnfTables, edit: impl FnOnce(&mut Vec<([u32; 2], Vec<u32>)>)) {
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

fn some_ints<'a>(cnf: &'a mut CnfTables, rng: &mut Rng) -> &'a mut Ints {
    let CnfTables { left, right, pair_offsets, group, starts, accepts_empty, .. } = cnf;
    rng.choice([left, right, pair_offsets, group, starts, accepts_empty]).unwrap()
}

/// The number of groups, and a few to spare.
fn groups(cnf: &CnfTables) -> usize {
    cnf.group.iter().max().unwrap_or(0) as usize + 4
}

/// Adds a terminal to a class, or takes one away.
pub fn change_class(terminals: &mut Lists, rng: &mut Rng) {
    let mut classes = lists(terminals);
    let highest = classes.iter().flatten().copied().max().unwrap_or(0);
    toggle(&mut classes[rng.usize(..terminals.rows())], rng.u32(..=highest + 1));
    *terminals = classes.into_iter().collect();
}

/// Removes `value` from a sorted list that has it, and inserts it into one that does not.
fn toggle(list: &mut Vec<u32>, value: u32) {
    match list.binary_search(&value) {
        Ok(place) => drop(list.remove(place)),
        Err(place) => list.insert(place, value),
    }
}
