//! The `grammar!` macro, as its users call it.

mod actions;
mod api;
mod failures;
mod field_reports;
mod hygiene;
mod inputs;
mod json;
mod lexing;
mod random;
mod values;

/// Runs `test` on a stack that any recursion on the input would overflow.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(test);
    thread.expect("the thread starts").join().expect("the test passes");
}
