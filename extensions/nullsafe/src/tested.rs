//! The left operand of `?.` or `?:`, which is evaluated once and then read twice.

use crate::{CHAIN, Chain, chain, diagnostics};
use ablej_host::{
    Cx, Edit, Filling, Flags, Kind, Name, Node, Site, Span, Symbol, Template, Type, ast,
};

static HOLD: Template = Template::statement("$Type #held = $value;");
static HOLD_INFERRED: Template = Template::statement("var #held = $value;");
static HELD: Template = Template::expression("#held");

pub(crate) static TEMPLATES: [&Template; 3] = [&HOLD, &HOLD_INFERRED, &HELD];

/// A value that is tested for null.
#[derive(Clone, Copy)]
pub(crate) enum Tested {
    /// Reading this expression again has no effect, and gives the same.
    Repeatable(Node),
    /// A fresh variable holds the value.
    Held { name: Name, declaration: Node },
}

impl Tested {
    /// Checks the left operand of `operation`. It gives none after an error.
    pub fn of(cx: &Cx, operation: Node, value: Node) -> Option<Tested> {
        let ty = Some(cx.value_type(value)).filter(|ty| !ty.is_unknown())?;
        let unboxed = (cx.is(operation, &CHAIN) && cx.is(value, &CHAIN))
            .then(|| chain::primitive_result(cx, value))
            .flatten();
        if let Some(ty) = unboxed.or((!may_be_null(cx, ty)).then_some(ty)) {
            report_never_null(cx, operation, value, ty);
            return None;
        }

        if is_repeatable(cx, cx.unparenthesized(value)) {
            return Some(Tested::Repeatable(value));
        }

        // Only `var` keeps the members of an anonymous class or of an intersection.
        let nameable = cx.nameable(ty, operation);
        let is_lossy = ty != Type::NULL && nameable != cx.types().upward(ty);
        let template = if is_lossy && cx.level() >= 10 { &HOLD_INFERRED } else { &HOLD };
        Some(Tested::held(cx, operation, value, template, nameable))
    }

    /// Holds a value that takes `ty` as its target.
    pub fn with_target(cx: &Cx, operation: Node, value: Node, ty: Type) -> Option<Tested> {
        let value = cx.expect(value, ty, Site::Assignment)?;
        Some(Tested::held(cx, operation, value, &HOLD, ty))
    }

    fn held(
        cx: &Cx,
        operation: Node,
        value: Node,
        template: &'static Template,
        ty: Type,
    ) -> Tested {
        let name = cx.fresh("value");
        let declaration = cx.expand(operation, template).with("Type", ty).with("held", name);
        Tested::Held { name, declaration: declaration.with("value", value).build() }
    }

    /// An expression that reads the value, in the scope of `at`.
    pub fn read(self, cx: &Cx, at: Node) -> Node {
        match self {
            Tested::Repeatable(value) => value,
            Tested::Held { name, .. } => cx.expand(at, &HELD).with("held", name).build(),
        }
    }

    /// Gives a template's hole `$tested` the value.
    pub fn filling(self) -> Filling {
        match self {
            Tested::Repeatable(value) => value.into(),
            Tested::Held { name, .. } => name.into(),
        }
    }

    pub fn declaration(self) -> Option<Node> {
        match self {
            Tested::Repeatable(_) => None,
            Tested::Held { declaration, .. } => Some(declaration),
        }
    }

    pub fn declarator(self, cx: &Cx) -> Option<Node> {
        ast::Local(cx, self.declaration()?).declarators().next()
    }

    /// `result`, after the declaration that it needs.
    pub fn followed_by(self, cx: &Cx, operation: Node, result: Node) -> Node {
        let in_sequence = |declaration| cx.sequence(operation, [declaration], result);
        self.declaration().map_or(result, in_sequence)
    }
}

pub(crate) fn may_be_null(cx: &Cx, ty: Type) -> bool {
    ty.is_reference() || (ty.is_extension() && cx.type_converts(Type::NULL, ty, Site::Assignment))
}

/// Nothing runs between the test and the second read, so a local variable cannot change there.
fn is_repeatable(cx: &Cx, value: Node) -> bool {
    match (cx.kind(value), cx.symbol(value)) {
        _ if cx.forward(value).is_some() => false,
        (Kind::This | Kind::Literal, _) | (Kind::Name, Symbol::Local { .. }) => true,
        (Kind::Name, Symbol::Field(field)) => cx.field_flags(field).has(Flags::FINAL),
        _ => false,
    }
}

fn report_never_null(cx: &Cx, operation: Node, value: Node, ty: Type) {
    let is_chain = cx.is(operation, &CHAIN);
    let operator = if is_chain { "?." } else { "?:" };
    let report = cx.report(value, diagnostics::never_null(operator, cx.show(ty)));
    if cx.is_generated(operation) {
        return;
    }

    if is_chain {
        let dot = cx.span(Chain(cx, operation).rest()).start;
        let edit = Edit { span: Span::new(dot - 1, dot), text: String::new() };
        report.fix("Use a plain `.`", [edit]);
    } else {
        let span = Span::new(cx.span(value).end, cx.span(operation).end);
        report.fix("Remove the `?:`", [Edit { span, text: String::new() }]);
    }
}
