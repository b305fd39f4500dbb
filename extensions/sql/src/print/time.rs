//! Prints dates, times and intervals.

use super::Printer;
use crate::language::ast::{Expression, Unit};
use crate::language::{Database::*, SqlType, SqlType::*};

fn word(unit: Unit) -> &'static str {
    match unit {
        Unit::Month => "MONTH",
        Unit::Day => "DAY",
        Unit::Second => "SECOND",
    }
}

impl Printer<'_> {
    pub(super) fn time_literal(&mut self, text: &str, ty: SqlType) -> String {
        let word = match ty {
            Date => "DATE",
            Time => "TIME",
            _ => "TIMESTAMP",
        };

        match self.database {
            PostgreSql | H2 if ty == Instant => {
                format!("CAST('{text}' AS TIMESTAMP WITH TIME ZONE)")
            }
            _ if ty == Instant && Timestamp.canonical(text).is_none() => {
                self.lack("a timestamp with a time zone")
            }
            Sqlite => format!("'{text}'"),
            Derby => format!("{word}('{text}')"),
            _ => format!("{word} '{text}'"),
        }
    }

    /// In the program's time zone, which is that of every timestamp that it binds.
    pub(super) fn now(&self, ty: SqlType) -> String {
        let text = match (ty, self.database) {
            (Date, MariaDb | Sqlite) => "{nY}",
            (Time, MariaDb | Sqlite) => "{nH}",
            (_, MariaDb | Sqlite) => "{nT}",
            (Date, _) => "CURRENT_DATE",
            (Time, PostgreSql | H2) => "LOCALTIME",
            (Time, _) => "CURRENT_TIME",
            (Timestamp, PostgreSql | H2) => "LOCALTIMESTAMP",
            _ => "CURRENT_TIMESTAMP",
        };

        text.to_owned()
    }

    /// SQLite holds a time as text in one of several forms, as milliseconds, or as a Julian day.
    /// This gives the one form that literals and parameters have, whose order as text is its order
    /// in time.
    pub(super) fn sqlite_time(&self, value: &str, ty: SqlType) -> String {
        let (format, seconds_end) = match ty {
            Date => ("%Y-%m-%d", 0),
            Time => ("%H:%M:%f", 8),
            _ => ("%Y-%m-%d %H:%M:%f", 19),
        };

        // SQLite's own functions count seconds, and its driver milliseconds. As milliseconds, the
        // seconds up to the year 2286 would all be within four months of New Year 1970.
        let seconds = match self.dialect == Some(Sqlite) && ty != Time {
            true => format!("{value} / IIF(ABS({value}) < 1E10, 1.0, 1000.0)"),
            false => format!("{value} / 1000.0"),
        };
        let number = format!(
            "WHEN TYPEOF({value}) = 'integer' THEN STRFTIME('{format}', {seconds}, 'unixepoch', \
             'localtime')"
        );
        let other = format!(
            "ELSE COALESCE(STRFTIME('{format}', {value}), CASE WHEN {value} IS NOT NULL THEN {} \
             END) END",
            self.failure("not a date or a time")
        );
        if ty == Date {
            return format!("CASE {number} {other}");
        }

        // STRFTIME would round to milliseconds.
        let fine = format!(
            "WHEN RTRIM(SUBSTR({value}, {}), '0123456789') = '.' THEN REPLACE({value}, 'T', ' ')",
            seconds_end + 1
        );
        format!("RTRIM(RTRIM(CASE {number} {fine} {other}, '0'), '.')")
    }

    pub(super) fn interval(&mut self, units: &[Unit], counts: &[Expression]) -> String {
        let part = |(&unit, count): (&Unit, &Expression)| match count.integer() {
            Some(count) => format!("INTERVAL '{count}' {}", word(unit)),
            None => format!("{} * INTERVAL '1' {}", self.operand(count), word(unit)),
        };
        format!("({})", units.iter().zip(counts).map(part).collect::<Vec<_>>().join(" + "))
    }

    pub(super) fn shift(&mut self, unit: Unit, time: &Expression, count: &Expression) -> String {
        let value = self.operand(time);
        let number = self.operand(count);
        let word = word(unit);
        let day = format!("SUBSTR({value}, 1, 10)");
        let clock = format!("SUBSTR({value}, 11)");
        match (self.database, unit) {
            (PostgreSql | Other, _) => {
                let moved =
                    format!("({value} + {})", self.interval(&[unit], std::slice::from_ref(count)));
                if time.ty == Date { format!("CAST({moved} AS DATE)") } else { moved }
            }
            (MariaDb, _) => format!("({value} + INTERVAL {number} {word})"),
            (H2, _) => format!("DATEADD({word}, {number}, {value})"),
            // SQLite would run over into the next month.
            (Sqlite, Unit::Month) => format!(
                "(MIN(DATE({day}, {number} || ' months'), \
                 DATE({day}, 'start of month', ({number} + 1) || ' months', '-1 day')) || {clock})"
            ),
            (Sqlite, Unit::Day) => format!("(DATE({day}, {number} || ' days') || {clock})"),
            (Sqlite, Unit::Second) => {
                format!(
                    "(DATETIME(SUBSTR({value}, 1, 19), {number} || ' seconds') || SUBSTR({value}, \
                     20))"
                )
            }
            (Derby, Unit::Second) => derby_seconds(&value, &number),
            (Derby, _) if time.ty == Date => format!("DATE({})", derby_add(word, &number, &value)),
            (Derby, _) => derby_add(word, &number, &value),
        }
    }
}

fn derby_add(unit: &str, count: &str, time: &str) -> String {
    format!("{{(}}fn TIMESTAMPADD(SQL_TSI_{unit}, CAST({count} AS INTEGER), {time})}}")
}

/// Derby adds elapsed time, which is an hour off across a change of the clocks. So the hours are
/// added on a day in January, the days by the calendar, and the fraction of a second last.
fn derby_seconds(time: &str, count: &str) -> String {
    let clock = derby_add(
        "SECOND",
        &format!("MOD({count}, 86400)"),
        &format!("TIMESTAMP(DATE('2001-01-15'), TIME({time}))"),
    );

    let day =
        derby_add("DAY", &format!("{count} / 86400 + DAY({clock}) - 15"), &format!("DATE({time})"));
    let fraction = format!(
        "{{(}}fn TIMESTAMPDIFF(SQL_TSI_FRAC_SECOND, TIMESTAMP(DATE({time}), TIME({time})), \
         {time})}}"
    );
    derby_add("FRAC_SECOND", &fraction, &format!("TIMESTAMP(DATE({day}), TIME({clock}))"))
}
