//! Respells a plan's text for people who will read and edit it, after `ablej eject`.
//! `JdbcSql.java` describes this spelling, and turns it back into a plan.

use crate::language::ast::{Action, Body, From, Item, Origin, Statement};
use crate::language::{Database, SqlName};

const RESERVED: &str = include_str!("reserved.txt");
/// The words after which the runtime takes a plain `?` as a number of rows.
const COUNTING: &[&str] = &[" LIMIT ", " OFFSET ", " FETCH FIRST "];

/// A statement's texts, as `JdbcSql` takes them.
pub struct Readable {
    /// The text for the databases that get no other.
    pub usual: String,
    pub others: Vec<(Vec<Database>, String)>,
}

/// Whether every database takes the name with no quotes.
pub fn is_plain(name: &SqlName) -> bool {
    let mut reserved = RESERVED.lines().skip(1).flat_map(str::split_whitespace);
    !name.is_quoted
        && name.text.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.text.chars().all(|next| next.is_ascii_alphanumeric() || next == '_')
        && !reserved.any(|word| name.is(word))
}

/// The table of a statement that reads only one, and the aliases that could hide its columns.
pub struct OnlyTable {
    name: SqlName,
    aliases: Vec<SqlName>,
}

impl OnlyTable {
    /// The caller must rule out subqueries.
    pub fn of(statement: &Statement) -> Option<OnlyTable> {
        let (source, items) = match statement {
            Statement::Query(query) if query.with.is_empty() => {
                let Body::Select(select) = &query.body else { return None };
                let [From::Source(source)] = &select.from[..] else { return None };
                (&**source, &select.items)
            }
            Statement::Change(change) if change.with.is_empty() => {
                let is_alone = match &change.action {
                    Action::Insert(insert) => insert.conflict.is_none(),
                    Action::Modify(modify) => modify.joins.is_empty() && modify.from.is_empty(),
                    Action::Merge(_) => false,
                };
                is_alone.then_some((&change.target, &change.returning))?
            }
            _ => return None,
        };

        let Origin::Table(table) = &source.origin else { return None };
        let name = source.alias.as_ref().unwrap_or(&table.table).name.clone();
        Some(OnlyTable { name, aliases: items.iter().filter_map(alias).collect() })
    }

    /// Whether the column is found without its table's name.
    pub fn is_implied(&self, relation: &SqlName, column: &SqlName) -> bool {
        self.name == *relation && !self.aliases.iter().any(|alias| alias.is_like(column))
    }
}

/// The name that an item gives to something other than the column of that name.
fn alias(item: &Item) -> Option<SqlName> {
    let Item::One(value, Some(alias)) = item else { return None };
    let is_own_name = value.declared().is_some_and(|column| column.name.is_like(alias));
    (!is_own_name).then(|| alias.clone())
}

/// A plan's text in the readable spelling. There is none if a name needs MySQL's own quotes.
pub fn respelled(text: &str) -> Option<String> {
    let mut speller = Speller { out: String::new(), next_value: 0 };
    speller.add(text)?;
    Some(speller.out)
}

/// The readable text of a statement that the database cannot run.
pub fn lacking(feature: &str) -> String {
    format!("{{lacks {}}}", unescaped(feature).replace(['{', '}'], ""))
}

fn unescaped(text: &str) -> String {
    text.replace("{'}", "`").replace("{(}", "{")
}

/// Splits what follows the first hole of a choice into its two parts and the text after it.
fn parts_of_choice(text: &str) -> Option<[&str; 3]> {
    let mut depth = 0;
    let mut middle = None;
    for (at, _) in text.match_indices('{') {
        match (&text.as_bytes()[at + 1], depth) {
            (b'?' | b'm', _) => depth += 1,
            (b':', 0) => middle = Some(at),
            (b'.', 0) => {
                let second = middle.map_or("", |middle| &text[middle + 3..at]);
                return Some([&text[..middle.unwrap_or(at)], second, &text[at + 3..]]);
            }
            (b'.', _) => depth -= 1,
            _ => {}
        }
    }
    None
}

struct Speller {
    out: String,
    /// The index of the value that a plain `?` would mean.
    next_value: usize,
}

impl Speller {
    fn add(&mut self, mut text: &str) -> Option<()> {
        while let Some(start) = text.find(['{', '\'', '"', '`']) {
            self.out += &text[..start];
            let opening = &text[start..=start];
            let rest = &text[start + 1..];
            text = if opening == "{" {
                let (hole, rest) = rest.split_once('}')?;
                self.add_hole(hole, rest)?
            } else {
                self.add_quotation(opening, rest)?
            };
        }

        self.out += text;
        Some(())
    }

    /// Adds a quotation with no escapes in it, and gives the text after it.
    fn add_quotation<'t>(&mut self, quote: &str, text: &'t str) -> Option<&'t str> {
        let mut ends = text.match_indices(quote).map(|(at, _)| at);
        let end = ends.find(|&at| !text[..at].ends_with('{'))?;
        self.out += &format!("{quote}{}{quote}", unescaped(&text[..end]));
        Some(&text[end + 1..])
    }

    /// Adds a hole, and gives the text after all that belongs to it.
    fn add_hole<'t>(&mut self, hole: &str, rest: &'t str) -> Option<&'t str> {
        let (kind, operand) = hole.split_at(1);
        let is_counting = COUNTING.iter().any(|words| self.out.ends_with(words));
        let spelled = match (kind, operand) {
            ("?", _) => return self.add_choice(operand, rest),
            ("m", _) => {
                let [on_mariadb, on_mysql, rest] = parts_of_choice(rest)?;
                self.add_parts("mariadb", on_mariadb, on_mysql)?;
                return Some(rest);
            }
            ("v" | "p", _) => self.values(operand),
            ("c", _) if is_counting && !operand.contains([' ', '#']) => self.values(operand),
            ("c", _) => format!("{{count {}}}", self.values(operand)),
            ("u", _) => format!("{{untyped {}}}", self.values(operand)),
            ("z", _) => format!("{{zoned {}}}", self.values(operand)),
            ("a", _) => format!("{{array {}}}", self.values(operand)),
            ("b", _) => format!("{{bytes {operand}}}"),
            ("!", _) => lacking(operand),
            _ => fixed_hole(hole)?.to_owned(),
        };

        self.out += &spelled;
        Some(rest)
    }

    fn add_choice<'t>(&mut self, test: &str, text: &'t str) -> Option<&'t str> {
        let [if_zero, otherwise, rest] = parts_of_choice(text)?;
        let is_in_name = |next: char| next.is_ascii_alphanumeric() || "_.`".contains(next);
        let is_list = otherwise
            .strip_suffix(&format!(" IN ({{v{test}}})"))
            .is_some_and(|name| name.chars().all(is_in_name));

        // The runtime makes this choice for a list by itself.
        if is_list && if_zero == "1 = 0" {
            self.add(otherwise)?;
        } else {
            let opening = format!("if {}", self.values(test));
            self.add_parts(&opening, otherwise, if_zero)?;
        }
        Some(rest)
    }

    fn add_parts(&mut self, opening: &str, first: &str, second: &str) -> Option<()> {
        self.out += &format!("{{{opening}}}");
        self.add(first)?;
        if !second.is_empty() {
            self.out += "{else}";
            self.add(second)?;
        }

        self.out += "{end}";
        Some(())
    }

    /// Values by their indexes, and any constants and operators between them.
    fn values(&mut self, postfix: &str) -> String {
        let spell = |word: &str| {
            let Ok(index) = word.parse::<usize>() else {
                return word.trim_start_matches('#').to_owned();
            };
            let is_next = std::mem::replace(&mut self.next_value, index + 1) == index;
            if is_next { "?".to_owned() } else { format!("?{}", index + 1) }
        };
        postfix.split(' ').map(spell).collect::<Vec<_>>().join(" ")
    }
}

fn fixed_hole(hole: &str) -> Option<&'static str> {
    Some(match hole {
        "(" => "{",
        "," => "{end list}",
        "=" => "{end set}",
        "w" => "{no condition}",
        "nY" => "{now date}",
        "nH" => "{now time}",
        "nT" => "{now timestamp}",
        "s" => "{variables}",
        "g" => "{guarded}",
        "o" => "{lenient}",
        _ => return None,
    })
}
