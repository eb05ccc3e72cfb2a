//! Searches for the perfect hashes behind the runtime's `Keywords`.
//!
//! This is "hash and displace": keys are spread over buckets, and each bucket, largest first, gets
//! a number to XOR its slots with so that all are vacant. A few keywords need only one bucket.

use std::cmp::Reverse;

use lr_core::sorted::{Arrange, SortedMap};
use lr_syntax::lexer::Keyword;

use super::Emitter;
use crate::code::emit;

const WORD: usize = size_of::<u64>();

/// Multipliers to try before the table is given more buckets or more slots.
const ATTEMPTS: usize = 200;

/// `Lexer::keyword`, if there are keywords.
pub fn function(emitter: &Emitter) -> Option<String> {
    let mut by_host = SortedMap::<_, Vec<_>>::new();
    for keyword in &emitter.lexer.keywords {
        by_host.entry(keyword.host).or_default().push(keyword);
    }
    let mut arms = String::new();
    for (host, keywords) in by_host.iter() {
        let table = table(emitter, keywords);
        emit!(
            arms,
            "{} => {{ const KEYWORDS: __lr::Keywords = {table}; KEYWORDS.find(bytes, start, end) }}",
            host.0
        );
    }
    (!arms.is_empty()).then(|| {
        format!(
            "#[inline(always)]
            fn keyword(host: __lr::PatternId, bytes: &[u8], start: usize, end: usize) -> Option<__lr::TokenId> {{
                const fn slot(head: u64, tail: u64, length: u8, ignore_case: bool, token: u16) -> __lr::Keyword {{
                    __lr::Keyword {{ head, tail, length, ignore_case, token: __lr::TokenId(token) }}
                }}
                const VACANT: __lr::Keyword = slot(0, 0, 0, false, 0);
                match host.0 {{ {arms} _ => None }}
            }}"
        )
    })
}

fn table(emitter: &Emitter, keywords: &[&Keyword]) -> String {
    let pattern = |keyword: &Keyword| &emitter.input.patterns[keyword.pattern.0];
    let has_tails = keywords.iter().any(|keyword| keyword.text.len() > WORD);
    let ignores_case = keywords.iter().any(|keyword| pattern(keyword).ignore_case);
    let keys: Vec<_> = keywords
        .iter()
        .map(|keyword| Key::new(&keyword.text, ignores_case))
        .collect();
    let Placement {
        multiplier,
        displacements,
        slots,
    } = search(&keys, has_tails);
    let mut entries = String::new();
    for slot in slots {
        let Some(keyword) = slot.map(|index| keywords[index]) else {
            entries.push_str("VACANT,");
            continue;
        };
        let ignore_case = pattern(keyword).ignore_case;
        let token = pattern(keyword)
            .token
            .expect("a keyword is a token")
            .index();
        let Key { head, tail, length } = Key::new(&keyword.text, ignore_case);
        emit!(
            entries,
            "slot({head}, {tail}, {length}, {ignore_case}, {token}),"
        );
    }
    format!(
        "__lr::Keywords {{
            multiplier: {multiplier}, has_tails: {has_tails}, ignores_case: {ignores_case},
            displacements: &{displacements:?}, slots: &[{entries}],
        }}"
    )
}

struct Key {
    head: u64,
    tail: u64,
    length: usize,
}

impl Key {
    fn new(text: &[u8], lower_case: bool) -> Self {
        let text = if lower_case {
            text.to_ascii_lowercase()
        } else {
            text.to_vec()
        };
        let word = |bytes: &[u8]| {
            bytes
                .iter()
                .rfold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        let length = text.len();
        let tail = if length > WORD {
            word(&text[length - WORD..])
        } else {
            0
        };
        Self {
            head: word(&text[..length.min(WORD)]),
            tail,
            length,
        }
    }

    /// As in `Keywords::find`.
    fn hash(&self, multiplier: u64, has_tails: bool) -> u64 {
        let hash = self.head.wrapping_mul(multiplier);
        if !has_tails {
            return hash;
        }
        (hash ^ self.tail)
            .wrapping_add(self.length as u64)
            .wrapping_mul(multiplier)
    }
}

struct Placement {
    multiplier: u64,
    displacements: Vec<usize>,
    /// Indices of keys.
    slots: Vec<Option<usize>>,
}

/// The keys are distinct, so each larger table makes success likelier.
fn search(keys: &[Key], has_tails: bool) -> Placement {
    let mut slot_bits = (keys.len() * 2).next_power_of_two().ilog2();
    // One bucket works for about one multiplier in e^(keys² / 2 slots).
    let few = keys.len().pow(2) <= 10 << slot_bits;
    let mut bucket_bits = if few { 0 } else { slot_bits - 2 };
    let mut multiplier = 1_u64;
    loop {
        for _ in 0..ATTEMPTS {
            multiplier = multiplier
                .wrapping_mul(0xD134_2543_DE82_EF95)
                .wrapping_add(2);
            let hashes: Vec<_> = keys
                .iter()
                .map(|key| key.hash(multiplier, has_tails))
                .collect();
            if let Some(placement) = place(&hashes, multiplier, slot_bits, bucket_bits) {
                return placement;
            }
        }
        slot_bits += u32::from(bucket_bits > 0);
        bucket_bits = slot_bits.saturating_sub(2).max(1);
    }
}

fn place(hashes: &[u64], multiplier: u64, slot_bits: u32, bucket_bits: u32) -> Option<Placement> {
    let mut buckets = vec![Vec::new(); 1 << bucket_bits];
    for (key, hash) in hashes.iter().enumerate() {
        let slot = (hash >> (u64::BITS - slot_bits)) as usize;
        let bucket = &mut buckets
            [(hash >> (u64::BITS - slot_bits - bucket_bits)) as usize % (1 << bucket_bits)];
        if bucket.iter().any(|&(_, taken)| taken == slot) {
            return None;
        }
        bucket.push((key, slot));
    }
    let mut order: Vec<_> = (0..buckets.len()).collect();
    order.arrange_by_key(|&bucket| Reverse(buckets[bucket].len()));
    let mut slots = vec![None; 1 << slot_bits];
    let mut displacements = vec![0; buckets.len()];
    for bucket in order {
        let members = &buckets[bucket];
        let fits = |shift: &usize| {
            members
                .iter()
                .all(|&(_, slot)| slots[slot ^ shift].is_none())
        };
        displacements[bucket] = (0..slots.len()).find(fits)?;
        for &(key, slot) in members {
            slots[slot ^ displacements[bucket]] = Some(key);
        }
    }
    Some(Placement {
        multiplier,
        displacements,
        slots,
    })
}
