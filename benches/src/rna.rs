//! The best folding of an RNA sequence under the G6 grammar of Knudsen and Hein.

use rayon::ThreadPoolBuilder;

use crate::measure::race;

const BASES: [char; 4] = ['A', 'C', 'G', 'U'];

/// Weights of the usual size. Which they are makes no difference to the time.
const MORE: f64 = 0.85;
const LAST: f64 = 0.15;
const LOOP: f64 = 0.25;
const UNPAIRED: [f64; 4] = [0.31, 0.16, 0.19, 0.22];
const OPENING: f64 = 0.12;
const STACKED: f64 = 0.75;

fn pairing(left: usize, right: usize) -> f64 {
    match (BASES[left], BASES[right]) {
        ('C', 'G') | ('G', 'C') => 0.27,
        ('A', 'U') | ('U', 'A') => 0.16,
        ('G', 'U') | ('U', 'G') => 0.06,
        _ => 0.002,
    }
}

fn grammar() -> String {
    let pairs = |scale: f64| -> String {
        let pair = |(left, right): (usize, usize)| {
            let weight = scale * pairing(left, right);
            format!("#[weight({weight})] '{}' F '{}' | ", BASES[left], BASES[right])
        };
        (0..16).map(|both| (both / 4, both % 4)).map(pair).collect()
    };
    let unpaired =
        [0, 1, 2, 3].map(|base| format!("#[weight({})] '{}'", UNPAIRED[base], BASES[base]));
    format!(
        "pub S = #[weight({MORE})] L S | #[weight({LAST})] L; L = {}{}; F = {}#[weight({LOOP})] L S;",
        pairs(OPENING),
        unpaired.join(" | "),
        pairs(STACKED),
    )
}

/// A log weight, equal to another up to rounding.
#[derive(Debug)]
struct Score(f64);

impl PartialEq for Score {
    fn eq(&self, other: &Self) -> bool {
        (self.0 - other.0).abs() < 1e-6
    }
}

pub fn fold() {
    let compiled = cfg_compiler::load::text(&grammar()).expect("the grammar is valid");
    let mut rng = fastrand::Rng::with_seed(1);
    let bases: Vec<usize> = (0..3000).map(|_| rng.usize(..4)).collect();
    let text: String = bases.iter().map(|&base| BASES[base]).collect();
    let ours = |len: usize| {
        let forest = compiled.parser().forest(&text[..len]).unwrap();
        Score(forest.best(1).next().unwrap().1)
    };
    let one_core = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let threads = format!("cfg-cyk, {} threads", rayon::current_num_threads());
    race(
        "G6 RNA grammar, best tree, n = 1,000",
        &[
            ("cfg-cyk, one core", &|| one_core.install(|| ours(1000))),
            (&threads, &|| ours(1000)),
            ("scalar, written for G6", &|| scalar_viterbi(&bases[..1000])),
            ("textbook Viterbi CYK", &|| textbook_viterbi(&bases[..1000])),
        ],
    );
    race(
        "The same, n = 3,000",
        &[("cfg-cyk, one core", &|| one_core.install(|| ours(3000))), (&threads, &|| ours(3000))],
    );
}

/// The recurrence written out for this grammar, so that only `L S` looks at every split. Like the
/// next, it gives only the score.
fn scalar_viterbi(bases: &[usize]) -> Score {
    let n = bases.len();
    // `s` is stored by end and then start, so that the loop over splits reads two rows.
    let [mut s, mut l, mut f] = [(); 3].map(|()| vec![f64::NEG_INFINITY; n * n]);
    let pairings = [0, 1, 2, 3].map(|left| [0, 1, 2, 3].map(|right| pairing(left, right).ln()));
    let [more, last, inner_loop, opening, stacked] =
        [MORE, LAST, LOOP, OPENING, STACKED].map(f64::ln);
    for (at, &base) in bases.iter().enumerate() {
        l[at * n + at] = UNPAIRED[base].ln();
        s[at * n + at] = last + l[at * n + at];
    }
    for width in 1..n {
        for from in 0..n - width {
            let to = from + width;
            let mut joined = f64::NEG_INFINITY;
            let (lefts, rights) = (&l[from * n..][from..to], &s[to * n..][from + 1..=to]);
            for (left, right) in lefts.iter().zip(rights) {
                let score = left + right;
                if score > joined {
                    joined = score;
                }
            }
            let paired = pairings[bases[from]][bases[to]] + f[(from + 1) * n + to - 1];
            l[from * n + to] = opening + paired;
            f[from * n + to] = (stacked + paired).max(inner_loop + joined);
            s[to * n + from] = (more + joined).max(last + l[from * n + to]);
        }
    }
    Score(s[(n - 1) * n])
}

/// Plain CYK over a list of productions in normal form. It passes over a left half with no score.
fn textbook_viterbi(bases: &[usize]) -> Score {
    // After these come one nonterminal for each base, and one for each base followed by `F`.
    const S: usize = 0;
    const L: usize = 1;
    const F: usize = 2;
    const COUNT: usize = 11;
    let (base, opened) = (|base: usize| 3 + base, |base: usize| 7 + base);
    // By left half: right half, head and weight.
    let mut pairs: [Vec<(usize, usize, f64)>; COUNT] = Default::default();
    pairs[L] = vec![(S, S, MORE.ln()), (S, F, LOOP.ln())];
    for left in 0..4 {
        pairs[base(left)].push((F, opened(left), 0.0));
        for right in 0..4 {
            let heads = [(L, OPENING), (S, LAST * OPENING), (F, STACKED)];
            let pair = |(head, scale): (usize, f64)| {
                (base(right), head, (scale * pairing(left, right)).ln())
            };
            pairs[opened(left)].extend(heads.map(pair));
        }
    }

    let n = bases.len();
    let mut table = vec![[f64::NEG_INFINITY; COUNT]; n * n];
    for (at, &letter) in bases.iter().enumerate() {
        let cell = &mut table[at * n + at];
        (cell[base(letter)], cell[L], cell[S]) =
            (0.0, UNPAIRED[letter].ln(), (LAST * UNPAIRED[letter]).ln());
    }
    for width in 1..n {
        for from in 0..n - width {
            let (to, mut cell) = (from + width, [f64::NEG_INFINITY; COUNT]);
            for split in from..to {
                let (lefts, rights) = (&table[from * n + split], &table[(split + 1) * n + to]);
                for (left, pairs) in lefts.iter().zip(&pairs).filter(|(left, _)| left.is_finite()) {
                    for &(right, head, weight) in pairs {
                        cell[head] = cell[head].max(left + rights[right] + weight);
                    }
                }
            }
            table[from * n + to] = cell;
        }
    }
    Score(table[n - 1][S])
}
