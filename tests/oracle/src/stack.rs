//! For tests that nothing recurses.

/// Runs `work` on a stack of `kibibytes`, which any recursion on the input would overflow.
pub fn on_a_small_stack<T: Send>(kibibytes: usize, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(kibibytes << 10);
    std::thread::scope(|scope| {
        thread
            .spawn_scoped(scope, work)
            .expect("the thread starts")
            .join()
            .expect("the test passes")
    })
}
