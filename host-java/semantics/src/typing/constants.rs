//! Constant expressions (JLS 15.28).

use super::MEANING;
use crate::{
    Attribute, Constant, Cx, FORWARD, Flags, Kind, Node, Operator, Place, Site, Symbol, Type, ast,
    sort,
};
use ablej_attribution::Grammar;
use ablej_syntax::source::{Source, Text};

/// The value of a constant expression. A cycle is no fault: fields that are defined in terms of
/// each other are simply not constant.
pub(crate) static CONSTANT: Attribute<Option<Constant>> =
    Attribute::synthesized("constant", &[sort::ANY], || None).with_default().tolerating_cycles();

/// The longest string that a class file can hold; a longer one is not worth computing.
pub(crate) const LONGEST_STRING: usize = 65_535;

/// How many variables in a row [`Cx::is_spoilt_constant`] follows. The limit also ends a cycle.
const LONGEST_SPOILT_CHAIN: usize = 3;

/// Gives [`CONSTANT`] its equations. A node that a hook has claimed has its forward's value.
pub(super) fn define(grammar: &mut Grammar<Cx>) {
    let mut define = |kind: Kind, equation: fn(&Cx, Node) -> Option<Constant>| {
        let unless_claimed = move |cx: &Cx, node| match cx.forward(node) {
            Some(forward) => cx.constant(forward),
            None if cx.type_of(node).is_unknown() => None,
            None => equation(cx, node),
        };
        let of_node = [MEANING.at(Place::Own), FORWARD.at(Place::Own)];
        grammar
            .define(&CONSTANT, kind.production(), unless_claimed)
            .reads(&super::usual_reads())
            .reads(&of_node);
    };

    define(Kind::Literal, |cx, node| cx.literal_value(node).ok()?);
    define(Kind::Name, Cx::variable_constant);
    define(Kind::Select, |cx, node| {
        let is_through_type = cx.symbol(ast::Select(cx, node).target()) == Symbol::Type;
        if is_through_type { cx.variable_constant(node) } else { None }
    });
    define(Kind::Parenthesized, |cx, node| cx.operand(ast::Parenthesized(cx, node).inner()));
    define(Kind::Unary, |cx, node| {
        cx.operand(ast::Unary(cx, node).operand())?.unary(cx.operator(node))
    });
    define(Kind::Binary, |cx, node| match cx.type_of(node).primitive() {
        Some(_) => {
            let [left, right] = ast::Binary(cx, node).operands();
            cx.operand(left)?.binary(cx.operator(node), &cx.operand(right)?)
        }
        None => cx.concatenation(node),
    });
    define(Kind::Cast, |cx, node| {
        cx.constant_as(cx.operand(ast::Cast(cx, node).operand())?, cx.type_of(node))
    });
    define(Kind::Conditional, |cx, node| {
        let choice = ast::Conditional(cx, node);
        let condition = cx.operand(choice.condition())?;
        let then = cx.operand(choice.then())?;
        let otherwise = cx.operand(choice.otherwise())?;
        let chosen = if condition == Constant::Boolean(true) { then } else { otherwise };
        cx.constant_as(chosen, cx.type_of(node))
    });
}

/// The value that a variable is declared with. A parameter has none.
#[inline]
pub(crate) fn initializer(cx: &Cx, variable: Node) -> Option<Node> {
    (cx.kind(variable) == Kind::Declarator).then(|| ast::Declarator(cx, variable).value())?
}

impl Cx {
    /// The value of a constant expression.
    #[inline]
    pub fn constant(&self, node: Node) -> Option<Constant> {
        match self.kind(node) {
            // These are never constant, and need not be typed to know it.
            Kind::New
            | Kind::Assign
            | Kind::Index
            | Kind::InstanceOf
            | Kind::This
            | Kind::ArrayInitializer
            | Kind::Lambda
            | Kind::MethodReference => None,
            _ => self.get(&CONSTANT, node),
        }
    }

    /// The value of an operand, after any conversion that its operator needs.
    fn operand(&self, operand: Node) -> Option<Constant> {
        self.constant(self.converted(operand))
    }

    /// A literal's value, which `null` lacks, or what is wrong with it. `2147483648` is right only
    /// after a minus sign.
    pub(super) fn literal_value(&self, node: Node) -> Result<Option<Constant>, String> {
        let literal = ast::Literal(self, node).literal();
        let is_negation =
            |parent| self.kind(parent) == Kind::Unary && self.operator(parent) == Operator::Negate;
        self.with_token_text(node, |text| {
            // Generated text is as it will be printed, so its Unicode escapes are not translated.
            let translated = (self.is_generated(node) && text.contains("\\u"))
                .then(|| Text::new(Source { path: Default::default(), text: text.to_owned() }));
            let text = translated.as_ref().map_or(text, Text::as_str);
            literal.value(text, self.parent(node).is_some_and(is_negation))
        })
    }

    /// The constant as a value of a primitive type or of `String`.
    fn constant_as(&self, constant: Constant, ty: Type) -> Option<Constant> {
        match (self.erased(ty).primitive(), &constant) {
            (Some(primitive), _) => constant.cast(primitive),
            (None, Constant::String(_)) if ty == self.string_type() => Some(constant),
            _ => None,
        }
    }

    /// The value of the constant variable that a name denotes (JLS 4.12.4).
    fn variable_constant(&self, node: Node) -> Option<Constant> {
        match self.symbol(node) {
            Symbol::Field(field) => self.field_constant(field),
            Symbol::Local { declaration, is_final: true, .. }
                if self.kind(declaration) == Kind::Declarator =>
            {
                self.initial_constant(declaration)
            }
            _ => None,
        }
    }

    /// The value of a final variable's initializer, if that makes the variable a constant.
    #[doc(hidden)]
    pub fn initial_constant(&self, declarator: Node) -> Option<Constant> {
        let value = initializer(self, declarator).filter(|_| !self.is_deferred(declarator))?;
        let ty = self.type_of(declarator);
        let has_constant_type = self.erased(ty).primitive().is_some() || ty == self.string_type();
        if !has_constant_type || !self.may_be_constant(value) {
            return None;
        }

        // The initializer mentions its own variable, as in `final int x = x;`.
        if self.evaluator.is_busy(&CONSTANT, value) {
            return None;
        }

        let constant = self.constant(value)?;
        self.convert(value, ty, Site::Initializer).and_then(|_| self.constant_as(constant, ty))
    }

    /// Whether the expression may have been meant as a constant, and is none only because of an
    /// error elsewhere. Callers then stay silent. `depth` counts the variables that were followed
    /// so far.
    pub(crate) fn is_spoilt_constant(&self, node: Node, depth: usize) -> bool {
        let is_spoilt = |cx: &Cx, declarator: Node| {
            let value = initializer(cx, declarator).filter(|&value| cx.may_be_constant(value));
            value.is_some_and(|value| {
                !cx.converts(value, cx.type_of(declarator), Site::Initializer)
                    || cx.is_spoilt_constant(value, depth + 1)
            })
        };

        let mut names = self
            .descendants(node)
            .filter(|&part| matches!(self.kind(part), Kind::Name | Kind::Select));
        self.type_of(node).is_unknown()
            || names.any(|name| match self.symbol(name) {
                Symbol::Package(_) => false,
                _ if self.type_of(name).is_unknown() => true,
                _ if depth == LONGEST_SPOILT_CHAIN => false,
                Symbol::Local { declaration, is_final: true, .. } => is_spoilt(self, declaration),
                Symbol::Field(field) if self.field_flags(field).has(Flags::FINAL) => {
                    let symbols = self.symbols();
                    let declarator = symbols.field_node(field);
                    let site = declarator.and_then(|node| symbols.site(field.class, Some(node)));
                    site.is_some_and(|(file, node)| self.within(file, |cx| is_spoilt(cx, node)))
                }
                _ => false,
            })
    }

    /// Whether the expression's form allows a constant. This is asked before it is typed, so that a
    /// question from another file never types an anonymous class or a block of statements in vain.
    fn may_be_constant(&self, value: Node) -> bool {
        let has_body = |node| {
            matches!(
                self.kind(node),
                Kind::New | Kind::Assign | Kind::Lambda | Kind::SwitchExpression
            ) || self.production(node).sort == sort::STATEMENT
        };
        !self.descendants(value).any(has_body)
    }

    /// The value of a `+` on strings. It walks down the whole chain at once, since a value for each
    /// prefix would take quadratic space.
    fn concatenation(&self, node: Node) -> Option<Constant> {
        let mut left = node;
        let mut rights = Vec::new();
        while left == node
            || (self.kind(left) == Kind::Binary && self.type_of(left) == self.string_type())
        {
            rights.push(self.operand(ast::Binary(self, left).right())?);
            left = self.converted(ast::Binary(self, left).left());
        }

        let mut units = Vec::new();
        for constant in [self.constant(left)?].iter().chain(rights.iter().rev()) {
            constant.append_to(&mut units);
            units.truncate(LONGEST_STRING + 1);
        }
        Some(Constant::String(units.into()))
    }
}
