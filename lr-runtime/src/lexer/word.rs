//! Eight bytes at a time, in an ordinary register.
//!
//! Safe Rust cannot ask for vector instructions, and what LLVM makes of loops over arrays changes
//! with small edits. Plain arithmetic is quick on every target, and answers sooner on short runs.

pub(super) const WORD: usize = size_of::<u64>();

const ONES: u64 = u64::MAX / 0xFF;
const TOP_BITS: u64 = ONES * 0x80;

/// Eight bytes of input, the first one lowest.
///
/// Each test answers in the top bit of each byte, and leaves noise in the other bits. A byte beyond
/// ASCII can carry into the next one, so tests that must hold past it start with [`Self::low_bits`].
#[derive(Clone, Copy)]
pub struct Word(pub(super) u64);

impl Word {
    /// The bytes from `position` on, and zeros in place of those past the end.
    #[inline(always)]
    pub(super) fn padded(bytes: &[u8], position: usize) -> Self {
        #[cold]
        fn last(rest: &[u8]) -> Word {
            Word(
                rest.iter()
                    .rfold(0, |word, &byte| word << 8 | u64::from(byte)),
            )
        }
        let rest = bytes.get(position..).unwrap_or_default();
        match rest.first_chunk() {
            Some(&word) => Self(u64::from_le_bytes(word)),
            None => last(rest),
        }
    }

    /// The bytes without their top bits.
    #[inline(always)]
    #[must_use]
    pub fn low_bits(self) -> Self {
        Self(self.0 & !TOP_BITS)
    }

    /// Which bytes are in this range of ASCII.
    #[inline(always)]
    pub fn between(self, first: u8, last: u8) -> u64 {
        self.at_least(first) & !self.at_least(last + 1)
    }

    /// Which bytes are `first` or above. Right only for ASCII.
    #[inline(always)]
    pub fn at_least(self, first: u8) -> u64 {
        self.0.wrapping_add(ONES * u64::from(0x80 - first))
    }

    /// Which bytes are `byte`. Right only for ASCII.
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
        Self(self.0 | (self.low_bits().between(b'A', b'Z') & !self.beyond_ascii() & TOP_BITS) >> 2)
    }
}

/// Moves past whole words that have no stop. Gives the position of the first stop, or else that
/// of the input's last few bytes.
#[inline(always)]
fn find_stop(
    bytes: &[u8],
    mut position: usize,
    stops: impl Fn(Word) -> u64,
) -> Result<usize, usize> {
    while let Some(&word) =
        (bytes.get(position..position.wrapping_add(WORD))).and_then(<[u8]>::first_chunk)
    {
        let stops = stops(Word(u64::from_le_bytes(word)));
        if stops != 0 {
            return Ok(position + stops.trailing_zeros() as usize / 8);
        }
        position += WORD;
    }
    Err(position)
}

/// Moves past the bytes that pass the test.
#[inline(always)]
pub fn skip_words(bytes: &[u8], position: usize, stays: impl Fn(Word) -> u64) -> usize {
    match find_stop(bytes, position, |word| !stays(word) & TOP_BITS) {
        Ok(stop) => stop,
        Err(mut position) => {
            while position < bytes.len() && stays(Word(bytes[position].into())) & 0x80 != 0 {
                position += 1;
            }
            position
        }
    }
}

/// Moves past spaces, but may leave those among the input's last few bytes.
#[inline(always)]
pub fn skip_indentation(bytes: &[u8], position: usize) -> usize {
    let (Ok(position) | Err(position)) =
        find_stop(bytes, position, |word| word.0 ^ (ONES * u64::from(b' ')));
    position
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
