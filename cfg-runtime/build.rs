//! Sets `stable_avx512` on Rust 1.89 and later, the first that can compile a function for AVX-512.

use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(stable_avx512)");
    // The nightlies of 1.89 came partly before the change.
    let is_recent = |version: String| match version.split('.').nth(1).map(str::parse::<u32>) {
        Some(Ok(89)) => !version.contains("nightly"),
        Some(Ok(minor)) => minor > 89,
        _ => false,
    };
    if rustc_version().is_some_and(is_recent) {
        println!("cargo::rustc-cfg=stable_avx512");
    }
}

fn rustc_version() -> Option<String> {
    let output = Command::new(std::env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()
}
