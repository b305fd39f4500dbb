//! Constant expressions (JLS 15.28).

use super::MEANING;
use crate::{
    Attribute, Constant, Cx, FORWARD, Flags, Kind, Node, Operator, Place, Site, Symbol, Type, ast,
    sort,
};
use ablej_attribution::Grammar;

/// Fields that are defined in terms of each other are simply not constant.
pub(crate) static CONSTANT: Attribute<Option<Constant>> =
    Attribute::synthesized("constant", &[sort::ANY], || None).with_default().tolerating_cycles();

/// The longest string that a class file can hold; a longer one is not worth computing.
pub(crate) const LONGEST_STRING: usize = 65_535;

/// How many constants are followed in search of an error, which also ends the search in a cycle.
const LONGEST_SPOILT_CHAIN: usize = 3;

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
        (cx.symbol(ast::Select(cx, node).target()) == Symbol::Type)
            .then(|| cx.variable_constant(node))?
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
        cx.constant_as(
            if condition == Constant::Boolean(true) { then } else { otherwise },
            cx.type_of(node),
        )
    });
}

fn initializer(cx: &Cx, variable: Node) -> Option<Node> {
    (cx.kind(variable) == Kind::Declarator).then(|| ast::Declarator(cx, variable).value())?
}

impl Cx {
    /// The value of a constant expression.
    #[inline]
    pub fn constant(&self, node: Node) -> Option<Constant> {
        match self.kind(node) {
            Kind::New
            | Kind::Assign
            | Kind::Index
            | Kind::InstanceOf
            | Kind::This
            | Kind::ArrayInitializer => None,
            Kind::Lambda | Kind::MethodReference => None,
            _ => self.get(&CONSTANT, node),
        }
    }

    fn operand(&self, operand: Node) -> Option<Constant> {
        self.constant(self.converted(operand))
    }

    pub(super) fn literal_value(&self, node: Node) -> Result<Option<Constant>, String> {
        let literal = ast::Literal(self, node).literal();
        let is_negation =
            |parent| self.kind(parent) == Kind::Unary && self.operator(parent) == Operator::Negate;
        self.with_token_text(node, |text| {
            literal.value(text, self.parent(node).is_some_and(is_negation))
        })
    }

    fn constant_as(&self, constant: Constant, ty: Type) -> Option<Constant> {
        match (self.erased(ty).primitive(), &constant) {
            (Some(primitive), _) => constant.cast(primitive),
            (None, Constant::String(_)) if ty == self.string_type() => Some(constant),
            _ => None,
        }
    }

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
    pub(crate) fn initial_constant(&self, declarator: Node) -> Option<Constant> {
        let value = initializer(self, declarator).filter(|_| !self.is_deferred(declarator))?;
        let ty = self.type_of(declarator);
        if !(self.erased(ty).primitive().is_some() || ty == self.string_type())
            || !self.may_be_constant(value)
        {
            return None;
        }

        // As in `final int x = x;`.
        if self.evaluator.is_busy(&CONSTANT, value) {
            return None;
        }
        let constant = self.constant(value)?;
        self.convert(value, ty, Site::Initializer).and_then(|_| self.constant_as(constant, ty))
    }

    /// Whether the expression may have been meant as a constant, and is none only because of an
    /// error elsewhere.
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
                    let ask = |(file, node)| self.within(file, |cx| is_spoilt(cx, node));
                    symbols
                        .field_data(field)
                        .declared
                        .node()
                        .and_then(|node| symbols.site(field.class, Some(node)))
                        .is_some_and(ask)
                }
                _ => false,
            })
    }

    /// Another file's context must not type an anonymous class or a block of statements just to
    /// find no value.
    fn may_be_constant(&self, value: Node) -> bool {
        let has_body = |node| {
            matches!(
                self.kind(node),
                Kind::New | Kind::Assign | Kind::Lambda | Kind::SwitchExpression
            ) || self.production(node).sort == sort::STATEMENT
        };
        !self.descendants(value).any(has_body)
    }

    /// Walks down a chain of `+` itself, since keeping each prefix would take quadratic space.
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
