//! Which variables are live where, and which slot of the frame each one has.
//!
//! Each variable is assigned once, before its uses in the order of the code, so giving it any slot
//! that is free at that moment is enough.

use super::flow::{Action, Atom, Callee, Flow, Label, Local};

/// For each block, the variables that are live once its parameters are set, in rising order.
pub fn liveness(flow: &Flow) -> Vec<Vec<Local>> {
    let mut entries = vec![Vec::new(); flow.blocks.len()];
    let mut visited = vec![false; flow.blocks.len()];
    loop {
        let (mut changed, mut has_loop) = (false, false);
        visited.fill(false);
        for &label in flow.order.iter().rev() {
            has_loop |= successors(flow, label).iter().any(|next| !visited[next.0 as usize]);
            let live = walk_back(flow, label, &entries, |_, _| {});
            changed |= live != entries[label.0 as usize];
            (entries[label.0 as usize], visited[label.0 as usize]) = (live, true);
        }
        if !(changed && has_loop) {
            return entries;
        }
    }
}

pub fn successors(flow: &Flow, label: Label) -> Vec<Label> {
    flow[label].steps.last().map_or(Vec::new(), |step| step.successors())
}

/// Shows `visit` the index of each step of a block, last first, and what is live after it.
fn walk_back(
    flow: &Flow,
    label: Label,
    entries: &[Vec<Local>],
    mut visit: impl FnMut(usize, &[Local]),
) -> Vec<Local> {
    let mut live = Vec::new();
    for next in successors(flow, label) {
        let is_free = |local: &&Local| flow[next].parameters.binary_search(local).is_err();
        live.extend(entries[next.0 as usize].iter().filter(is_free));
    }
    live.sort_unstable();
    live.dedup();
    for (index, step) in flow[label].steps.iter().enumerate().rev() {
        visit(index, &live);
        for output in &step.outputs {
            if let Ok(place) = live.binary_search(output) {
                live.remove(place);
            }
        }
        for input in step.locals() {
            if let Err(place) = live.binary_search(&input) {
                live.insert(place, input);
            }
        }
    }
    live
}

#[derive(Clone, Default)]
pub struct SlotSet(pub Vec<u64>);

impl SlotSet {
    pub fn contains(&self, slot: u32) -> bool {
        self.0.get(slot as usize / 64).is_some_and(|word| word >> (slot % 64) & 1 != 0)
    }

    fn insert(&mut self, slot: u32) {
        self.0.resize(self.0.len().max(slot as usize / 64 + 1), 0);
        self.0[slot as usize / 64] |= 1 << (slot % 64);
    }

    fn remove(&mut self, slot: u32) {
        if self.contains(slot) {
            self.0[slot as usize / 64] ^= 1 << (slot % 64);
        }
        while self.0.pop_if(|word| *word == 0).is_some() {}
    }

    fn first_free(&self) -> u32 {
        let index = self.0.iter().position(|&word| word != u64::MAX).unwrap_or(self.0.len());
        index as u32 * 64 + self.0.get(index).map_or(0, |word| word.trailing_ones())
    }

    /// One more than the highest slot in the set.
    pub fn extent(&self) -> u32 {
        self.0.last().map_or(0, |word| self.0.len() as u32 * 64 - word.leading_zeros())
    }
}

/// The slots in use around one step.
pub struct Occupancy {
    pub before: SlotSet,
    /// How many slots must outlast the step.
    pub kept: u32,
}

pub struct Layout {
    pub slots: Vec<u32>,
    pub entries: Vec<Vec<Local>>,
    /// For each step of each block.
    pub occupancy: Vec<Vec<Occupancy>>,
    pub width: u32,
}

/// Where a variable is going, so that being there already would save a move.
#[derive(Clone, Copy)]
enum Hint {
    Slot(u32),
    Beside(Local),
}

const UNPLACED: u32 = u32::MAX;

pub fn lay_out(flow: &Flow) -> Layout {
    let hints = hints(flow);
    let mut layout = Layout {
        slots: vec![UNPLACED; flow.locals as usize],
        entries: liveness(flow),
        occupancy: flow.blocks.iter().map(|_| Vec::new()).collect(),
        width: 0,
    };
    for &label in &flow.order {
        layout.place_block(flow, label, &hints);
    }
    layout
}

fn hints(flow: &Flow) -> Vec<Option<Hint>> {
    let mut hints = vec![None; flow.locals as usize];
    for step in flow.blocks.iter().filter_map(|block| block.steps.last()) {
        for (index, input) in step.inputs.iter().enumerate() {
            let &Atom::Local(local) = input else { continue };
            hints[local.0 as usize] = match step.action {
                Action::Jump(label) => Some(Hint::Beside(flow[label].parameters[index])),
                Action::TailCall(Callee::Unknown) => (index as u32).checked_sub(1).map(Hint::Slot),
                Action::TailCall(_) => Some(Hint::Slot(index as u32)),
                _ => continue,
            };
        }
    }
    // A caller puts the arguments in the first slots.
    for (slot, parameter) in (0..).zip(&flow[flow.order[0]].parameters) {
        hints[parameter.0 as usize] = Some(Hint::Slot(slot));
    }
    hints
}

impl Layout {
    pub fn slot(&self, local: Local) -> u32 {
        self.slots[local.0 as usize]
    }

    pub fn is_live_in(&self, label: Label, local: Local) -> bool {
        self.entries[label.0 as usize].binary_search(&local).is_ok()
    }

    fn place(&mut self, local: Local, used: &mut SlotSet, hints: &[Option<Hint>]) {
        let wish = hints[local.0 as usize].map(|hint| match hint {
            Hint::Slot(slot) => slot,
            Hint::Beside(other) => self.slot(other),
        });
        let wish = wish.filter(|&slot| slot != UNPLACED && !used.contains(slot));
        let slot = wish.unwrap_or_else(|| used.first_free());
        used.insert(slot);
        self.slots[local.0 as usize] = slot;
        self.width = self.width.max(slot + 1);
    }

    fn place_block(&mut self, flow: &Flow, label: Label, hints: &[Option<Hint>]) {
        let block = &flow[label];
        let mut used = SlotSet::default();
        for &local in &self.entries[label.0 as usize] {
            if block.parameters.binary_search(&local).is_err() {
                used.insert(self.slot(local));
            }
        }
        for &parameter in &block.parameters {
            if self.is_live_in(label, parameter) {
                self.place(parameter, &mut used, hints);
            }
        }
        // For each step, its inputs and outputs that nothing reads afterwards.
        let mut spent = vec![Vec::new(); block.steps.len()];
        walk_back(flow, label, &self.entries, |index, live| {
            let step = &block.steps[index];
            let all = step.locals().chain(step.outputs.iter().copied());
            spent[index] = all.filter(|local| live.binary_search(local).is_err()).collect();
        });
        for (step, spent) in block.steps.iter().zip(spent) {
            let before = used.clone();
            let (inputs, outputs): (Vec<Local>, _) =
                spent.iter().partition(|&&local| self.slot(local) != UNPLACED);
            inputs.into_iter().for_each(|local| used.remove(self.slot(local)));
            let kept = used.extent();
            step.outputs.iter().for_each(|&output| self.place(output, &mut used, hints));
            outputs.into_iter().for_each(|local| used.remove(self.slot(local)));
            self.occupancy[label.0 as usize].push(Occupancy { before, kept });
        }
    }
}
