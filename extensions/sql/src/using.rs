//! `using connection query { … }` and `using connection update { … }`.

use crate::check::{JavaValue, Surroundings};
use crate::closing::CLOSING;
use crate::language::TableName;
use crate::operands::{self, LINKS};
use crate::report::report;
use crate::schema::{Schema, find_tables};
use crate::syntax::{self, BATCH, Batch, QUERY, SqlToken, UPDATE, Using};
use crate::translate::{Checked, Written, translate};
use crate::{connection, results, row_fields, row_reader, tables, values};
use ablej_host::{
    Attribute, Cx, Field, Kind, Name, Node, Place, Registry, Span, Symbol, Template, Type, sort,
};
use std::rc::Rc;

/// The most tokens in a statement.
const MOST_TOKENS: usize = 65_535;

/// The statement as it will run; nothing after an error.
pub static CHECKED: Attribute<Option<Rc<Checked>>> =
    Attribute::synthesized("checked statement", &[sort::EXPRESSION], || None)
        .with_default()
        .by_reference();

static RUN: Template = Template::expression("$link.$verb:name($plan, $values)");

pub fn register(registry: &mut Registry) {
    for production in [&QUERY, &UPDATE, &BATCH] {
        registry
            .define(&CHECKED, production, |cx, node| checked(cx, node).map(Rc::new))
            .reads_types(Place::Children);
    }

    registry.forward(&UPDATE, update).using(&[&RUN]).using(&LINKS).using(&operands::TEMPLATES);
    registry
        .forward(&QUERY, query)
        .using(&[&RUN])
        .using(&LINKS)
        .using(&operands::TEMPLATES)
        .using(&results::TEMPLATES)
        .using(&row_reader::TEMPLATES)
        .using(&row_fields::TEMPLATES)
        .building(&[&CLOSING, Kind::Sequence.production()]);
    registry.finish(results::drop_casts);
}

/// The Java around one statement.
struct Java<'a> {
    cx: &'a Cx,
    /// The list of tokens, which also sees a batch's variable.
    scope: Node,
    tokens: Vec<Node>,
}

impl<'a> Java<'a> {
    fn around(cx: &'a Cx, statement: Node) -> Java<'a> {
        let scope = cx.part(statement, QUERY.slot("tokens"));
        Java { cx, scope, tokens: Using(cx, statement).tokens().collect() }
    }

    /// A field that a generic class declares has the type that its heir gives it.
    fn field_type(&self, field: Field) -> Type {
        let cx = self.cx;
        let mut around =
            std::iter::successors(cx.enclosing_class(self.scope), |&class| cx.outer_class(class));
        let heir = around.find(|&class| cx.field_named(class, cx.field_name(field)) == Some(field));
        heir.map_or_else(
            || cx.field_type(field),
            |heir| cx.field_type_in(cx.types().this_type(heir), field),
        )
    }
}

impl Surroundings for Java<'_> {
    fn text(&self, span: Span) -> &str {
        self.cx.text(span)
    }

    fn value(&self, start: u32) -> JavaValue {
        let java = SqlToken(self.cx, operands::token_at(self.cx, &self.tokens, start)).java();
        values::describe(self.cx, java.map_or(Type::UNKNOWN, |java| self.cx.value_type(java)))
    }

    fn variable(&self, name: &str) -> Option<JavaValue> {
        let ty = match self.cx.lookup_variable(self.scope, Name::new(name))? {
            Symbol::Local { declaration, .. } => self.cx.type_of(declaration),
            Symbol::Field(field) => self.field_type(field),
            _ => return None,
        };
        Some(values::describe(self.cx, ty))
    }

    fn variables(&self) -> Vec<String> {
        self.cx.variables_in_scope(self.scope).iter().map(Name::to_string).collect()
    }

    fn wants_readable_text(&self) -> bool {
        self.cx.wants_readable_output()
    }

    fn kind_with(&self, table: &TableName) -> Option<String> {
        let mut kinds = tables::kinds_in_scope(self.cx, self.scope);
        kinds
            .find(|(_, schema)| !find_tables(&[schema], table).is_empty())
            .map(|(name, _)| name.to_string())
    }
}

fn checked(cx: &Cx, node: Node) -> Option<Checked> {
    let connection = Using(cx, node).connection();
    let connection_type = cx.value_type(connection);
    let is_sound = operands::check_source(cx, connection);

    let tokens = syntax::tokens(cx, Using(cx, node).tokens());
    let end = closing_brace_end(cx, node);
    if tokens.len() > MOST_TOKENS {
        cx.error(
            node,
            "limit",
            format!("this statement has more than {MOST_TOKENS} words, which is ablej's limit"),
        );
        return None;
    }

    let unknown = Schema { is_incomplete: true, ..Schema::default() };
    let imported = tables::in_scope(cx, node);
    let tied = if is_sound {
        connection::kind_of(cx, connection_type).map(|kind| &*kind.schema)
    } else {
        Some(&unknown)
    };

    let schemas: Vec<&Schema> =
        tied.into_iter().chain(imported.iter().map(|schema| &**schema)).collect();
    let written =
        Written { tokens: &tokens, end: Span::new(end - 1, end), gives_rows: cx.is(node, &QUERY) };
    let (checked, problems) = translate(written, &schemas, &Java::around(cx, node));
    problems.into_iter().for_each(|problem| report(cx, problem.span, problem));
    checked.filter(|_| is_sound)
}

fn closing_brace_end(cx: &Cx, node: Node) -> u32 {
    if !cx.is(node, &BATCH) {
        return cx.span(node).end;
    }

    let start = cx.span(node).start;
    let before_variable = Span::new(start, cx.span(Batch(cx, node).variable()).start);
    start + cx.text(before_variable).rfind('}').unwrap_or_default() as u32 + 1
}

fn update(cx: &Cx, node: Node) -> Option<Node> {
    run(cx, node, "update")
}

fn query(cx: &Cx, node: Node) -> Option<Node> {
    match results::target(cx, node) {
        Some(target) => results::read_as(cx, node, target),
        None => run(cx, node, "query"),
    }
}

fn run(cx: &Cx, node: Node, verb: &str) -> Option<Node> {
    Some(operands::fill(cx, node, cx.expand(node, &RUN))?.with("verb", Name::new(verb)).build())
}
