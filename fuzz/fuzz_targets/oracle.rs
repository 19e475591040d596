#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cfg_fuzz::oracle::check(bytes));
