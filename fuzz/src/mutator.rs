//! Mutations that often leave a grammar valid.
//!
//! Nearly every change of a byte is a syntax error or an undefined name, and then nothing after the
//! reader runs. So most mutations here move the file's own lexemes about.

use fastrand::Rng;
use libfuzzer_sys::fuzzer_mutate;

const SUFFIXES: [&[u8]; 3] = [b"?", b"*", b"+"];

/// Has the fuzzer of a target use [`mutate`](crate::mutator::mutate).
#[macro_export]
macro_rules! mutate_lexemes {
    () => {
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], len: usize, max_len: usize, seed: u32| {
            $crate::mutator::mutate(data, len, max_len, seed)
        });
    };
}

/// Changes the first `len` bytes of `data`, and returns their new number.
pub fn mutate(data: &mut [u8], len: usize, max_len: usize, seed: u32) -> usize {
    let mut rng = Rng::with_seed(seed.into());
    // After a backtick comes an input, which may be any text.
    let input = data[..len].iter().rposition(|&byte| byte == b'`').map(|at| at + 1);
    let start = input.filter(|&start| start < len.min(max_len) && rng.bool()).unwrap_or(0);
    let (data, len, max_len) = (&mut data[start..], len - start, max_len - start);
    if len == 0 || rng.usize(..3) == 0 {
        return start + fuzzer_mutate(data, len, max_len);
    }
    let mut lexemes = lexemes(&data[..len]);
    let [at, from] = [(); 2].map(|()| rng.usize(..lexemes.len()));
    let is_item = |lexeme: &[u8]| is_word(lexeme[0]) || is_quote(lexeme[0]);
    let item = lexemes[from..].iter().copied().find(|it| is_item(it)).unwrap_or(b"a");
    let place = (at..lexemes.len()).find(|&at| is_item(lexemes[at])).unwrap_or(at);
    let run = |start: usize, rng: &mut Rng| start..lexemes.len().min(start + rng.usize(1..8));
    let (old, new) = match rng.usize(..8) {
        0..3 => (place..place + 1, vec![item]),
        3 => (place..place, vec![item, b" "]),
        4 => (place..place, vec![item, b" | "]),
        5 => (place + 1..place + 1, vec![SUFFIXES[rng.usize(..SUFFIXES.len())]]),
        6 => (at..at, lexemes[run(from, &mut rng)].to_vec()),
        _ => (run(at, &mut rng), Vec::new()),
    };
    lexemes.splice(old, new);
    let text = lexemes.concat();
    let len = text.len().min(max_len);
    data[..len].copy_from_slice(&text[..len]);
    start + len
}

/// Words, quoted texts and single bytes.
fn lexemes(mut text: &[u8]) -> Vec<&[u8]> {
    let mut lexemes = Vec::new();
    while let [first, rest @ ..] = text {
        let more = match *first {
            quote if is_quote(quote) => {
                rest.iter().position(|&it| it == quote).map_or(0, |at| at + 1)
            }
            first if is_word(first) => rest.iter().take_while(|&&it| is_word(it)).count(),
            _ => 0,
        };
        lexemes.extend(text.split_off(..1 + more));
    }
    lexemes
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn is_quote(byte: u8) -> bool {
    byte == b'"' || byte == b'\''
}
