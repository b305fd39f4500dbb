//! Every operator and function that a dialect has, as expressions over the column `v`.

use std::collections::BTreeSet;

const FUNCTIONS: &str = include_str!("../../src/language/functions.txt");

/// The syntax that the table of functions does not list, or not as it is written.
#[rustfmt::skip]
const SYNTAX: &[&str] = &[
    "v", "-v", "v + v", "v - v", "v * v", "v + 1", "v - 1", "v * 2", "v * 1.5", "v + 0.5E0",
    "v / 2", "7 / v", "v / 2.0", "v / 4E0", "v % 3", "7 % v", "v % 1.5", "v || 'b'", "'b' || v",
    "v = v", "v <> v", "v < v", "v = 1", "v > 1.5", "v >= 9", "v <= 9", "v = 'abc'", "v < 'b'",
    "v = '1'", "v > '2020-02-29'", "v = '2020-02-29 00:00:00'", "v < '12:00:00'", "v = TRUE",
    "v IN (0, 1)", "v IN ('abc', 'x')", "v BETWEEN 0 AND 9", "v IS NULL", "v IS DISTINCT FROM 1",
    "v IN (SELECT v)", "v = ANY (SELECT v)", "v >= ALL (SELECT v)", "'b' = ANY (v)", "(SELECT v)",
    "NOT v", "v AND TRUE", "v OR FALSE", "v IS TRUE", "v IS FALSE",
    "v LIKE 'a%'", "v LIKE '%C'", "v LIKE '%1%'", "'abc' LIKE v", "v ILIKE 'A%'",
    "v LIKE 'a!%%' ESCAPE '!'", "v LIKE ANY (ARRAY['a%'])", "v LIKE ALL (ARRAY['a%'])",
    "v ILIKE ANY (ARRAY['a%'])", "v ILIKE ALL (ARRAY['a%'])",
    "CASE WHEN id > 2 THEN v END", "CASE WHEN id > 2 THEN v ELSE 1.5 END",
    "CASE v WHEN 'abc' THEN 1 ELSE 0 END", "CASE WHEN v THEN 1 ELSE 0 END",
    "COUNT(DISTINCT v)", "SUM(DISTINCT v)", "MAX(v) FILTER (WHERE id > 1)",
    "v + INTERVAL '1' DAY", "v - INTERVAL '1' HOUR", "v + INTERVAL '1' MONTH",
    "v[1]", "ARRAY[v, v]", "ARRAY(SELECT v)", "v AT TIME ZONE 'Asia/Tokyo'",
    "POSITION('b' IN v)", "POSITION(v IN 'abc')", "SUBSTRING(v FROM 2 FOR 1)", "SUBSTR(v, -1)",
    "TRIM(BOTH 'a' FROM v)", "TRIM(LEADING 'a' FROM v)", "TRIM(TRAILING 'c' FROM v)",
    "OVERLAY(v PLACING 'b' FROM 2)", "GROUP_CONCAT(v)", "ROUND(v, -1)",
    "ROUND(2.25, v % 4)", "BINARY v",
    "CONVERT(v USING latin1)", "v COLLATE NOCASE", "v COLLATE utf8mb4_bin", "v COLLATE \"C\"",
    "TIMESTAMPADD(DAY, 2, v)", "TIMESTAMPDIFF(DAY, v, '2021-01-01')", "DATEADD(DAY, 2, v)",
    "DATEDIFF(DAY, v, DATE '2021-01-01')", "DATE_ADD(v, INTERVAL 1 DAY)", "ADDDATE(v, 1)",
    "DATE_TRUNC('month', v)", "DATE_PART('second', v)", "TIMEZONE('Asia/Tokyo', v)",
    "DATE_BIN(INTERVAL '1 day', v, v)", "TO_CHAR(v, 'YYYY')", "STRFTIME('%Y %s', v)",
    "DATE_FORMAT(v, '%Y %H')", "TIME_FORMAT(v, '%H %f')", "STR_TO_DATE(v, '%Y-%m-%d')",
    "FORMATDATETIME(v, 'yyyy')", "PARSEDATETIME(v, 'yyyy-MM-dd')", "TO_DATE(v, 'YYYY-MM-DD')",
    "ENCODE(v, 'hex')", "DECODE(v, 'escape')", "CONVERT_FROM(v, 'UTF8')", "CONVERT_TO(v, 'UTF8')",
    "JSON_EXTRACT(v, '$.b')", "CAST(JSON_EXTRACT(v, '$.b') AS TEXT)",
    "JSON_SET(v, '$.b', 1)", "v -> '$.b'", "v ->> '$.b'", "v #> '{b}'",
];

#[rustfmt::skip]
const CAST_TYPES: &[&str] = &[
    "SMALLINT", "INTEGER", "BIGINT", "SIGNED", "UNSIGNED", "DECIMAL", "DECIMAL(20, 2)", "REAL",
    "FLOAT", "DOUBLE", "DOUBLE PRECISION", "CHAR", "CHAR(4)", "VARCHAR(40)", "TEXT", "BOOLEAN",
    "DATE", "TIME", "TIMESTAMP", "DATETIME", "BINARY", "BLOB", "BYTEA", "UUID", "JSON",
];

/// What has no answer to compare, because it has an effect, varies, or belongs to a clause. The
/// last four would make gigabytes of an edge value.
#[rustfmt::skip]
const LEFT_OUT: &[&str] = &[
    "NEXTVAL", "CURRVAL", "SETVAL", "NEXT VALUE FOR", "SLEEP", "GET_LOCK", "RELEASE_LOCK", "NOW",
    "SYSDATE", "UTC_TIMESTAMP", "CURRENT_SETTING", "VALUES", "VALUE", "=>", "ROLLUP", "CUBE",
    "GROUPING", "GROUPING SETS", "MATCH", "MATCH COLUMNS", "MATCH AGAINST", "BM25", "HIGHLIGHT",
    "SNIPPET", "OFFSETS", "MATCHINFO", "SYSTEM_RANGE", "RANDOMBLOB", "ZEROBLOB", "SPACE",
    "GENERATE_SERIES",
];

/// Where the portable meaning is near some database's own, and not the same. A sample tries these on
/// every type.
#[rustfmt::skip]
pub const DELICATE: &[&str] = &[
    "v", "'abc' LIKE v", "v || v", "'b' || v", "v && v", "v * 1.5", "v / 2.0", "EXP(v)", "SIGN(v)",
    "FLOOR(v)", "ROUND(v, -1)", "STDDEV(v)", "LENGTH(v)", "SUBSTR('b', v, 2)", "MINUTE(v)",
    "SECOND(v)", "ADDTIME(v, v)", "v - INTERVAL '1' HOUR", "v IN ('abc', 'x')",
    "CASE v WHEN 'abc' THEN 1 ELSE 0 END", "NTILE(v) OVER (ORDER BY id)", "CAST(v AS UUID)",
    "CAST(v AS JSON)", "CAST(v AS REAL)", "CAST(v AS SIGNED)", "CAST(v AS CHAR(4))",
];

/// The functions whose second argument is the size of their result.
const SIZED: &[&str] = &["REPEAT", "LPAD", "RPAD", "ROUND", "TRUNC", "TRUNCATE"];
const OPERATOR_WORDS: &[&str] = &["REGEXP", "RLIKE", "GLOB", "DIV", "XOR", "SIMILAR TO"];

/// An entry of the table of functions.
struct Entry {
    names: Vec<&'static str>,
    parameters: Vec<&'static str>,
    flags: &'static str,
}

fn entries(dialect: &str) -> impl Iterator<Item = Entry> {
    let sections = FUNCTIONS.split("\n== ").filter_map(|section| section.split_once('\n'));
    let own =
        sections.filter(move |(dialects, _)| *dialects == "all" || dialects.contains(dialect));
    let lines = own.flat_map(|(_, text)| text.lines());

    lines.filter(|line| !line.starts_with(' ') && !line.starts_with("# ")).filter_map(|line| {
        let (names, rest) = line.split_once(" (")?;
        let (parameters, flags) = rest.split_once(") ")?;
        let is_comparable = |name: &&str| !LEFT_OUT.contains(name) && !name.starts_with("PG_");
        Some(Entry {
            names: names.split(", ").filter(is_comparable).collect(),
            parameters: parameters.split(", ").filter(|word| !word.is_empty()).collect(),
            flags,
        })
    })
}

/// Something that a parameter of this kind takes.
fn filler(parameter: &str) -> &'static str {
    match parameter.trim_end_matches(['?', '+', '*']) {
        "same" | "array" | "blob" | "time" | "interval" | "json" => "v",
        "dated" | "date" | "timestamp" => "v",
        "number" | "whole" | "positive" | "integer" | "double" | "decimal" => "2",
        "boolean" => "TRUE",
        _ => "'b'",
    }
}

impl Entry {
    /// The function with the column as each of its arguments, and with each number of them.
    fn calls(&self, name: &str) -> Vec<String> {
        let least = self.parameters.iter().filter(|word| !word.ends_with(['?', '*'])).count();
        let mut calls = Vec::new();
        for count in least.max(1)..=self.parameters.len() {
            for position in (0..count).filter(|&position| position != 1 || !SIZED.contains(&name)) {
                let mut arguments: Vec<&str> =
                    self.parameters[..count].iter().map(|word| filler(word)).collect();
                arguments[position] = "v";
                calls.extend(self.spelled(name, &arguments));
            }
        }

        if self.flags.contains("within") {
            let fraction = if self.parameters.is_empty() { "" } else { "0.5" };
            calls = vec![format!("{name}({fraction}) WITHIN GROUP (ORDER BY v)")];
        } else if self.flags.contains("window") && self.parameters.is_empty() {
            calls.push(format!("{name}() OVER (ORDER BY v)"));
        } else if self.flags.starts_with("unknown") {
            calls = calls.iter().map(|call| format!("CAST({call} AS TEXT)")).collect();
        }
        calls
    }

    /// Nothing if the function has syntax of its own.
    fn spelled(&self, name: &str, arguments: &[&str]) -> Option<String> {
        let is_operator = !name.starts_with(char::is_alphabetic) || OPERATOR_WORDS.contains(&name);
        let is_infix = self.flags.contains("= ($1") || self.flags.contains("= CAST($1");
        let list = arguments.join(", ");
        match (name.strip_prefix("EXTRACT "), arguments) {
            (Some(field), _) => Some(format!("EXTRACT({field} FROM v)")),
            (_, [left, right]) if is_operator && is_infix => Some(format!("{left} {name} {right}")),
            _ if name.contains([' ', '[']) => None,
            _ if self.flags.contains("window") => {
                Some(format!("{name}({list}) OVER (ORDER BY id)"))
            }
            _ => Some(format!("{name}({list})")),
        }
    }
}

pub fn of(dialect: &str) -> BTreeSet<String> {
    let mut all: BTreeSet<String> = SYNTAX.iter().map(|&text| text.to_owned()).collect();
    all.extend(CAST_TYPES.iter().map(|ty| format!("CAST(v AS {ty})")));
    for entry in entries(dialect) {
        all.extend(entry.names.iter().flat_map(|name| entry.calls(name)));
    }
    all
}

/// The functions with parameters that none of these expressions calls.
pub fn missing_from(dialect: &str, expressions: &BTreeSet<&str>) -> BTreeSet<&'static str> {
    let is_used = |name: &&str| {
        let words = name.trim_start_matches("EXTRACT ").split([' ', '[', ']']);
        expressions.iter().any(|text| words.clone().all(|word| text.contains(word)))
    };
    let taking_values = entries(dialect).filter(|entry| !entry.parameters.is_empty());
    taking_values.flat_map(|entry| entry.names).filter(|name| !is_used(name)).collect()
}
