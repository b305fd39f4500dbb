//! Words each mistake, shows where its null comes from, and offers fixes.

pub(crate) mod catalogue;
mod fixes;
mod origins;

use crate::types::{Augmented, Nullness};
use crate::values::{Doubt, Slot, Values};
use ablej_host::{Field, Head, Kind, Locate, Message, Method, Name, Node, Report, Type, ast, sort};
use std::cell::Cell;

/// The names in `@SuppressWarnings` that silence every warning. The last is IntelliJ IDEA's.
const SILENCING: [&str; 3] = ["nullness", "NullAway", "DataFlowIssue"];

/// Those that silence only the warnings about fields that are left null.
const SILENCING_FIELDS: [&str; 3] =
    ["NullAway.Init", "initialization", "NotNullFieldNotInitialized"];

/// What is done to a value that must not be null.
#[derive(Clone, Copy)]
pub(crate) enum Usage {
    /// It is the receiver of this node.
    Dereferenced(Node),
    Unboxed,
    Thrown,
    Switched,
    Locked,
    Iterated,
}

/// Where a value goes.
#[derive(Clone, Copy)]
pub(crate) enum Destination {
    Result(Method),
    /// The result of a lambda that implements this method.
    LambdaResult(Method),
    Parameter(Method, Slot),
    Field(Field),
    Element,
    Local,
}

pub(crate) struct Warner<'a> {
    pub values: &'a Values<'a>,
    pub is_silent: bool,
    /// The last statement that had a warning about type arguments.
    last_mismatch: Cell<Option<Node>>,
}

impl<'a> Warner<'a> {
    pub fn new(values: &'a Values<'a>) -> Warner<'a> {
        Warner { values, is_silent: false, last_mismatch: Cell::default() }
    }

    /// Reports at `at`, unless the warnings of `node` are suppressed. One in generated code is
    /// shown at the construct that the user wrote.
    fn warn(&self, node: Node, at: impl Locate, message: Message) -> Option<Report<'a>> {
        let cx = self.values.cx;
        if self.is_silent || self.is_suppressed(node, &SILENCING) {
            return None;
        }

        // Without this, `ablejc` would leave a file in plain Java to javac, and drop its warnings.
        cx.note_use(node, crate::EXTENSION.name);
        let (file, span, _) = at.locate(cx);
        Some(cx.report((file, span), message))
    }

    fn is_suppressed(&self, node: Node, names: &[&str]) -> bool {
        let cx = self.values.cx;
        let is_declaration = |&node: &Node| {
            use Kind::{Class, Constructor, Field, Local, Method, Parameter};
            matches!(cx.kind(node), Class | Constructor | Field | Local | Method | Parameter)
        };
        let declarations = std::iter::once(node).chain(cx.ancestors(node)).filter(is_declaration);

        let annotations = declarations.flat_map(|declaration| cx.annotations_on(declaration));
        let uses = annotations.filter_map(|annotation| cx.annotation_use(annotation));
        uses.filter(|found| cx.class_name(found.class) == "SuppressWarnings").any(|found| {
            let mut words = found.elements.iter().flat_map(|(_, value)| value.items());
            words.any(|word| word.text().is_some_and(|word| names.contains(&word.as_str())))
        })
    }

    fn show(&self, ty: &Augmented) -> String {
        self.values.declared.show(ty)
    }

    pub fn null_used(&self, value: Node, doubt: &Doubt, usage: Usage) {
        let words = match usage {
            Usage::Dereferenced(_) => "dereferenced",
            Usage::Unboxed => "unboxed",
            Usage::Thrown => "thrown",
            Usage::Switched => "switched on",
            Usage::Locked => "locked",
            Usage::Iterated => "iterated over",
        };

        // Unmarked code has said nothing of its own variables.
        let is_local = matches!(self.values.cx.kind(doubt.source), Kind::Literal | Kind::Binary);
        if is_local && !self.values.is_marked.get() {
            return;
        }

        let message = |subject| match self.is_extensions_own(value) {
            true => catalogue::null_used(subject, "used"),
            false => catalogue::null_used(subject, words),
        };
        let Some(report) = self.warn_of_null(value, doubt, message) else { return };
        if let Usage::Dereferenced(member) = usage {
            self.offer_safe_call(report, member);
        }
    }

    pub fn null_passed(&self, value: Node, doubt: &Doubt, wanted: &Augmented, to: Destination) {
        let cx = self.values.cx;
        let place = match to {
            Destination::Result(method) => format!("the result of `{}`", cx.show_method(method)),
            Destination::LambdaResult(method) => {
                format!("the result of `{}`", cx.show_member(method))
            }
            Destination::Parameter(method, slot) => {
                let each = if slot.is_element { "each element of " } else { "" };
                format!("{each}parameter {} of `{}`", slot.index + 1, cx.show_method(method))
            }
            Destination::Field(field) => format!("the field `{}`", cx.field_name(field)),
            Destination::Element => "each element of the array".to_owned(),
            Destination::Local => "the variable".to_owned(),
        };

        let message = |subject| catalogue::null_passed(subject, place, self.show(wanted));
        if let Some(report) = self.warn_of_null(value, doubt, message) {
            self.offer_nullable(report, self.declaration_of(to));
        }
    }

    pub fn parts_mismatch(&self, value: Node, found: &Augmented, wanted: &Augmented) {
        // One wrong type argument tends to show at each step of an expression.
        let cx = self.values.cx;
        let statement =
            cx.ancestors(value).find(|&above| cx.production(above).sort == sort::STATEMENT);
        if statement.is_some() && self.last_mismatch.replace(statement) == statement {
            return;
        }

        let show = |ty: &Augmented| self.show(&ty.with(Nullness::Same));
        self.warn(value, value, catalogue::parts_mismatch(show(found), show(wanted)));
    }

    pub fn element_mismatch(&self, group: Node, found: &Augmented, wanted: &Augmented) {
        self.warn(group, group, catalogue::element_mismatch(self.show(found), self.show(wanted)));
    }

    pub fn outside_bound(&self, at: Node, argument: &Augmented, variable: Type, bound: &Augmented) {
        let variable = self.values.cx.show(variable);
        self.warn(
            at,
            at,
            catalogue::outside_bound(self.show(argument), variable, self.show(bound)),
        );
    }

    pub fn wider_result(&self, node: Node, found: &Augmented, promised: &Augmented, other: Method) {
        let cx = self.values.cx;
        let message =
            catalogue::wider_result(self.show(found), cx.show_member(other), self.show(promised));
        if let Some(report) = self.warn(node, Head(node), message) {
            report.maybe_label(cx.method_place(other), "the overridden method");
        }
    }

    pub fn narrower_parameter(
        &self,
        node: Node,
        taken: &Augmented,
        given: &Augmented,
        other: Method,
    ) {
        let cx = self.values.cx;
        let message = catalogue::narrower_parameter(
            self.show(taken),
            cx.show_member(other),
            self.show(given),
        );
        if let Some(report) = self.warn(node, Head(node), message) {
            let report = report.maybe_label(cx.method_place(other), "the overridden method");
            let lacks_only_null = self.values.declared.do_parts_fit(given, taken);
            self.offer_nullable(report, lacks_only_null.then_some(node));
        }
    }

    pub fn other_bound(&self, node: Node, taken: &Augmented, given: &Augmented, other: Method) {
        let method = self.values.cx.show_member(other);
        self.warn(node, node, catalogue::other_bound(self.show(taken), method, self.show(given)));
    }

    pub fn annotated_wildcard(&self, method: Node, annotation: Name) {
        self.warn(method, Head(method), catalogue::annotated_wildcard(annotation));
    }

    pub fn reference_on_null(&self, node: Node, given: &Augmented, function: Method) {
        let function = self.values.cx.show_member(function);
        self.warn(node, node, catalogue::reference_on_null(function, self.show(given)));
    }

    pub fn reference_takes(
        &self,
        node: Node,
        method: Method,
        taken: &Augmented,
        given: &Augmented,
    ) {
        let method = self.values.cx.show_member(method);
        self.warn(
            node,
            node,
            catalogue::reference_takes(method, self.show(taken), self.show(given)),
        );
    }

    pub fn reference_returns(
        &self,
        node: Node,
        method: Method,
        found: &Augmented,
        wanted: &Augmented,
    ) {
        let method = self.values.cx.show_member(method);
        let message = catalogue::reference_returns(method, self.show(found), self.show(wanted));
        self.warn(node, node, message);
    }

    pub fn field_left_null(&self, field: Field, declarator: Node, constructor: Option<Node>) {
        let cx = self.values.cx;
        let at = constructor.unwrap_or(declarator);
        let is_silenced = |node| {
            self.is_suppressed(node, &SILENCING) || self.is_suppressed(node, &SILENCING_FIELDS)
        };
        if is_silenced(declarator) || is_silenced(at) {
            return;
        }

        let name = cx.field_name(field);
        let report = match constructor {
            Some(_) => self
                .warn(at, Head(at), catalogue::left_null_by_constructor(name))
                .map(|report| report.label(Head(declarator), "this field excludes null")),
            None => self.warn(at, Head(at), catalogue::left_null(name)),
        };
        if let Some(report) = report {
            self.offer_nullable(report, Some(declarator));
        }
    }

    /// The declaration in this file whose type would have to be `@Nullable` to take a null.
    fn declaration_of(&self, destination: Destination) -> Option<Node> {
        let cx = self.values.cx;
        match destination {
            Destination::Result(method) => cx.method_declaration(method),
            Destination::Parameter(method, slot) if !slot.is_element => {
                let of_record = || {
                    let record = cx.class_declaration(method.class)?;
                    let is_class = cx.kind(record) == Kind::Class;
                    is_class.then(|| ast::Class(cx, record).components().nth(slot.index))?
                };
                let written = cx.method_declaration(method);
                written
                    .and_then(|node| ast::Method(cx, node).parameters().nth(slot.index))
                    .or_else(of_record)
            }
            Destination::Field(field) => {
                let (_, name) = cx.field_place(field).filter(|&(file, _)| file == cx.file_id())?;
                cx.parent(cx.node_at(name))
            }
            _ => None,
        }
    }
}
