//! The strings that spell dates, times and UUIDs.

use super::Database;
use super::SqlType::{self, *};

impl SqlType {
    /// The one spelling that is printed for the value that `text` spells, so that equal values are
    /// equal text.
    pub fn canonical(self, text: &str) -> Option<String> {
        match (self, text.split_once([' ', 'T'])) {
            (Date, _) => date(text),
            (Time, _) => clock(text),
            (Timestamp | Instant, None) => Some(date(text)? + " 00:00:00"),
            (Timestamp, Some((day, time))) => Some(format!("{} {}", date(day)?, clock(time)?)),
            (Instant, Some((day, time))) => {
                let (time, zone) = time.split_at(time.find(['+', '-', 'Z']).unwrap_or(time.len()));
                let is_zone = zone.len() <= 6
                    && zone.bytes().skip(1).all(|byte| byte.is_ascii_digit() || byte == b':');
                is_zone.then_some(format!("{} {}{zone}", date(day)?, clock(time.trim_end())?))
            }
            (Uuid, _) => {
                let is_hexadecimal =
                    text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
                (is_hexadecimal && text.split('-').map(str::len).eq([8, 4, 4, 4, 12]))
                    .then(|| text.to_lowercase())
            }
            _ => Some(text.to_owned()),
        }
    }

    /// Like [`canonical`](Self::canonical), with the times that only this dialect has: MySQL's are
    /// lengths of time, and PostgreSQL's day has an end.
    pub fn canonical_in(self, text: &str, dialect: Option<Database>) -> Option<String> {
        let is_long_time = || {
            let (hours, rest) = text.strip_prefix('-').unwrap_or(text).split_once(':')?;
            let is_in_range = is_digits(hours) && hours.parse::<u32>().ok()? <= 838;
            Some(is_in_range && clock(&format!("0:{rest}")).is_some())
        };
        let is_native = match (self, dialect) {
            (Time, Some(Database::MariaDb)) => is_long_time() == Some(true),
            (Time, Some(Database::PostgreSql)) => matches!(text, "24:00" | "24:00:00"),
            _ => false,
        };
        self.canonical(text).or_else(|| is_native.then(|| text.to_owned()))
    }

    pub fn example(self) -> &'static str {
        match self {
            Date => "2001-12-31",
            Time => "23:59:00",
            Uuid => "123e4567-e89b-42d3-a456-426614174000",
            _ => "2001-12-31 23:59:00",
        }
    }
}

/// Three numbers, of which the first has `width` digits and the others one or two.
fn fields(text: &str, separator: char, width: std::ops::RangeInclusive<usize>) -> Option<[u32; 3]> {
    let parts: [&str; 3] = text.split(separator).collect::<Vec<_>>().try_into().ok()?;
    let is_plain =
        parts.iter().zip([width, 1..=2, 1..=2]).all(|(part, width)| width.contains(&part.len()));
    (is_plain && parts.iter().all(|part| is_digits(part)))
        .then(|| parts.map(|part| part.parse().unwrap_or_default()))
}

fn date(text: &str) -> Option<String> {
    let [year, month, day] = fields(text, '-', 4..=4)?;
    (year > 0 && (1..=days_in(year, month)).contains(&day))
        .then(|| format!("{year:04}-{month:02}-{day:02}"))
}

fn clock(text: &str) -> Option<String> {
    let (clock, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let [hour, minute, second] =
        fields(clock, ':', 1..=2).or_else(|| fields(&format!("{text}:00"), ':', 1..=2))?;
    let is_sound =
        hour < 24 && minute < 60 && second < 60 && fraction.len() <= 9 && is_digits(fraction);
    let text = format!("{hour:02}:{minute:02}:{second:02}.{}", fraction.trim_end_matches('0'));
    is_sound.then(|| text.trim_end_matches('.').to_owned())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 => {
            28 + u32::from(
                year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)),
            )
        }
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}
