//! Calls of functions and of aggregates.

use super::native_types::is_text_query;
use super::{CAST_HELP, Checker};
use crate::language::ast::{Call, Expression, Form, Unit};
use crate::language::functions::{FUNCTIONS, Function, Wanted, Yields};
use crate::language::{Database, SqlType, SqlType::*};
use crate::problem::plural;
use crate::schema::Routine;
use ablej_host::closest;

/// MySQL's other spellings of `date ± interval`.
const SHIFTS: &[(&str, &str)] =
    &[("DATE_ADD", "+"), ("ADDDATE", "+"), ("DATE_SUB", "-"), ("SUBDATE", "-")];

fn takes(function: &Function, count: usize) -> bool {
    count >= function.least && (count <= function.most || function.is("folds"))
}

impl<'a> Checker<'a> {
    fn has_function(&self, function: &Function) -> bool {
        function.is_portable()
            || self.dialect.is_some_and(|dialect| function.dialects.contains(&dialect))
    }

    fn overloads(&self, call: &Call) -> Vec<&'static Function> {
        let is_named =
            |function: &&Function| function.names.iter().any(|name| call.name.name.is(name));
        FUNCTIONS.iter().filter(is_named).filter(|function| self.has_function(function)).collect()
    }

    pub(super) fn routine(&self, call: &Call) -> Option<&'a Routine> {
        self.schemas
            .iter()
            .flat_map(|schema| &schema.routines)
            .rfind(|routine| routine.name.is_like(&call.name.name))
    }

    /// With `is_any_function`, one that the checker does not know gives a value that only the
    /// database understands.
    pub(super) fn call(&mut self, expression: &mut Expression, is_any_function: bool) -> SqlType {
        let Expression { form: Form::Call(call), operands: arguments, .. } = expression else {
            return Unknown;
        };
        if let Some((_, symbol)) = SHIFTS.iter().find(|(name, _)| call.name.name.is(name))
            && (arguments.len(), self.dialect) == (2, Some(Database::MariaDb))
        {
            // `ADDDATE(day, 3)` counts days, which `day + 3` does not.
            if !arguments[1].has(&|part| matches!(part.form, Form::Interval(_))) {
                arguments[1].wrap(Form::Interval(vec![Unit::Day]), Interval);
            }
            expression.form = Form::Arithmetic(symbol);
            return self.arithmetic(expression, symbol);
        }

        if let (true, [Expression { form: Form::Name(None, array), .. }, _]) =
            (call.name.name.is("[]"), &arguments[..])
            && !self.is_column(&array.name)
            && self.variable(&array.name).is_some()
        {
            let help = format!(
                "for the Java value, write `:({})`",
                self.surroundings.text(expression.span)
            );
            self.error(expression.span, "sql-type-mismatch", "SQL does not index a Java array")
                .help(help);
            return Unknown;
        }

        let is_qualified = call.schema.as_ref().is_some_and(|schema| !schema.is("pg_catalog"));
        let mut overloads = if is_qualified { Vec::new() } else { self.overloads(call) };
        let routine = self.routine(call).filter(|_| overloads.is_empty());
        if overloads.is_empty() && routine.is_none() && !is_any_function && !self.is_view {
            return self.unknown_function(call);
        }

        let count = arguments.len() + usize::from(call.is_starred);
        if !overloads.is_empty() && !overloads.iter().any(|function| takes(function, count)) {
            return self.wrong_count(call, &overloads);
        }
        overloads.retain(|function| takes(function, count));

        let is = |flag| overloads.first().is_some_and(|function| function.is(flag));
        let can_aggregate = is("aggregate") || routine.is_some_and(|routine| routine.is_aggregate);
        let is_known = !overloads.is_empty() || routine.is_some();
        if is_known && !self.has_sound_options(call, can_aggregate, is("window")) {
            return Unknown;
        }

        // A function that only the database knows may be an aggregate.
        call.is_aggregate = (can_aggregate || !is_known) && call.window.is_none();
        let outside = self.enter_call(call, is_known);
        for argument in arguments.iter_mut() {
            match argument.form {
                Form::Row if is("grouping") => {
                    argument.operands.iter_mut().for_each(|key| _ = self.expression(key))
                }
                _ if is_known => _ = self.expression(argument),
                _ => self.vendor_expression(argument),
            }
        }

        self.leave_call(call, outside);
        if !overloads.is_empty() {
            let ty = self.apply(call, arguments, &overloads);
            return if call.is("folds") { fold(expression, ty) } else { ty };
        }

        let Some(routine) = routine else { return Vendor };
        self.findings.routines.push(routine.name.clone());
        call.schema = routine.schema.clone();
        call.name.name = routine.name.clone();

        // The database knows the parameters' types, and a string may be meant as any of them.
        arguments
            .iter_mut()
            .filter(|argument| argument.ty.is_text())
            .for_each(|argument| self.convert(argument, Vendor));
        routine.result
    }

    /// Types an operator whose operands are checked, from the table of functions.
    pub(super) fn operator(&mut self, expression: &mut Expression, symbol: &str) -> SqlType {
        expression.form = Form::call(symbol, expression.span);
        let Expression { form: Form::Call(call), operands, .. } = expression else {
            return Unknown;
        };

        let mut overloads = self.overloads(call);
        // The portable `-` would take any timestamp as its date.
        if symbol == "-" && operands.iter().any(|operand| operand.ty != Date) {
            overloads.retain(|function| !function.is_portable());
        }

        if overloads.is_empty() {
            self.numbers(symbol, operands)
        } else {
            self.apply(call, operands, &overloads)
        }
    }

    /// The first overload that the checked arguments fit.
    fn choose(
        &self,
        overloads: &[&'static Function],
        arguments: &[Expression],
    ) -> &'static Function {
        // `MIN` of a type that only the database knows is of that type, and no boolean.
        let is_guess = |argument: &Expression, wanted| {
            argument.ty == Vendor && wanted == Wanted::Type(Boolean)
        };
        let fits = |function: &&&Function| {
            arguments.iter().enumerate().all(|(index, argument)| {
                let wanted = function.parameter(index);
                self.fits(argument, wanted) && !is_guess(argument, wanted)
            })
        };

        // If none fits, the first that is no special case says what is wrong.
        let is_general = |function: &&&Function| {
            function.parameter(0) != Wanted::Integer && function.parameter(1) != Wanted::Positive
        };
        overloads
            .iter()
            .find(fits)
            .or_else(|| overloads.iter().find(is_general))
            .unwrap_or(&overloads[0])
    }

    /// Chooses among the overloads, converts the checked arguments, and gives the result's type.
    fn apply(
        &mut self,
        call: &mut Call,
        arguments: &mut Vec<Expression>,
        overloads: &[&'static Function],
    ) -> SqlType {
        let function = self.choose(overloads, arguments);
        if !function.is_portable() {
            self.needs(call.name.span, &call.name.name.text, &function.dialects);
        }

        call.function = Some(function);
        call.schema = None;
        if function.name() == "MOD" {
            return self.numbers("%", arguments);
        }

        // PostgreSQL takes a date as a moment there, and not as a local time.
        let takes_moment =
            function.name() == "AT TIME ZONE" && self.dialect == Some(Database::PostgreSql);
        if takes_moment && arguments[0].ty == Date {
            self.convert(&mut arguments[0], Instant);
        }

        let places = || (0..).map(|index| function.parameter(index));
        self.adapt_to_arrays(&mut arguments.iter_mut().collect::<Vec<_>>());
        if let [array, others @ ..] = &mut arguments[..]
            && function.parameter(1) == Wanted::Anything
        {
            others.iter_mut().for_each(|element| self.adapt_element(array, element));
        }
        for (argument, wanted) in arguments.iter_mut().zip(places()) {
            if wanted == Wanted::Anything && function.dialects.contains(&Database::Sqlite) {
                self.take_as_stored(argument);
            }
        }

        let types: Vec<SqlType> = arguments
            .iter_mut()
            .zip(places())
            .map(|(value, wanted)| self.require(value, wanted))
            .collect();

        let alike =
            arguments.iter_mut().zip(places()).filter(|(_, wanted)| *wanted == Wanted::Same);
        let same = self.unify(alike.map(|(value, _)| value).collect());
        if function.is("caseless") {
            self.adapt_to_caseless(arguments);
        }
        self.filter(call, arguments);
        self.result_type(function, call, arguments, &types, same)
    }

    /// `types` are those of the converted arguments, and `same` that of the [`Wanted::Same`] ones.
    fn result_type(
        &self,
        function: &Function,
        call: &Call,
        arguments: &[Expression],
        types: &[SqlType],
        same: SqlType,
    ) -> SqlType {
        let first = if function.is("within") {
            call.order.first().map(|key| key.value.ty)
        } else {
            types.first().copied()
        };

        let first = first.unwrap_or(Vendor);
        match function.result {
            _ if let Some(ty) = self.native_aggregate(function, first) => ty,
            // On queries for searching text, `&&` is no test but gives another query.
            _ if call.name.name.is("&&") && arguments.iter().any(is_text_query) => Vendor,
            // The two kinds of timestamp swap places.
            Yields::Type(Instant) if function.name() == "AT TIME ZONE" && first == Instant => {
                Timestamp
            }
            Yields::Type(Timestamp) if first == Instant && !function.is_portable() => Instant,
            // A percentile of times is a time.
            Yields::Type(_) if function.is("within") && !first.is_number() => first,
            Yields::Type(ty) => ty,
            Yields::First if function.name() == "ROUND" && matches!(first, Decimal(_)) => Decimal(
                arguments.get(1).map_or(Some(0), |digits| digits.integer()?.max(0).try_into().ok()),
            ),
            Yields::First if function.name() == "DATE_TRUNC" => types[1].max(Timestamp),
            Yields::First => first,
            Yields::Last => types.last().copied().unwrap_or(Vendor),
            Yields::Same => same,
            Yields::Widest => types.iter().fold(Integer, |all, &ty| all.common(ty).unwrap_or(all)),
            Yields::Element => *if let Array(element) = &first { *element } else { &Vendor },
            Yields::Array if same != Null => same.array(),
            Yields::Array => first.array(),
        }
    }

    /// In a view the database computes these by its own rules.
    fn native_aggregate(&self, function: &Function, argument: SqlType) -> Option<SqlType> {
        let is_decimal = match (self.dialect?, function.name()) {
            (Database::PostgreSql | Database::MariaDb, "AVG") | (Database::MariaDb, "SUM") => {
                argument.is_integer()
            }
            (Database::PostgreSql | Database::H2, "SUM" | "AVG") => argument == BigInt,
            (Database::PostgreSql, name) => name.starts_with("EXTRACT"),
            _ => false,
        };

        (self.is_view && is_decimal).then_some(Decimal(None))
    }

    fn has_sound_options(&mut self, call: &Call, can_aggregate: bool, needs_window: bool) -> bool {
        let problem = match call {
            _ if call.is_starred && (!call.name.name.is("COUNT") || call.is_distinct) => {
                "takes no `*` here"
            }
            _ if needs_window && call.window.is_none() => "needs `OVER (…)`",
            _ if can_aggregate => return true,
            Call { is_distinct: true, .. } => "takes no `DISTINCT`",
            Call { filter: Some(_), .. } => "takes no `FILTER`",
            Call { window: Some(_), .. } if !needs_window => "takes no `OVER`",
            _ if !call.order.is_empty() => "takes no `ORDER BY`",
            _ => return true,
        };

        self.error(
            call.name.span,
            "sql-wrong-arguments",
            format!("`{}` {problem}", call.name.name),
        );
        false
    }

    fn wrong_count(&mut self, call: &Call, overloads: &[&Function]) -> SqlType {
        let least = overloads.iter().map(|function| function.least).min().unwrap_or_default();
        let most = overloads
            .iter()
            .map(|function| if function.is("folds") { usize::MAX } else { function.most })
            .max();
        let wanted = match most.unwrap_or_default() {
            usize::MAX => format!("at least {}", plural(least, "argument")),
            most if most == least => plural(least, "argument"),
            most => {
                format!("{least} {} {most} arguments", if most == least + 1 { "or" } else { "to" })
            }
        };

        self.error(
            call.name.span,
            "sql-wrong-arguments",
            format!("`{}` takes {wanted}", call.name.name),
        );
        Unknown
    }

    fn unknown_function(&mut self, call: &Call) -> SqlType {
        let name = &call.name.name;
        let at = call.name.span;
        let elsewhere =
            FUNCTIONS.iter().filter(|function| function.names.iter().any(|known| name.is(known)));
        let mut dialects: Vec<Database> =
            elsewhere.flat_map(|function| function.dialects.clone()).collect();
        dialects.extend(SHIFTS.iter().find(|(known, _)| name.is(known)).map(|_| Database::MariaDb));

        let dialects: Vec<Database> = Database::DIALECTS
            .iter()
            .copied()
            .filter(|dialect| dialects.contains(dialect))
            .collect();
        if !dialects.is_empty() && !self.dialect.is_some_and(|dialect| dialects.contains(&dialect))
        {
            self.needs(at, &name.text, &dialects);
            return Unknown;
        }

        let names = FUNCTIONS
            .iter()
            .filter(|function| self.has_function(function))
            .flat_map(|function| &function.names);
        let near = closest(&name.key(), names.copied())
            .map(|near| format!("did you mean `{near}`? If not, "));

        let message = match name.text.strip_prefix("EXTRACT ") {
            Some(field) => format!("the checker does not know the field `{field}`"),
            None => format!("the checker does not know the function `{name}`"),
        };
        self.error(at, "sql-unknown-function", message)
            .help(format!("{}{CAST_HELP}", near.unwrap_or_default()));
        Unknown
    }
}

/// Turns a call with many arguments into calls with two, in a shallow tree.
fn fold(expression: &mut Expression, ty: SqlType) -> SqlType {
    if expression.operands.len() > 2 {
        let right = expression.operands.split_off(expression.operands.len() / 2);
        let halves = [std::mem::take(&mut expression.operands), right].map(|mut operands| {
            match operands.len() {
                1 => operands.remove(0),
                _ => {
                    let mut half =
                        Expression::new(expression.form.clone(), operands, ty, expression.span);
                    fold(&mut half, ty);
                    half
                }
            }
        });
        expression.operands = halves.into();
    }

    ty
}
