//! What a parse allocates, and how that grows.
#![allow(unsafe_code, reason = "only an allocator can count allocations")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use cfg_cyk::Kernel;

cfg_cyk::grammar! {
    mod json;

    skip r"[ \n]+";
    token STRING = r#""[^"]*""#;
    token NUMBER = "[0-9]+";

    /// The number of values.
    pub Value -> usize =
          (STRING | NUMBER | "null")    { 1 }
        | "[" items:Value ** "," "]"    { 1 + items.iter().sum::<usize>() }
        | "{" members:Member ** "," "}" { 1 + members.iter().sum::<usize>() };

    Member -> usize = STRING ":" value:Value { value };
}

/// The tokens in one record of [`document`], with its comma.
const RECORD_TOKENS: usize = 30;

fn document(bytes: usize) -> (String, usize) {
    let record = r#"{"name": "Ada Lovelace", "tags": ["mathematics", "engines", null], "place": {"city": "London", "years": [1815]}},"#;
    let count = bytes / record.len();
    (format!("[{}0]", record.repeat(count)), count * RECORD_TOKENS + 3)
}

#[derive(Clone, Copy, Debug, Default)]
struct Usage {
    calls: usize,
    held: isize,
    peak: isize,
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage { calls: 0, held: 0, peak: 0 }) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn record(calls: usize, bytes: isize) {
    let Usage { calls: before, held, peak } = USAGE.get();
    USAGE.set(Usage { calls: before + calls, held: held + bytes, peak: peak.max(held + bytes) });
}

// SAFETY: each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// What this thread allocates in `work`. Its result is still held.
fn usage<T>(work: impl FnOnce() -> T) -> (Usage, T) {
    USAGE.set(Usage::default());
    let result = work();
    (USAGE.get(), result)
}

#[test]
fn the_first_parse_allocates_only_the_stack_and_the_result() {
    cfg_cyk::grammar! { mod fresh; skip " +"; token NUMBER = "[0-9]+"; pub List = "[" NUMBER ** "," "]"; }

    assert_eq!(usage(fresh::List::parser).0.calls, 0);
    let (first, _) = usage(|| fresh::List::recognize("[1, 2]").unwrap());
    assert_eq!((first.calls, first.held), (1, 0), "only the stack");
    let (first, _) = usage(|| fresh::List::tree("[1, 2]").unwrap());
    let (again, _) = usage(|| fresh::List::tree("[1, 2]").unwrap());
    assert_eq!((first.calls, first.peak), (again.calls, again.peak));
    assert!(first.peak < 1024, "{first:?}");
}

#[test]
fn a_parser_that_is_kept_allocates_no_more() {
    let (text, mut parser) = (document(10_000).0, json::Value::parser());
    parser.recognize(&text).unwrap();
    assert_eq!(usage(|| parser.recognize(&text).unwrap()).0.calls, 0);
}

#[test]
fn items_and_bytes_for_each_token_stay_the_same_up_to_ten_megabytes() {
    let measure = |bytes| {
        let ((text, tokens), mut parser) = (document(bytes), json::Value::parser());
        let (Usage { peak, .. }, values) = usage(|| parser.parse(&text).unwrap());
        assert_eq!(values, tokens / RECORD_TOKENS * 10 + 2);
        assert!((peak as usize) < 64 * tokens, "{peak} bytes for {tokens} tokens");
        parser.work() as f64 / tokens as f64
    };
    let (small, large) = (measure(100_000), measure(10_000_000));
    assert!(small <= 2.0 && (large - small).abs() < 0.01, "{small} items a token, then {large}");
}

#[test]
fn a_tree_needs_at_most_twice_its_own_memory() {
    cfg_cyk::grammar! {
        mod spaced;
        pub Value = Mark<"["> Value ** Mark<","> Mark<"]"> | ['a'..='z']+;
        Mark<M> = " "* M " "*;
        pub Text = ([^ '{']+ | "{}")*;
    }
    cfg_cyk::grammar! { mod weighted; pub List = Item ++ ","; Item = #[weight(0.5)] "a"+; }
    fn assert_lean<T>(what: &str, parse: impl FnOnce() -> Result<T, cfg_cyk::Error>) {
        let (Usage { held, peak, .. }, _result) = usage(|| parse().unwrap());
        assert!(held > 1 << 20 && peak <= 2 * held, "{what}: {peak} bytes at most, {held} kept");
    }

    let (text, marks) = (document(500_000).0, format!("[{}z]", "[ [ ] , word ] , ".repeat(10_000)));
    let (run, list) = ("text ".repeat(20_000), "aaa,".repeat(30_000) + "a");
    assert_lean("LR", || json::Value::tree(&text));
    assert_lean("a forest", || json::Value::forest(&text));
    assert_lean("GLR", || spaced::Value::tree(&marks));
    assert_lean("GLR, settled only at the end", || spaced::Text::tree(&run));
    assert_lean("weights", || weighted::List::tree(&list));
}

#[test]
fn a_new_parser_builds_no_transition_again() {
    cfg_cyk::grammar! { mod late; pub S = A "-"+ "x" | B "-"+ "y"; A = "n"; B = "n"; }

    let (first, _) = usage(|| late::S::recognize("n---y").unwrap());
    let (again, _) = usage(|| late::S::recognize("n------y").unwrap());
    assert!(first.calls > 20 && again.calls <= 2, "{first:?}, then {again:?}");
}

#[test]
fn the_earley_kernel_alone_takes_a_megabyte() {
    let items_per_token = |bytes| {
        let ((text, tokens), mut parser) =
            (document(bytes), json::Value::parser().kernel(Kernel::Earley));
        parser.recognize(&text).unwrap();
        parser.work() as f64 / tokens as f64
    };
    let (small, large) = (items_per_token(100_000), items_per_token(1_000_000));
    assert!(small < 8.0 && (large - small).abs() < 0.01, "{small} items a token, then {large}");
}
