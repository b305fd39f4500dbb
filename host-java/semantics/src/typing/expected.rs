//! The types that expressions' places ask for, and the expressions that depend on them (JLS 15.2).
//!
//! Converting an expression tells it what is expected first. One that is asked for its type before
//! that looks at its place, or has its parent typed. So the order of questions changes nothing, and
//! no expression is typed twice.

use crate::context::results::Expected;
use crate::{Attribute, Cx, Kind, Literal, Node, Signature, Site, Type, ast, sort};
use std::rc::Rc;

/// Whether a `?:` is boolean or numeric, or has a result of an extension's type. Then it depends on
/// no target.
pub(super) static STANDS_ALONE: Attribute<bool> =
    Attribute::synthesized("stands alone", &[sort::EXPRESSION], || true)
        .with_default()
        .by_reference();

pub(super) fn stands_alone(cx: &Cx, conditional: Node) -> bool {
    let results = ast::Conditional(cx, conditional).results().map(|result| cx.poly_core(result));
    let is_plain =
        |ty: Type| ty.is_primitive() || (!ty.is_variable() && cx.types().unboxed(ty).is_some());
    let is_boolean_or_numeric = |result| match cx.kind(result) {
        Kind::Conditional => {
            cx.get(&STANDS_ALONE, result)
                && (is_plain(cx.type_of(result)) || cx.type_of(result) == Type::NULL)
        }
        Kind::Literal => cx.literal(result) != Some(Literal::String),
        Kind::Call if let Some(choice) = cx.open_choice(result) => {
            is_plain(cx.member_result(choice.member, &[]))
        }
        _ => !cx.is_poly(result) && is_plain(cx.type_of(result)),
    };

    results.into_iter().all(is_boolean_or_numeric)
        || results
            .into_iter()
            .any(|result| !cx.is_poly(result) && cx.type_of(result).is_extension())
}

impl Cx {
    /// Whether the expression has no type yet, and will take it from its target: a lambda, a method
    /// reference, a `switch` expression, a `?:` of references, or a call whose result is still to
    /// be inferred.
    #[inline]
    #[doc(hidden)]
    pub fn is_poly(&self, node: Node) -> bool {
        self.level >= 5 && self.is_open(self.poly_core(node))
    }

    fn is_open(&self, node: Node) -> bool {
        let is_untyped = || self.results.meanings.known(node).is_none();
        match self.kind(node) {
            Kind::Call | Kind::New => is_untyped() && self.open_choice(node).is_some(),
            Kind::Lambda | Kind::MethodReference | Kind::SwitchExpression => is_untyped(),
            Kind::Conditional => self.level >= 8 && is_untyped() && !self.get(&STANDS_ALONE, node),
            _ => false,
        }
    }

    pub(crate) fn is_being_typed(&self, node: Node) -> bool {
        self.results.meanings.is_busy(node) || self.results.resolutions.is_busy(node)
    }

    /// Tells an expression that has no type yet which type its place asks for.
    #[inline]
    #[doc(hidden)]
    pub fn give_target(&self, value: Node, ty: Type, site: Site) {
        let has_target = !matches!(site, Site::Cast | Site::Text | Site::Member);
        let tell = |node| {
            if self.results.expected.get(node).is_none() {
                self.results.expected.set(self, node, Expected { ty, is_proven: false });
            }
        };

        // An extension's node is told before its forward is asked for, which may depend on this.
        let mut core = self.unparenthesized(value);
        loop {
            if has_target && self.kind(core) == Kind::Extension {
                tell(core);
            }
            let Some(forward) = self.stands_for(core) else { break };
            core = self.unparenthesized(forward);
        }

        let is_function = matches!(self.kind(core), Kind::Lambda | Kind::MethodReference);
        if is_function || (has_target && self.level >= 5 && self.is_open(core)) {
            tell(core);
        }
    }

    /// For inference: tells an expression which type its place asks for, and that it has been shown
    /// to fit.
    #[doc(hidden)]
    pub fn give_proven_target(&self, value: Node, ty: Type) {
        self.results.expected.set(self, self.poly_core(value), Expected { ty, is_proven: true });
    }

    pub(super) fn is_proven(&self, value: Node) -> bool {
        self.level >= 8
            && self
                .results
                .expected
                .get(self.poly_core(value))
                .is_some_and(|expected| expected.is_proven)
    }

    /// The type that an expression's place asks for: that of the variable which it is assigned to,
    /// of the result which it returns, and so on. An argument has one only once its method is
    /// chosen, for which most need their own types.
    pub fn expected_type(&self, node: Node) -> Option<Type> {
        if let Some(expected) = self.results.expected.get(node) {
            return Some(expected.ty);
        }

        let parent = self.parent(node)?;
        if self.slot(node).is_none() {
            return self.expected_type(parent);
        }

        let is_function = |node| {
            matches!(self.kind(self.unparenthesized(node)), Kind::Lambda | Kind::MethodReference)
        };
        match self.kind(parent) {
            Kind::Parenthesized | Kind::Hole | Kind::Sequence => self.expected_type(parent),
            Kind::Declarator if !self.is_inferred(parent) => Some(self.type_of(parent)),
            Kind::ArrayInitializer => Some(self.type_of(parent).element().unwrap_or(Type::UNKNOWN)),
            Kind::Assign if ast::Assign(self, parent).value() == node => {
                Some(self.type_of(ast::Assign(self, parent).target()))
            }
            Kind::Cast if is_function(node) => Some(self.type_of(ast::Cast(self, parent).ty())),
            Kind::Return | Kind::Lambda => {
                self.result_type(node).filter(|&result| result != Type::VOID)
            }
            _ => None,
        }
    }

    /// Has the expression that decides this one's target typed first.
    #[inline(never)]
    pub(super) fn prepare_target(&self, node: Node) {
        if self.results.meanings.known(node).is_some() || self.is_being_typed(node) {
            return;
        }
        let core = self.poly_core(node);
        if self.results.expected.get(core).is_some() || !self.is_open(core) {
            return;
        }

        let is_inside = |&above: &Node| {
            matches!(
                self.kind(above),
                Kind::Parenthesized | Kind::Hole | Kind::List | Kind::Sequence
            )
        };
        let mut inner = node;
        let mut parent = self.parent(node);
        while let Some(above) =
            parent.filter(|above| is_inside(above) || self.slot(inner).is_none())
        {
            // A node that types its own forward has had its chance to get a target.
            if self.is_being_typed(above) {
                return;
            }
            (inner, parent) = (above, self.parent(above));
        }

        let decider = parent.and_then(|parent| match self.kind(parent) {
            Kind::Call if self.is_target(inner) => None,
            Kind::New if ast::New(self, parent).outer() == Some(inner) => None,
            Kind::Conditional if ast::Conditional(self, parent).condition() == inner => None,
            Kind::Call | Kind::New | Kind::ConstructorCall | Kind::Conditional => Some(parent),
            Kind::Yield => self.yield_target(parent),
            Kind::Return | Kind::Lambda => self.enclosing_lambda(inner),
            _ => None,
        });

        if let Some(decider) = decider.filter(|&decider| !self.is_being_typed(decider)) {
            self.meaning(decider);
        }
    }

    /// The `switch` expression that a `yield` gives its value to.
    #[doc(hidden)]
    pub fn yield_target(&self, statement: Node) -> Option<Node> {
        let mut inside = self
            .ancestors(statement)
            .take_while(|&above| !matches!(self.kind(above), Kind::Lambda | Kind::Body));
        inside.find(|&above| self.kind(above) == Kind::SwitchExpression)
    }

    /// Says which method a method reference calls. It is the node's [symbol](Self::symbol).
    #[doc(hidden)]
    pub fn set_referenced(&self, node: Node, method: crate::Method) {
        self.check_shareable(node, crate::Symbol::Method(method));
        self.results.referenced.set(self, node, method);
    }

    /// Says which method a lambda or a method reference implements, with that method's types.
    #[doc(hidden)]
    pub fn set_function(&self, node: Node, function: Signature) {
        self.results.functions.set(self, node, Rc::new(function));
    }

    /// The types of the method that a lambda or a method reference implements.
    #[doc(hidden)]
    pub fn function_of(&self, node: Node) -> Option<Rc<Signature>> {
        if self.results.functions.get(node).is_none() && !self.is_being_typed(node) {
            self.meaning(node);
        }
        self.results.functions.get(node)
    }

    /// The type that a `return` at the node must give; `None` in an initializer.
    #[doc(hidden)]
    pub fn result_type(&self, node: Node) -> Option<Type> {
        let frame = self.frame(self.scope(node))?;
        if let Some(lambda) = frame.lambda {
            let function = self.function_of(lambda);
            return Some(function.map_or(Type::UNKNOWN, |function| function.result));
        }

        let is_method =
            |&member: &Node| matches!(self.kind(member), Kind::Method | Kind::Constructor);
        let method = ast::Method(self, frame.member.filter(is_method)?);
        let result = method.result().map(|result| self.type_of(result).array(method.brackets()));
        Some(result.unwrap_or(Type::VOID))
    }

    /// Whether a variable is declared with `var`, or with no type at all.
    #[doc(hidden)]
    pub fn is_inferred(&self, variable: Node) -> bool {
        let owner = if self.kind(variable) == Kind::Declarator {
            self.parent(variable)
        } else {
            Some(variable)
        };
        owner.is_some_and(|owner| {
            self.kind(ast::Parameter(self, owner).ty()) == Kind::InferredType
                || self.changed_flags(owner, crate::Flags::NONE).has(crate::Flags::INFERRED)
        })
    }
}
