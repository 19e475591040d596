//! Timing contestants side by side.

use std::fmt::Debug;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// A race goes on for this long, and for at least [`MIN_ROUNDS`].
const RACE_TIME: Duration = Duration::from_secs(2);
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

/// A result of any type, which is only kept until the clock has stopped.
pub trait Anything {}

impl<T> Anything for T {}

impl PartialEq for dyn Anything + '_ {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Debug for dyn Anything + '_ {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

/// A [`race`] of results that cannot be compared. Each contestant must check its own.
pub fn race_dropping<'a>(title: &str, contestants: &[Contestant<'_, Box<dyn Anything + 'a>>]) {
    race(title, contestants);
}

/// Runs `work` on a new thread, which has built no GLR transition yet.
pub fn cold<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| scope.spawn(work).join().expect("the work does not panic"))
}

/// Runs the suites that the arguments name, or all.
pub fn run_suites(suites: &[(&str, fn())]) -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = suites.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no suite `{unknown}`; there are: {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    for (name, run) in suites {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
    ExitCode::SUCCESS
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
