//! The parts of the headers of the members that are added for one declaration, as text with holes.
//! They repeat the user's own words for its types.

use super::holes::{Holes, mask_type};
use crate::declaration::{Declaration, is_varargs};
use ablej_host::{Constant, Cx, ElementValue, Flags, Kind, Name, Node, ast};

/// The simple names of the annotations that say something of a value, which callers of an overload
/// need to know too.
const ON_VALUES: [&str; 2] = ["Nullable", "CheckForNull"];
/// Those of the annotations that decide what javac says of a member's header and code. Any other
/// may be a framework's, which must see the method only once.
const ON_CODE: [&str; 2] = ["Deprecated", "SneakyThrows"];

/// What an added member hands on, which decides the further annotations that it repeats.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relays {
    Nothing,
    /// It takes any variable arguments as such, so it repeats `@SafeVarargs`.
    VariableArguments,
    /// Callers see it return what the declaration does, so it repeats those [`ON_VALUES`].
    Result,
}

pub(super) struct Headers<'a> {
    pub declaration: &'a Declaration<'a>,
    pub holes: Holes<'a>,
    cx: &'a Cx,
}

impl<'a> Headers<'a> {
    pub fn new(declaration: &'a Declaration<'a>) -> Self {
        let cx = declaration.cx;
        Headers { declaration, holes: Holes::new(cx, declaration.node), cx }
    }

    /// The annotations on `node` that have one of these simple names. Those of a record are not its
    /// constructor's.
    fn annotations(&self, node: Node, names: &[&str]) -> Vec<Node> {
        let cx = self.cx;
        let is_named =
            |&it: &Node| names.contains(&cx.name(ast::Annotation(cx, it).class()).as_str());
        cx.annotations_on(node).filter(|_| cx.kind(node) != Kind::Class).filter(is_named).collect()
    }

    fn copies(&self, node: Node, names: &[&str]) -> String {
        let annotations = self.annotations(node, names).into_iter();
        annotations.map(|annotation| self.holes.annotation(annotation) + " ").collect()
    }

    /// The annotations, the modifiers and the type parameters.
    pub fn start(&self, flags: Flags, relays: Relays) -> String {
        let node = self.declaration.node;
        let mut text = self.copies(node, &ON_CODE);
        if relays == Relays::Result {
            text += &self.copies(node, &ON_VALUES);
        }

        let spreads = relays == Relays::VariableArguments;
        let safe = if spreads { self.copies(node, &["SafeVarargs"]) } else { String::new() };
        let mut warnings = self.suppressed_warnings();
        warnings.extend((!safe.is_empty()).then(|| Constant::from("varargs")));
        text += &safe;
        if !warnings.is_empty() {
            let names: Vec<String> = warnings.into_iter().map(|it| self.holes.value(it)).collect();
            text += &format!("@java.lang.SuppressWarnings({{{}}}) ", names.join(", "));
        }

        // An interface's methods are public, and an enum's constructors private, without saying so.
        let class = self.declaration.class().map_or(Flags::NONE, |it| self.cx.class_flags(it));
        let implied = Flags::PUBLIC.when(class.has(Flags::INTERFACE))
            | Flags::PRIVATE.when(class.has(Flags::ENUM) && self.declaration.is_constructor());
        text.extend(flags.without(implied).words().map(|word| format!("{word} ")));
        text + &self.type_parameters()
    }

    fn suppressed_warnings(&self) -> Vec<Constant> {
        let written = self.annotations(self.declaration.node, &["SuppressWarnings"]).into_iter();
        let elements =
            written.filter_map(|it| self.cx.annotation_use(it)).flat_map(|it| it.elements);
        let values = elements.flat_map(|(_, value)| match value {
            ElementValue::Array(values) => values,
            other => vec![other],
        });
        let constant =
            |value| if let ElementValue::Constant(text) = value { Some(text) } else { None };
        values.filter_map(constant).collect()
    }

    fn written_type(&self, ty: Node) -> String {
        self.holes.ty(self.cx.flattened(ty))
    }

    fn type_parameters(&self) -> String {
        let cx = self.cx;
        let declare = |parameter: Node| {
            let bounds = ast::TypeParameter(cx, parameter).bounds();
            let bounds: Vec<String> = bounds.map(|bound| self.written_type(bound)).collect();
            let name = self.holes.name(cx.name(parameter));
            if bounds.is_empty() { name } else { format!("{name} extends {}", bounds.join(" & ")) }
        };
        in_angles(self.declaration.type_parameters().into_iter().map(declare).collect())
    }

    /// The declaration's type parameters as the type arguments of a call.
    pub fn type_arguments(&self) -> String {
        let parameters = self.declaration.type_parameters().into_iter();
        in_angles(parameters.map(|it| self.holes.name(self.cx.name(it))).collect())
    }

    pub fn result(&self) -> String {
        let method = ast::Method(self.cx, self.declaration.node);
        match method.result().filter(|&result| self.cx.kind(result) != Kind::VoidType) {
            Some(result) => self.written_type(result) + &"[]".repeat(method.brackets() as usize),
            None => "void".to_owned(),
        }
    }

    /// A parameter's type. That of variable arguments ends in dots if it `spreads`, and is
    /// otherwise an array.
    pub fn parameter_type(&self, index: usize, spreads: bool) -> String {
        let cx = self.cx;
        let node = self.declaration.parameters[index];
        let parameter = ast::Parameter(cx, node);
        if !is_varargs(cx, node) {
            return self.written_type(parameter.ty()) + &"[]".repeat(parameter.brackets() as usize);
        }
        let element = self.written_type(ast::VarargsType(cx, parameter.ty()).element());
        element + if spreads { "..." } else { "[]" }
    }

    pub fn parameter_name(&self, index: usize) -> Name {
        self.cx.name(self.declaration.parameters[index])
    }

    /// The first `count` parameters. Before Java 8, a class in a default can use only final ones.
    pub fn parameters(&self, count: usize, holds_default: bool) -> Vec<String> {
        let modifier = if holds_default && self.cx.level() < 8 { "final " } else { "" };
        let declare = |index: usize| {
            let annotations = self.copies(self.declaration.parameters[index], &ON_VALUES);
            let ty = self.parameter_type(index, false);
            format!("{annotations}{modifier}{ty} {}", self.holes.name(self.parameter_name(index)))
        };
        (0..count).map(declare).collect()
    }

    /// The first `count` parameters as the arguments of a call.
    pub fn arguments(&self, count: usize) -> Vec<String> {
        (0..count).map(|index| self.holes.name(self.parameter_name(index))).collect()
    }

    pub fn mask_parameter(&self) -> String {
        format!("{} #omitted", self.cx.show(mask_type(self.declaration.parameters.len())))
    }

    /// The condition that a filler's call leaves the parameter out.
    pub fn is_omitted(&self, index: usize) -> String {
        format!("(#omitted & {}) != 0", self.holes.mask(self.declaration.parameters.len(), [index]))
    }

    /// The declaration's own `throws` clause, with a space before it.
    pub fn throws(&self) -> String {
        throws_clause(
            self.declaration.thrown().into_iter().map(|it| self.written_type(it)).collect(),
        )
    }
}

fn in_angles(items: Vec<String>) -> String {
    if items.is_empty() { String::new() } else { format!("<{}> ", items.join(", ")) }
}

pub(super) fn throws_clause(types: Vec<String>) -> String {
    if types.is_empty() { String::new() } else { format!(" throws {}", types.join(", ")) }
}
