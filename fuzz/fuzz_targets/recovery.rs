#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| cfg_fuzz::recovery::check(text));
