//! The values of constant expressions, and Java's arithmetic on them (JLS 15.28).

use crate::{Operator, Primitive};
use std::fmt::Write;
use std::sync::Arc;

/// The value of a constant expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// A `boolean`.
    Boolean(bool),
    /// A `char`.
    Char(u16),
    /// An `int`, a `short` or a `byte`.
    Int(i32),
    /// A `long`.
    Long(i64),
    /// A `float`.
    Float(f32),
    /// A `double`.
    Double(f64),
    /// A string's UTF-16 code units.
    String(Arc<[u16]>),
}

use Constant::*;

impl From<&str> for Constant {
    fn from(text: &str) -> Constant {
        String(text.encode_utf16().collect())
    }
}

/// Applies a comparison. For any other operator, the calling function returns `None`.
macro_rules! compare {
    ($operator:expr, $a:expr, $b:expr) => {
        Boolean(match $operator {
            Operator::Equal => $a == $b,
            Operator::NotEqual => $a != $b,
            Operator::Less => $a < $b,
            Operator::Greater => $a > $b,
            Operator::LessEqual => $a <= $b,
            Operator::GreaterEqual => $a >= $b,
            _ => return None,
        })
    };
}

/// Applies an operator to two `float`s or two `double`s.
macro_rules! floating {
    ($variant:ident, $operator:expr, $a:expr, $b:expr) => {
        match $operator {
            Operator::Add => $variant($a + $b),
            Operator::Subtract => $variant($a - $b),
            Operator::Multiply => $variant($a * $b),
            Operator::Divide => $variant($a / $b),
            Operator::Remainder => $variant($a % $b),
            _ => compare!($operator, $a, $b),
        }
    };
}

/// Applies an operator to two `int`s or two `long`s. Overflow wraps, as it does in Java. A division
/// by zero throws at run time, so it is not a constant.
macro_rules! integral {
    ($variant:ident, $operator:expr, $a:expr, $b:expr) => {
        match $operator {
            Operator::Divide | Operator::Remainder if $b == 0 => return None,
            Operator::Add => $variant($a.wrapping_add($b)),
            Operator::Subtract => $variant($a.wrapping_sub($b)),
            Operator::Multiply => $variant($a.wrapping_mul($b)),
            Operator::Divide => $variant($a.wrapping_div($b)),
            Operator::Remainder => $variant($a.wrapping_rem($b)),
            Operator::And => $variant($a & $b),
            Operator::Or => $variant($a | $b),
            Operator::Xor => $variant($a ^ $b),
            Operator::ShiftLeft => $variant($a.wrapping_shl($b as u32)),
            Operator::ShiftRight => $variant($a.wrapping_shr($b as u32)),
            Operator::ShiftRightUnsigned => {
                $variant($a.cast_unsigned().wrapping_shr($b as u32).cast_signed())
            }
            _ => compare!($operator, $a, $b),
        }
    };
}

impl Constant {
    /// The value of an integral constant.
    pub fn integer(&self) -> Option<i64> {
        match *self {
            Char(value) => Some(value.into()),
            Int(value) => Some(value.into()),
            Long(value) => Some(value),
            _ => None,
        }
    }

    /// The value after a cast to `to` (JLS 5.1.2, 5.1.3), if there is such a cast.
    pub fn cast(&self, to: Primitive) -> Option<Constant> {
        let (int, long, float, double) = match *self {
            Boolean(_) => return (to == Primitive::Boolean).then(|| self.clone()),
            Float(value) => (value as i32, value as i64, value, value.into()),
            Double(value) => (value as i32, value as i64, value as f32, value),
            _ => self.integer().map(|value| (value as i32, value, value as f32, value as f64))?,
        };

        Some(match to {
            Primitive::Boolean => return None,
            Primitive::Byte => Int((int as i8).into()),
            Primitive::Short => Int((int as i16).into()),
            Primitive::Char => Char(int as u16),
            Primitive::Int => Int(int),
            Primitive::Long => Long(long),
            Primitive::Float => Float(float),
            Primitive::Double => Double(double),
        })
    }

    /// Whether this is an `int` or narrower, with a value that the type `to` can hold (JLS 5.2).
    pub fn fits(&self, to: Primitive) -> bool {
        matches!(self, Int(_) | Char(_))
            && self.cast(to).and_then(|cast| cast.integer()) == self.integer()
    }

    /// The type that numeric promotion gives this value (JLS 5.6).
    fn promoted(&self) -> Primitive {
        match self {
            Long(_) => Primitive::Long,
            Float(_) => Primitive::Float,
            Double(_) => Primitive::Double,
            _ => Primitive::Int,
        }
    }

    /// The result of a unary operator, or `None` if the operator does not apply to this value.
    #[doc(hidden)]
    pub fn unary(&self, operator: Operator) -> Option<Constant> {
        if let (Operator::Not, Boolean(value)) = (operator, self) {
            return Some(Boolean(!value));
        }

        Some(match (operator, self.cast(self.promoted())?) {
            (Operator::Plus, value) => value,
            (Operator::Negate, Int(value)) => Int(value.wrapping_neg()),
            (Operator::Negate, Long(value)) => Long(value.wrapping_neg()),
            (Operator::Negate, Float(value)) => Float(-value),
            (Operator::Negate, Double(value)) => Double(-value),
            (Operator::Complement, Int(value)) => Int(!value),
            (Operator::Complement, Long(value)) => Long(!value),
            _ => return None,
        })
    }

    /// The result of a binary operator, if it is a constant. For the concatenation of strings, use
    /// [`Self::append_to`].
    #[doc(hidden)]
    pub fn binary(&self, operator: Operator, right: &Constant) -> Option<Constant> {
        // The two operands of a shift are promoted separately (JLS 15.19).
        let common = if operator.is_shift() {
            self.promoted()
        } else {
            self.promoted().max(right.promoted())
        };

        Some(match (self, right) {
            (String(a), String(b)) => compare!(operator, a, b),
            (&Boolean(a), &Boolean(b)) => match operator {
                Operator::And | Operator::AndAlso => Boolean(a & b),
                Operator::Or | Operator::OrElse => Boolean(a | b),
                _ => Boolean((a == b) == (operator == Operator::Equal)),
            },
            _ => match (self.cast(common)?, right.cast(common)?) {
                (Int(a), Int(b)) => integral!(Int, operator, a, b),
                (Long(a), Long(b)) => integral!(Long, operator, a, b),
                (Float(a), Float(b)) => floating!(Float, operator, a, b),
                (Double(a), Double(b)) => floating!(Double, operator, a, b),
                _ => return None,
            },
        })
    }

    /// Appends the value's string conversion, in UTF-16 (JLS 15.18.1.1).
    #[doc(hidden)]
    pub fn append_to(&self, units: &mut Vec<u16>) {
        let text = match self {
            String(text) => return units.extend_from_slice(text),
            Char(unit) => return units.push(*unit),
            Boolean(value) => value.to_string(),
            Int(value) => value.to_string(),
            Long(value) => value.to_string(),
            Float(value) => {
                java_number((*value).into(), format!("{value:?}"), format!("{value:E}"))
            }
            Double(value) => java_number(*value, format!("{value:?}"), format!("{value:E}")),
        };

        units.extend(text.encode_utf16());
    }

    /// The value as a Java expression, in ASCII.
    pub fn to_java(&self) -> std::string::String {
        let quoted = |units: &[u16], quote: char| {
            let mut text = quote.to_string();
            for &unit in units {
                let _ = match u8::try_from(unit) {
                    Ok(byte @ (b'\\' | b'"' | b'\'')) => write!(text, "\\{}", byte as char),
                    Ok(byte @ b' '..=b'~') => text.write_char(byte as char),
                    Ok(byte) => write!(text, "\\{byte:03o}"),
                    Err(_) => write!(text, "\\u{unit:04x}"),
                };
            }
            text + quote.encode_utf8(&mut [0; 4])
        };
        // Infinity and NaN have no literal, so they are written as divisions by zero.
        let not_finite = |value: f64, suffix| {
            let dividend = if value.is_nan() { 0.0 } else { value.signum() };
            format!("({dividend}{suffix} / 0)")
        };

        match *self {
            String(ref units) => quoted(units, '"'),
            Char(unit) => quoted(&[unit], '\''),
            Boolean(value) => value.to_string(),
            Int(value) => value.to_string(),
            Long(value) => format!("{value}L"),
            Float(value) if value.is_finite() => format!("{value:?}F"),
            Double(value) if value.is_finite() => format!("{value:?}"),
            Float(value) => not_finite(value.into(), 'F'),
            Double(value) => not_finite(value, 'D'),
        }
    }
}

/// Spells a number as Java's `Double.toString` does, given Rust's two spellings of it.
fn java_number(
    value: f64,
    plain: std::string::String,
    scientific: std::string::String,
) -> std::string::String {
    match value.abs() {
        f64::INFINITY => plain.replace("inf", "Infinity"),
        size if size.is_nan() || size == 0.0 || (1e-3..1e7).contains(&size) => plain,
        _ if scientific.contains('.') => scientific,
        // Java prints at least two digits, and the nearest two at that.
        _ => format!("{value:.1E}"),
    }
}
