//! A hash that is wide enough to stand for what it was taken of.

use std::hash::{Hash, Hasher};

use xxhash_rust::xxh3::xxh3_128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fingerprint(pub u128);

impl Fingerprint {
    pub fn of(value: impl Hash) -> Fingerprint {
        Fingerprint::of_all([value])
    }

    pub fn of_all(values: impl IntoIterator<Item = impl Hash>) -> Fingerprint {
        let mut buffer = Buffer { bytes: [0; CAPACITY], length: 0 };
        values.into_iter().for_each(|value| value.hash(&mut buffer));
        Fingerprint(buffer.digest())
    }
}

const CAPACITY: usize = 192;
const DIGEST: usize = size_of::<u128>();

/// When it is full, its digest takes the place of what it holds.
struct Buffer {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Buffer {
    fn digest(&self) -> u128 {
        xxh3_128(&self.bytes[..self.length])
    }

    #[cold]
    fn overflow(&mut self, bytes: &[u8]) {
        let digests = [self.digest(), xxh3_128(bytes)].map(u128::to_le_bytes);
        self.length = 2 * DIGEST;
        self.bytes[..self.length].copy_from_slice(digests.as_flattened());
    }
}

impl Hasher for Buffer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        match self.bytes.get_mut(self.length..self.length + bytes.len()) {
            Some(room) => {
                room.copy_from_slice(bytes);
                self.length += bytes.len();
            }
            None => self.overflow(bytes),
        }
    }

    fn finish(&self) -> u64 {
        self.digest() as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_item_of_a_long_row_counts() {
        let with_one_at = |place| Fingerprint::of_all((0..200).map(|at| u32::from(at == place)));
        let all = rustc_hash::FxHashSet::from_iter((0..=200).map(with_one_at));
        assert_eq!(all.len(), 201);
    }
}
