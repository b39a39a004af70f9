//! The library image: compiled libraries as one block of bytes, read in place.
//!
//! It is a hash table from keys to values, both in postcard's encoding. Opening it reads one word,
//! and a look-up decodes one value, so a program pays only for what it reaches.
//!
//! ```text
//! slot count | slots: the offset of a record, or 0 | records: key length, key, value
//! ```

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A kind of key, and the type of the values that it finds.
pub trait Key: Serialize {
    /// Tells kinds of key apart. Those below 16 belong to [`Code`](crate::code::Code).
    const TABLE: u8;
    type Value: Serialize + DeserializeOwned;
}

#[derive(Clone, Copy, Debug)]
pub struct Image {
    bytes: &'static [u8],
}

#[derive(Default)]
pub struct ImageWriter {
    records: Vec<(Vec<u8>, Vec<u8>)>,
}

const WORD: usize = 4;

fn encode_key<K: Key>(key: &K) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(48);
    bytes.push(K::TABLE);
    postcard::to_extend(key, bytes).expect("keys have an encoding")
}

/// FNV-1a, which is the same on the machine that builds the image and the one that reads it.
fn first_slot(key: &[u8], slots: usize) -> usize {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    let hash = key.iter().fold(0xcbf2_9ce4_8422_2325, step);
    (hash ^ (hash >> 32)) as usize & (slots - 1)
}

impl Image {
    /// `bytes` must come from [`ImageWriter::finish`].
    pub fn new(bytes: &'static [u8]) -> Image {
        Image { bytes }
    }

    pub fn get<K: Key>(&self, key: &K) -> Option<K::Value> {
        let key = encode_key(key);
        let slots = self.word(0);
        let mut slot = first_slot(&key, slots);
        loop {
            let record = self.word(WORD * (1 + slot));
            if record == 0 {
                return None;
            }
            let (found, value) = self.bytes[record + WORD..].split_at(self.word(record));
            if found == key {
                return Some(
                    postcard::from_bytes(value).expect("the image was written by this build"),
                );
            }
            slot = (slot + 1) & (slots - 1);
        }
    }

    fn word(&self, offset: usize) -> usize {
        let bytes = self.bytes[offset..].first_chunk().expect("offsets lie inside the image");
        u32::from_le_bytes(*bytes) as usize
    }
}

impl ImageWriter {
    /// Of two values with the same key, the first is the one that is found.
    pub fn put<K: Key>(&mut self, key: &K, value: &K::Value) {
        let value = postcard::to_stdvec(value).expect("values have an encoding");
        self.records.push((encode_key(key), value));
    }

    pub fn finish(self) -> Vec<u8> {
        // At most two thirds full, so that a search soon meets an empty slot.
        let slots = (self.records.len() * 3 / 2 + 1).next_power_of_two();
        let word =
            |value: usize| u32::try_from(value).expect("the image is below 4 GB").to_le_bytes();
        let mut bytes = vec![0; WORD * (1 + slots)];
        bytes[..WORD].copy_from_slice(&word(slots));
        for (key, value) in self.records {
            let mut slot = first_slot(&key, slots);
            while bytes[WORD * (1 + slot)..][..WORD] != [0; WORD] {
                slot = (slot + 1) & (slots - 1);
            }
            let offset = word(bytes.len());
            bytes[WORD * (1 + slot)..][..WORD].copy_from_slice(&offset);
            bytes.extend(word(key.len()));
            bytes.extend(key);
            bytes.extend(value);
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Serialize)]
    struct Square(u32);

    impl Key for Square {
        const TABLE: u8 = 16;
        type Value = u64;
    }

    #[derive(Serialize)]
    struct Digits(u32);

    impl Key for Digits {
        const TABLE: u8 = 17;
        type Value = String;
    }

    #[test]
    fn finds_what_was_put_and_nothing_else() {
        let mut writer = ImageWriter::default();
        for number in 0..1000 {
            writer.put(&Square(number), &u64::from(number * number));
        }
        writer.put(&Digits(7), &"7".to_string());
        let image = Image::new(writer.finish().leak());
        assert!((0..1000).all(|n| image.get(&Square(n)) == Some(u64::from(n * n))));
        assert_eq!(image.get(&Digits(7)).as_deref(), Some("7"));
        assert_eq!(image.get(&Digits(8)), None);
        assert_eq!(image.get(&Square(1000)), None);
    }
}
