//! The augmented types of methods and constructors.

use super::Declared;
use crate::models::{self, Model, Outcome};
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Annotated, Flags, Method, Name, Subject, Type, TypePosition};
use std::borrow::Cow;
use std::rc::Rc;

/// All that is declared about the nullness of a method.
pub(crate) struct MethodTypes {
    pub parameters: Vec<Augmented>,
    pub result: Augmented,
    /// Whether the method has type parameters of its own.
    pub is_generic: bool,
    /// Whether the parameters' types depend on the receiver or on type arguments.
    pub have_parameters_variables: bool,
    /// What a table or its `@Contract` says.
    pub model: Option<Cow<'static, Model>>,
}

impl Declared<'_> {
    pub fn method(&self, method: Method) -> Rc<MethodTypes> {
        self.methods.get_or(method, || Rc::new(self.read_method(method)))
    }

    /// The type parameters that a method declares.
    pub fn variables(&self, method: Method) -> &[Type] {
        self.cx.symbols().method_type_parameters(method)
    }

    fn read_method(&self, method: Method) -> MethodTypes {
        let cx = self.cx;
        let signature = cx.signature(method);
        let is_platform = self.is_platform(method.class);
        let is_implied = !is_platform && cx.is_implied(Annotated::Method(method));

        // The result of a method that a hook has added is trusted unless it is annotated. A
        // parameter that is made from a declaration is not, so it needs a new reader.
        let mut reader = self.reader(Subject::Method(method));
        if is_implied {
            reader.trust_all();
        }
        let declaration = Annotated::Method(method);
        let mut result = reader.read_declared(TypePosition::Value, signature.result, declaration);
        if is_implied {
            reader = self.reader(Subject::Method(method));
        }

        let read_parameter = |(index, &ty): (usize, &Type)| {
            let declaration = Annotated::Parameter(method, index);
            let position = TypePosition::Parameter(index);
            if is_implied && cx.is_implied(declaration) {
                return self.implied_parameter(method, index);
            }
            reader.read_declared(position, ty, declaration)
        };
        let parameters = signature.parameters.iter().enumerate().map(read_parameter);
        let mut parameters: Vec<Augmented> = parameters.collect();
        if !is_platform {
            self.adjust_parameters(method, &mut parameters);
        }

        // A method that is marked has said for itself whether it returns null.
        let model = models::of(cx, method, is_platform);
        if !result.nullness.is_stated() {
            match model.as_ref().and_then(|model| model.result) {
                Some(Outcome::Null) => result.nullness = Nullness::Nullable,
                Some(_) => result.nullness = Nullness::Unspecified,
                None => {}
            }
        }

        MethodTypes {
            is_generic: !self.variables(method).is_empty(),
            have_parameters_variables: parameters.iter().any(Augmented::mentions_variable),
            parameters,
            result,
            model,
        }
    }

    /// A parameter that nobody could annotate. A constructor's is like the field of its name.
    fn implied_parameter(&self, method: Method, index: usize) -> Augmented {
        let cx = self.cx;
        let ty = cx.signature(method).parameters[index];
        let field = || {
            let name = *cx.parameter_names(method)?.get(index)?;
            cx.field_named(method.class, name)
                .filter(|&field| field.class == method.class && cx.field_type(field) == ty)
        };

        match (cx.method_name(method) == Name::CONSTRUCTOR).then(field).flatten() {
            Some(field) => self.field(field),
            None => self.plain(ty, Nullness::Unspecified),
        }
    }

    /// Applies the special rules for a record's `equals` and for variable arity.
    fn adjust_parameters(&self, method: Method, parameters: &mut [Augmented]) {
        let cx = self.cx;
        let Some(index) = parameters.len().checked_sub(1) else { return };
        let last = &mut parameters[index];

        // javac generates this method without an annotation, and its class file does not say so.
        let is_equals_of_record = cx.class_flags(method.class).has(Flags::RECORD)
            && cx.method_name(method) == "equals"
            && cx.signature(method).parameters == [cx.object_type()];
        if is_equals_of_record {
            last.nullness = Nullness::Nullable;
        }

        // An annotation that can stand only on the declaration is meant for each argument.
        let is_on_type = || {
            let mut annotations = cx.type_annotations(Subject::Method(method)).iter();
            annotations
                .any(|on| on.position == TypePosition::Parameter(index) && on.path.is_empty())
        };
        if last.nullness == Nullness::Nullable
            && cx.method_flags(method).has(Flags::VARARGS)
            && let Form::Array(element) = &last.form
            && !is_on_type()
        {
            last.form = Form::Array(Rc::new(element.with(Nullness::Unspecified)));
        }
    }
}
