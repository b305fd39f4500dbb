//! Divides a script into statements, as the databases' own command-line clients do.
//!
//! Those clients, not the SQL parsers, know `DELIMITER`, `\connect`, `COPY`'s data and `/*! */`.
//! This also leaves a copy of the text that one tokenizer can read whatever the dialect, with each
//! byte at its old offset.

use crate::language::Database;
use crate::problem::Problem;
use ablej_host::Span;
use std::ops::Range;

const ROUTINES: &[&str] = &["TRIGGER", "PROCEDURE", "FUNCTION", "EVENT", "PACKAGE", "RULE"];
const MYSQL_SIGNS: &[&str] = &["/*!", "ENGINE=", "ENGINE =", "AUTO_INCREMENT", "CREATE TABLE `"];

pub struct Script {
    /// Without comments and backslash escapes, and with backquotes for brackets around names.
    pub text: String,
    pub statements: Vec<Range<usize>>,
}

pub fn looks_like_mysql(text: &str) -> bool {
    MYSQL_SIGNS.iter().any(|sign| text.contains(sign))
}

#[derive(Default)]
struct Splitter<'a> {
    source: &'a str,
    dialect: Option<Database>,
    /// Whether a backslash escapes in every string, as in MySQL.
    escapes: bool,
    /// What becomes [`Script::text`].
    clean: Vec<u8>,
    at: usize,
    delimiter: &'a str,
    is_in_versioned_comment: bool,
    statements: Vec<Range<usize>>,
    open: Open<'a>,
}

/// The statement that has not ended yet.
#[derive(Default)]
struct Open<'a> {
    start: Option<usize>,
    first_words: Vec<&'a str>,
    last_word: &'a str,
    parentheses: usize,
    /// Whether it creates something with a body, once that is known.
    has_body: Option<bool>,
    /// How many `BEGIN`s and `CASE`s in a body lack their `END`.
    blocks: usize,
    /// Whether it is a `COPY … FROM STDIN`, whose rows follow it.
    reads_data: bool,
}

fn is_any(word: &str, choices: &[&str]) -> bool {
    choices.iter().any(|choice| word.eq_ignore_ascii_case(choice))
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

fn first_word(text: &str) -> &str {
    &text[..text.bytes().position(|byte| !is_in_word(byte)).unwrap_or(text.len())]
}

pub fn split(source: &str, dialect: Option<Database>) -> Result<Script, Problem> {
    let escapes =
        dialect.map_or_else(|| looks_like_mysql(source), |dialect| dialect == Database::MariaDb);
    let mut splitter = Splitter {
        source,
        dialect,
        escapes,
        clean: source.into(),
        delimiter: ";",
        ..Splitter::default()
    };

    while splitter.at < source.len() {
        splitter.step()?;
    }

    splitter.end(0);
    Ok(Script {
        text: String::from_utf8_lossy(&splitter.clean).into_owned(),
        statements: splitter.statements,
    })
}

impl<'a> Splitter<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn line(&self) -> &'a str {
        &self.rest()[..self.rest().find(['\n', '\r']).unwrap_or(self.rest().len())]
    }

    fn starts_line(&self) -> bool {
        self.clean[..self.at]
            .iter()
            .rev()
            .find(|byte| !matches!(byte, b' ' | b'\t'))
            .is_none_or(|byte| matches!(byte, b'\n' | b'\r'))
    }

    fn blank(&mut self, length: usize) {
        self.clean[self.at..self.at + length]
            .iter_mut()
            .filter(|byte| **byte != b'\n')
            .for_each(|byte| *byte = b' ');
        self.at += length;
    }

    fn take(&mut self, length: usize) {
        self.open.start.get_or_insert(self.at);
        self.at += length;
    }

    fn end(&mut self, delimiter: usize) {
        let open = std::mem::take(&mut self.open);
        self.statements.extend(open.start.map(|start| start..self.at));
        self.at += delimiter;
        if open.reads_data {
            self.at += self.rest().find("\n\\.").map_or(self.rest().len(), |end| end + 3);
        }
    }

    fn unclosed(&self, what: &str) -> Problem {
        Problem::error(
            "sql-syntax",
            Span::new(self.at as u32, self.at as u32 + 1),
            format!("this {what} is never closed"),
        )
    }

    fn step(&mut self) -> Result<(), Problem> {
        let rest = self.rest();
        let may_be_mysql = self.dialect.is_none_or(|dialect| dialect == Database::MariaDb);
        let follows_word = self.at > 0
            && (is_in_word(self.clean[self.at - 1]) || b"])\"".contains(&self.clean[self.at - 1]));
        let is_inside = self.delimiter == ";"
            && (self.open.blocks > 0
                || (self.open.has_body == Some(true) && self.open.parentheses > 0));

        match rest.as_bytes() {
            [space, ..] if space.is_ascii_whitespace() => self.at += 1,
            _ if rest.starts_with(self.delimiter) && !is_inside => self.end(self.delimiter.len()),
            [b'-', b'-', ..] | [b'/', b'/', ..] => self.blank(self.line().len()),
            [b'#', after @ ..] if may_be_mysql && !follows_word && !after.starts_with(b">") => {
                self.blank(self.line().len())
            }
            [b'/', b'*', ..] => self.comment(may_be_mysql)?,
            [b'*', b'/', ..] if std::mem::take(&mut self.is_in_versioned_comment) => self.blank(2),
            [b'/' | b'G' | b'g', ..]
                if self.starts_line() && is_any(self.line().trim_end(), &["/", "GO"]) =>
            {
                self.end(self.line().len())
            }
            [b'\\' | b'.', ..] if self.open.start.is_none() => {
                self.take(self.line().len());
                self.end(0);
            }
            [b'\'' | b'"' | b'`', ..] => self.quotation()?,
            // Flyway's placeholder for a schema.
            [b'$', b'{', ..]
                if let Some(end) =
                    self.line().find('}').filter(|&end| rest[end..].starts_with("}.")) =>
            {
                self.blank(end + 2)
            }
            [b'$', ..] if !follows_word && let Some(tag) = dollar_tag(rest) => {
                let body = rest[tag.len()..].find(tag).ok_or_else(|| self.unclosed("quotation"))?;
                self.take(body + 2 * tag.len());
            }
            [b'[', first, ..]
                if is_in_word(*first)
                    && !first.is_ascii_digit()
                    && self.dialect != Some(Database::PostgreSql)
                    && !self.open.last_word.eq_ignore_ascii_case("ARRAY")
                    && let Some(end) = self.line().find(']') =>
            {
                self.clean[self.at] = b'`';
                self.clean[self.at + end] = b'`';
                self.take(end + 1);
            }
            [first, ..] if is_in_word(*first) => self.word(first_word(rest)),
            _ => {
                self.open.parentheses = (self.open.parentheses
                    + usize::from(rest.starts_with('(')))
                .saturating_sub(usize::from(rest.starts_with(')')));
                self.take(1);
            }
        }

        Ok(())
    }

    fn comment(&mut self, may_be_mysql: bool) -> Result<(), Problem> {
        let rest = self.rest();
        if let Some(code) = rest
            .strip_prefix("/*!")
            .or(rest.strip_prefix("/*M!"))
            .filter(|code| may_be_mysql && !code.starts_with("999999"))
        {
            self.is_in_versioned_comment = true;
            self.blank(
                rest.len() - code.trim_start_matches(|next: char| next.is_ascii_digit()).len(),
            );
            return Ok(());
        }

        let nests =
            matches!(self.dialect, Some(Database::PostgreSql | Database::H2 | Database::Derby));
        let bytes = rest.as_bytes();
        let mut length = 2;
        let mut depth = 1;
        while depth > 0 {
            match &bytes[length..] {
                [] => return Err(self.unclosed("comment")),
                [b'*', b'/', ..] => (length, depth) = (length + 2, depth - 1),
                [b'/', b'*', ..] if nests => (length, depth) = (length + 2, depth + 1),
                _ => length += 1,
            }
        }

        self.blank(length);
        Ok(())
    }

    fn quotation(&mut self) -> Result<(), Problem> {
        let bytes = self.rest().as_bytes();
        let is_prefixed = self.open.last_word.eq_ignore_ascii_case("E")
            && self.source[..self.at].ends_with(['E', 'e']);
        let quote = bytes[0];
        let mut length = 1;
        loop {
            match bytes[length..] {
                [] => return Err(self.unclosed("quotation")),
                [next, ..] if next == quote => break,
                // With no dialect to go by, a string cannot end just before a letter.
                [b'\\', escaped, ref after @ ..]
                    if quote != b'`'
                        && escaped.is_ascii()
                        && (self.escapes
                            || is_prefixed
                            || (self.dialect.is_none()
                                && escaped == quote
                                && after.first().is_some_and(|&next| is_in_word(next)))) =>
                {
                    self.clean[self.at + length..][..2].fill(b' ');
                    length += 2;
                }
                _ => length += 1,
            }
        }

        self.take(length + 1);
        Ok(())
    }

    fn word(&mut self, word: &'a str) {
        if self.open.start.is_none() && word.eq_ignore_ascii_case("DELIMITER") {
            self.delimiter = self.line()[word.len()..].split_whitespace().next().unwrap_or(";");
            return self.blank(self.line().len());
        }

        let next = first_word(self.rest()[word.len()..].trim_start());
        if self.starts_another(word, next) {
            self.end(0);
        }

        let open = &mut self.open;
        if open.first_words.len() < 2 {
            open.first_words.push(word);
        }
        if open.has_body.is_none() && open.first_words[0].eq_ignore_ascii_case("CREATE") {
            let is_plain = is_any(
                word,
                &["TABLE", "VIEW", "INDEX", "TYPE", "DOMAIN", "SCHEMA", "SEQUENCE", "DATABASE"],
            );
            open.has_body = is_any(word, ROUTINES).then_some(true).or(is_plain.then_some(false));
        }

        if open.has_body == Some(true)
            && open.parentheses == 0
            && !open.last_word.eq_ignore_ascii_case("END")
            && is_any(word, &["BEGIN", "CASE"])
        {
            open.blocks += 1;
        } else if open.parentheses == 0
            && word.eq_ignore_ascii_case("END")
            && !is_any(next, &["IF", "LOOP", "WHILE", "REPEAT", "FOR"])
        {
            open.blocks = open.blocks.saturating_sub(1);
        }

        open.reads_data |=
            open.first_words[0].eq_ignore_ascii_case("COPY") && word.eq_ignore_ascii_case("STDIN");
        // After `END;` a word starts afresh.
        open.last_word =
            if next.is_empty() && word.eq_ignore_ascii_case("END") { "" } else { word };
        self.take(word.len());
    }

    /// Whether a statement starts here although the last one had no delimiter.
    fn starts_another(&self, word: &str, next: &str) -> bool {
        let may_end = match self.open.first_words[..] {
            [first, second] if first.eq_ignore_ascii_case("ALTER") => {
                second.eq_ignore_ascii_case("TABLE")
            }
            [first, second]
                if first.eq_ignore_ascii_case("CREATE")
                    && second.eq_ignore_ascii_case("SCHEMA") =>
            {
                false
            }
            [first, ..] => {
                self.open.has_body == Some(false) || is_any(first, &["DROP", "INSERT", "USE"])
            }
            [] => false,
        };

        let starts = word.eq_ignore_ascii_case("CREATE")
            || (is_any(word, &["ALTER", "DROP"]) && is_any(next, &["TABLE", "VIEW"]));
        may_end && starts && self.open.parentheses == 0
    }
}

/// `$$` or `$tag$`
fn dollar_tag(text: &str) -> Option<&str> {
    let length = 1 + first_word(&text[1..]).len();
    text[length..].starts_with('$').then(|| &text[..=length])
}
