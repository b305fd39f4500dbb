//! Expressions.

use super::{OrderKey, Query};
use crate::language::functions::Function;
use crate::language::{Identifier, SqlName, SqlType};
use crate::schema::Column;
use ablej_host::Span;
use std::rc::Rc;

/// Two are equal if they must have the same value.
#[derive(Clone, Eq)]
pub struct Expression {
    pub form: Form,
    pub operands: Vec<Expression>,
    /// A literal's and a cast's from the start; any other's once it is checked.
    pub ty: SqlType,
    /// Without any parentheses around it.
    pub span: Span,
}

impl PartialEq for Expression {
    fn eq(&self, other: &Expression) -> bool {
        self.form == other.form && self.ty == other.ty && self.operands == other.operands
    }
}

#[derive(Clone, PartialEq, Eq)]
pub enum Form {
    /// What a number, a string, a date or `TRUE` says; bytes in hexadecimal.
    Literal(String),
    Null,
    /// `DEFAULT`, as a column's new value.
    Default,
    /// `CURRENT_DATE` or the like, as its type says.
    Now,
    /// A word that a function takes, such as a unit.
    Keyword(String),
    Java(Parameter),
    Name(Option<Identifier>, Identifier),
    /// A name that the checker has resolved.
    Column(ColumnUse),
    /// An expression of `GROUP BY`, where the groups use it.
    GroupKey,
    Row,
    Not,
    Negate,
    /// `AND` or `OR`
    Logic(&'static str),
    Arithmetic(&'static str),
    Concatenation,
    /// `=`, `<` and the like, and `IS DISTINCT FROM`.
    Comparison(&'static str),
    /// A comparison with `ANY` or `ALL` of a subquery or an array.
    Quantified(&'static str, &'static str),
    In,
    Between,
    Like {
        ignores_case: bool,
    },
    IsNull,
    Cast(Box<Cast>),
    /// A date as a timestamp, or a whole number as a decimal, which most databases make unaided.
    Widen,
    /// A column of dates as SQLite stores it, which may be as a number.
    Stored,
    /// So many of each unit.
    Interval(Vec<Unit>),
    /// A date, moved by so many of the unit.
    Shift(Unit),
    Call(Box<Call>),
    /// A subquery, and the columns of outer queries that it uses.
    Subquery(Rc<Query>, Vec<Expression>),
    Exists,
    /// The subject if there is one, then each `WHEN` and its `THEN`, then any `ELSE`.
    Case {
        has_subject: bool,
    },
    /// `:if`, with the condition for a true test and any for a false one.
    Optional {
        /// Where it starts in the source, by which its test is known.
        test: u32,
        /// Whether the checker has found it where a condition can be left out.
        is_placed: bool,
    },
}

/// An `:if` around an item of a list, and the outcome of its test for which the item counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guard {
    pub test: u32,
    pub outcome: bool,
}

/// A Java value. Two uses of one variable are equal.
#[derive(Clone, Eq)]
pub struct Parameter {
    /// Where it starts in the source.
    pub start: u32,
    pub variable: Option<String>,
    /// Whether it is an array or a collection that stands for its elements.
    pub is_list: bool,
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Parameter) -> bool {
        self.start == other.start || (self.variable.is_some() && self.variable == other.variable)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct ColumnUse {
    /// How many queries are around the one that it belongs to.
    pub depth: usize,
    pub relation: Option<SqlName>,
    pub name: SqlName,
    pub home: Home,
    /// Whether the schema or an outer join lets it be `NULL`.
    pub is_nullable: bool,
    /// What the schema says of it, if it is a table's.
    pub declared: Option<Rc<Column>>,
}

/// What kind of relation a column belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Table,
    /// A subquery, a function, or a part of a `WITH` that is not recursive.
    Query,
    Recursion,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Cast {
    /// The most characters, or digits.
    pub length: Option<u32>,
    /// The type as the user or the schema spells it.
    pub written: Option<String>,
    /// Whether the type must also hold longer values than this one.
    pub is_roomy: bool,
    /// Whether it rounds a value for the column that it is stored in.
    pub is_for_column: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Month,
    Day,
    Second,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Call {
    pub schema: Option<SqlName>,
    /// A function's name, or an operator.
    pub name: Identifier,
    pub is_distinct: bool,
    /// As in `COUNT(*)`.
    pub is_starred: bool,
    pub order: Vec<OrderKey>,
    pub filter: Option<Expression>,
    pub window: Option<Window>,
    /// What the checker finds; nothing for a function that only the database knows.
    pub function: Option<&'static Function>,
    /// Whether it may aggregate a group's rows, as an unknown function may. One with `OVER` never
    /// does.
    pub is_aggregate: bool,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Window {
    /// The named window that it adds to.
    pub base: Option<Identifier>,
    pub partitions: Vec<Expression>,
    pub order: Vec<OrderKey>,
    pub frame: Option<Frame>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    /// `ROWS`, `RANGE` or `GROUPS`.
    pub unit: &'static str,
    /// Each end: any distance, and words such as `PRECEDING`.
    pub bounds: [(Option<Expression>, &'static str); 2],
    pub exclusion: Option<&'static str>,
}

impl Form {
    /// The form of a call that the user did not spell as one, such as a dialect's operator.
    pub fn call(name: &str, span: Span) -> Form {
        Form::Call(Box::new(Call::to(Identifier { name: SqlName::plain(name), span })))
    }
}

impl Call {
    pub fn to(name: Identifier) -> Call {
        Call {
            schema: None,
            name,
            is_distinct: false,
            is_starred: false,
            order: Vec::new(),
            filter: None,
            window: None,
            function: None,
            is_aggregate: false,
        }
    }

    /// Whether the checker has found its function, and that has this flag.
    pub fn is(&self, flag: &str) -> bool {
        self.function.is_some_and(|function| function.is(flag))
    }

    /// Whether its result may be beyond its checked type. Rounding to tens makes 32770 of a
    /// `SMALLINT`, so such a call may be printed in a wider type.
    pub fn may_outgrow_type(&self, arguments: &[Expression]) -> bool {
        self.name.name.is("ROUND") && arguments.len() > 1
    }
}

impl Expression {
    pub fn new(form: Form, operands: Vec<Expression>, ty: SqlType, span: Span) -> Expression {
        Expression { form, operands, ty, span }
    }

    pub fn literal(text: impl ToString, ty: SqlType, span: Span) -> Expression {
        Expression::new(Form::Literal(text.to_string()), Vec::new(), ty, span)
    }

    /// A call that the user did not spell as one.
    pub fn call(name: &str, arguments: Vec<Expression>, span: Span) -> Expression {
        Expression::new(Form::call(name, span), arguments, SqlType::Unknown, span)
    }

    pub fn condition(form: Form, operands: Vec<Expression>) -> Expression {
        let span = operands[0].span;
        Expression::new(form, operands, SqlType::Boolean, span)
    }

    pub fn take(&mut self) -> Expression {
        std::mem::replace(self, Expression::new(Form::Null, Vec::new(), SqlType::Null, self.span))
    }

    /// Makes it the operand of a new expression.
    pub fn wrap(&mut self, form: Form, ty: SqlType) {
        *self = Expression::new(form, vec![self.take()], ty, self.span);
    }

    /// What it says, if it is a literal string.
    pub fn text(&self) -> Option<&str> {
        if let (Form::Literal(text), true) = (&self.form, self.ty.is_text()) {
            Some(text)
        } else {
            None
        }
    }

    /// The table's column that it is, as the schema declares it.
    pub fn declared(&self) -> Option<&Column> {
        if let Form::Column(column) = &self.form { column.declared.as_deref() } else { None }
    }

    /// Whether it is a string, written or from Java, which takes its type from its place.
    pub fn is_untyped_text(&self) -> bool {
        self.ty == SqlType::VarChar && matches!(self.form, Form::Literal(_) | Form::Java(_))
    }

    /// Its value, if it is a literal whole number.
    pub fn integer(&self) -> Option<i64> {
        if let (Form::Literal(text), true) = (&self.form, self.ty.is_integer()) {
            text.parse().ok()
        } else {
            None
        }
    }

    /// Whether it is a call of an aggregate from the table of functions.
    pub fn is_listed_aggregate(&self) -> bool {
        matches!(&self.form, Form::Call(call) if call.is_aggregate && call.function.is_some())
    }

    pub fn is_window_call(&self) -> bool {
        matches!(&self.form, Form::Call(call) if call.window.is_some())
    }

    pub fn has_subquery(&self) -> bool {
        self.has(&|part| matches!(part.form, Form::Subquery(..)))
    }

    /// Whether this holds for it or for any operand, however deep.
    pub fn has(&self, test: &impl Fn(&Expression) -> bool) -> bool {
        test(self) || self.operands.iter().any(|operand| operand.has(test))
    }
}
