//! What a simple name denotes at a node (JLS 6.5).

use super::binding::{CLASSES, VARIABLES};
use super::imports::Imported;
use super::{Frame, Scope};
use crate::{Binding, Class, Cx, Field, Flags, ItemKind, Kind, Method, Name, Node, Symbol, Type};
use ablej_types::symbols::Found;
use rustc_hash::FxHashSet;

/// One of the classes around a node, as that node sees it. A lookup tries the innermost first.
#[derive(Clone, Copy)]
pub struct Level {
    /// The local names at the place, in this class, that holds the node.
    pub scope: Scope,
    /// The class, and that place in it.
    pub frame: Frame,
    /// Whether no other class lies between the node and this one.
    pub is_innermost: bool,
    /// Whether a static member or class lies between the node and this class's instance.
    pub is_static: bool,
    /// Whether such a member or class lies between the node and this level's local variables.
    pub is_cut_off: bool,
    /// Whether the next level out will be cut off.
    hides_outer: bool,
}

impl Level {
    /// Whether the node can use an instance of this class.
    pub fn has_instance(&self) -> bool {
        !self.is_static && !self.frame.is_prologue
    }
}

/// The classes around a node. Most lookups end in the innermost, so each further one is worked out
/// only when it is asked for.
struct Levels<'a> {
    cx: &'a Cx,
    level: Option<Level>,
    is_started: bool,
}

impl Iterator for Levels<'_> {
    type Item = Level;

    #[inline(always)]
    fn next(&mut self) -> Option<Level> {
        if std::mem::replace(&mut self.is_started, true) {
            let inner = self.level?;
            self.level =
                self.cx.frame(inner.frame.outside).map(|frame| self.cx.outer_level(inner, frame));
        }
        self.level
    }
}

/// What a simple name denotes as a variable, and where it was found.
pub enum Variable {
    /// A local variable or a parameter.
    Local(Binding, Level),
    /// A field of a class around the name.
    Field(Found<Field>, Level),
    /// A field that is imported statically.
    Imported(Found<Field>),
    /// No variable. For a better message, it has a field that would be in scope if it were
    /// inherited.
    Nothing(Option<Field>),
}

impl Cx {
    /// The classes around the node, from the inside out.
    #[inline(always)]
    #[doc(hidden)]
    pub fn levels(&self, node: Node) -> impl Iterator<Item = Level> {
        Levels { cx: self, level: self.innermost_level(node), is_started: false }
    }

    #[inline(always)]
    fn innermost_level(&self, node: Node) -> Option<Level> {
        let scope = self.scope(node);
        let frame = self.frame(scope)?;
        Some(Level {
            scope,
            frame,
            is_innermost: true,
            is_static: frame.is_static,
            is_cut_off: false,
            hides_outer: frame.is_static,
        })
    }

    /// The level just outside `inner`, whose place is `frame`.
    fn outer_level(&self, inner: Level, frame: Frame) -> Level {
        let scope = inner.frame.outside;
        let inner_class = inner.frame.class;
        let is_cut_off = inner.hides_outer || self.class_flags(inner_class).has(Flags::STATIC);

        // In Java 1.4 a class in the arguments of a constructor call has no enclosing instance (JLS
        // 8.8.5.1, second edition). Compilers still give it one if its superclass is inner.
        let is_detached = || {
            self.level < 5
                && !self
                    .superclass(inner_class)
                    .is_some_and(|parent| self.symbols().is_inner(parent))
        };

        let is_static = is_cut_off || frame.is_static;
        let hides_outer = is_static || (frame.is_prologue && is_detached());
        Level { scope, frame, is_innermost: false, is_static, is_cut_off, hides_outer }
    }

    /// The local declaration of this kind and name in the scope's innermost class.
    fn bound(&self, scope: Scope, kind: &ItemKind, name: Name) -> Option<Binding> {
        self.scopes.bindings.borrow().find(scope.locals, kind, name)
    }

    /// The local variable of this name in the innermost class.
    pub(crate) fn local_variable(&self, scope: Scope, name: Name) -> Option<Binding> {
        self.bound(scope, &VARIABLES, name)
    }

    /// The local class of this name in `scope`, which is that of `node` or of a class around it.
    #[inline]
    pub(crate) fn local_class(&self, scope: Scope, node: Node, name: Name) -> Option<Node> {
        let class = self.bound(scope, &CLASSES, name)?.declaration;

        // A class's scope in a `switch` ends at the next label. The JLS says so from its third
        // edition on, and compilers always did so.
        let block = self.parent(class).filter(|&block| self.kind(block) == Kind::SwitchBlock);
        let next_case = block.zip(self.slot(class)).and_then(|(block, slot)| {
            self.children_from(block, slot).find(|&item| self.kind(item) == Kind::Case)
        });
        next_case.is_none_or(|case| self.span(node).start < self.span(case).start).then_some(class)
    }

    /// What a simple name denotes as a variable at the node (JLS 6.5.6.1). Nothing is reported.
    #[inline]
    #[doc(hidden)]
    pub fn find_variable(&self, node: Node, name: Name) -> Variable {
        let mut uninherited = None;
        for level in self.levels(node) {
            if let Some(binding) = self.local_variable(level.scope, name) {
                return Variable::Local(binding, level);
            }
            match self.symbols().find_field(level.frame.class, name) {
                Found::Nothing => {}
                Found::Uninherited(field) => uninherited = uninherited.or(Some(field)),
                found => return Variable::Field(found, level),
            }
        }

        match self.imported_field(name) {
            Found::Nothing => Variable::Nothing(uninherited),
            found => Variable::Imported(found),
        }
    }

    /// What a simple name denotes as a type at the node (JLS 6.5.5.1). Nothing is reported. In each
    /// class, a local class comes first, then a member class that it declares, then a type
    /// parameter, and then an inherited member class.
    #[doc(hidden)]
    pub fn find_type(&self, node: Node, name: Name) -> Found<Type> {
        let symbols = self.symbols();
        let mut uninherited = Found::Nothing;
        let mut outermost = None;
        for level in self.levels(node) {
            if let Some(declaration) = self.local_class(level.scope, node, name) {
                return Found::One(self.declared_type(declaration));
            }

            let is_named = |&variable: &Type| self.types().variable_name(variable) == Some(name);
            let variable =
                symbols.type_parameters(level.frame.class).iter().copied().find(is_named);
            if let Some(variable) =
                variable.filter(|_| symbols.member_classes(level.frame.class).named(name).is_none())
            {
                return Found::One(variable);
            }

            match symbols.find_member_class(level.frame.class, name) {
                Found::Nothing => {}
                Found::Uninherited(class) => uninherited = Found::Uninherited(class.into()),
                Found::One(class) => return Found::One(class.into()),
                Found::Ambiguous(a, b) => return Found::Ambiguous(a.into(), b.into()),
            }
            outermost = Some(level);
        }

        // The header of a top-level class is in no class, and has that class's type parameters in
        // scope.
        if outermost.is_none()
            && let Some(parameter) = self.bound(self.scope(node), &CLASSES, name)
        {
            return Found::One(self.declared_type(parameter.declaration));
        }
        uninherited.or(self.file_level_type(name))
    }

    /// The raw type that a [`Kind::Class`] declares, or the variable that a [`Kind::TypeParameter`]
    /// does.
    #[doc(hidden)]
    pub fn declared_type(&self, declaration: Node) -> Type {
        if self.kind(declaration) != Kind::TypeParameter {
            return self.declared_class(declaration).into();
        }
        let Some(owner) = self.ancestors(declaration).nth(1) else { return Type::UNKNOWN };

        let variables = match self.kind(owner) {
            Kind::Class => self.type_parameters(self.declared_class(owner)),
            _ => self
                .declared_method(owner)
                .map_or(&[][..], |method| self.symbols().method_type_parameters(method)),
        };

        self.slot(declaration)
            .and_then(|index| variables.get(index))
            .copied()
            .unwrap_or(Type::UNKNOWN)
    }

    /// The method that a [`Kind::Method`] or a [`Kind::Constructor`] declares.
    #[doc(hidden)]
    pub fn declared_method(&self, declaration: Node) -> Option<Method> {
        let class = self.enclosing_class(declaration)?;
        let named = |name| self.symbols().declared_at(class, name, declaration);
        named(self.name(declaration)).or_else(|| named(Name::CONSTRUCTOR))
    }

    /// The innermost class around the node that has a method of this name.
    #[doc(hidden)]
    pub fn method_level(&self, node: Node, name: Name) -> Option<Level> {
        let has = |class| {
            self.symbols().declared_named(class, name).next().is_some()
                || (self.symbols().may_have_method(class, name)
                    && !self.methods_named(class, name).is_empty())
        };
        self.levels(node).find(|level| has(level.frame.class))
    }

    /// The variable or field that a simple name would denote at the node.
    pub fn lookup_variable(&self, node: Node, name: Name) -> Option<Symbol> {
        match self.find_variable(node, name) {
            Variable::Local(binding, _) => Some(Symbol::local(binding)),
            Variable::Imported(Found::One(field) | Found::Ambiguous(field, _))
            | Variable::Field(Found::One(field) | Found::Ambiguous(field, _), _) => {
                Some(Symbol::Field(field))
            }
            _ => None,
        }
    }

    /// The class that a simple name would denote at the node.
    pub fn lookup_class(&self, node: Node, name: Name) -> Option<Class> {
        self.find_type(node, name).one()?.class()
    }

    /// The class in which an unqualified call of this name at the node would look for its method.
    pub fn lookup_methods(&self, node: Node, name: Name) -> Option<Class> {
        let imported = || Some(self.imported_methods(name).first()?.class);
        self.method_level(node, name).map(|level| level.frame.class).or_else(imported)
    }

    fn enclosing_scopes(&self, node: Node) -> impl Iterator<Item = Scope> {
        std::iter::successors(Some(self.scope(node)), |&scope| Some(self.frame(scope)?.outside))
    }

    /// The declaration of the innermost item of this kind and name that is in scope at the node.
    pub fn lookup_item(&self, node: Node, kind: &ItemKind, name: Name) -> Option<Node> {
        self.enclosing_scopes(node)
            .find_map(|scope| Some(self.bound(scope, kind, name)?.declaration))
    }

    /// Every item of this kind that is in scope at the node, those of inner classes first.
    #[doc(hidden)]
    pub fn items_in_scope(&self, node: Node, kind: &ItemKind) -> Vec<Binding> {
        self.enclosing_scopes(node)
            .flat_map(|scope| self.scopes.bindings.borrow().list(scope.locals, kind))
            .collect()
    }

    /// The classes around the node, each followed by its supertypes.
    fn classes_and_supertypes(&self, node: Node) -> impl Iterator<Item = Class> {
        self.levels(node).flat_map(|level| self.symbols().lineage(level.frame.class))
    }

    /// The names of the variables and fields that are in scope at the node.
    #[doc(hidden)]
    pub fn variables_in_scope(&self, node: Node) -> Vec<Name> {
        let fields = self
            .classes_and_supertypes(node)
            .flat_map(|class| &self.symbols().members(class).fields)
            .map(|field| field.name);
        let locals = self.items_in_scope(node, &VARIABLES);
        let mut names: Vec<Name> = locals.iter().map(|local| local.name).chain(fields).collect();

        // A supertype's field may be private, and then is not inherited.
        names.retain(|&name| self.lookup_variable(node, name).is_some());
        names
    }

    /// Names that may denote a class at the node.
    #[doc(hidden)]
    pub fn class_names_in_scope(&self, node: Node) -> Vec<Name> {
        let mut names: Vec<Name> =
            self.items_in_scope(node, &CLASSES).iter().map(|local| local.name).collect();

        let mut outers: Vec<Class> = self.classes_and_supertypes(node).collect();
        for import in self.imports_and_own_package() {
            match import {
                Imported::Package(package) => names.extend(self.program.classes_of(package)),
                Imported::Class(class) => outers.push(class),
                _ => {}
            }
        }

        for outer in outers {
            names.extend(self.symbols().member_classes(outer).list.iter().map(|(name, _)| *name));
        }
        names.extend(self.imported_names());
        names
    }

    /// The classes in this file's package and its imports on demand that declare a member class of
    /// this name. The platform's packages are left out. The first call reads the others whole, so
    /// ask only about an unknown name.
    #[doc(hidden)]
    pub fn imported_classes_declaring(&self, member: Name) -> Vec<Class> {
        let mut classes = indexmap::IndexSet::new();
        for import in self.imports_and_own_package() {
            match import {
                Imported::Package(package) => classes
                    .extend(self.outer_classes_in(package).get(&member).into_iter().flatten()),
                Imported::Class(outer) => {
                    let declares = |&class: &Class| {
                        self.declared_classes(class).any(|inner| self.class_name(inner) == member)
                    };
                    classes.extend(self.declared_classes(outer).filter(declares));
                }
                Imported::Unknown(..) => {}
            }
        }

        classes.into_iter().collect()
    }

    /// The packages and classes all of whose classes the file may name.
    fn imports_and_own_package(&self) -> impl Iterator<Item = Imported> {
        self.on_demand_imports().iter().copied().chain([Imported::Package(self.package())])
    }

    /// The top-level classes of the input files that a simple name denotes at the node. It serves
    /// an [`Assistant`](crate::extend::assistant::Assistant).
    #[doc(hidden)]
    pub fn source_classes_in_scope(&self, node: Node) -> Vec<Class> {
        let packages = self.program.packages.get().into_iter().flat_map(|all| all.values());
        let written: FxHashSet<&Name> = packages.flatten().collect();

        let names =
            self.class_names_in_scope(node).into_iter().filter(|name| written.contains(name));
        names.filter_map(|name| self.lookup_class(node, name)).collect()
    }
}
