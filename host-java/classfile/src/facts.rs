//! How facts are written in a class.
//!
//! Java 1.4 has no annotations, so they are the text of constant fields named `ablej$facts$0`,
//! `ablej$facts$1` and so on. The text is the version, then one record for each fact, with `;`
//! between. A record is the feature, the subject, the place and the feature's own text, with `|`
//! between. `%`, `;` and `|` are written `%p`, `%s` and `%b`.

use crate::{ClassFile, ConstantValue, Member};

/// How the names of those fields start.
pub const FIELD_PREFIX: &str = "ablej$facts$";
const VERSION: &str = "1";
/// The most characters in one field. A constant has at most 65,535 bytes (JVMS 4.4.7), and a
/// character takes at most six.
const LONGEST_FIELD: usize = 10_000;

/// One fact, or one of an extension's types, about one declaration.
pub struct Record {
    /// The feature that stored it.
    pub feature: String,
    /// Empty for the class, a field's name, or a method's name and erased parameters.
    pub subject: String,
    /// Empty for a fact. For a type, the indexes that lead to it, with `.` between.
    pub place: String,
    /// The feature's own text.
    pub text: String,
}

fn escaped(text: &str) -> String {
    text.replace('%', "%p").replace(';', "%s").replace('|', "%b")
}

fn unescaped(text: &str) -> String {
    text.replace("%b", "|").replace("%s", ";").replace("%p", "%")
}

/// The records as text, cut into a piece for each field.
pub fn write(records: &[Record]) -> Vec<String> {
    let mut text = VERSION.to_owned();
    for Record { feature, subject, place, text: fact } in records {
        text.extend([";", &[feature, subject, place, fact].map(|part| escaped(part)).join("|")]);
    }
    text.chars().collect::<Vec<_>>().chunks(LONGEST_FIELD).map(String::from_iter).collect()
}

/// The records about one subject. If the text has another version, the error is that version.
pub fn read(text: &str, subject: &str) -> Result<Vec<Record>, String> {
    let mut records = text.split(';');
    let subject = escaped(subject);
    let version = records.next().unwrap_or_default();
    let record = |record: &str| {
        record.split('|').nth(1).filter(|about| *about == subject)?;
        let [feature, subject, place, text] =
            record.split('|').map(unescaped).collect::<Vec<_>>().try_into().ok()?;
        Some(Record { feature, subject, place, text })
    };

    if version == VERSION {
        Ok(records.filter_map(record).collect())
    } else {
        Err(version.chars().take(20).collect())
    }
}

/// The text of a compiled class's fields of facts, joined, if it has any.
pub fn text_in(file: &ClassFile) -> Option<String> {
    let piece = |field: &Member| {
        let number: usize = file.text_after(field.name, FIELD_PREFIX)?.parse().ok()?;
        let ConstantValue::String(units) = file.constant(field)? else { return None };
        Some((number, String::from_utf16_lossy(&units)))
    };

    let mut pieces: Vec<_> = file.fields.iter().filter_map(piece).collect();
    pieces.sort_unstable();
    (!pieces.is_empty()).then(|| pieces.into_iter().map(|(_, text)| text).collect())
}
