//! Reads a table's entries as columns, and reports what is wrong with them.

use crate::{Row, RowEntry, Table};
use ablej_host::{Cx, Node};
use std::cmp::Reverse;

/// The value that a row must have; `None` for either.
pub type Entry = Option<bool>;

/// One entry for each row.
pub type Column = Vec<Entry>;

/// The columns, or nothing after an error.
pub fn read(cx: &Cx, table: Node) -> Option<Vec<Column>> {
    let rows: Vec<Node> = Table(cx, table).rows().collect();
    let read_row = |&row: &Node| Row(cx, row).entries().map(|node| entry(cx, node)).collect();
    let entries: Vec<Option<Vec<Entry>>> = rows.iter().map(read_row).collect();
    let entries: Vec<Vec<Entry>> = entries.into_iter().collect::<Option<_>>()?;
    let width = common_width(cx, &rows, &entries)?;
    let columns: Vec<Column> =
        (0..width).map(|index| entries.iter().map(|row| row[index]).collect()).collect();
    warn_of_covered(cx, rows[0], &columns);
    Some(columns)
}

fn entry(cx: &Cx, node: Node) -> Option<Entry> {
    match RowEntry(cx, node).word().as_str() {
        "T" => Some(Some(true)),
        "F" => Some(Some(false)),
        "*" => Some(None),
        word => {
            let report = cx.error(
                node,
                "table-entry",
                format!("expected `T`, `F` or `*` in a table, found `{word}`"),
            );
            if word.chars().all(|letter| matches!(letter, 'T' | 'F')) {
                report.help("put spaces between the entries");
            }
            None
        }
    }
}

/// Reports rows of unequal length. The most common length is taken to be the right one.
fn common_width(cx: &Cx, rows: &[Node], entries: &[Vec<Entry>]) -> Option<usize> {
    let count_alike =
        |&index: &usize| entries.iter().filter(|row| row.len() == entries[index].len()).count();
    let model = (0..rows.len()).min_by_key(|index| Reverse(count_alike(index)))?;
    let width = entries[model].len();
    let counted =
        |count| if count == 1 { "1 entry".to_owned() } else { format!("{count} entries") };

    for (&row, found) in rows.iter().zip(entries).filter(|(_, found)| found.len() != width) {
        cx.error(
            row,
            "table-width",
            format!("this row has {}, but another has {width}", counted(found.len())),
        )
        .label(rows[model], format!("this one has {}", counted(width)));
    }

    entries.iter().all(|row| row.len() == width).then_some(width)
}

fn covers(general: &Column, special: &Column) -> bool {
    general.iter().zip(special).all(|(general, special)| general.is_none() || general == special)
}

/// Warns of each column that another covers. Of equal columns, only the later ones get the warning.
fn warn_of_covered(cx: &Cx, top_row: Node, columns: &[Column]) {
    let top: Vec<Node> = Row(cx, top_row).entries().collect();
    for (index, column) in columns.iter().enumerate() {
        let is_better = |&other: &usize| {
            covers(&columns[other], column) && (other < index || columns[other] != *column)
        };
        if let Some(other) = (0..columns.len()).find(is_better) {
            let message = format!(
                "column {} adds nothing, since column {} already covers it",
                index + 1,
                other + 1
            );
            cx.warning(top[index], "covered-column", message)
                .label(top[other], "this column matches whenever it does");
        }
    }
}
