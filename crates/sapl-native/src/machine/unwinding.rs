//! What an exception does to each frame, in a form that the stub `raise` reads with one load.
//!
//! There is a byte for every two of code, since no call is shorter than that. The byte for a return
//! address is zero if the frame is simply dropped, one of the constants below, or else the depth in
//! words of the slot that holds the frame's thunk.

use super::frames::FrameMap;

pub const CATCHES: u8 = 255;
/// Left to [`Stack::unwind`](super::stack::Stack::unwind), as a thunk that is not young is.
pub const UNUSUAL: u8 = 254;

pub struct Unwinding {
    code_start: usize,
    steps: Vec<u8>,
}

impl Unwinding {
    /// `ends` are the return addresses that lead to no frame of generated code.
    pub fn new(code_start: usize, ends: [usize; 2]) -> Unwinding {
        let mut unwinding = Unwinding { code_start, steps: Vec::new() };
        for end in ends {
            unwinding.set(end, UNUSUAL);
        }
        unwinding
    }

    /// Half of a return address, added to this, is the address of its byte. It changes as sites are
    /// added.
    pub fn origin(&self) -> usize {
        (self.steps.as_ptr() as usize).wrapping_sub(self.code_start / 2)
    }

    pub fn add(&mut self, return_address: usize, map: &FrameMap) {
        let step = match map.thunk {
            _ if map.catches => CATCHES,
            Some(depth) => (depth / 8).min(UNUSUAL.into()) as u8,
            None => 0,
        };
        self.set(return_address, step);
    }

    fn set(&mut self, return_address: usize, step: u8) {
        let index = (return_address - self.code_start) / 2;
        self.steps.resize(self.steps.len().max(index + 1), 0);
        self.steps[index] = step;
    }
}
