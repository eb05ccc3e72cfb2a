//! Eight bytes at a time, in an ordinary register.
//!
//! Safe Rust cannot ask for vector instructions, and what LLVM makes of loops over arrays changes
//! with small edits. Plain arithmetic is quick on every target, and answers sooner on short runs.

pub(super) const WORD: usize = size_of::<u64>();

const ONES: u64 = u64::MAX / 0xFF;
const TOP_BITS: u64 = ONES * 0x80;

/// Eight bytes of input, the first one lowest.
///
/// Each test answers in the top bit of each byte, and leaves noise in the other bits. All tests but
/// [`Self::beyond_ascii`] look only at the seven low bits, so that no carry reaches the next byte.
#[derive(Clone, Copy)]
pub struct Word(pub(super) u64);

impl Word {
    /// The bytes from `position` on, and `padding` in place of those past the end.
    #[inline(always)]
    pub(super) fn at(bytes: &[u8], position: usize, padding: u8) -> Self {
        match bytes.get(position..).and_then(<[u8]>::first_chunk) {
            Some(&word) => Self(u64::from_le_bytes(word)),
            None => Self::last(bytes, position, padding),
        }
    }

    #[cold]
    fn last(bytes: &[u8], position: usize, padding: u8) -> Self {
        let padding = ONES * u64::from(padding);
        let rest = bytes.get(position..).unwrap_or_default();
        Self(match bytes.last_chunk() {
            Some(&last) => {
                let padded =
                    u128::from(padding) << u64::BITS | u128::from(u64::from_le_bytes(last));
                (padded >> (8 * (WORD - rest.len()))) as u64
            }
            None => rest
                .iter()
                .rfold(padding, |word, &byte| word << 8 | u64::from(byte)),
        })
    }

    /// Which bytes are `first` or above.
    #[inline(always)]
    pub fn at_least(self, first: u8) -> u64 {
        (self.0 & !TOP_BITS) + ONES * u64::from(0x80 - first)
    }

    /// Which bytes are in the range.
    #[inline(always)]
    pub fn between(self, first: u8, last: u8) -> u64 {
        self.at_least(first) & !self.at_least(last + 1)
    }

    /// Which bytes are `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> u64 {
        !Self(self.0 ^ (ONES * u64::from(byte))).at_least(1)
    }

    /// Which bytes are not ASCII.
    #[inline(always)]
    pub fn beyond_ascii(self) -> u64 {
        self.0
    }

    /// The bytes with the bit set that small letters have and capitals lack.
    #[inline(always)]
    #[must_use]
    pub fn with_case_bit(self) -> Self {
        Self(self.0 | (ONES * 0x20))
    }

    /// The bytes with ASCII capitals lowered.
    #[inline(always)]
    pub(super) fn lower_case(self) -> Self {
        Self(self.0 | (self.between(b'A', b'Z') & !self.beyond_ascii() & TOP_BITS) >> 2)
    }
}

/// Moves past the bytes that pass the test. `stop` is any byte that does not.
#[inline(always)]
pub fn skip_words(
    bytes: &[u8],
    mut position: usize,
    stop: u8,
    stays: impl Fn(Word) -> u64,
) -> usize {
    loop {
        let stops = !stays(Word::at(bytes, position, stop)) & TOP_BITS;
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += WORD;
    }
}

/// Moves past the bytes whose element of `stays` is not zero.
#[inline(always)]
pub fn skip_bytes(bytes: &[u8], mut position: usize, stays: &[u8; 256]) -> usize {
    while position < bytes.len() && stays[usize::from(bytes[position])] != 0 {
        position += 1;
    }
    position
}

/// Whether `expected` stands at `position`.
#[inline(always)]
pub fn follows<const N: usize>(bytes: &[u8], position: usize, expected: &[u8; N]) -> bool {
    bytes.get(position..).and_then(<[u8]>::first_chunk) == Some(expected)
}
