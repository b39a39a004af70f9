//! Source files and places in them.

use serde::{Deserialize, Serialize};

/// An index into a compilation's [`Sources`].
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct FileId(pub u32);

/// A range of bytes in the decoded text of one file.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, start: usize, end: usize) -> Span {
        Span { file, start: start as u32, end: end as u32 }
    }

    /// The smallest span that covers both; `self` alone if an `#include` put them in two files.
    pub fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The decoded text of a file, with `\n` line ends. Spans index this text.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: String,
    pub text: String,
    line_starts: Vec<u32>,
    /// Offsets within long lines and their columns, so that no count starts far back.
    landmarks: Vec<(u32, u32)>,
}

const LANDMARK_DISTANCE: usize = 256;

impl SourceFile {
    /// The line and column of a byte offset, both from 1. Tab stops are eight columns apart.
    pub fn line_column(&self, offset: u32) -> (u32, u32) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let earlier = &self.landmarks[..self.landmarks.partition_point(|&(at, _)| at <= offset)];
        let line_start = (self.line_starts[line - 1], 1);
        let (start, column) = earlier.last().map_or(line_start, |&mark| mark.max(line_start));
        let before = self.text.get(start as usize..offset as usize).unwrap_or("");
        (line as u32, before.chars().fold(column, column_after))
    }
}

/// The column that follows `character` when it stands at `column`.
pub(crate) fn column_after(column: u32, character: char) -> u32 {
    if character == '\t' { column + 8 - (column - 1) % 8 } else { column + 1 }
}

/// Every file that one compilation has read.
#[derive(Clone, Debug, Default)]
pub struct Sources(Vec<SourceFile>);

impl Sources {
    pub fn add(&mut self, path: &str, text: String) -> FileId {
        let after_newlines = text.match_indices('\n').map(|(index, _)| index as u32 + 1);
        let line_starts: Vec<_> = std::iter::once(0).chain(after_newlines).collect();
        let mut landmarks = Vec::new();
        let lines = text.split('\n').zip(&line_starts);
        for (line, start) in lines.filter(|(line, _)| line.len() > LANDMARK_DISTANCE) {
            let mut column = 1;
            for (count, (offset, character)) in line.char_indices().enumerate() {
                if count % LANDMARK_DISTANCE == 0 {
                    landmarks.push((start + offset as u32, column));
                }
                column = column_after(column, character);
            }
        }
        self.0.push(SourceFile { path: path.to_owned(), text, line_starts, landmarks });
        FileId(self.0.len() as u32 - 1)
    }

    pub fn get(&self, file: FileId) -> Option<&SourceFile> {
        self.0.get(file.0 as usize)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (FileId, &SourceFile)> {
        self.0.iter().enumerate().map(|(index, file)| (FileId(index as u32), file))
    }

    /// The text that `span` covers.
    pub fn text(&self, span: Span) -> &str {
        self.get(span.file).and_then(|file| file.text.get(span.range())).unwrap_or("")
    }

    /// `FILE:LINE:COLUMN` for the start of `span`.
    pub fn place(&self, span: Span) -> String {
        let file = &self[span.file];
        let (line, column) = file.line_column(span.start);
        format!("{}:{line}:{column}", file.path)
    }
}

impl std::ops::Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.0[file.0 as usize]
    }
}
