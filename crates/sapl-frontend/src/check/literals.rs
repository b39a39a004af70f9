//! Literals. One whose type turns out to be primitive is plain, and any other is converted.

use std::sync::Arc;

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;
use sapl_ir::Literal as Plain;
use sapl_syntax::ast::Literal;
use sapl_syntax::{Extension, Span};

use super::solve::Origin;
use super::{Checker, Expected};
use crate::core::{Expr, Global, Hole, Pattern};
use crate::types::{Ty, TypeId};

#[derive(Default)]
pub(super) struct Literals {
    pending: Vec<Pending>,
    /// The last argument of each instance without a context that has been used.
    instance_types: FxHashMap<Global, Ty>,
}

/// An overloaded literal whose type was not known where it stands.
struct Pending {
    literal: Literal,
    ty: Ty,
    dictionary: Hole,
    /// The `Num` dictionary, if a minus sign comes first.
    negated: Option<Hole>,
    hole: Hole,
    span: Span,
}

impl Literals {
    pub fn note_dictionary(&mut self, dictionary: Global, ty: Option<Ty>) {
        self.instance_types.extend(ty.map(|ty| (dictionary, ty)));
    }
}

impl Checker<'_> {
    pub(super) fn literal(
        &mut self,
        literal: &Literal,
        negated: bool,
        expected: Expected,
        span: Span,
    ) -> Expr {
        if self.has(Extension::NumDecimals)
            && let Some(whole) = whole_number(literal)
        {
            return self.literal(&Literal::Integer(whole), negated, expected, span);
        }
        // The first library modules come before the classes of numbers.
        let is_early = self.environment.bootstrapping
            && self.environment.type_info(TypeId::NUM).class().is_none();
        let (ty, class) = match literal {
            Literal::Integer(_) if !is_early => (expected.ty, Some(TypeId::NUM)),
            Literal::Fractional { .. } if !is_early => (expected.ty, Some(TypeId::FRACTIONAL)),
            Literal::String(_)
                if self.has(Extension::OverloadedStrings) && self.deriving.is_none() =>
            {
                (expected.ty, Some(TypeId::IS_STRING))
            }
            _ if is_early && self.plain(literal, negated, expected.ty).is_some() => {
                (expected.ty, None)
            }
            Literal::Integer(_) | Literal::Int(_) => (Ty::of(TypeId::INT), None),
            Literal::Fractional { .. } | Literal::Double(_) => (Ty::of(TypeId::DOUBLE), None),
            Literal::Char(_) => (Ty::CHAR, None),
            Literal::String(_) => (self.types.string(), None),
        };
        self.equate(ty, expected, span);
        match (self.plain(literal, negated, ty), class) {
            (Some(plain), _) => Expr::Literal(plain),
            (None, class) => {
                let class = class.expect("a literal that is not overloaded has a primitive type");
                let dictionary = self.want_class(class, ty, span, Origin::Literal);
                let negated = negated.then(|| match class {
                    TypeId::NUM => dictionary,
                    _ => self.want_class(TypeId::NUM, ty, span, Origin::Negation),
                });
                let (literal, hole) = (literal.clone(), self.empty_hole());
                self.literals.pending.push(Pending {
                    literal,
                    ty,
                    dictionary,
                    negated,
                    hole,
                    span,
                });
                Expr::Hole(hole)
            }
        }
    }

    pub(super) fn literal_pattern(
        &mut self,
        literal: &Literal,
        expected: Expected,
        span: Span,
    ) -> Pattern {
        let magnitude = match literal {
            Literal::Integer(value) if *value < IBig::ZERO => Some(Literal::Integer(-value)),
            Literal::Fractional { digits, exponent } if *digits < IBig::ZERO => {
                Some(Literal::Fractional { digits: -digits, exponent: *exponent })
            }
            _ => None,
        };
        match self.literal(
            magnitude.as_ref().unwrap_or(literal),
            magnitude.is_some(),
            expected,
            span,
        ) {
            Expr::Literal(plain) => Pattern::Literal(plain),
            value => {
                let dictionary = self.want_class(TypeId::EQ, expected.ty, span, Origin::Literal);
                let equals = Box::new(self.method("==", dictionary, span));
                Pattern::Equals { equals, value: Box::new(value) }
            }
        }
    }

    /// A wired method of the class whose dictionary is in `dictionary`.
    pub(super) fn method(&mut self, name: &str, dictionary: Hole, span: Span) -> Expr {
        Expr::Global(self.wired(name, span)).apply(vec![Expr::Hole(dictionary)])
    }

    /// The value of a literal, if `ty` is a primitive type that it can have.
    fn plain(&self, literal: &Literal, negated: bool, ty: Ty) -> Option<Plain> {
        let double = |value: f64| Plain::Double((if negated { -value } else { value }).to_bits());
        let signed = |value: &IBig| if negated { -value } else { value.clone() };
        Some(match (literal, self.types.head_constructor(ty)?) {
            (Literal::Integer(value), TypeId::INT | TypeId::WORD) => {
                Plain::Int(low_bits(&signed(value)))
            }
            (Literal::Integer(value), TypeId::INTEGER) => Plain::Integer(Arc::new(signed(value))),
            (Literal::Integer(value), TypeId::DOUBLE) => double(value.to_f64().value()),
            (Literal::Integer(value), TypeId::FLOAT) => double(value.to_f32().value().into()),
            (Literal::Fractional { digits, exponent }, TypeId::DOUBLE) => {
                double(nearest(digits, *exponent))
            }
            (Literal::Fractional { digits, exponent }, TypeId::FLOAT) => {
                double(nearest::<f32>(digits, *exponent).into())
            }
            (&Literal::Int(value), TypeId::INT) => {
                Plain::Int(if negated { value.wrapping_neg() } else { value })
            }
            (&Literal::Double(value), TypeId::DOUBLE) => double(value),
            (&Literal::Char(code), TypeId::CHAR) => Plain::Char(code),
            (Literal::String(text), _) if self.types.is_string(ty) => Plain::Text(text[..].into()),
            _ => return None,
        })
    }

    /// Fills the holes of the literals, now that every type and dictionary is known.
    pub(super) fn finish_literals(&mut self) {
        for pending in std::mem::take(&mut self.literals.pending) {
            let Pending { literal, ty, dictionary, negated, hole, span } = pending;
            // The dictionary says more than the type in a refined branch or a specialised function.
            let known = match self.contents(dictionary) {
                Expr::Global(global) => self.literals.instance_types.get(global).copied(),
                _ => None,
            };
            let value = match self.plain(&literal, negated.is_some(), known.unwrap_or(ty)) {
                Some(plain) => Expr::Literal(plain),
                None => {
                    let value = self.converted(&literal, dictionary, span);
                    match negated {
                        Some(number) => self.method("negate", number, span).apply(vec![value]),
                        None => value,
                    }
                }
            };
            self.fill(hole, value);
        }
    }

    fn converted(&mut self, literal: &Literal, dictionary: Hole, span: Span) -> Expr {
        let at = |this: &Self, ty| {
            this.plain(literal, false, Ty::of(ty)).map_or_else(super::unit, Expr::Literal)
        };
        let (method, arguments) = match literal {
            Literal::Integer(value) if i64::try_from(value).is_ok() => {
                ("fromInt", vec![at(self, TypeId::INT)])
            }
            Literal::Fractional { digits, exponent } => {
                let parts = lowest_terms(digits, *exponent)
                    .map(|part| Expr::Literal(Plain::Integer(Arc::new(part))));
                let ratio = Expr::Global(self.wired(":%", span)).apply(parts.into());
                ("fromDecimal", vec![ratio, at(self, TypeId::DOUBLE), at(self, TypeId::FLOAT)])
            }
            Literal::String(text) => {
                ("fromString", vec![Expr::Literal(Plain::Text(text[..].into()))])
            }
            _ => ("fromInteger", vec![at(self, TypeId::INTEGER)]),
        };
        self.method(method, dictionary, span).apply(arguments)
    }
}

/// The value modulo 2^64, as `fromInteger` gives it.
fn low_bits(value: &IBig) -> i64 {
    i64::try_from(value).unwrap_or_else(|_| {
        u64::try_from(value & IBig::from(u64::MAX)).unwrap_or_default().cast_signed()
    })
}

fn nearest<F: std::str::FromStr + Default>(digits: &IBig, exponent: i32) -> F {
    format!("{digits}e{exponent}").parse().unwrap_or_default()
}

/// The numerator and the denominator of `digits * 10 ^ exponent`.
fn lowest_terms(digits: &IBig, exponent: i32) -> [IBig; 2] {
    let scale = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
    if exponent >= 0 {
        return [digits * scale, IBig::ONE];
    }
    let divisor = IBig::from(dashu_int::ops::Gcd::gcd(digits, &scale));
    [digits / &divisor, IBig::from(scale) / divisor]
}

/// The value of a fractional literal such as `1.5e3`, if it is whole.
fn whole_number(literal: &Literal) -> Option<IBig> {
    let Literal::Fractional { digits, exponent } = literal else { return None };
    let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
    if *exponent >= 0 {
        return Some(digits * scale);
    }
    (digits % &scale == IBig::ZERO).then(|| digits / scale)
}
