//! `table (a : T F, b : T *)`: a condition that is true when some column matches the values of the
//! rows.

mod columns;

use ablej_exprblock::BLOCK;
use ablej_host::syntax::{Scanner, Token};
use ablej_host::{
    Constant, Cx, Extension, Name, Node, Operator, Registry, Site, Template, Type, production,
};

/// The `tables` feature.
pub static EXTENSION: Extension =
    Extension { name: "tables", summary: "Condition tables", requires: &["exprblock"], register };

production! {
    /// A table.
    pub static TABLE = "table": EXPRESSION, Table { rest rows: PART }
}

production! {
    /// A row of a table.
    pub static ROW = "table row": PART, Row { one condition: EXPRESSION, rest entries: PART }
}

production! {
    /// An entry of a row, as the user wrote it.
    pub static ENTRY = "table entry": PART, RowEntry {} = word: Name
}

/// As the inputs of the block, the rows are evaluated outside it, where they may assign locals.
static ROWS: Template =
    Template::statement("boolean[] #rows = new boolean[] { $conditions:expressions };");
static BODY: Template = Template::statement("{ return $matches; }");
static HOLDS: Template = Template::expression("#rows[$index]");
static FAILS: Template = Template::expression("!#rows[$index]");
static JOIN: Template = Template::expression("$left $op:operator $right");
static ALWAYS: Template = Template::expression("true");

fn register(registry: &mut Registry) {
    registry.marker("table", mark);
    registry.part(&ROW);
    registry.part(&ENTRY);
    registry.typed(&TABLE, |_, _| Type::BOOLEAN);
    registry
        .forward(&TABLE, forward)
        .using(&[&ROWS, &BODY, &HOLDS, &FAILS, &JOIN, &ALWAYS])
        .building(&[&BLOCK])
        .sealed();
}

/// Among the arguments of a call, each `:` outside brackets answers a `?` or is half of a `::`.
fn mark(scanner: &mut Scanner) {
    use Token::*;
    if scanner.peek(1) != OpenParen || matches!(scanner.behind(1), Dot | New) {
        return;
    }

    let mut distance = 2;
    let mut questions = 0;
    loop {
        match scanner.peek(distance) {
            Colon if scanner.level() >= 8 && scanner.peek(distance + 1) == Colon => distance += 1,
            Colon if questions == 0 => return scanner.mark("table"),
            Colon => questions -= 1,
            // This `?` is a wildcard, which no `:` answers.
            Question if matches!(scanner.peek(distance - 1), Less | Comma) => {}
            // Nor does one answer a `?.`, which another extension may have.
            Question if scanner.peek(distance + 1) == Dot => {}
            Question => questions += 1,
            OpenParen | OpenBrace | OpenBracket
                if let Some(after) = scanner.after_brackets(distance) =>
            {
                distance = after - 1
            }
            OpenParen | OpenBrace | OpenBracket | CloseParen | CloseBrace | CloseBracket
            | Semicolon | End => return,
            _ => {}
        }

        distance += 1;
    }
}

fn forward(cx: &Cx, table: Node) -> Option<Node> {
    // Every row is checked before any error ends the work.
    let conditions: Vec<Option<Node>> = Table(cx, table)
        .rows()
        .map(|row| cx.expect(Row(cx, row).condition(), Type::BOOLEAN, Site::Argument))
        .collect();
    let columns = columns::read(cx, table)?;
    let conditions: Vec<Node> = conditions.into_iter().collect::<Option<_>>()?;

    let rows = cx.fresh("rows");
    let test = |(index, entry): (i32, &columns::Entry)| {
        // A `*` matches either value, so it needs no test.
        let template = if (*entry)? { &HOLDS } else { &FAILS };
        let test = cx.expand(table, template).with("rows", rows);
        Some(test.with("index", Constant::Int(index)).build())
    };
    let matches = |column: &columns::Column| {
        let tests: Vec<Node> = (0..).zip(column).filter_map(test).collect();
        join(cx, table, Operator::AndAlso, &tests)
    };
    let alternatives: Vec<Node> = columns.iter().map(matches).collect();
    let some_matches = join(cx, table, Operator::OrElse, &alternatives);

    let inputs = cx.expand(table, &ROWS).with("rows", rows).with("conditions", conditions).build();
    let body = cx.expand(table, &BODY).with("matches", some_matches).build();
    Some(cx.build(table, &BLOCK, 0, [inputs, body]))
}

/// The tree is balanced, so that a large table does not overflow javac's stack. Only a column can
/// have no tests.
fn join(cx: &Cx, table: Node, operator: Operator, tests: &[Node]) -> Node {
    match tests {
        [] => cx.expand(table, &ALWAYS).build(),
        [only] => *only,
        _ => {
            let (left, right) = tests.split_at(tests.len() / 2);
            let [left, right] = [left, right].map(|half| join(cx, table, operator, half));
            cx.expand(table, &JOIN)
                .with("left", left)
                .with("op", operator)
                .with("right", right)
                .build()
        }
    }
}
