//! Breaks text into lines, in linear time.
//!
//! A document is a tree of groups. A group that fits is written on one line, and otherwise its own
//! breaks become new lines. Indentation stops growing at a limit, or output would be quadratic in the
//! depth of a term.

const WIDTH: usize = 88;
const STEP: usize = 2;
const DEEPEST_INDENT: usize = 48;

pub enum Doc {
    Text(String),
    /// A space if its group fits on the line, and otherwise a new line.
    Break,
    /// A space if the item after it fits on the line, and otherwise a new line.
    Fill,
    /// As `Break`, but the new line is not indented: for a closing bracket.
    Outdent,
    Group(Box<Group>),
}

pub struct Group {
    items: Vec<Doc>,
    width: usize,
    style: Style,
}

#[derive(Clone, Copy)]
pub enum Style {
    /// New lines are indented one step more than the line on which the group starts.
    Indented,
    /// New lines start in the group's own column.
    Aligned,
    /// As `Indented`, but if the last item can start on the first line, with so many columns of its
    /// own, only that item is broken.
    Hanging(usize),
}

impl<T: Into<String>> From<T> for Doc {
    fn from(text: T) -> Doc {
        Doc::Text(text.into())
    }
}

impl Doc {
    pub fn group(style: Style, items: Vec<Doc>) -> Doc {
        Doc::Group(Box::new(Group { width: width_of(&items), items, style }))
    }

    /// Makes a group break whether or not it would fit.
    pub fn broken(mut self) -> Doc {
        if let Doc::Group(group) = &mut self {
            group.width = group.width.max(WIDTH + 1);
        }
        self
    }

    /// The number of columns that it takes on one line.
    pub fn width(&self) -> usize {
        match self {
            Doc::Text(text) => text.chars().count(),
            Doc::Break | Doc::Fill | Doc::Outdent => 1,
            Doc::Group(group) => group.width,
        }
    }

    /// Appends it to `out`, which ends at the start of a line, indented by so many `steps`. Later
    /// lines are always indented.
    pub fn write(&self, out: &mut String, steps: usize) {
        let indent = steps * STEP;
        out.extend(std::iter::repeat_n(' ', indent));
        Writer { out, column: indent, indent, lines: 0 }.write(self, false);
    }
}

fn width_of(items: &[Doc]) -> usize {
    items.iter().map(Doc::width).sum()
}

struct Writer<'a> {
    out: &'a mut String,
    column: usize,
    /// The indentation of the current line.
    indent: usize,
    lines: usize,
}

impl Writer<'_> {
    fn fits(&self, width: usize) -> bool {
        self.column + width <= WIDTH
    }

    fn new_line(&mut self, indent: usize) {
        self.indent = indent.clamp(STEP, DEEPEST_INDENT);
        self.column = self.indent;
        self.lines += 1;
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n(' ', self.indent));
    }

    fn write(&mut self, doc: &Doc, flat: bool) {
        match doc {
            Doc::Text(text) => self.out.push_str(text),
            Doc::Break | Doc::Fill | Doc::Outdent => self.out.push(' '),
            Doc::Group(group) if flat || self.fits(group.width) => {
                return group.items.iter().for_each(|item| self.write(item, true));
            }
            Doc::Group(group) => return self.write_broken(group),
        }
        self.column += doc.width();
    }

    fn write_broken(&mut self, group: &Group) {
        if let (Style::Hanging(opening), Some((last, before))) =
            (group.style, group.items.split_last())
            && self.fits(width_of(before) + opening)
        {
            before.iter().for_each(|item| self.write(item, true));
            return self.write(last, false);
        }
        let outer = self.indent;
        let indent = if matches!(group.style, Style::Aligned) { self.column } else { outer + STEP };
        let mut after_tall_item = false;
        for (index, item) in group.items.iter().enumerate() {
            let next_width = group.items.get(index + 1).map_or(0, Doc::width);
            match item {
                Doc::Fill if !after_tall_item && self.fits(1 + next_width) => {
                    self.write(item, true)
                }
                Doc::Break | Doc::Fill => self.new_line(indent),
                Doc::Outdent => self.new_line(outer),
                _ => {
                    let before = self.lines;
                    self.write(item, false);
                    after_tall_item = self.lines > before;
                }
            }
        }
    }
}
