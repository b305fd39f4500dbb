//! Strips the indentation of a text block in which each hole counts as one character (JLS 3.10.6).

use ablej_host::syntax::is_white_space;

/// A character of the block, or with `None` a hole.
type Unit = Option<char>;

/// A one-line literal for each of the `texts` around a block's holes. There are none if something
/// follows the opening quotes on their line.
pub(crate) fn literals(texts: &[&str]) -> Option<Vec<String>> {
    let units_of = |text: &&str| -> Vec<Unit> {
        text.replace("\r\n", "\n").replace('\r', "\n").chars().map(Some).collect()
    };
    let units = texts.iter().map(units_of).collect::<Vec<_>>().join(&None);

    let mut lines = units.split(|&unit| unit == Some('\n'));
    let opening_line = lines.next()?;
    if !opening_line.iter().all(|unit| matches!(unit, Some(' ' | '\t' | '\x0C'))) {
        return None;
    }

    let stripped = without_indentation(&lines.collect::<Vec<_>>()).join(&Some('\n'));
    Some(stripped.split(Option::is_none).map(literal).collect())
}

fn without_indentation<'a>(lines: &[&'a [Unit]]) -> Vec<&'a [Unit]> {
    let is_space = |unit: &&Unit| unit.is_some_and(is_white_space);
    let indentation = |line: &[Unit]| line.iter().take_while(is_space).count();

    // Blank lines have no say, except the line of the closing quotes.
    let significant = lines.iter().filter(|line| indentation(line) < line.len());
    let common = significant.chain(lines.last()).map(|line| indentation(line)).min().unwrap_or(0);

    let strip = |line: &&'a [Unit]| {
        let end = line.len() - line.iter().rev().take_while(is_space).count();
        &line[common.min(end)..end]
    };
    lines.iter().map(strip).collect()
}

/// The literal keeps the user's escapes, so that Java checks them.
fn literal(text: &[Unit]) -> String {
    let mut literal = String::from('"');
    let mut characters = text.iter().flatten().peekable();
    while let Some(&character) = characters.next() {
        match character {
            '\n' => literal.push_str("\\n"),
            '"' => literal.push_str("\\\""),
            // This joins two lines. An octal escape that ends the first must not take a digit from
            // the second.
            '\\' if characters.next_if_eq(&&'\n').is_some() => {
                let ends_in_octal = literal.trim_end_matches(is_octal).ends_with('\\');
                if let Some(&digit) = characters.next_if(|&&next| ends_in_octal && is_octal(next)) {
                    literal.push_str(&format!("\\{:03o}", digit as u32));
                }
            }
            '\\' => literal.extend(['\\'].iter().chain(characters.next())),
            _ => literal.push(character),
        }
    }

    literal + "\""
}

fn is_octal(character: char) -> bool {
    character.is_digit(8)
}
