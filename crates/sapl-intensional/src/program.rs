//! Programs in the transformation's class: every call is saturated, and a function is passed only by
//! its name. Each function has one type, so each formal parameter has one order.

use std::ops::Index;
use std::rc::Rc;

use crate::operator::{Kind, Operator};
use crate::refusal::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FunctionId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SiteId(pub usize);

#[derive(Debug, Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub variables: Vec<Variable>,
    pub sites: Vec<Site>,
    pub result: FunctionId,
    /// If the program has stream operators, the place of a definition with one.
    pub uses_time: Option<Option<Place>>,
}

/// A type. Without parameters it is of order zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub parameters: Rc<[Shape]>,
    pub result: Kind,
    pub order: usize,
}

/// A function, or without formals a constant.
#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub place: Option<Place>,
    pub shape: Shape,
    pub formals: Vec<VariableId>,
    pub locals: Vec<VariableId>,
    pub body: Expr,
}

/// A formal parameter, or a local definition of order zero.
#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub shape: Shape,
    /// The position among the owner's formals and then its locals.
    pub slot: usize,
    /// A local's value, in the context of its owner's body.
    pub definition: Option<Expr>,
}

/// One textual occurrence of a call.
#[derive(Debug)]
pub struct Site {
    pub callee: Callee,
    pub actuals: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(FunctionId),
    Formal(VariableId),
}

#[derive(Debug)]
pub enum Expr {
    Variable(VariableId),
    /// The value of a constant; or, as an actual parameter, the name of a function.
    Global(FunctionId),
    Call(SiteId),
    Operate(Operator, Vec<Expr>),
}

impl Shape {
    pub fn new(parameters: Vec<Shape>, result: Kind) -> Shape {
        let order = parameters.iter().map(|parameter| parameter.order + 1).max().unwrap_or(0);
        Shape { parameters: parameters.into(), result, order }
    }

    /// The orders of the parameters, highest first: the dimensions that a call extends.
    pub fn dimensions(&self) -> Vec<usize> {
        let occurs = |&order: &usize| self.parameters.iter().any(|shape| shape.order == order);
        (0..self.order).rev().filter(occurs).collect()
    }
}

impl Program {
    /// The number of lists in a tag.
    pub fn order(&self) -> usize {
        self.functions.iter().map(|function| function.shape.order).max().unwrap_or(0)
    }

    pub fn shape(&self, callee: Callee) -> &Shape {
        match callee {
            Callee::Function(id) => &self[id].shape,
            Callee::Formal(id) => &self[id].shape,
        }
    }

    /// The function that an actual parameter names, if it is not of order zero.
    pub fn named_function(&self, actual: &Expr) -> Option<FunctionId> {
        match *actual {
            Expr::Global(id) if self[id].shape.order > 0 => Some(id),
            _ => None,
        }
    }
}

macro_rules! indexed {
    ($id:ty, $item:ty, $field:ident) => {
        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0]
            }
        }
    };
}

indexed!(FunctionId, Function, functions);
indexed!(VariableId, Variable, variables);
indexed!(SiteId, Site, sites);
