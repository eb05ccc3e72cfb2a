//! Row displacement (Tarjan and Yao): sparse rows are slid into each other's gaps.
//!
//! A cell carries its column. Rows that differ never get the same base, so a cell with the column
//! that was asked for belongs to the row that asked.

use lr_core::sorted::{Arrange, SortedMap};

/// A column in the low half and a value in the high half.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RowEntry(u32);

/// Sorted by column.
pub type Row = Vec<RowEntry>;

impl RowEntry {
    /// No row has this column.
    const VACANT: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn new(column: u16, value: u16) -> Self {
        Self(column as u32 | (value as u32) << 16)
    }

    #[inline(always)]
    pub fn column(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline(always)]
    pub fn value(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// Removes the commonest value from a row, to be its default.
pub fn take_commonest(row: &mut Row) -> Option<u16> {
    let mut counts = SortedMap::<u16, usize>::new();
    for run in row.chunk_by(|left, right| left.value() == right.value()) {
        *counts.entry(run[0].value()).or_default() += run.len();
    }
    let (commonest, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    row.retain(|entry| entry.value() != commonest);
    Some(commonest)
}

pub struct Packed {
    /// By row.
    pub bases: Vec<u32>,
    pub cells: Vec<RowEntry>,
}

/// A set of positions that can be read 64 at a time from anywhere.
#[derive(Default)]
struct Positions(Vec<u64>);

impl Positions {
    fn insert(&mut self, position: usize) {
        if self.0.len() < position / 64 + 2 {
            self.0.resize(position / 64 + 2, 0);
        }
        self.0[position / 64] |= 1 << (position % 64);
    }

    #[inline(always)]
    fn window(words: &[u64], from: usize) -> u64 {
        if from / 64 + 1 >= words.len() {
            return 0;
        }
        ((words[from / 64] as u128 | (words[from / 64 + 1] as u128) << 64) >> (from % 64)) as u64
    }
}

/// How far before the end of the cells a row with many entries looks for a gap. Further back it
/// would hardly ever fit, and the search would be quadratic.
const REACH: usize = 8192;
const FEW_ENTRIES: usize = 8;

/// `width` gives the number of columns that a row may be asked for.
pub fn pack(rows: &[Row], width: &dyn Fn(usize) -> usize) -> Packed {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.arrange_by_key(|&row| std::cmp::Reverse(rows[row].len()));
    let mut placed = SortedMap::<u64, Vec<usize>>::new();
    let (mut occupied, mut taken_bases) = (Positions::default(), Positions::default());
    let mut bases = vec![0; rows.len()];
    let mut cells = Vec::new();
    let (mut first_gap, mut end) = (0usize, 0usize);
    for index in order {
        let row = &rows[index][..];
        let alike = placed.entry(fingerprint(row)).or_default();
        let base = match alike.iter().find(|&&other| same(&rows[other], row)) {
            Some(&other) => bases[other] as usize,
            None => {
                alike.push(index);
                let mut from = first_gap.saturating_sub(row.first().map_or(0, |at| at.column()));
                if row.len() > FEW_ENTRIES {
                    from = from.max(end.saturating_sub(REACH));
                }
                let base = first_fit(row, from, &occupied.0, &taken_bases.0);
                taken_bases.insert(base);
                end = end.max(row.last().map_or(0, |last| base + last.column() + 1));
                cells.resize(cells.len().max(end), RowEntry::VACANT);
                for &entry in row {
                    occupied.insert(base + entry.column());
                    cells[base + entry.column()] = entry;
                }
                while first_gap < end && cells[first_gap] != RowEntry::VACANT {
                    first_gap += 1;
                }
                base
            }
        };
        bases[index] = u32::try_from(base).expect("the automaton's limits keep tables small");
        cells.resize(cells.len().max(base + width(index)), RowEntry::VACANT);
    }
    Packed { bases, cells }
}

/// The lowest base from `from` on at which the row fits. Tries 64 bases at once.
fn first_fit(row: &[RowEntry], mut from: usize, occupied: &[u64], taken_bases: &[u64]) -> usize {
    loop {
        let mut blocked = Positions::window(taken_bases, from);
        let mut index = 0;
        while index < row.len() && blocked != u64::MAX {
            blocked |= Positions::window(occupied, from + row[index].column());
            index += 1;
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

fn fingerprint(row: &[RowEntry]) -> u64 {
    let (mut hash, mut index) = (0u64, 0);
    while index < row.len() {
        hash = (hash ^ hash >> 29 ^ row[index].0 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        index += 1;
    }
    hash
}

/// As `==`, which is several times slower without optimisation.
fn same(left: &[RowEntry], right: &[RowEntry]) -> bool {
    let mut index = 0;
    while index < left.len() && index < right.len() && left[index].0 == right[index].0 {
        index += 1;
    }
    index == left.len() && index == right.len()
}
