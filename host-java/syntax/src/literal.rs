//! The values of literals (JLS 3.10).

use super::source::push_units;
use crate::Constant;
use std::borrow::Cow;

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

impl super::Data for Literal {
    fn from_data(data: u32) -> Literal {
        use Literal::*;
        [Integer, Floating, Character, String, True, False, Null][data as usize]
    }
}

const TEXT_BLOCK: &str = "\"\"\"";

impl Literal {
    /// The value of `text`, or what is wrong with it. `negated` says that a minus sign precedes it,
    /// which allows `2147483648` and `9223372036854775808L`.
    #[doc(hidden)]
    pub fn value(self, text: &str, negated: bool) -> Result<Option<Constant>, String> {
        Ok(Some(match self {
            Literal::Integer => integer(text, negated)?,
            Literal::Floating => floating(text)?,
            Literal::Character => match unquote(text, '\'')?[..] {
                [unit] => Constant::Char(unit),
                _ => return Err("a character literal holds exactly one character".to_owned()),
            },
            Literal::String if text.starts_with(TEXT_BLOCK) => {
                Constant::String(text_block(text)?.into())
            }
            Literal::String => Constant::String(unquote(text, '"')?.into()),
            Literal::True | Literal::False => Constant::Boolean(self == Literal::True),
            Literal::Null => return Ok(None),
        }))
    }

    /// If Java 1.4 lacks this way of writing a literal, the level that brought it and its name.
    #[doc(hidden)]
    pub fn newer_form(self, text: &str) -> Option<(u32, &'static str)> {
        let has_space_escape = || {
            text.as_bytes().windows(2).any(|pair| pair == b"\\s")
                && text.replace("\\\\", "").contains("\\s")
        };
        match (self, text.as_bytes()) {
            (Literal::Integer | Literal::Floating, _) if text.contains('_') => {
                Some((7, "underscores in numbers"))
            }
            (Literal::Integer, [_, b'b' | b'B', ..]) => Some((7, "binary literals")),
            (Literal::Floating, [_, b'x' | b'X', ..]) => {
                Some((5, "hexadecimal floating-point literals"))
            }
            (Literal::String, _) if text.starts_with(TEXT_BLOCK) => Some((15, "text blocks")),
            (Literal::String | Literal::Character, _) if has_space_escape() => {
                Some((15, "`\\s` escapes"))
            }
            _ => None,
        }
    }
}

/// Removes a number's underscores, which may stand only between digits (JLS 3.10.1).
fn without_underscores(text: &str) -> Result<Cow<'_, str>, String> {
    if !text.contains('_') {
        return Ok(text.into());
    }

    let is_hexadecimal = text.contains(['x', 'X']);
    let exponent = text.find(['p', 'P']).unwrap_or(text.len());
    let is_digit = |at: usize| {
        let radix = if is_hexadecimal && at < exponent { 16 } else { 10 };
        text.as_bytes()
            .get(at)
            .is_some_and(|&byte| byte == b'_' || char::from(byte).is_digit(radix))
    };

    match text.match_indices('_').all(|(at, _)| is_digit(at - 1) && is_digit(at + 1)) {
        true => Ok(text.replace('_', "").into()),
        false => Err(format!("`{text}` has an underscore that is not between digits")),
    }
}

fn integer(text: &str, negated: bool) -> Result<Constant, String> {
    let plain = without_underscores(text)?;
    let digits = plain.trim_end_matches(['l', 'L']);
    let is_long = digits.len() < plain.len();
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => (&digits[2..], 2),
        [b'0', _, ..] => (digits, 8),
        _ => (digits, 10),
    };
    if radix == 8 && digits.contains(['8', '9']) {
        return Err(format!(
            "`{text}` starts with 0, so it is octal and cannot have the digits 8 and 9"
        ));
    }
    if radix == 2 && digits.contains(|digit| digit > '1') {
        return Err(format!("`{text}` is binary, so it can have only the digits 0 and 1"));
    }

    // A decimal literal must fit as a signed number. The other bases may set the sign bit.
    let all_bits = if is_long { u64::MAX } else { u32::MAX.into() };
    let limit = if radix == 10 { all_bits / 2 + u64::from(negated) } else { all_bits };
    match u64::from_str_radix(digits, radix).ok().filter(|&value| value <= limit) {
        Some(value) if is_long => Ok(Constant::Long(value as i64)),
        Some(value) => Ok(Constant::Int(value as i32)),
        None => {
            Err(format!("`{text}` is too large for {}", if is_long { "a long" } else { "an int" }))
        }
    }
}

fn floating(text: &str) -> Result<Constant, String> {
    let plain = without_underscores(text)?;
    let is_float = text.ends_with(['f', 'F']);
    let digits = plain.trim_end_matches(['f', 'F', 'd', 'D']);
    let (significand, value) = match digits.get(2..).and_then(|rest| rest.split_once(['p', 'P'])) {
        Some(("" | ".", _)) => return Err(format!("`{text}` needs a digit before its exponent")),
        Some((significand, exponent)) => {
            (significand, hexadecimal(significand, exponent, is_float))
        }
        None => {
            let value =
                if is_float { digits.parse::<f32>().map(f64::from) } else { digits.parse() };
            (digits.split(['e', 'E']).next().unwrap_or(digits), value.unwrap_or(f64::INFINITY))
        }
    };

    let name = if is_float { "float" } else { "double" };
    match value {
        _ if value.is_infinite() || (is_float && (value as f32).is_infinite()) => {
            Err(format!("`{text}` is too large for a {name}"))
        }
        0.0 if significand.contains(|digit| !matches!(digit, '0' | '.')) => {
            Err(format!("`{text}` is too small for a {name}"))
        }
        _ => Ok(if is_float { Constant::Float(value as f32) } else { Constant::Double(value) }),
    }
}

/// The value of a hexadecimal floating-point literal. It is rounded once, to the nearest value of
/// its type and to even on a tie.
fn hexadecimal(significand: &str, exponent: &str, is_float: bool) -> f64 {
    const HUGE: i64 = 1 << 40;
    let (precision, least_exponent) = if is_float { (24, -149) } else { (53, -1074) };
    let overflow = if exponent.starts_with('-') { -HUGE } else { HUGE };
    let written_exponent = exponent.parse().unwrap_or(overflow).clamp(-HUGE, HUGE);
    let fraction_digits = significand.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let mut exponent = written_exponent - 4 * fraction_digits as i64;

    let mut bits = 0u128;
    for digit in significand.chars().filter_map(|digit| digit.to_digit(16)) {
        if bits >> 100 == 0 {
            bits = bits << 4 | u128::from(digit);
        } else {
            // Digits this far down matter only to break a tie, so one sticky bit stands for them.
            bits |= u128::from(digit != 0);
            exponent += 4;
        }
    }

    // Drop the bits beyond the type's precision, or more if the value is subnormal.
    let excess = i64::from(128 - bits.leading_zeros()) - precision;
    let dropped = excess.max(least_exponent - exponent).clamp(0, 120);
    if dropped > 0 {
        let kept = bits >> dropped;
        let rest = bits & ((1 << dropped) - 1);
        let half = 1 << (dropped - 1);
        bits = kept + u128::from(rest > half || (rest == half && kept & 1 == 1));
    }

    // Scale in two steps, because one `powi` cannot reach the exponents of the smallest doubles.
    let exponent = (exponent + dropped).clamp(-2_000, 2_000) as i32;
    bits as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
}

/// The value of a text block, without its incidental white space (JLS 3.10.6).
fn text_block(text: &str) -> Result<Vec<u16>, String> {
    let content = text[3..].strip_suffix(TEXT_BLOCK).ok_or("this text block is never closed")?;
    let content = content.replace("\r\n", "\n").replace('\r', "\n");
    let content = content.trim_start_matches([' ', '\t', '\x0C']).strip_prefix('\n');
    let content = content.ok_or("a text block starts on the line after its quotes")?;
    let lines: Vec<&str> = content.split('\n').collect();

    // Blank lines have no say in the common indentation, except the line of the closing quotes.
    let is_significant = |&(index, line): &(usize, &&str)| {
        index + 1 == lines.len() || !line.chars().all(is_white_space)
    };
    let indent = |line: &str| line.chars().take_while(|&first| is_white_space(first)).count();
    let significant = lines.iter().enumerate().filter(is_significant);
    let common = significant.map(|(_, line)| indent(line)).min().unwrap_or(0);

    let strip = |line: &&str| line.trim_end_matches(is_white_space).chars().skip(common).collect();
    let stripped: Vec<String> = lines.iter().map(strip).collect();
    unescape(&stripped.join("\n"), None)
}

/// Whether `Character.isWhitespace` holds, which decides what a text block loses. Unlike Unicode's
/// white space, it leaves out the no-break spaces.
pub fn is_white_space(character: char) -> bool {
    match character {
        '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        '\x1C'..='\x1F' => true,
        _ => character.is_whitespace(),
    }
}

fn unquote(text: &str, quote: char) -> Result<Vec<u16>, String> {
    unescape(&text[1..], Some(quote))
}

/// Translates escape sequences (JLS 3.10.7) up to the closing `quote`, or in a text block to the
/// end.
fn unescape(text: &str, quote: Option<char>) -> Result<Vec<u16>, String> {
    let mut units = Vec::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if Some(character) == quote {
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
            Some('s') => 32,
            Some('\n') if quote.is_none() => continue,
            Some(plain @ ('"' | '\'' | '\\')) => plain as u16,
            Some(first @ '0'..='7') => {
                // An octal escape goes up to `\377`.
                let most_more = if first <= '3' { 2 } else { 1 };
                let more = std::iter::from_fn(|| characters.next_if(|digit| digit.is_digit(8)));
                let digits = [first].into_iter().chain(more.take(most_more));
                digits.fold(0, |value, digit| value * 8 + (digit as u16 - u16::from(b'0')))
            }
            Some(other) => return Err(format!("`\\{other}` is not an escape sequence")),
            None => break,
        });
    }

    quote.map_or(Ok(units), |quote| Err(format!("this literal has no closing {quote} on its line")))
}
