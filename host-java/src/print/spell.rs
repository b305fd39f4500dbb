//! Spells types in generated code so that none of the user's names captures them.

use super::Printer;
use crate::context::program::RUNTIME_PACKAGE;
use crate::symbols::Found;
use crate::{Class, Cx, Name, Node, Output, Type, ast};

impl Cx {
    /// The nearest supertype of `ty` that code at `node` can name: `ty` itself, unless it or a part of it is anonymous,
    /// inaccessible or hidden there, or is one that only inference makes. The type of `null` gives `Object`.
    pub fn nameable(&self, ty: Type, node: Node) -> Type {
        let (types, element) = (self.types(), self.types().upward(ty.innermost()));
        let nameable = match element.class() {
            _ if element == Type::NULL => self.object_type(),
            _ if element.is_variable() && !self.can_name(element, node) => self.nameable(types.erasure(element), node),
            _ if element.is_intersection() => self.nameable(types.inner(element)[0], node),
            None => element,
            Some(class) if self.can_name(class.into(), node) => {
                let argument = |&argument: &Type| match self.can_name(argument, node) {
                    true => argument,
                    false => types.extends(self.nameable(types.erasure(argument), node)),
                };
                types.parameterized(class, &types.arguments(element).iter().map(argument).collect::<Vec<_>>())
            }
            Some(class) => {
                let header = self.symbols().header(class);
                let interface =
                    header.interfaces.first().copied().filter(|_| header.superclass == Some(self.core().object));
                let parent = interface.or(header.superclass).and_then(|parent| types.as_super(element, parent));
                parent.map_or(element, |parent| self.nameable(parent, node))
            }
        };
        nameable.array(ty.dimensions())
    }

    fn can_name(&self, ty: Type, node: Node) -> bool {
        !self.types().mentions(ty, &mut |part| match (part.class(), self.types().variable_name(part)) {
            (Some(class), _) => {
                !self.symbols().enclosing_classes(class).all(|class| self.may_use(class, node))
                    || self.spell_class(class, node).is_none()
            }
            (_, Some(name)) => self.find_type(node, name) != Found::One(part),
            _ => part.is_intersection(),
        })
    }

    fn is_implicit_class(&self, class: Class) -> bool {
        self.class_declaration(class).is_some_and(|node| {
            self.kind(node) == crate::Kind::Class && ast::Class(self, node).form() == ast::ClassForm::Implicit
        })
    }

    /// A name that denotes the class at `node`, where only types and packages count.
    /// If a class is named like the package, this is a simple name, which may need an import.
    fn spell_class(&self, class: Class, node: Node) -> Option<String> {
        let (shape, package) = (self.symbols().shape(class), self.package_of(class));
        let package =
            if package == RUNTIME_PACKAGE { Name::new(&self.program.environment.runtime_package) } else { package };
        let qualified = match shape.outer {
            _ if shape.is_local => None,
            Some(outer) if self.is_implicit_class(outer) => None,
            Some(outer) => self.spell_class(outer, node).map(|outer| format!("{outer}.{}", shape.name)),
            None => {
                let first = Name::new(package.as_str().split('.').next().unwrap_or_default());
                let is_free = package != Name::EMPTY
                    && !matches!(self.find_type(node, first), Found::One(_) | Found::Ambiguous(..));
                is_free.then(|| package.dot(shape.name).to_string())
            }
        };
        let is_importable =
            || shape.outer.is_none() && package != Name::EMPTY && self.find_type(node, shape.name) == Found::Nothing;
        let is_simple =
            || shape.name != Name::EMPTY && (self.lookup_class(node, shape.name) == Some(class) || is_importable());
        qualified.or_else(|| is_simple().then(|| shape.name.to_string()))
    }
}

impl Printer<'_> {
    pub(super) fn known_type(&mut self, node: Node) {
        let cx = self.cx;
        let name = self.spell(cx.erased(cx.type_of(node)), node);
        // Before a dot, a variable would be preferred to the package or class (JLS 6.4.2). A cast has no such rule.
        let first = Name::new(name.split('.').next().unwrap_or_default());
        let is_obscured = cx.is_target(node) && cx.lookup_variable(node, first).is_some();
        self.emit(&if is_obscured { format!("(({name}) null)") } else { name });
    }

    pub(super) fn spell(&mut self, ty: Type, node: Node) -> String {
        let (cx, element) = (self.cx, ty.innermost());
        let name = match (element.class(), cx.types().wildcard_bound(element)) {
            (Some(class), _) => self.parameterized(class, cx.types().arguments(element), node),
            (_, Some((bound, is_super))) => {
                format!("? {} {}", if is_super { "super" } else { "extends" }, self.spell(bound, node))
            }
            _ if cx.types().is_fresh(element) || element.is_intersection() => {
                self.spell(cx.nameable(element, node), node)
            }
            _ => cx.show(element),
        };
        name + &"[]".repeat(ty.dimensions() as usize)
    }

    fn parameterized(&mut self, class: Class, arguments: &[Type], node: Node) -> String {
        let cx = self.cx;
        let (of_outer, last) = arguments.split_at(arguments.len().saturating_sub(cx.type_parameters(class).len()));
        let name = match cx.outer_class(class).filter(|_| !of_outer.is_empty()) {
            Some(outer) => format!("{}.{}", self.parameterized(outer, of_outer, node), cx.class_name(class)),
            None => self.class(class, node),
        };
        let last: Vec<String> = last.iter().map(|&argument| self.spell(argument, node)).collect();
        if last.is_empty() { name } else { format!("{name}<{}>", last.join(", ")) }
    }

    fn class(&mut self, class: Class, node: Node) -> String {
        let cx = self.cx;
        if cx.package_of(class) == RUNTIME_PACKAGE {
            let outermost = cx.class_name(cx.symbols().enclosing_classes(class).last().unwrap_or(class)).as_str();
            self.runtime_classes.insert(outermost);
            if cx.program.environment.output == Output::SelfContained {
                return cx.show_class(class).replacen(outermost, &cx.private_copy_name(outermost), 1);
            }
        }
        let outermost = cx.symbols().enclosing_classes(class).last().unwrap_or(class);
        let (simple, spelled) = (cx.class_name(outermost), cx.spell_class(class, node));
        let is_unqualified = spelled.as_ref().is_some_and(|name| name.split('.').next() == Some(simple.as_str()));
        let needs_import = is_unqualified && cx.lookup_class(node, simple).is_none();
        let is_free = !needs_import || *self.imports.entry(simple).or_insert(outermost) == outermost;
        spelled.filter(|_| is_free).unwrap_or_else(|| {
            let name = cx.qualified_name(class);
            if cx.reports.troubles.get() == 0 {
                cx.error(
                    cx.span(node),
                    "hidden-class",
                    format!("this needs `{name}`, but other classes hide both its package and its name"),
                )
                .help("rename one of them");
            }
            name.to_string()
        })
    }

    /// Puts the imports that spelling needed on the line where imports may start.
    pub(super) fn insert_imports(&mut self) {
        let cx = self.cx;
        let start = ast::Unit(cx, cx.root())
            .package()
            .map_or(0, |package| cx.file.parsed.text.original_span(cx.span(package)).end);
        let imports: String = self
            .imports
            .values()
            .map(|&class| {
                format!(
                    "import {}; ",
                    cx.qualified_name(class).as_str().replacen(
                        RUNTIME_PACKAGE,
                        &cx.program.environment.runtime_package,
                        1
                    )
                )
            })
            .collect();
        self.out.insert_str(start as usize, &imports);
    }
}
