//! The bits of a word. The compiler uses this too.

/// The bits that are set in `word`, ascending.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then_some(word.trailing_zeros());
        word &= word.wrapping_sub(1);
        lowest
    })
}
