//! The choice of vector instructions.

/// Runs `work`, compiled for the widest vectors that this processor has. Only what is inlined into
/// `work` benefits. NEON needs no choosing: every 64-bit ARM processor has it.
#[inline]
pub(super) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    {
        use std::arch::is_x86_feature_detected as has;

        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        #[cfg(stable_avx512)]
        #[target_feature(enable = "avx512f,bmi1,bmi2,popcnt")]
        fn avx512<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
            #[cfg(stable_avx512)]
            if has!("avx512f") {
                // SAFETY: the processor has every feature that the function enables.
                #[expect(unsafe_code)]
                return unsafe { avx512(work) };
            }
            // SAFETY: the processor has every feature that the function enables.
            #[expect(unsafe_code)]
            return unsafe { avx2(work) };
        }
    }
    work()
}
