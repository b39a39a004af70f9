//! The syntax tree as an indented outline.
//!
//! A node is `(label children)`, on one line if it fits: `f x = x + 1` is
//! `(function f (clause x (= (operators x + 1))))`.

mod tree;

use crate::Interner;
use crate::ast::{Declaration, Expr, Import, Module, Type};
use tree::Outliner;

pub fn module(module: &Module, interner: &Interner) -> String {
    Outliner(interner).module(module).iter().map(Node::render).collect()
}

pub fn import(import: &Import, interner: &Interner) -> String {
    Outliner(interner).import(import).render()
}

pub fn declaration(declaration: &Declaration, interner: &Interner) -> String {
    Outliner(interner).declaration(declaration).render()
}

pub fn expression(expr: &Expr, interner: &Interner) -> String {
    Outliner(interner).expr(expr).render()
}

pub fn ty(ty: &Type, interner: &Interner) -> String {
    Outliner(interner).ty(ty).render()
}

const WIDTH: usize = 100;
/// Deeper nodes are indented no further, or the text would grow with the square of the depth.
const DEEPEST_INDENT: usize = 60;

struct Node {
    label: String,
    /// `None` for a leaf, which has no parentheses.
    children: Option<Vec<Node>>,
    /// The width on one line.
    width: usize,
}

fn leaf(text: impl Into<String>) -> Node {
    let label = text.into();
    Node { width: label.chars().count(), label, children: None }
}

fn node(label: impl Into<String>, children: impl IntoIterator<Item = Node>) -> Node {
    let (Node { label, width, .. }, children) = (leaf(label), Vec::from_iter(children));
    let width = width + 2 + children.iter().map(|child| child.width + 1).sum::<usize>();
    Node { label, children: Some(children), width }
}

impl Node {
    fn render(&self) -> String {
        let mut text = String::new();
        self.write(0, &mut text);
        text + "\n"
    }

    fn write(&self, indent: usize, text: &mut String) {
        let Some(children) = &self.children else { return text.push_str(&self.label) };
        let fits = indent + self.width <= WIDTH;
        let inner = if fits { 0 } else { (indent + 2).min(DEEPEST_INDENT) };
        text.push('(');
        text.push_str(&self.label);
        for child in children {
            text.push(if fits { ' ' } else { '\n' });
            text.extend(std::iter::repeat_n(' ', inner));
            child.write(inner, text);
        }
        text.push(')');
    }
}
