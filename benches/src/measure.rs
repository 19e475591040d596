//! Timing contestants side by side.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A race goes on for this long, and for at least [`MIN_ROUNDS`].
const RACE_TIME: Duration = Duration::from_secs(3);
const MIN_ROUNDS: usize = 3;

/// A name and the work to time.
pub type Contestant<'a, T> = (&'a str, &'a dyn Fn() -> T);

/// Runs the contestants in turn, round after round, so that noise falls on all alike, and prints
/// the best time of each. All must give the same result. Dropping it is not timed.
pub fn race<T: PartialEq + Debug>(title: &str, contestants: &[Contestant<'_, T>]) {
    let expected = contestants[0].1();
    let mut best = vec![Duration::MAX; contestants.len()];
    let (began, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || began.elapsed() < RACE_TIME {
        for ((name, work), best) in contestants.iter().zip(&mut best) {
            let (result, elapsed) = time(work);
            assert!(result == expected, "{title}: {name} disagrees with {}", contestants[0].0);
            *best = elapsed.min(*best);
        }
        rounds += 1;
    }
    report(title, contestants.iter().map(|(name, _)| *name).zip(best));
}

pub fn time<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

/// Prints each time, and its ratio to the first.
pub fn report<'a>(title: &str, times: impl IntoIterator<Item = (&'a str, Duration)>) {
    println!("\n{title}");
    let mut first = None;
    for (name, time) in times {
        let ratio = time.div_duration_f64(*first.get_or_insert(time));
        println!("  {name:<28} {time:>10.2?} {ratio:>10.2}x");
    }
}
