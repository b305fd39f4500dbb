//! Spells types in generated code so that none of the user's names captures them.

use super::Printer;
use crate::{Class, Kind, Name, Node, Output, Type, ast, diagnostics};
use ablej_semantics::context::program::RUNTIME_PACKAGE;
use ablej_semantics::typing::naming::first_part;
use ablej_types::symbols::Found;

impl Printer<'_> {
    pub(super) fn known_type(&mut self, node: Node) {
        let cx = self.cx;
        let ty = cx.erased(cx.type_of(node));
        let local = cx.parent_of_kind(node, Kind::Local);
        if local.is_some_and(|local| ast::Local(cx, local).modifiers().is_none()) {
            self.allow_raw_type(ty, node);
        }

        let name = self.spell(ty, node);
        // Before a dot, a variable would be preferred to the package or class (JLS 6.4.2). A cast
        // has no such rule.
        let first = || Name::new(first_part(&name));
        let is_obscured = cx.is_target(node) && cx.lookup_variable(node, first()).is_some();
        if !is_obscured {
            self.annotated_name(&name, node);
        } else if let Some(simple) = self.unobscured_simple_name(node) {
            self.emit(simple.as_str());
        } else {
            self.emit(&format!("(({name}) null)"));
        }
    }

    /// The simple name of the node's class, if that denotes it before a dot, or can be imported.
    fn unobscured_simple_name(&mut self, node: Node) -> Option<Name> {
        let cx = self.cx;
        let class = cx.type_of(node).class().filter(|&it| cx.package_of(it) != RUNTIME_PACKAGE)?;
        let name = cx.class_name(class);
        if cx.lookup_variable(node, name).is_some() {
            return None;
        }

        let is_importable =
            cx.find_type(node, name) == Found::Nothing && cx.package_of(class) != Name::EMPTY;
        let denoted = match is_importable {
            true => Some(*self.imports.entry(name).or_insert(class)),
            false => cx.lookup_class(node, name),
        };
        (denoted == Some(class)).then_some(name)
    }

    /// Before the type of a generated variable: keeps javac from warning of a raw type in it, which
    /// comes from a library or is reported where the user wrote it.
    pub(super) fn allow_raw_type(&mut self, ty: Type, node: Node) {
        let cx = self.cx;
        let is_raw =
            cx.level() >= 5 && cx.types().mentions(ty, &mut |part| cx.types().is_raw(part));
        if let Some(class) = is_raw.then(|| cx.class_named("java.lang.SuppressWarnings")).flatten()
        {
            let annotation = self.spell(class.into(), node);
            self.emit(&format!("@{annotation}(\"rawtypes\") "));
        }
    }

    pub(super) fn spell(&mut self, ty: Type, node: Node) -> String {
        let cx = self.cx;
        let element = ty.innermost();
        let name = match (element.class(), cx.types().wildcard_bound(element)) {
            (Some(class), _) => self.parameterized(class, cx.types().arguments(element), node),
            (_, Some((bound, is_super))) => {
                format!(
                    "? {} {}",
                    if is_super { "super" } else { "extends" },
                    self.spell(bound, node)
                )
            }
            _ if cx.types().is_fresh(element) || element.is_intersection() => {
                self.spell(cx.nameable(element, node), node)
            }
            _ => cx.show(element),
        };

        (0..ty.dimensions()).fold(name, |name, _| name + "[]")
    }

    fn parameterized(&mut self, class: Class, arguments: &[Type], node: Node) -> String {
        let cx = self.cx;
        let (of_outer, last) =
            arguments.split_at(arguments.len().saturating_sub(cx.type_parameters(class).len()));
        let name = match cx.outer_class(class).filter(|_| !of_outer.is_empty()) {
            Some(outer) => {
                format!("{}.{}", self.parameterized(outer, of_outer, node), cx.class_name(class))
            }
            None => self.class(class, node),
        };
        if last.is_empty() {
            return name;
        }

        let last: Vec<String> = last.iter().map(|&argument| self.spell(argument, node)).collect();
        format!("{name}<{}>", last.join(", "))
    }

    fn class(&mut self, class: Class, node: Node) -> String {
        let cx = self.cx;
        let outermost = cx.symbols().enclosing_classes(class).last().unwrap_or(class);
        let simple = cx.class_name(outermost);
        if cx.package_of(class) == RUNTIME_PACKAGE {
            self.runtime_classes.insert(simple);
            if cx.program.environment.output == Output::SelfContained {
                return crate::runtime::private_copy_name(cx, &cx.show_class(class));
            }
        }

        if let Some(name) =
            cx.wants_readable_output().then(|| self.short_name(class, node)).flatten()
        {
            return name;
        }

        let spelled = cx.spell_class(class, node);
        let is_unqualified = spelled.as_ref().is_some_and(|name| simple == first_part(name));
        let needs_import = is_unqualified && cx.lookup_class(node, simple).is_none();
        let is_free =
            !needs_import || *self.imports.entry(simple).or_insert(outermost) == outermost;
        spelled.filter(|_| is_free).unwrap_or_else(|| {
            let name = cx.qualified_name(class);
            if cx.reports.error_count.get() == 0 {
                cx.report(cx.span(node), diagnostics::hidden_class(name));
            }
            name.to_string()
        })
    }

    /// The class's name as a person would write it at `node`, with an import if it needs one. There
    /// is none where its outermost class's simple name means something else.
    fn short_name(&mut self, class: Class, node: Node) -> Option<String> {
        let cx = self.cx;
        let simple = cx.class_name(class);
        let is_variable = cx.lookup_variable(node, simple).is_some();
        let found = cx.find_type(node, simple);
        if !is_variable && found == Found::One(class.into()) {
            return Some(simple.to_string());
        }

        if let Some(outer) = cx.outer_class(class) {
            let is_member = !cx.symbols().shape(class).is_local;
            let outer = is_member.then(|| self.short_name(outer, node)).flatten()?;
            return Some(format!("{outer}.{simple}"));
        }

        let is_importable =
            !is_variable && found == Found::Nothing && cx.package_of(class) != Name::EMPTY;
        let is_imported = is_importable && *self.imports.entry(simple).or_insert(class) == class;
        is_imported.then(|| simple.to_string())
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
