//! A user of `cfg-cyk` without `std`. It does not even declare `alloc`.
#![no_std]
#![forbid(unsafe_code)]

cfg_cyk::grammar! {
    pub mod sums;

    skip " +";
    token NUM = "[0-9]+";

    pub Sum -> u32 = terms:Term ++ "+" { terms.into_iter().try_fold(0, u32::checked_add)? };
    Term -> u32 = digits:NUM { digits.parse()? } | "(" Sum ")";
}

/// How many ways there are to read `input`.
#[cfg(feature = "forest")]
pub fn readings(input: &str) -> Result<usize, cfg_cyk::Error> {
    Ok(sums::Sum::forest(input)?.trees().count())
}

// This clashes with the handler in `std` if anything links that.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
