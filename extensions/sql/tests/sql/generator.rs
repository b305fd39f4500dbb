//! Random statements whose answers depend on no collation, no order of NULLs and no last digit.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Whole,
    Decimal,
    Text,
    Date,
    Moment,
    Truth,
    /// A number whose last digits may differ, so that it can only be a result.
    Inexact,
}

use Sort::*;

/// In a pattern, `<w>`, `<d>`, `<t>`, `<y>`, `<m>`, `<b>` and `<i>` are expressions of the sorts
/// above, `<a>` is a table's alias, and `<1>` and `<2>` are each one expression wherever they
/// stand.
#[rustfmt::skip]
const LEAVES: [&[&str]; 6] = [
    &["<a>.n", "<a>.id", "<a>.small", "<a>.n", "3", "-2", "7", "two", "big", "noNumber"],
    &["<a>.price", "<a>.price", "0.1", "2.50", "-1.25", "rate"],
    &["<a>.word", "<a>.word", "<a>.code", "<a>.code", "'ab'", "'a\\b'", "'it''s'", "''", "pattern", "noText"],
    &["<a>.born", "<a>.born", "DATE '2000-01-31'", "birthday", "localDay"],
    &["<a>.seen", "<a>.seen", "TIMESTAMP '2000-02-29 00:00:00'", "moment", "localMoment"],
    &["<a>.flag", "<a>.flag", "TRUE", "yes", "(<a>.n > 0)"],
];

#[rustfmt::skip]
const BRANCHES: [&[&str]; 7] = [
    &[
        "<w> + <w>", "<w> - <w>", "<w> * 3", "<w> / 2", "<w> / two", "<w> % 3", "- <w>", "ABS(<w>)", "SIGN(<d>)", "LENGTH(<t>)",
        "<w> / NULLIF(<w>, 0)", "MOD(<w>, two)", "CAST(<d> AS INTEGER)", "EXTRACT(YEAR FROM <y>)", "EXTRACT(DAY FROM <m>)",
        "EXTRACT(HOUR FROM <m>)", "EXTRACT(SECOND FROM <m>)", "EXTRACT(QUARTER FROM <y>)", "EXTRACT(DOW FROM <y>)",
        "EXTRACT(WEEK FROM <y>)", "(<y> - <y>) % 100", "POSITION('b' IN <t>)", "ROUND(<w>, -1)", "CAST(<b> AS INTEGER)",
        "(SELECT COUNT(*) FROM things z WHERE z.n < <w>)",
    ],
    &["<d> + <d>", "<d> - <w>", "<d> * 1.5", "<d> * two", "<d> / 4", "<w> / 0.5", "ROUND(<d>, 1)", "FLOOR(<d>)", "CEIL(<d>)", "ABS(<d>)", "CAST(<d> AS DECIMAL(12, 1))", "<d> % 2"],
    &[
        "<t> || <t>", "LOWER(UPPER(<t>))", "SUBSTRING(<t> FROM 2)", "SUBSTR(<t>, 2, 2)", "SUBSTR(<t>, <w> % 4, two)", "TRIM(' ' || <t>)", "LEFT(<t>, 2)",
        "RIGHT(<t>, two)", "RIGHT(<t>, 3)", "CONCAT(<t>, <w>)", "CAST(<w> AS VARCHAR)", "CAST(<y> AS VARCHAR)", "CAST(<m> AS VARCHAR)", "REPLACE(<t>, 'a', 'bb')",
        "TRIM(LEADING 'a' FROM <t>)",
    ],
    &["<y> + INTERVAL '1' MONTH", "<y> - INTERVAL '1' YEAR", "<y> + INTERVAL (<w> % 50) DAY", "<y> + two * INTERVAL '7' MONTH", "CAST(<m> AS DATE)", "<y> + 1"],
    &["<m> + INTERVAL '1' MONTH", "<m> - INTERVAL '25' HOUR", "<y> + INTERVAL '12' HOUR", "<m> + INTERVAL '1 day 2 minutes'", "CAST(<y> AS TIMESTAMP)", "COALESCE(<m>, <y>)"],
    &[
        "<w> < <w>", "<w> = <d>", "<d> >= <d>", "<t> = <t>", "<y> <= <m>", "<y> = <y>", "<m> > <m>", "<y> < '2000-03-01'", "<b> AND <b>", "<b> OR <b>", "NOT <b>",
        "<t> LIKE 'a%'", "<t> LIKE pattern", "<t> NOT LIKE '%\\_'", "<w> IN (1, 2, <w>)", "<w> IN (:some)", "<w> NOT IN (:nothing)", "<t> IN (:words)",
        "<d> BETWEEN <w> AND <d>", "<m> IS NULL", "<t> IS NOT NULL", "<b> IS NOT TRUE", "<w> IS DISTINCT FROM <w>", "<b> = <b>", "(<w>, <y>) < (<w>, <y>)",
        "<w> IN (SELECT z.n FROM things z WHERE z.id < 4)", "<w> > ALL (SELECT z.small FROM things z WHERE z.id < 3)",
        "EXISTS (SELECT * FROM things z WHERE z.born > <m>)", "<t> IN ('ab', 'b%')", "<t> IN ('', <t>)", "a.code = 'ab' OR a.code = 'b' || '%' OR a.code = ''",
        "a.code IN (:words) OR a.code = 'b%'", "<t> BETWEEN 'ab' AND 'ab'",
        "<t> IN (SELECT z.code FROM things z WHERE z.id < 5)", "<d> IN (1, 2.5, <d>)", "<m> IN (<y>, '2000-02-29')", "<y> BETWEEN <m> AND <y>",
    ],
    &["<d> / 3", "<w> / rate", "<d> / NULLIF(<d>, 0)", "<w> * half", "SQRT(ABS(<d>))", "<w> / 3E0", "CAST(<d> AS DOUBLE) / 7"],
];

/// For any sort, which `<s>` stands for.
const CHOICES: &[&str] = &[
    "CASE WHEN <b> THEN <s> ELSE <s> END",
    "COALESCE(<s>, <s>)",
    "CASE <w> WHEN 1 THEN <s> END",
    "GREATEST(<s>, <s>)",
    "NULLIF(<s>, <s>)",
];

/// Each has the aliases that its expressions may use.
#[rustfmt::skip]
const QUERIES: &[(&str, &str)] = &[
    ("a", "SELECT a.id, <1>, <2>, <i> FROM things a ORDER BY a.id"),
    ("a", "SELECT a.id, <w>, <d>, <t> FROM things a ORDER BY 1"),
    ("a", "SELECT a.id, <y>, <m>, <b> FROM things a ORDER BY 1"),
    ("a", "SELECT a.id, <1> FROM things a WHERE <b> ORDER BY a.id DESC LIMIT 4 OFFSET two"),
    ("a", "SELECT DISTINCT <w> AS k, <y> FROM things a ORDER BY k NULLS LAST, 2 DESC NULLS FIRST"),
    ("a", "SELECT <1> AS k, COUNT(*), SUM(<w>) / 2, SUM(<d>), MAX(<m>) FROM things a GROUP BY k"),
    ("a", "SELECT <1>, AVG(<w>), AVG(<d>), COUNT(DISTINCT <y>) FROM things a GROUP BY <1> HAVING COUNT(*) > 1 OR <1> IS NOT NULL"),
    ("ab", "SELECT a.id, b.id, <1> FROM things a JOIN things b ON a.n <= b.small WHERE <b>"),
    ("ab", "SELECT a.id, b.id, <1> FROM things a LEFT JOIN things b ON a.born = b.seen OR a.id = b.n"),
    ("ab", "SELECT n, a.id, b.id, <1> FROM things a RIGHT JOIN things b USING (n)"),
    ("ab", "SELECT small, <1> FROM things a FULL JOIN things b USING (small)"),
    ("a", "SELECT <w>, <y> FROM things a UNION SELECT <d>, <m> FROM things a WHERE <b>"),
    ("a", "SELECT <1> FROM things a EXCEPT SELECT <1> FROM things a WHERE <b> INTERSECT SELECT <1> FROM things a"),
    ("a", "SELECT COUNT(*) FROM ((SELECT DISTINCT <1> FROM things a) EXCEPT (SELECT <1> FROM things a WHERE <b>) EXCEPT (SELECT <1> FROM things a WHERE <b>)) t"),
    ("a", "SELECT a.id FROM things a WHERE a.n IN ((SELECT z.n FROM things z WHERE z.id < 4) UNION (SELECT <w> FROM things a) INTERSECT SELECT z.small FROM things z)"),
    ("a", "(SELECT a.id, <1> FROM things a ORDER BY a.id LIMIT 2) UNION ALL (SELECT a.id + 10, <1> FROM things a WHERE <b>) ORDER BY 1"),
    ("a", "SELECT a.id FROM things a WHERE a.id IN ((SELECT z.id FROM things z ORDER BY z.id LIMIT 5) ORDER BY 1 DESC LIMIT two) OR <b> ORDER BY 1"),
    ("ab", "SELECT a.id, b.id FROM things a JOIN things b ON a.code = b.word WHERE <b> OR a.code IN (b.word, b.code)"),
    ("a", "WITH p (k, v) AS (SELECT a.id, <1> FROM things a WHERE <b>), q AS (SELECT * FROM p WHERE k > two) SELECT q.v, p.k FROM q, p WHERE q.k = p.k"),
    ("a", "SELECT a.id, RANK() OVER (ORDER BY <w> NULLS FIRST), SUM(<d>) OVER (PARTITION BY <b> ORDER BY a.id ROWS two PRECEDING), LAG(<1>) OVER (ORDER BY a.id) FROM things a"),
    ("a", "SELECT t.k, u.v FROM (SELECT a.id AS k, <1> AS v FROM things a WHERE <b>) t JOIN (SELECT a.n AS k, <2> AS v FROM things a) u USING (k) WHERE t.k < big"),
    ("a", "SELECT a.id, (SELECT MAX(t.v) FROM (SELECT z.n * two AS v FROM things z) t WHERE t.v <= <w>), COUNT(*) OVER () FROM things a WHERE NOT (<b> AND <b>)"),
    ("a", "WITH RECURSIVE r (k, v) AS (SELECT a.id, <d> FROM things a UNION ALL SELECT k + two, v * 1.5 FROM r WHERE k < 4) SELECT k, v FROM r"),
];

const CHANGES: &[&str] = &[
    "UPDATE things a SET n = <w> % 1000, small = a.n % 100, word = LEFT(<t>, 9) WHERE <b>",
    "UPDATE things a SET price = <d> % 1000, born = <m>, seen = <y>, flag = <b>",
    "DELETE FROM things a WHERE <b>",
    "INSERT INTO things (id, n, price, word, seen) SELECT a.id + 100, <d> % 1000, <d> % 1000, LEFT(<t>, 9), <m> FROM things a WHERE <b>",
];

pub struct Generator {
    random: Rng,
    aliases: &'static str,
    shared: Vec<String>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator { random: Rng::with_seed(seed), aliases: "a", shared: Vec::new() }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn query(&mut self) -> String {
        let pattern;
        (self.aliases, pattern) = self.pick(QUERIES);
        self.shared = vec![self.key(), self.key()];
        self.fill(pattern, Whole, 2)
    }

    /// Something to group by: more than a Java value or a position, and with no subquery.
    fn key(&mut self) -> String {
        let sort = self.pick(&[Whole, Decimal, Text, Date, Moment, Truth]);
        Some(self.branch(sort, 1))
            .filter(|key| !key.contains("SELECT") && key.contains(char::is_alphabetic))
            .unwrap_or_else(|| self.key())
    }

    pub fn change(&mut self) -> String {
        self.aliases = "a";
        let pattern = self.pick(CHANGES);
        self.fill(pattern, Whole, 2)
    }

    /// The values of one row of `things`.
    pub fn row(&mut self, id: usize) -> String {
        let days = ["'2000-01-31'", "'2000-02-29'", "'1999-12-31'", "'2021-03-13'", "'2021-11-06'"];
        let moments = [
            "'2000-02-29 00:00:00'",
            "'2000-01-31 23:59:59.5'",
            "'2021-03-15 06:30:00'",
            "'2021-11-06 18:00:00.125'",
        ];

        let words = ["'ab'", "'a\\b'", "'b%'", "''", "'it''s'", "'aab_'"];
        let cents = self.random.i32(-2000..2000);
        let values = [
            self.random.i32(-9..10).to_string(),
            self.random.i32(0..5).to_string(),
            format!("{:.2}", f64::from(cents) / 100.0),
            self.pick(&words).to_owned(),
            self.pick(&days).to_owned(),
            self.pick(&moments).to_owned(),
            self.pick(&["TRUE", "FALSE"]).to_owned(),
            self.pick(&words).to_owned(),
        ];

        format!(
            "({id}, {})",
            values
                .map(|value| if self.random.u8(..6) == 0 { "NULL".to_owned() } else { value })
                .join(", ")
        )
    }

    fn expression(&mut self, sort: Sort, depth: u32) -> String {
        if sort != Inexact && (depth == 0 || self.random.u8(..4) == 0) {
            let leaf = self.pick(LEAVES[sort as usize]);
            return self.fill(leaf, sort, 0);
        }
        self.branch(sort, depth.saturating_sub(1))
    }

    fn branch(&mut self, sort: Sort, depth: u32) -> String {
        let is_choice = sort != Inexact && self.random.u8(..5) == 0;
        // Which of two strings is the greater depends on the collation.
        let pattern = self.pick(if is_choice { CHOICES } else { BRANCHES[sort as usize] });
        let pattern =
            if sort == Text && pattern.starts_with("GREATEST") { CHOICES[0] } else { pattern };
        format!("({})", self.fill(pattern, sort, depth))
    }

    fn fill(&mut self, pattern: &str, sort: Sort, depth: u32) -> String {
        let mut text = String::new();
        let mut rest = pattern;
        while let Some(start) = rest.as_bytes().windows(3).position(|three| {
            three[0] == b'<' && three[2] == b'>' && three[1].is_ascii_alphanumeric()
        }) {
            text += &rest[..start];
            text += &match rest.as_bytes()[start + 1] {
                b'a' => char::from(self.pick(self.aliases.as_bytes())).to_string(),
                b's' => self.expression(sort, depth),
                digit @ b'1'..=b'2' => self.shared[usize::from(digit - b'1')].clone(),
                letter => {
                    let index = b"wdtymbi"
                        .iter()
                        .position(|&known| known == letter)
                        .expect("a sort's letter");
                    self.expression(
                        [Whole, Decimal, Text, Date, Moment, Truth, Inexact][index],
                        depth,
                    )
                }
            };
            rest = &rest[start + 3..];
        }

        text + rest
    }
}
