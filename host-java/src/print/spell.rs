//! Spells types in generated code so that none of the user's names captures them.

use super::Printer;
use crate::symbols::Found;
use crate::{Class, Cx, Kind, Name, Node, Output, Type};

impl Cx {
    /// The nearest supertype of `ty` that code at `node` can name: `ty` itself, unless it is anonymous, inaccessible
    /// or hidden there. The type of `null` gives `Object`.
    pub fn nameable(&self, ty: Type, node: Node) -> Type {
        let Some(class) = ty.innermost().class() else { return if ty == Type::NULL { self.object_type() } else { ty } };
        if self.enclosing_classes(class).all(|class| self.may_use(class, node))
            && self.spell_class(class, node).is_some()
        {
            return ty;
        }
        let header = self.header(class);
        let interface = header.interfaces.first().copied().filter(|_| header.superclass == Some(self.core().object));
        interface
            .or(header.superclass)
            .map_or(ty, |parent| self.nameable(Type::from(parent).array(ty.dimensions()), node))
    }

    /// A name that denotes the class at `node`, where only types and packages count.
    /// If a class is named like the package, this is a simple name, which may need an import.
    fn spell_class(&self, class: Class, node: Node) -> Option<String> {
        let (shape, package) = (self.shape(class), self.package_of(class));
        let qualified = match shape.outer {
            _ if shape.is_local => None,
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
        let ty = cx.erased(cx.type_of(node));
        let name = match ty.innermost().class() {
            None => cx.show(ty.innermost()),
            Some(class) => self.class(class, node),
        };
        // Before a dot, a variable would be preferred to the package or class (JLS 6.3.2). A cast has no such rule.
        let is_target = cx.slot(node) == Some(0)
            && cx.parent(node).is_some_and(|parent| matches!(cx.kind(parent), Kind::Select | Kind::Call));
        if is_target && cx.lookup_variable(node, Name::new(name.split('.').next().unwrap_or_default())).is_some() {
            self.emit(&format!("(({name}) null)"));
        } else {
            self.emit(&(name + &"[]".repeat(ty.dimensions() as usize)));
        }
    }

    fn class(&mut self, class: Class, node: Node) -> String {
        let cx = self.cx;
        if cx.is_runtime_class(class) {
            let outermost = cx.class_name(cx.enclosing_classes(class).last().unwrap_or(class)).as_str();
            self.runtime_classes.insert(outermost);
            if cx.program.environment.output == Output::SelfContained {
                return cx.show_class(class).replacen(outermost, &cx.private_copy_name(outermost), 1);
            }
        }
        let outermost = cx.enclosing_classes(class).last().unwrap_or(class);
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
        let start = cx.child(cx.root(), 0).map_or(0, |package| cx.file.parsed.text.original_span(cx.span(package)).end);
        let imports: String =
            self.imports.values().map(|&class| format!("import {}; ", cx.qualified_name(class))).collect();
        self.out.insert_str(start as usize, &imports);
    }
}
