//! The values of literals (JLS 3.10).

use crate::Constant;
use crate::source::push_units;

/// What sort of literal a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literal {
    /// An `int` or a `long`.
    Integer,
    /// A `float` or a `double`.
    Floating,
    /// A `char`.
    Character,
    /// A `String`.
    String,
    /// `true`
    True,
    /// `false`
    False,
    /// `null`
    Null,
}

impl Literal {
    pub(crate) fn from_data(data: u32) -> Literal {
        use Literal::*;
        [Integer, Floating, Character, String, True, False, Null][data as usize]
    }

    /// The value of `text`, or what is wrong with it. `negated` allows the magnitude of the least integer.
    pub(crate) fn value(self, text: &str, negated: bool) -> Result<Option<Constant>, String> {
        Ok(Some(match self {
            Literal::Integer => integer(text, negated)?,
            Literal::Floating => floating(text)?,
            Literal::Character => match unquote(text, '\'')?[..] {
                [unit] => Constant::Char(unit),
                _ => return Err("a character literal holds exactly one character".to_owned()),
            },
            Literal::String => Constant::String(unquote(text, '"')?.into()),
            Literal::True | Literal::False => Constant::Boolean(self == Literal::True),
            Literal::Null => return Ok(None),
        }))
    }
}

fn integer(text: &str, negated: bool) -> Result<Constant, String> {
    let digits = text.trim_end_matches(['l', 'L']);
    let is_long = digits.len() < text.len();
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', _, ..] => (digits, 8),
        _ => (digits, 10),
    };
    if radix == 8 && digits.contains(['8', '9']) {
        return Err(format!("`{text}` starts with 0, so it is octal and cannot have the digits 8 and 9"));
    }
    let all_bits = if is_long { u64::MAX } else { u32::MAX.into() };
    let limit = if radix == 10 { all_bits / 2 + u64::from(negated) } else { all_bits };
    match u64::from_str_radix(digits, radix).ok().filter(|&value| value <= limit) {
        Some(value) if is_long => Ok(Constant::Long(value as i64)),
        Some(value) => Ok(Constant::Int(value as i32)),
        None => Err(format!("`{text}` is too large for {}", if is_long { "a long" } else { "an int" })),
    }
}

fn floating(text: &str) -> Result<Constant, String> {
    let digits = text.trim_end_matches(['f', 'F', 'd', 'D']);
    let (constant, value, name) = if text.ends_with(['f', 'F']) {
        let value = digits.parse().unwrap_or(f32::INFINITY);
        (Constant::Float(value), value.into(), "float")
    } else {
        let value = digits.parse().unwrap_or(f64::INFINITY);
        (Constant::Double(value), value, "double")
    };
    let is_zero =
        digits.bytes().take_while(|byte| !matches!(byte, b'e' | b'E')).all(|byte| matches!(byte, b'0' | b'.'));
    match value {
        f64::INFINITY => Err(format!("`{text}` is too large for a {name}")),
        0.0 if !is_zero => Err(format!("`{text}` is too small for a {name}")),
        _ => Ok(constant),
    }
}

fn unquote(text: &str, quote: char) -> Result<Vec<u16>, String> {
    let mut units = Vec::with_capacity(text.len());
    let mut characters = text[1..].chars().peekable();
    while let Some(character) = characters.next() {
        if character == quote {
            return Ok(units);
        }
        if character != '\\' {
            push_units(&mut units, character);
            continue;
        }
        units.push(match characters.next() {
            Some('b') => 8,
            Some('t') => 9,
            Some('n') => 10,
            Some('f') => 12,
            Some('r') => 13,
            Some(plain @ ('"' | '\'' | '\\')) => plain as u16,
            Some(first @ '0'..='7') => {
                let more = std::iter::from_fn(|| characters.next_if(|digit| digit.is_digit(8)));
                let digits = [first].into_iter().chain(more.take(if first <= '3' { 2 } else { 1 }));
                digits.fold(0, |value, digit| value * 8 + (digit as u16 - u16::from(b'0')))
            }
            Some(other) => return Err(format!("`\\{other}` is not an escape sequence")),
            None => break,
        });
    }
    Err(format!("this literal has no closing {quote} on its line"))
}
