//! Eduction's list store and value store. `c/eduction.c` is the same in C.
//!
//! Both are hash tables with linear probing, of one size. When either is half full they are swept:
//! values retire, and so do the lists that then no value and no demand under way refers to. A value
//! can always be worked out again, so retiring one never changes a result.

use super::Stop;
use crate::arithmetic::Word;

/// The number of a list. The empty list is 0, and is its own tail.
pub type List = u32;

const INITIAL_SIZE: usize = 1 << 12;
const LEAST_SIZE: usize = 1 << 6;
/// Ages are counted in sweeps, up to this.
const OLDEST: usize = 31;

/// The words of an entry before its tag. An entry without an identifier is vacant.
const IDENTIFIER: usize = 0;
const AGE: usize = 1;
const VALUE: usize = 2;
const TAG: usize = 4;

#[derive(Default)]
pub struct Counts {
    pub lists: u64,
    pub values: u64,
    pub hits: u64,
    pub retired: u64,
    pub sweeps: u64,
    pub peak_bytes: u64,
}

/// A tag is a list for each order, followed by the time.
pub struct Stores {
    width: usize,
    /// Whether a call that has returned may be made again, at another time.
    streams: bool,
    limit: usize,
    size: usize,
    /// The head and the tail of each list.
    cells: Vec<(u32, List)>,
    unused: Vec<List>,
    lists: Vec<List>,
    entries: Vec<u32>,
    value_count: usize,
    pub counts: Counts,
}

fn hash(words: impl IntoIterator<Item = u32>) -> usize {
    let mix = |total: u64, word| {
        (total.rotate_left(29) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (words.into_iter().fold(0, mix) >> 32) as usize
}

impl Stores {
    pub fn new(order: usize, streams: bool, limit: usize) -> Stores {
        let mut stores = Stores {
            width: order + 1,
            streams,
            limit,
            size: INITIAL_SIZE,
            cells: vec![(0, 0)],
            unused: Vec::new(),
            lists: Vec::new(),
            entries: Vec::new(),
            value_count: 0,
            counts: Counts::default(),
        };
        while stores.size > LEAST_SIZE.max(4 * order) && stores.bytes(stores.size) > limit {
            stores.size /= 2;
        }
        stores.clear();
        stores
    }

    fn stride(&self) -> usize {
        TAG + self.width
    }

    /// A position has an entry, a list's number and half a cell; a sweep needs half an entry more.
    fn bytes(&self, size: usize) -> usize {
        size * (6 * self.stride() + 10)
    }

    fn clear(&mut self) {
        let size = self.size;
        for (table, length) in
            [(&mut self.lists, size), (&mut self.entries, size * (TAG + self.width))]
        {
            table.clear();
            table.resize(length, 0);
        }
        self.value_count = 0;
        self.counts.peak_bytes = self.counts.peak_bytes.max(self.bytes(size) as u64);
    }

    pub fn head(&self, list: List) -> u32 {
        self.cells[list as usize].0
    }

    pub fn tail(&self, list: List) -> List {
        self.cells[list as usize].1
    }

    /// Where a list is in its table, or would be.
    #[inline]
    fn list_position(&self, cell: (u32, List)) -> usize {
        let mut at = hash([cell.0, cell.1]) & (self.size - 1);
        while self.lists[at] != 0 && self.cells[self.lists[at] as usize] != cell {
            at = (at + 1) & (self.size - 1);
        }
        at
    }

    /// Hash-consing: equal lists have one number.
    #[inline]
    pub fn cons(&mut self, head: u32, tail: List) -> List {
        let at = self.list_position((head, tail));
        if self.lists[at] == 0 {
            self.counts.lists += 1;
            self.lists[at] = self.unused.pop().unwrap_or_else(|| {
                self.cells.push((0, 0));
                self.cells.len() as List - 1
            });
            self.cells[self.lists[at] as usize] = (head, tail);
        }
        self.lists[at]
    }

    /// The entry for an identifier, which is not 0, under a tag; or the vacant one for it.
    #[inline]
    fn entry(&mut self, identifier: u32, tag: &[u32]) -> &mut [u32] {
        let stride = self.stride();
        let mut at = hash([identifier].into_iter().chain(tag.iter().copied()));
        loop {
            at &= self.size - 1;
            let entry = &self.entries[at * stride..][..stride];
            let same = || {
                entry[IDENTIFIER] == identifier && entry[TAG..].iter().zip(tag).all(|(a, b)| a == b)
            };
            if entry[IDENTIFIER] == 0 || same() {
                return &mut self.entries[at * stride..][..stride];
            }
            at += 1;
        }
    }

    #[inline]
    pub fn lookup(&mut self, identifier: u32, tag: &[u32]) -> Option<Word> {
        let entry = self.entry(identifier, tag);
        if entry[IDENTIFIER] == 0 {
            return None;
        }
        entry[AGE] = 0;
        let value = Word::from(entry[VALUE]) | Word::from(entry[VALUE + 1]) << 32;
        self.counts.hits += 1;
        Some(value)
    }

    #[inline]
    pub fn insert(&mut self, identifier: u32, tag: &[u32], value: Word) {
        let entry = self.entry(identifier, tag);
        entry[..TAG].copy_from_slice(&[identifier, 0, value as u32, (value >> 32) as u32]);
        entry[TAG..].iter_mut().zip(tag).for_each(|(word, part)| *word = *part);
        self.value_count += 1;
        self.counts.values += 1;
    }

    /// Makes room for one more call and one more value, given the tags of the demands under way.
    #[inline]
    pub fn reserve(&mut self, active: &[u32]) -> Result<(), Stop> {
        let lists = self.cells.len() - self.unused.len();
        if lists.max(self.value_count) < self.size / 2 { Ok(()) } else { self.sweep(active) }
    }

    /// Marks the lists of a tag and all their tails. Returns how many were not yet marked.
    fn mark(&self, tag: &[u32], marked: &mut [bool]) -> usize {
        let mut count = 0;
        for &start in &tag[..self.width - 1] {
            let mut list = start;
            while !std::mem::replace(&mut marked[list as usize], true) {
                count += 1;
                list = self.tail(list);
            }
        }
        count
    }

    #[cold]
    fn sweep(&mut self, active: &[u32]) -> Result<(), Stop> {
        self.counts.sweeps += 1;
        let (width, stride) = (self.width, self.stride());
        let mut marked = vec![false; self.cells.len()];
        marked[0] = true;
        let mut lists: usize = active.chunks(width).map(|tag| self.mark(tag, &mut marked)).sum();
        // Without streams, the values of a call that has returned can never be demanded again.
        let wanted = |entry: &&[u32]| {
            let under_way = || entry[TAG..][..width - 1].iter().all(|&list| marked[list as usize]);
            entry[IDENTIFIER] != 0 && (self.streams || under_way())
        };
        let mut candidates: Vec<&[u32]> = self.entries.chunks(stride).filter(wanted).collect();
        candidates.sort_by_key(|entry| entry[AGE]);

        // The stores grow until a quarter of them holds everything. At the limit, the old retire.
        let mut size = self.size;
        let mut has_room = |needed: usize| {
            while needed > size / 4 && self.bytes(2 * size) <= self.limit && size < 1 << 31 {
                size *= 2;
            }
            needed <= size / 4
        };
        has_room(lists.max(active.len() / width / 4));
        let mut kept = Vec::new();
        for entry in candidates {
            let under_way = entry[TAG..][..width - 1].iter().all(|&list| marked[list as usize]);
            if !has_room(kept.len() / stride + 1) {
                break;
            } else if under_way || has_room(lists + width) {
                lists += self.mark(&entry[TAG..], &mut marked);
                kept.extend_from_slice(entry);
            }
        }
        if !has_room(lists) && lists > size * 7 / 16 {
            return Err(Stop::HeapExhausted);
        }
        self.counts.retired += (self.value_count - kept.len() / stride) as u64;
        self.size = size;
        self.clear();
        self.refill(&marked, &kept);
        Ok(())
    }

    fn refill(&mut self, marked: &[bool], kept: &[u32]) {
        self.unused.clear();
        for list in (1..self.cells.len()).rev() {
            if marked[list] {
                let at = self.list_position(self.cells[list]);
                self.lists[at] = list as List;
            } else {
                self.unused.push(list as List);
            }
        }
        for old in kept.chunks(self.stride()) {
            let entry = self.entry(old[IDENTIFIER], &old[TAG..]);
            entry.copy_from_slice(old);
            entry[AGE] = (old[AGE] + 1).min(OLDEST as u32);
            self.value_count += 1;
        }
    }
}
