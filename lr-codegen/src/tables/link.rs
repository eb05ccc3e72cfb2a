//! The eight bytes of the runtime's `Link`.

use super::packing::RowEntry;

/// A link to a state or a production, with no tag yet.
#[derive(Clone, Copy)]
pub struct Link(u64);

impl Link {
    pub fn new(code: u16, length: usize, base: u32) -> Self {
        let length = u8::try_from(length).unwrap_or(u8::MAX);
        Self(u64::from(code) << 16 | u64::from(length) << 32 | u64::from(base) << 40)
    }
}

/// Writes each entry as the link for its value, tagged with its column. `links` is by code.
pub fn write_links(entries: &[RowEntry], links: &[Link]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(entries.len() * size_of::<Link>());
    for entry in entries {
        let code = entry.value();
        let link = match links.get(code as usize) {
            Some(link) => *link,
            None => Link::new(code, 0, 0),
        };
        bytes.extend_from_slice(&(link.0 | entry.column() as u64).to_le_bytes());
    }
    bytes
}
