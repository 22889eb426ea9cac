//! A hash that is wide enough to stand for what it was taken of.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;
use xxhash_rust::xxh3::xxh3_128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fingerprint(pub u128);

impl Fingerprint {
    pub fn of(value: impl Hash) -> Fingerprint {
        Fingerprint::of_all([value])
    }

    pub fn of_all(values: impl IntoIterator<Item = impl Hash>) -> Fingerprint {
        let mut bytes = Bytes(SmallVec::new());
        values.into_iter().for_each(|value| value.hash(&mut bytes));
        Fingerprint(xxh3_128(&bytes.0))
    }
}

struct Bytes(SmallVec<[u8; 256]>);

impl Hasher for Bytes {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        xxh3_128(&self.0) as u64
    }
}
