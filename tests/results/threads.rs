//! The `threads` feature: a weighted chart has the same answers on any number of threads.

use cfg_cyk::{ErrorKind, Kernel, Limits};
use rayon::ThreadPoolBuilder;

cfg_cyk::grammar! {
    mod folds;
    pub S = #[weight(0.2)] S S | #[weight(0.5)] "a" S "b" | #[weight(0.2)] "a" | #[weight(0.1)] "b";
}

cfg_cyk::grammar! { mod pairs; pub S = #[weight(0.3)] S S | #[weight(0.7)] "k"; }

/// Twelve bands of 32, which is enough for three threads.
const LEN: usize = 360;

fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

#[test]
fn the_best_tree_and_its_work_do_not_depend_on_the_threads() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..LEN).map(|_| rng.char('a'..='b')).collect();
    let [one, three] = [1, 3].map(|count| {
        on_threads(count, || {
            let mut parser = folds::S::parser().kernel(Kernel::BitPar);
            (parser.tree(&text[..]).unwrap(), parser.work())
        })
    });
    assert_eq!(one, three);
}

#[test]
fn threads_sum_catalan_many_trees() {
    let text = "k".repeat(LEN);
    let inside = on_threads(3, || pairs::S::forest(&text).unwrap().inside());
    let each = (LEN - 1) as f64 * 0.3_f64.ln() + LEN as f64 * 0.7_f64.ln();
    let catalan: f64 = (2..LEN).map(|k| ((LEN - 1 + k) as f64 / k as f64).ln()).sum();
    assert!((inside - (each + catalan)).abs() < 1e-9, "{inside} is not {each} + {catalan}");
}

#[test]
fn threads_stop_at_a_limit() {
    let text = "k".repeat(LEN);
    let mut parser = pairs::S::parser().limits(Limits::default().work(400_000));
    parser.recognize(&text[..]).expect("the chart alone is within the limit");
    assert_eq!(on_threads(3, || parser.tree(&text[..])).unwrap_err().kind(), ErrorKind::Limit);
}
