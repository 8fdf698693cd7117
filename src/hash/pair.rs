//! The step that pair-multiply-shift repeats.

/// One term of pair-multiply-shift: two numbers for a single multiplication.
#[inline(always)]
pub(crate) fn pair_product([x, y]: [u32; 2], [a, b]: [u64; 2]) -> u64 {
    a.wrapping_add(y.into()).wrapping_mul(b.wrapping_add(x.into()))
}

#[inline(always)]
pub(crate) fn halves(word: u64) -> [u32; 2] {
    [word as u32, (word >> 32) as u32]
}
