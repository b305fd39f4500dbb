//! Types as a compiled rule keeps them. A [`Type`] belongs to one program, and a rule is checked in
//! another than it is used in.

use super::{Rules, shadow};
use crate::set::{RuleId, TypeId};
use crate::types;
use ablej_host::{Class, Cx, Kind, Name, Node, Type, ast, sort};

#[derive(Clone, PartialEq)]
pub(crate) enum Term {
    /// These are the same in every program.
    Primitive(Type),
    /// A top-level class by its full name, then member classes.
    Class {
        outermost: Name,
        /// The two parts of that name, since each use looks it up.
        package_and_name: (Name, Name),
        nested: Vec<Name>,
        arguments: Vec<Term>,
    },
    Array(Box<Term>, u32),
    Wildcard {
        bound: Box<Term>,
        is_super: bool,
    },
    /// One of the rule's type parameters.
    Parameter(usize),
    /// A rule file's type.
    Own(TypeId),
    /// A crate's type, as it is written.
    Foreign(String),
}

/// Makes terms from the types of a shadow.
pub(crate) struct TermReader<'a> {
    pub cx: &'a Cx,
    pub rules: &'a Rules,
    pub rule: Option<RuleId>,
}

impl TermReader<'_> {
    fn parameter(&self, name: Name) -> Option<Term> {
        let parameters = &self.rules.set.rule(self.rule?).type_parameters;
        parameters.iter().position(|&parameter| parameter == name).map(Term::Parameter)
    }

    /// A written type, in which the file's own types count as such. None if the template itself
    /// declares a part of it.
    pub fn of_node(&self, node: Node) -> Option<Term> {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::ArrayType => {
                let array = ast::ArrayType(cx, node);
                Some(Term::Array(self.of_node(array.element())?.into(), array.brackets()))
            }
            Kind::ParameterizedType => {
                let written = ast::ParameterizedType(cx, node);
                let Term::Class { outermost, package_and_name, nested, .. } =
                    self.of_node(written.base())?
                else {
                    return None;
                };
                let arguments =
                    written.arguments().map(|it| self.of_node(it)).collect::<Option<_>>()?;
                Some(Term::Class { outermost, package_and_name, nested, arguments })
            }
            Kind::Wildcard if let Some(bound) = ast::Wildcard(cx, node).bound() => {
                let is_super = ast::Wildcard(cx, node).is_super();
                Some(Term::Wildcard { bound: self.of_node(bound)?.into(), is_super })
            }
            Kind::TypeName | Kind::Name if cx.child(node, 0).is_none() => {
                let name = cx.name(node);
                let file = self.rule.map(|rule| self.rules.set.file_number(rule));
                let mut types = self.rules.set.types();
                match types.find(|(_, owner, it)| Some(*owner) == file && it.name == name) {
                    Some((id, ..)) if cx.forward(node).is_some() => Some(Term::Own(id)),
                    // In a static member, the shadow has no type for `$T`.
                    _ if name.as_str().starts_with('$') => self.parameter(name),
                    _ => self.of_type(cx.type_of(node)),
                }
            }
            _ => self.of_type(cx.type_of(node)),
        }
    }

    pub fn of_type(&self, ty: Type) -> Option<Term> {
        let cx = self.cx;
        let types = cx.types();
        if ty.is_array() {
            return Some(Term::Array(self.of_type(ty.innermost())?.into(), ty.dimensions()));
        }
        if ty.is_extension() {
            return Some(
                types::id_of(cx, ty).map_or_else(|| Term::Foreign(cx.show(ty)), Term::Own),
            );
        }
        if ty.is_wildcard() {
            let (bound, is_super) = types.wildcard_bound(ty).unwrap_or((cx.object_type(), false));
            return Some(Term::Wildcard { bound: self.of_type(bound)?.into(), is_super });
        }
        if let Some(class) = ty.class() {
            let all = types.arguments(ty);
            let own = &all[all.len().saturating_sub(cx.type_parameters(class).len())..];
            return self
                .of_class(class, own.iter().map(|&it| self.of_type(it)).collect::<Option<_>>()?);
        }

        match types.declarer(ty) {
            Some((declarer, _)) if cx.outer_class(declarer.class).is_none() => {
                self.parameter(types.variable_name(ty)?)
            }
            _ => ty.is_primitive().then_some(Term::Primitive(ty)),
        }
    }

    pub fn of_class(&self, mut class: Class, arguments: Vec<Term>) -> Option<Term> {
        let cx = self.cx;
        let mut nested = Vec::new();
        while let Some(outer) = cx.outer_class(class) {
            nested.insert(0, cx.class_name(class));
            class = outer;
        }
        let outermost = cx.qualified_name(class);
        (cx.package_of(class) != shadow::PACKAGE).then_some(Term::Class {
            outermost,
            package_and_name: (cx.package_of(class), cx.class_name(class)),
            nested,
            arguments,
        })
    }
}

/// Makes types from terms, for one use.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub cx: &'a Cx,
    pub rules: &'a Rules,
    pub at: Node,
    /// One for each of the rule's type parameters.
    pub arguments: &'a [Type],
    /// The file whose types count as their representations, if any.
    pub inside: Option<usize>,
}

impl Instance<'_> {
    /// The erasure of a type parameter that has these bounds.
    pub fn erased_bound(&self, bounds: &[Term]) -> Type {
        let cx = self.cx;
        bounds.first().map_or(cx.object_type(), |it| cx.types().erasure(self.resolve(it)))
    }

    /// Below level 5 a class gets no type arguments.
    pub fn resolve(&self, term: &Term) -> Type {
        let cx = self.cx;
        match term {
            Term::Primitive(ty) => *ty,
            Term::Parameter(index) => {
                self.arguments.get(*index).copied().unwrap_or(cx.object_type())
            }
            Term::Array(element, dimensions) => self.resolve(element).array(*dimensions),
            Term::Wildcard { bound, is_super: true } => cx.types().super_of(self.resolve(bound)),
            Term::Wildcard { bound, .. } => cx.types().extends(self.resolve(bound)),
            Term::Class { arguments, .. } => {
                let Some(class) = term.class(cx) else { return Type::UNKNOWN };
                if arguments.is_empty()
                    || cx.level() < 5
                    || cx.types().parameters(class).len() != arguments.len()
                {
                    return class.into();
                }
                let arguments: Vec<Type> = arguments.iter().map(|it| self.resolve(it)).collect();
                cx.types().parameterized(class, &arguments)
            }
            Term::Own(id) => {
                let representation = self.rules.representation(*id);
                let representation = representation.map_or(Type::UNKNOWN, |it| self.resolve(it));
                let (file, declared) = self.rules.set.declared_type(*id);
                if self.inside == Some(file) || representation.is_unknown() {
                    return representation;
                }
                cx.extension_type(&types::KIND, declared.name.as_str(), representation, *id)
            }
            Term::Foreign(written) => {
                let text = format!("({written}) null");
                let cast = cx.expand_text(self.at, sort::EXPRESSION, &text).build();
                cx.child(cast, 0).map_or(Type::UNKNOWN, |ty| cx.type_of(ty))
            }
        }
    }
}

impl Term {
    /// Its class, if it is one.
    pub fn class(&self, cx: &Cx) -> Option<Class> {
        let Term::Class { package_and_name: (package, name), nested, .. } = self else {
            return None;
        };
        let outermost = cx.class_in(*package, *name)?;
        nested.iter().try_fold(outermost, |outer, &name| cx.member_class(outer, name))
    }

    /// The same class without its type arguments, as it is written before a diamond.
    pub fn raw(&self) -> Term {
        let mut raw = self.clone();
        if let Term::Class { arguments, .. } = &mut raw {
            arguments.clear();
        }
        raw
    }

    /// Calls `visit` with each type parameter in it, and whether that is a type argument.
    fn visit_parameters(&self, is_argument: bool, visit: &mut dyn FnMut(usize, bool)) {
        match self {
            Term::Parameter(index) => visit(*index, is_argument),
            Term::Array(element, _) => element
                .visit_parameters(is_argument && !matches!(**element, Term::Parameter(_)), visit),
            Term::Wildcard { bound, .. } => bound.visit_parameters(true, visit),
            Term::Class { arguments, .. } => {
                arguments.iter().for_each(|it| it.visit_parameters(true, visit))
            }
            Term::Primitive(_) | Term::Own(_) | Term::Foreign(_) => {}
        }
    }

    /// Whether it has a type parameter whose index `is_wanted`.
    pub fn mentions(&self, is_wanted: impl Fn(usize) -> bool) -> bool {
        let mut found = false;
        self.visit_parameters(false, &mut |index, _| found |= is_wanted(index));
        found
    }

    /// Whether the type parameter of this index is a type argument in it, as in `List<T>`.
    pub fn has_as_argument(&self, parameter: usize) -> bool {
        let mut found = false;
        self.visit_parameters(false, &mut |index, is_argument| {
            found |= is_argument && index == parameter
        });
        found
    }

    /// The term as Java text. `leaf` spells a type parameter, a rule file's type, or the outermost
    /// class of a class.
    pub fn spell(&self, cx: &Cx, leaf: &mut dyn FnMut(&Term) -> String) -> String {
        match self {
            Term::Primitive(ty) => cx.show(*ty),
            Term::Foreign(written) => written.clone(),
            Term::Parameter(_) | Term::Own(_) => leaf(self),
            Term::Array(element, dimensions) => {
                element.spell(cx, leaf) + &"[]".repeat(*dimensions as usize)
            }
            Term::Wildcard { bound, is_super: true } => {
                format!("? super {}", bound.spell(cx, leaf))
            }
            Term::Wildcard { bound, .. } if bound.is_object() => "?".to_owned(),
            Term::Wildcard { bound, .. } => format!("? extends {}", bound.spell(cx, leaf)),
            Term::Class { nested, arguments, .. } => {
                let name = nested.iter().fold(leaf(self), |outer, name| format!("{outer}.{name}"));
                if arguments.is_empty() || cx.level() < 5 {
                    return name;
                }
                let arguments: Vec<String> =
                    arguments.iter().map(|it| it.spell(cx, leaf)).collect();
                format!("{name}<{}>", arguments.join(", "))
            }
        }
    }

    fn is_object(&self) -> bool {
        matches!(self, Term::Class { outermost, .. } if *outermost == "java.lang.Object")
    }
}
