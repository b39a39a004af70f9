//! From the bytes of a file to the text that a lexer reads.

mod condition;
pub mod cpp;
pub mod decode;
pub mod header;
pub mod literate;
mod macros;

use crate::{FileId, Span};

/// The text of a program after preprocessing, and where each part of it came from.
pub struct Code {
    pub text: String,
    /// Sorted by offset; the first is at offset 0.
    pieces: Vec<Piece>,
}

/// The text from `offset` up to the next piece.
#[derive(Clone, Copy)]
struct Piece {
    offset: usize,
    origin: Span,
    /// Copied byte for byte from `origin`, as opposed to made by the macro call there.
    copied: bool,
}

impl Code {
    /// Text whose offsets are those of `file`.
    pub fn verbatim(file: FileId, text: String) -> Code {
        let origin = Span::new(file, 0, text.len());
        Code { text, pieces: vec![Piece { offset: 0, origin, copied: true }] }
    }

    /// The place in the user's files of a range of this text.
    pub fn span(&self, start: usize, end: usize) -> Span {
        if let [Piece { origin, copied: true, .. }] = self.pieces[..]
            && origin.start == 0
        {
            return Span::new(origin.file, start, end);
        }
        let first = self.origin(start, start);
        if end > start { first.to(self.origin(end - 1, end)) } else { first }
    }

    /// Where `offset` is, as measured in the piece that holds the byte at `inside`.
    fn origin(&self, inside: usize, offset: usize) -> Span {
        let piece = self.pieces[self.pieces.partition_point(|piece| piece.offset <= inside) - 1];
        if !piece.copied {
            return piece.origin;
        }
        let place = piece.origin.start as usize + offset - piece.offset;
        Span::new(piece.origin.file, place, place)
    }
}
