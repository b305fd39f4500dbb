//! The places in expressions where null is excluded.

use super::Checker;
use crate::types::Augmented;
use crate::values::Target;
use crate::warnings::{Destination, Usage};
use ablej_host::{Kind, Method, Node, Operator, Symbol, ast};

impl Checker<'_> {
    /// Checks an expression whose value goes to a place of type `wanted`.
    pub(super) fn pass(&mut self, value: Node, wanted: &Augmented, destination: Destination) {
        let values = self.values;
        if wanted.is_primitive() {
            return self.unbox(value);
        }

        self.visit(value, Some(wanted));
        if !self.declared.accepts_null(wanted)
            && let Some(doubt) = values.doubt(value, Some(wanted))
            && !self.declared.is_nullness_subtype(&doubt.ty, wanted)
        {
            return self.warner.null_passed(value, &doubt, wanted, destination);
        }

        // What is left is to compare the types inside, if `wanted` states anything about them.
        let is_stated = |part: &Augmented| part.nullness.is_stated() && !part.is_wildcard();
        if !wanted.parts().any(|part| part.mentions(&is_stated)) {
            return;
        }
        for result in values.results(value) {
            // These take their types from their place, and have been checked against it.
            let kind = self.cx.kind(result);
            if matches!(kind, Kind::Lambda | Kind::MethodReference | Kind::ArrayInitializer) {
                continue;
            }

            let found = values.shape(result, Some(wanted));
            if !self.declared.do_parts_fit(&found, wanted) {
                return self.warner.parts_mismatch(value, &found, wanted);
            }
        }
    }

    /// Whether every value of the type `found` may go where a `wanted` is.
    pub(super) fn fits(&self, found: &Augmented, wanted: &Augmented) -> bool {
        self.declared.is_nullness_subtype(found, wanted)
            && self.declared.do_parts_fit(found, wanted)
    }

    /// Checks an expression that must not be null.
    pub(super) fn require(&mut self, value: Node, usage: Usage) {
        self.visit(value, None);
        if let Some(doubt) = self.values.doubt(value, None) {
            self.warner.null_used(value, &doubt, usage);
        }
    }

    /// Checks an expression that is used as a primitive.
    pub(super) fn unbox(&mut self, value: Node) {
        self.require(value, Usage::Unboxed);
    }

    /// Checks what is inside an expression.
    pub(super) fn visit(&mut self, child: Node, target: Target) {
        let cx = self.cx;
        let node = cx.effective(child);
        match cx.kind(node) {
            Kind::Literal | Kind::Name | Kind::This | Kind::Super => {}
            Kind::Call | Kind::New => self.call(node, target),
            Kind::Select => self.receiver(node, ast::Select(cx, node).target()),
            Kind::Index => {
                self.require(ast::Index(cx, node).array(), Usage::Dereferenced(node));
                self.unbox(ast::Index(cx, node).index());
            }
            Kind::Unary | Kind::PreIncrement | Kind::PostIncrement => {
                self.unbox(ast::Unary(cx, node).operand());
            }
            Kind::Binary | Kind::CompoundAssign => self.operation(node),
            Kind::Assign => self.assignment(node),
            Kind::InstanceOf => self.visit(ast::InstanceOf(cx, node).operand(), None),
            Kind::Parenthesized => self.visit(ast::Parenthesized(cx, node).inner(), target),
            Kind::Conditional => self.choice(node, target),
            Kind::SwitchExpression => {
                let is_primitive = cx.type_of(node).is_primitive();
                let own = is_primitive.then(|| self.values.shape(node, None));
                let outer = std::mem::replace(&mut self.yielding, own.or_else(|| target.cloned()));
                self.switch(node);
                self.yielding = outer;
            }
            Kind::Sequence => {
                let value = cx.sequence_value(node);
                for part in cx.children(node) {
                    if Some(part) == value {
                        self.visit(part, target)
                    } else {
                        self.statement(part)
                    }
                }
            }
            Kind::Cast => self.cast(node),
            Kind::NewArray => self.new_array(node, target),
            Kind::ArrayInitializer => {
                let element = target.and_then(|array| self.declared.element_of(array));
                let element = element.unwrap_or(Augmented::UNKNOWN);
                cx.children(node).for_each(|it| self.pass(it, &element, Destination::Element));
            }
            Kind::Lambda => self.lambda(node, target),
            Kind::MethodReference => self.reference(node, target),
            _ => {}
        }

        if self.probe == Some(node) {
            self.remark = self.warner.remark(node, target);
        }
    }

    /// Checks what stands before the dot or the `::` of `member`.
    pub(super) fn receiver(&mut self, member: Node, receiver: Node) {
        if matches!(self.cx.symbol(member), Symbol::Type | Symbol::Package(_)) {
            return;
        }

        if self.values.uses_static(member) {
            self.visit(receiver, None);
        } else {
            self.require(receiver, Usage::Dereferenced(member));
        }
    }

    fn operation(&mut self, node: Node) {
        let cx = self.cx;
        let operands = ast::Binary(cx, node).operands();
        let type_of = |operand| cx.type_of(cx.effective(operand));
        let unboxes = match cx.operator(node) {
            Operator::Equal | Operator::NotEqual => {
                operands.into_iter().any(|operand| type_of(operand).is_primitive())
            }
            Operator::Add => operands.into_iter().all(|it| type_of(it) != cx.string_type()),
            _ => true,
        };

        for operand in operands {
            if unboxes { self.unbox(operand) } else { self.visit(operand, None) }
        }
    }

    fn assignment(&mut self, node: Node) {
        let cx = self.cx;
        let assignment = ast::Assign(cx, node);
        let variable = self.values.core(assignment.target());
        self.visit(variable, None);

        let destination = match cx.symbol(variable) {
            Symbol::Field(field) => Destination::Field(field),
            Symbol::Local { .. } => Destination::Local,
            _ => Destination::Element,
        };
        match self.values.assignment_target(node) {
            Some(ty) => self.pass(assignment.value(), &ty, destination),
            None => self.visit(assignment.value(), None),
        }
    }

    fn choice(&mut self, node: Node, target: Target) {
        let choice = ast::Conditional(self.cx, node);
        self.unbox(choice.condition());
        for arm in choice.results() {
            if self.cx.type_of(node).is_primitive() {
                self.unbox(arm)
            } else {
                self.visit(arm, target)
            }
        }
    }

    fn cast(&mut self, node: Node) {
        let cx = self.cx;
        let cast = ast::Cast(cx, node);
        if cx.type_of(node).is_primitive() {
            return self.unbox(cast.operand());
        }

        // A cast is how one overrules a type argument, so only a function must fit it.
        let ty = self.declared.written(cast.ty(), self.values.is_marked.get());
        let operand = cx.kind(self.values.core(cast.operand()));
        let is_function = matches!(operand, Kind::Lambda | Kind::MethodReference);
        self.visit(cast.operand(), is_function.then_some(&ty));
    }

    fn new_array(&mut self, node: Node, target: Target) {
        let array = ast::NewArray(self.cx, node);
        array.sizes().for_each(|size| self.unbox(size));
        if let Some(initializer) = array.initializer() {
            self.visit(initializer, Some(&self.values.shape(node, target)));
        }
    }

    /// Checks a call, a creation or a constructor call.
    pub(super) fn call(&mut self, node: Node, target: Target) {
        let cx = self.cx;
        let outer = match cx.kind(node) {
            Kind::Call => {
                ast::Call(cx, node).target().into_iter().for_each(|it| self.receiver(node, it));
                None
            }
            Kind::New => ast::New(cx, node).outer(),
            _ => ast::ConstructorCall(cx, node).prefix().and_then(|prefix| match cx.kind(prefix) {
                Kind::TypeArguments => ast::TypeArguments(cx, prefix).outer(),
                _ => Some(prefix),
            }),
        };
        outer.into_iter().for_each(|outer| self.require(outer, Usage::Dereferenced(node)));

        if let Symbol::Method(method) = cx.symbol(node) {
            self.arguments(node, method, target);
        }
        if cx.kind(node) == Kind::New {
            self.creation(node, target);
        }
    }

    fn arguments(&mut self, call: Node, method: Method, target: Target) {
        let arguments = self.values.arguments(call, method);
        let written = self.values.type_arguments(call);
        if arguments.is_empty() && written.is_empty() {
            return;
        }

        let types = self.declared.method(method);
        let is_open = types.have_parameters_variables;
        let invocation = is_open.then(|| self.values.invocation(call, target)).flatten();
        let parameters = invocation.as_ref().map_or(&types.parameters, |it| &it.parameters);
        for (argument, slot) in arguments {
            match slot.type_in(parameters) {
                Some(wanted) => self.pass(argument, wanted, Destination::Parameter(method, slot)),
                None => self.visit(argument, None),
            }
        }

        if !written.is_empty() {
            self.written_type_arguments(call, method, &written);
        }
    }

    fn creation(&mut self, node: Node, target: Target) {
        let cx = self.cx;
        let creation = ast::New(cx, node);
        if !cx.type_of(creation.class()).is_parameterized() && creation.body().is_none() {
            return;
        }

        let created = self.values.shape(node, target);
        if !cx.is_diamond(creation.class()) {
            self.type_arguments_within_bounds(&created, creation.class());
        }
        if creation.body().is_some() {
            self.declared.set_parent(cx.declared_class(node), created);
            self.class(node);
        }
    }
}
