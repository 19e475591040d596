//! The tables that were checked are those that the generated code decodes.

use cfg_compiler::{Compiled, load};
use cfg_oracle::random;
use cfg_runtime::engine::tables::Tables;

#[test]
fn the_emitted_bytes_decode_to_the_checked_tables() {
    // Enough terminals for integers of two bytes and rows of several words.
    let words: Vec<_> = (0..300).map(|word| format!("\"w{word}\" S")).collect();
    let wide = load::text(&format!("S = {} | ();", words.join(" | "))).unwrap();
    let small = (0..20).map(|seed| Compiled::new(random::grammar(seed)).unwrap());
    for compiled in small.chain([wide]) {
        assert_eq!(Tables::decode(compiled.encoded().to_vec().leak()), *compiled.tables());
        assert_eq!(compiled.tables().encode(), compiled.encoded());
    }
}
