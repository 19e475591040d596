//! PostgreSQL's grammar, on numbered tokens.

// The grammar's warnings come as deprecations.
#![allow(deprecated)]

use crate::corpus;
use crate::measure::{cold, race};

include!(concat!(env!("OUT_DIR"), "/postgres.rs"));

unsafe extern "C" {
    fn bison_accepts(tokens: *const u16, count: usize) -> i32;
}

pub fn recognize() {
    let number = |word| NUMBERS.iter().find(|(name, _)| *name == word).expect(word).1;
    let words = corpus::read("postgres.words");
    let tokens: Vec<u16> = words.split_whitespace().map(number).collect();
    let ours = || postgres::parse_toplevel::recognize(&tokens).is_ok();
    assert!(ours());
    race(
        &format!("PostgreSQL's grammar on {} tokens: recognize", tokens.len()),
        &[
            // SAFETY: it reads just these tokens, and only this thread calls it.
            ("Bison", &|| unsafe { bison_accepts(tokens.as_ptr(), tokens.len()) } != 0),
            ("cfg-cyk", &ours),
            ("cfg-cyk, cold", &|| cold(ours)),
        ],
    );
}
