//! Reads stretches of text in which the DFA has no choice to make.

/// The width of the vector registers that every x86-64 and AArch64 processor has.
const CHUNK: usize = 16;

/// Whether `expected` stands at `position`.
#[inline(always)]
pub fn follows<const N: usize>(bytes: &[u8], position: usize, expected: &[u8; N]) -> bool {
    bytes.get(position..position.wrapping_add(N)) == Some(expected)
}

/// The position of the first byte from `position` on for which `stays` is false, or the end.
#[inline(always)]
pub fn skip_bytes(bytes: &[u8], mut position: usize, stays: impl Fn(u8) -> bool) -> usize {
    while position < bytes.len() && stays(bytes[position]) {
        position += 1;
    }
    position
}

/// The same as [`skip_bytes`], for a test without branches or tables, which LLVM vectorises.
#[inline(always)]
pub fn skip_chunks(bytes: &[u8], mut position: usize, stays: impl Fn(u8) -> bool) -> usize {
    while let Some(chunk) = bytes.get(position..).and_then(<[u8]>::first_chunk::<CHUNK>) {
        let mut stops = [0; CHUNK];
        for index in 0..CHUNK {
            stops[index] = if stays(chunk[index]) { 0 } else { u8::MAX };
        }
        let stops = u128::from_le_bytes(stops);
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += CHUNK;
    }
    skip_bytes(bytes, position, stays)
}
