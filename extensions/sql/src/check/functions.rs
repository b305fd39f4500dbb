//! The functions that the checker knows.

use super::expression::Wanted::{self, *};
use super::{CAST_HELP, Checker, plural};
use crate::language::SqlType;
use crate::language::ast::{Call, Expression, Form};
use ablej_host::closest;
use std::ops::RangeInclusive;

struct Function {
    names: &'static [&'static str],
    arity: RangeInclusive<usize>,
    /// The last one repeats.
    parameters: &'static [Wanted],
    result: Yields,
}

#[derive(Clone, Copy)]
enum Yields {
    Always(SqlType),
    First,
    /// The type that all the arguments have.
    Common,
    /// The first argument's, but this one for whole numbers, which are cast to it so that all databases agree.
    Widened(SqlType, &'static str),
}

use Yields::*;

const fn function(
    names: &'static [&'static str],
    arity: RangeInclusive<usize>,
    parameters: &'static [Wanted],
    result: Yields,
) -> Function {
    Function { names, arity, parameters, result }
}

static AGGREGATES: &[Function] = &[
    function(&["COUNT"], 1..=1, &[Anything], Always(SqlType::BigInt)),
    function(&["SUM"], 1..=1, &[Number], Widened(SqlType::BigInt, "BIGINT")),
    function(&["AVG"], 1..=1, &[Number], Widened(SqlType::Double, "DOUBLE PRECISION")),
    function(&["MIN", "MAX"], 1..=1, &[Anything], First),
];

static SCALARS: &[Function] = &[
    function(&["UPPER", "LOWER"], 1..=1, &[Text], Always(SqlType::VarChar)),
    function(&["TRIM", "LTRIM", "RTRIM"], 1..=2, &[Text], Always(SqlType::VarChar)),
    function(&["SUBSTR", "SUBSTRING"], 2..=3, &[Text, Integer], Always(SqlType::VarChar)),
    function(&["REPLACE"], 3..=3, &[Text], Always(SqlType::VarChar)),
    function(&["CONCAT"], 2..=usize::MAX, &[Anything], Always(SqlType::VarChar)),
    function(&["LENGTH", "CHAR_LENGTH", "CHARACTER_LENGTH"], 1..=1, &[Text], Always(SqlType::Integer)),
    function(&["LOCATE"], 2..=3, &[Text, Text, Integer], Always(SqlType::Integer)),
    function(&["ABS", "FLOOR", "CEIL", "CEILING"], 1..=1, &[Number], First),
    function(&["ROUND"], 1..=2, &[Number, Integer], First),
    function(&["SIGN"], 1..=1, &[Number], Always(SqlType::Integer)),
    function(&["MOD"], 2..=2, &[Number], Common),
    function(&["SQRT", "EXP", "LN", "LOG10", "SIN", "COS", "TAN"], 1..=1, &[Number], Always(SqlType::Double)),
    function(&["POWER"], 2..=2, &[Number], Always(SqlType::Double)),
    function(&["COALESCE"], 2..=usize::MAX, &[Anything], Common),
    function(&["NULLIF", "IFNULL"], 2..=2, &[Anything], Common),
    function(
        &["EXTRACT", "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"],
        1..=1,
        &[Time],
        Always(SqlType::Integer),
    ),
];

fn find(functions: &'static [Function], call: &Call) -> Option<&'static Function> {
    let name = call.function.name.key();
    functions.iter().find(|function| function.names.contains(&name.as_str()))
}

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, call: &Call, arguments: &'a [Expression]) -> SqlType {
        let (name, at) = (&call.function.name, call.function.span);
        let aggregate = find(AGGREGATES, call);
        let Some(function) = aggregate.or_else(|| find(SCALARS, call)) else {
            let names = AGGREGATES.iter().chain(SCALARS).flat_map(|function| function.names).copied();
            let near = closest(&name.key(), names).map(|near| format!("did you mean `{near}`? If not, "));
            self.error(at, "sql-unknown-function", format!("the checker does not know the function `{name}`"))
                .help(format!("{}{CAST_HELP}", near.unwrap_or_default()));
            return SqlType::Unknown;
        };
        let problem = match (*function.arity.start(), *function.arity.end()) {
            _ if call.is_starred && (name.key() != "COUNT" || call.is_distinct) => Some("no `*` here".to_owned()),
            _ if call.is_distinct && aggregate.is_none() => Some("no `DISTINCT`".to_owned()),
            _ if call.is_starred || function.arity.contains(&arguments.len()) => None,
            (least, usize::MAX) => Some(format!("at least {}", plural(least, "argument"))),
            (least, most) if least == most => Some(plural(least, "argument")),
            (least, most) => Some(format!("{least} or {most} arguments")),
        };
        if let Some(problem) = problem {
            self.error(at, "sql-wrong-arguments", format!("`{name}` takes {problem}"));
            return SqlType::Unknown;
        }
        if aggregate.is_none() {
            return self.apply(function, arguments);
        }
        let outside = self.scope().forbids_aggregates.replace("another aggregate");
        if let Some(place) = outside {
            self.error(at, "sql-misplaced-aggregate", format!("the aggregate `{name}` cannot stand in {place}"));
        }
        let ty = self.aggregating(|checker| checker.apply(function, arguments));
        let scope = self.scope();
        (scope.forbids_aggregates, scope.has_aggregate) = (outside, true);
        ty
    }

    /// Checks something in which a column need not be a group's key.
    fn aggregating(&mut self, check: impl FnOnce(&mut Self) -> SqlType) -> SqlType {
        let used_before = self.scope().ungrouped.len();
        let ty = check(self);
        self.scope().ungrouped.truncate(used_before);
        ty
    }

    fn apply(&mut self, function: &Function, arguments: &'a [Expression]) -> SqlType {
        let last = function.parameters[function.parameters.len() - 1];
        if let (Common, Anything) = (function.result, last) {
            return self.alike(arguments.iter().collect());
        }
        let wanted = function.parameters.iter().copied().chain(std::iter::repeat(last));
        let types: Vec<SqlType> = arguments.iter().zip(wanted).map(|(own, wanted)| self.expect(own, wanted)).collect();
        match function.result {
            Always(ty) => ty,
            Common => types[0].common(types[1]).unwrap_or(SqlType::Unknown),
            Widened(ty, spelling) if types[0].is_integer() && types[0] != ty => {
                self.edits.cast(arguments[0].span, spelling);
                ty
            }
            First | Widened(..) => types[0],
        }
    }

    /// The operand of a `CAST`, which may call functions that only the database knows. Any may be an aggregate.
    pub(super) fn vendor_expression(&mut self, expression: &'a Expression) -> SqlType {
        match &expression.form {
            Form::Call(call) if find(AGGREGATES, call).or(find(SCALARS, call)).is_none() => {
                self.aggregating(|checker| {
                    expression.operands.iter().for_each(|argument| _ = checker.vendor_expression(argument));
                    SqlType::Vendor
                })
            }
            _ => self.expression(expression),
        }
    }
}
