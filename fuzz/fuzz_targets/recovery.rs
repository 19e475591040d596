#![no_main]

cfg_fuzz::mutate_lexemes!();

libfuzzer_sys::fuzz_target!(|text: &str| cfg_fuzz::recovery::check(text));
