//! The values that cross between Rust and Haskell.
//!
//! A message is a text, which `Sapl.Host` reads and writes on the other side. Both sides know the
//! type, so it carries no names: `[Just 12, Nothing]` is `1112 100`.

use std::str::Chars;

/// A Rust type that stands for a Haskell type.
///
/// | Rust | Haskell |
/// |---|---|
/// | `i64`, `f64`, `bool`, `char`, `String` | `Int`, `Double`, `Bool`, `Char`, `String` |
/// | `i128` | `Integer`; one that does not fit is an [`Error::Failed`](crate::Error::Failed) |
/// | `Vec<T>`, `Option<T>`, `Result<T, E>` | `[T]`, `Maybe T`, `Either E T` |
/// | `()`, and tuples of two to six | The same |
///
/// It cannot be implemented outside this crate.
pub trait Value: Wire {}

/// The arguments of a function: a tuple of up to six [`Value`]s, such as `()`, `(x,)` or `(x, y)`.
///
/// It cannot be implemented outside this crate.
pub trait Arguments: Wire {
    #[doc(hidden)]
    fn types() -> Vec<String>;

    #[doc(hidden)]
    fn signature(result: &str) -> String {
        Self::types().iter().map(|argument| format!("{argument} -> ")).collect::<String>() + result
    }
}

impl<T: Wire> Value for T {}

pub trait Wire: Sized {
    /// An atomic Haskell type, which means the same whatever the module imports or defines.
    fn haskell_type() -> String;
    fn write(&self, out: &mut String);
    fn read(input: &mut Chars) -> Option<Self>;

    fn message(&self) -> String {
        let mut out = String::new();
        self.write(&mut out);
        out
    }
}

macro_rules! whole_number {
    ($($rust:ty: $haskell:literal),*) => {$(
        impl Wire for $rust {
            fn haskell_type() -> String {
                $haskell.into()
            }

            fn write(&self, out: &mut String) {
                out.extend([&self.to_string(), " "]);
            }

            fn read(input: &mut Chars) -> Option<Self> {
                input.take_while(|&c| c != ' ').collect::<String>().parse().ok()
            }
        }
    )*};
}

whole_number!(i64: "Sapl.Host.Int", i128: "Sapl.Host.Integer");

impl Wire for f64 {
    fn haskell_type() -> String {
        "Sapl.Host.Double".into()
    }

    fn write(&self, out: &mut String) {
        self.to_bits().cast_signed().write(out);
    }

    fn read(input: &mut Chars) -> Option<Self> {
        i64::read(input).map(|bits| f64::from_bits(bits.cast_unsigned()))
    }
}

impl Wire for char {
    fn haskell_type() -> String {
        "Sapl.Host.Char".into()
    }

    fn write(&self, out: &mut String) {
        out.push(*self);
    }

    fn read(input: &mut Chars) -> Option<Self> {
        input.next()
    }
}

impl Wire for bool {
    fn haskell_type() -> String {
        "Sapl.Host.Bool".into()
    }

    fn write(&self, out: &mut String) {
        out.push(if *self { '1' } else { '0' });
    }

    fn read(input: &mut Chars) -> Option<Self> {
        input.next().map(|c| c == '1')
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn haskell_type() -> String {
        format!("[{}]", T::haskell_type())
    }

    fn write(&self, out: &mut String) {
        for element in self {
            true.write(out);
            element.write(out);
        }
        false.write(out);
    }

    fn read(input: &mut Chars) -> Option<Self> {
        let mut elements = Vec::new();
        while bool::read(input)? {
            elements.push(T::read(input)?);
        }
        Some(elements)
    }
}

impl Wire for String {
    fn haskell_type() -> String {
        Vec::<char>::haskell_type()
    }

    fn write(&self, out: &mut String) {
        self.chars().collect::<Vec<_>>().write(out);
    }

    fn read(input: &mut Chars) -> Option<Self> {
        Vec::<char>::read(input).map(String::from_iter)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn haskell_type() -> String {
        format!("(Sapl.Host.Maybe {})", T::haskell_type())
    }

    fn write(&self, out: &mut String) {
        self.is_some().write(out);
        self.iter().for_each(|value| value.write(out));
    }

    fn read(input: &mut Chars) -> Option<Self> {
        if bool::read(input)? { T::read(input).map(Some) } else { Some(None) }
    }
}

impl<T: Wire, E: Wire> Wire for Result<T, E> {
    fn haskell_type() -> String {
        format!("(Sapl.Host.Either {} {})", E::haskell_type(), T::haskell_type())
    }

    fn write(&self, out: &mut String) {
        self.is_ok().write(out);
        match self {
            Ok(value) => value.write(out),
            Err(error) => error.write(out),
        }
    }

    fn read(input: &mut Chars) -> Option<Self> {
        if bool::read(input)? { T::read(input).map(Ok) } else { E::read(input).map(Err) }
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Wire),*> Wire for ($($part,)*) {
            fn haskell_type() -> String {
                format!("({})", Self::types().join(", "))
            }

            fn write(&self, _out: &mut String) {
                $(self.$index.write(_out);)*
            }

            fn read(_input: &mut Chars) -> Option<Self> {
                Some(($($part::read(_input)?,)*))
            }
        }

        impl<$($part: Wire),*> Arguments for ($($part,)*) {
            fn types() -> Vec<String> {
                vec![$($part::haskell_type()),*]
            }
        }
    )*};
}

tuples! {
    ()
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
