#![no_main]

use cfg_compiler::import::Format;

cfg_fuzz::mutate_lexemes!();

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    cfg_fuzz::reader::check_file(Format::Ebnf, bytes);
    cfg_fuzz::reader::check_file_with_skip(Format::Ebnf, bytes);
});
