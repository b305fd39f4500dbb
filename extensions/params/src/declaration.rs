//! A method, a constructor or a record that this file declares with defaults.

use crate::syntax::DEFAULT;
use ablej_host::{Class, Cx, Flags, Kind, Method, Name, Node, Type, ast};
use std::ops::Range;

/// A call's mask has a bit for each parameter up to the last that has a default.
pub(crate) const MOST_PARAMETERS: usize = 63;

pub(crate) struct Declaration<'a> {
    pub cx: &'a Cx,
    /// A [`Kind::Method`], a [`Kind::Constructor`], or a record's [`Kind::Class`].
    pub node: Node,
    pub parameters: Vec<Node>,
}

/// The [`DEFAULT`] that is written on a parameter.
pub(crate) fn written_default(cx: &Cx, parameter: Node) -> Option<Node> {
    ast::Parameter(cx, parameter).value().filter(|&value| cx.is(value, &DEFAULT))
}

pub(crate) fn is_varargs(cx: &Cx, parameter: Node) -> bool {
    cx.kind(ast::Parameter(cx, parameter).ty()) == Kind::VarargsType
}

/// The node whose list of parameters holds a default.
pub(crate) fn owner_of(cx: &Cx, default: Node) -> Option<Node> {
    cx.ancestors(default).nth(2)
}

/// A type as it tells overloads apart in a class file.
pub(crate) fn erased(cx: &Cx, ty: Type) -> Type {
    cx.erased(cx.types().erasure(ty))
}

pub(crate) fn erase_alike(cx: &Cx, ours: &[Type], theirs: &[Type]) -> bool {
    ours.iter().map(|&ty| erased(cx, ty)).eq(theirs.iter().map(|&ty| erased(cx, ty)))
}

/// The canonical constructor, if the class is a record (JLS 8.10.4).
pub(crate) fn canonical_constructor(cx: &Cx, class: Class) -> Option<Method> {
    if !cx.class_flags(class).has(Flags::RECORD) {
        return None;
    }

    let fields = cx.record_components(class).iter().filter_map(|&it| cx.field_named(class, it));
    let types: Vec<Type> = fields.map(|field| cx.field_type(field)).collect();
    let mut constructors = cx.constructors(class).into_iter();
    constructors.find(|&method| erase_alike(cx, &cx.signature(method).parameters, &types))
}

impl<'a> Declaration<'a> {
    /// None unless the node declares parameters, some of which have defaults that count.
    pub fn of(cx: &'a Cx, node: Node) -> Option<Self> {
        let parameters = match cx.kind(node) {
            Kind::Method | Kind::Constructor => ast::Method(cx, node).parameters().collect(),
            Kind::Class => ast::Class(cx, node).components().collect(),
            _ => return None,
        };

        let declaration = Declaration { cx, node, parameters };
        let has_defaults = declaration.defaulted().next().is_some();
        has_defaults.then_some(declaration)
    }

    /// A parameter's [`DEFAULT`], unless it has none or may have none.
    pub fn default(&self, index: usize) -> Option<Node> {
        let parameter = self.parameters[index];
        written_default(self.cx, parameter)
            .filter(|_| index < MOST_PARAMETERS && !is_varargs(self.cx, parameter))
    }

    /// The indexes of the parameters that have defaults.
    pub fn defaulted(&self) -> impl Iterator<Item = usize> {
        (0..self.parameters.len()).filter(|&index| self.default(index).is_some())
    }

    pub fn is_varargs(&self) -> bool {
        self.parameters.last().is_some_and(|&last| is_varargs(self.cx, last))
    }

    /// How many parameters each overload has. They leave out defaults from the end, or from just
    /// before variable arguments.
    pub fn overload_arities(&self) -> Range<usize> {
        let fixed = self.parameters.len() - usize::from(self.is_varargs());
        let required = (0..fixed).rfind(|&index| self.default(index).is_none());
        required.map_or(0, |last| last + 1)..fixed
    }

    /// Whether a call may leave out a default and still give a later argument.
    pub fn allows_gaps(&self) -> bool {
        self.defaulted().any(|index| index + 1 < self.parameters.len())
    }

    pub fn is_constructor(&self) -> bool {
        self.cx.kind(self.node) != Kind::Method
    }

    pub fn class(&self) -> Option<Class> {
        match self.cx.kind(self.node) {
            Kind::Class => Some(self.cx.declared_class(self.node)),
            _ => self.cx.enclosing_class(self.node),
        }
    }

    /// The method that has the defaults. While members are added, a record has none unless its
    /// canonical constructor is written.
    pub fn method(&self) -> Option<Method> {
        match self.cx.kind(self.node) {
            Kind::Class => canonical_constructor(self.cx, self.class()?),
            _ => self.cx.declared_method(self.node),
        }
    }

    /// The method's name, which for a constructor is [`Name::CONSTRUCTOR`].
    pub fn name(&self) -> Name {
        if self.is_constructor() { Name::CONSTRUCTOR } else { self.cx.name(self.node) }
    }

    pub fn parameter_types(&self) -> Vec<Type> {
        self.parameters.iter().map(|&parameter| self.cx.type_of(parameter)).collect()
    }

    /// The modifiers of the method. An implicit canonical constructor has its record's access.
    pub fn flags(&self) -> Flags {
        let of_record = || Some(self.cx.class_flags(self.class()?) & Flags::ACCESS);
        let of_method = self.method().map(|method| self.cx.method_flags(method));
        of_method.or_else(of_record).unwrap_or(Flags::NONE)
    }

    /// The nodes of the type parameters, of which a canonical constructor has none.
    pub fn type_parameters(&self) -> Vec<Node> {
        match self.cx.kind(self.node) {
            Kind::Class => Vec::new(),
            _ => ast::Method(self.cx, self.node).type_parameters().collect(),
        }
    }

    /// The nodes of the `throws` clause, which a canonical constructor lacks.
    pub fn thrown(&self) -> Vec<Node> {
        match self.cx.kind(self.node) {
            Kind::Class => Vec::new(),
            _ => ast::Method(self.cx, self.node).thrown().collect(),
        }
    }
}
