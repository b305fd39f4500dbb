//! The types of a method at one of its calls.

use super::inference::{Inference, Operand};
use super::{Target, Values};
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Class, Flags, Kind, Method, Name, Node, Symbol, Type, ast};
use smallvec::SmallVec;
use std::rc::Rc;

/// A method's types, with the type arguments of one call or method reference.
pub(crate) struct Invocation {
    pub parameters: Vec<Augmented>,
    /// The result, or what a constructor makes.
    pub result: Augmented,
}

/// The parameter that an argument is for.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub index: usize,
    /// Whether the argument is one element of a variable-arity parameter.
    pub is_element: bool,
}

/// What is called, and on what.
pub(super) struct Callee {
    pub method: Method,
    /// The type of the receiver, or of what a constructor makes.
    pub site: Augmented,
    /// The class whose type arguments are to be inferred, as for `new C<>()`.
    pub diamond: Option<Class>,
    /// The type arguments that are written.
    pub type_arguments: Vec<Node>,
}

impl Slot {
    pub fn type_in(self, parameters: &[Augmented]) -> Option<&Augmented> {
        let parameter = parameters.get(self.index)?;
        if self.is_element { parameter.parts().next() } else { Some(parameter) }
    }
}

impl Values<'_> {
    /// The slots of `count` arguments in their order, where the last has the Java type `last_type`.
    pub fn slots(
        &self,
        method: Method,
        count: usize,
        last_type: impl FnOnce() -> Type,
    ) -> impl Iterator<Item = Slot> {
        let cx = self.cx;
        let parameters = &cx.signature(method).parameters;
        let last = parameters.len().saturating_sub(1);
        let passes_array = || {
            let erasure = |ty| cx.types().erasure(ty);
            count == parameters.len()
                && cx.is_subtype(erasure(last_type()), erasure(parameters[last]))
        };

        let spreads = cx.method_flags(method).has(Flags::VARARGS) && !passes_array();
        (0..count).map(move |position| Slot {
            index: position.min(last),
            is_element: spreads && position >= last,
        })
    }

    /// Each argument of a call, with its slot.
    pub fn arguments(&self, call: Node, method: Method) -> SmallVec<[(Node, Slot); 4]> {
        let cx = self.cx;
        let arguments: SmallVec<[Node; 4]> = match cx.kind(call) {
            Kind::Call => ast::Call(cx, call).arguments().collect(),
            _ => cx.arguments(call).into(),
        };
        let Some(&last) = arguments.last() else { return SmallVec::new() };

        let Some(indexes) = cx.parameter_indexes(call) else {
            let slots = self.slots(method, arguments.len(), || cx.type_of(cx.effective(last)));
            return arguments.into_iter().zip(slots).collect();
        };
        let count = cx.signature(method).parameters.len();
        let arranged = |(argument, &index): (Node, &usize)| {
            let alone = self.slots(method, count, || cx.type_of(cx.effective(argument)));
            Some((argument, alone.take(index + 1).last()?))
        };
        arguments.into_iter().zip(indexes.iter()).filter_map(arranged).collect()
    }

    /// The argument for the parameter with this index.
    pub fn argument(&self, call: Node, index: usize) -> Option<Node> {
        let Symbol::Method(method) = self.cx.symbol(call) else { return None };
        let mut arguments = self.arguments(call, method).into_iter();
        let found = arguments.find(|(_, slot)| slot.index == index && !slot.is_element);
        found.map(|(argument, _)| argument)
    }

    /// The shape of a call or a creation.
    pub(super) fn result(&self, call: Node, target: Target) -> Augmented {
        let cx = self.cx;
        let Symbol::Method(method) = cx.symbol(call) else {
            // An anonymous class of an interface calls no constructor, and an array's `clone` is no
            // method.
            return match cx.kind(call) {
                Kind::New => self.creation(call).0,
                _ => {
                    let array = ast::Call(cx, call).target().map(|array| self.shape(array, None));
                    array.map_or(Augmented::UNKNOWN, |array| array.with(Nullness::Same))
                }
            };
        };

        if cx.kind(call) == Kind::Call {
            let types = self.declared.method(method);
            if !types.result.mentions_variable() {
                return types.result.clone();
            }
        }
        self.invocation(call, target).map_or(Augmented::UNKNOWN, |found| found.result.clone())
    }

    /// The types of the method that a call, a creation or a constructor call invokes.
    pub fn invocation(&self, call: Node, target: Target) -> Option<Rc<Invocation>> {
        let Symbol::Method(method) = self.cx.symbol(call) else { return None };
        Some(self.invocations.get_or(call, || {
            let arguments = self.arguments(call, method).into_iter();
            let operands: SmallVec<[_; 4]> =
                arguments.map(|(argument, slot)| (Operand::Expression(argument), slot)).collect();
            let mut invocation = self.instantiate(self.callee(call, method), &operands, target);

            if self.filters_out_null(call) {
                invocation.result = without_null_elements(&invocation.result);
            }
            Rc::new(invocation)
        }))
    }

    /// The type whose member a call, a creation or a constructor call invokes.
    pub fn site_of_call(&self, call: Node, method: Method) -> Augmented {
        self.callee(call, method).site
    }

    fn callee(&self, call: Node, method: Method) -> Callee {
        let cx = self.cx;
        let site = |receiver| self.site(call, receiver, method.class, cx.method_flags(method));
        let (site, diamond) = match cx.kind(call) {
            Kind::Call => (site(ast::Call(cx, call).target()), None),
            Kind::New => self.creation(call),
            _ => (site(None), None),
        };
        Callee { method, site, diamond, type_arguments: self.type_arguments(call) }
    }

    /// The type arguments that a call, a creation or a method reference writes.
    pub fn type_arguments(&self, call: Node) -> Vec<Node> {
        let cx = self.cx;
        match cx.kind(call) {
            Kind::Call => {
                ast::Identifier(cx, ast::Call(cx, call).identifier()).type_arguments().collect()
            }
            Kind::New => ast::New(cx, call).type_arguments().collect(),
            Kind::MethodReference => ast::MethodReference(cx, call).type_arguments().collect(),
            _ => {
                let prefix = ast::ConstructorCall(cx, call).prefix();
                let written = prefix.filter(|&prefix| cx.kind(prefix) == Kind::TypeArguments);
                written
                    .map_or(Vec::new(), |list| ast::TypeArguments(cx, list).arguments().collect())
            }
        }
    }

    /// The site and the diamond of a `new`. After `outer.new`, the outer classes have the type
    /// arguments of `outer`.
    fn creation(&self, node: Node) -> (Augmented, Option<Class>) {
        let cx = self.cx;
        let creation = ast::New(cx, node);
        let (mut site, diamond) = self.created(creation.class(), cx.is_diamond(creation.class()));

        if let Some(outer) = creation.outer()
            && let Form::Generic(class, arguments) = &site.form
            && let Some(around) = cx.outer_class(*class)
            && let Some(outer) = self.declared.as_super(&self.shape(outer, None), around)
        {
            let own = arguments.iter().skip(outer.arguments().len());
            site.form =
                Form::Generic(*class, outer.arguments().iter().chain(own).cloned().collect());
        }
        (site, diamond)
    }

    /// The site and the diamond of a [`Callee`] that makes the written type.
    pub(super) fn created(&self, written: Node, is_diamond: bool) -> (Augmented, Option<Class>) {
        let cx = self.cx;
        let Some(class) = cx.type_of(written).class().filter(|_| is_diamond) else {
            return (self.declared.written(written, self.is_marked.get()), None);
        };

        // The arguments of outer classes come first, and are not inferred.
        let count = cx.types().parameters(class).len();
        let outer = count - cx.type_parameters(class).len();
        let argument = |index: usize| match index.checked_sub(outer) {
            Some(index) => Augmented::new(Form::Sought(index), Nullness::Same),
            None => Augmented::UNKNOWN,
        };
        let form = Form::Generic(class, (0..count).map(argument).collect());
        (Augmented::new(form, Nullness::Same), Some(class))
    }

    /// Puts the callee's type arguments into its types, and infers those that are not written.
    pub(super) fn instantiate(
        &self,
        callee: Callee,
        operands: &[(Operand, Slot)],
        target: Target,
    ) -> Invocation {
        let cx = self.cx;
        let declared = self.declared;
        let Callee { method, site, diamond, type_arguments } = callee;
        let types = declared.method(method);

        let mut substitution = declared.substitution_in(&site, method.class);
        let mut sought = diamond.map_or(Vec::new(), |class| cx.type_parameters(class).to_vec());
        let own = declared.variables(method);
        if type_arguments.is_empty() {
            let numbers = sought.len()..;
            let unknowns = numbers.map(|index| Augmented::new(Form::Sought(index), Nullness::Same));
            substitution.add(own, unknowns);
            sought.extend(own);
        } else {
            let read = |&node: &Node| declared.written_with_root(node, self.is_marked.get());
            substitution.add(own, type_arguments.iter().map(read));
        }

        let substitute = |ty: &Augmented| declared.substitute(ty, &substitution);
        let is_constructor = cx.method_name(method) == Name::CONSTRUCTOR;
        let open = Invocation {
            parameters: types.parameters.iter().map(substitute).collect(),
            result: if is_constructor { site } else { substitute(&types.result) },
        };
        if sought.is_empty() {
            return open;
        }

        let bounds = sought.iter().map(|&variable| substitute(&declared.bound(variable)));
        let is_platform = declared.is_platform(diamond.unwrap_or(method.class));
        Inference::new(self, bounds.collect(), is_platform).run(open, operands, target)
    }
}

/// A stream's type, once its nulls are gone. It still passes for one that may have them.
fn without_null_elements(stream: &Augmented) -> Augmented {
    let Form::Generic(class, arguments) = &stream.form else { return stream.clone() };
    let [element] = &arguments[..] else { return stream.clone() };
    let form = Form::Generic(*class, Rc::new([element.with(Nullness::Unspecified)]));
    Augmented::new(form, stream.nullness)
}
