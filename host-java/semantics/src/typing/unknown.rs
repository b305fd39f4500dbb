//! Errors for names that denote nothing, with what the user may have meant.

use super::names::unusable_field;
use super::type_names::inaccessible_class;
use super::unresolved::inaccessible_method;
use super::{Meaning, fail};
use crate::scope::Variable;
use crate::{
    Class, Cx, Flags, Head, Kind, Method, Name, Node, Report, Symbol, Type, ast, diagnostics,
};
use ablej_types::symbols::Found;

/// Looking for suggestions is slow, and nobody reads this far.
const MOST_SUGGESTIONS: usize = 100;

fn texts(names: Vec<Name>) -> impl Iterator<Item = &'static str> {
    names.into_iter().map(Name::as_str)
}

/// The names of the methods of `classes` that the code at `node` could call on a value of type
/// `shown`.
fn usable_methods(
    cx: &Cx,
    node: Node,
    classes: impl Iterator<Item = Class>,
    shown: Option<Type>,
) -> Vec<Name> {
    let is_usable = |&method: &Method| {
        let flags = cx.method_flags(method);
        let is_representations = flags.has(Flags::STATIC) && shown.is_some_and(Type::is_extension);
        cx.method_name(method) != Name::CONSTRUCTOR
            && !is_representations
            && cx.may_access(node, method.class, flags, shown)
    };

    classes
        .flat_map(|class| cx.declared_methods(class))
        .filter(is_usable)
        .map(|method| cx.method_name(method))
        .collect()
}

impl Cx {
    /// How unlikely it is that a class which needs an import is in this package.
    #[doc(hidden)]
    pub fn remoteness(&self, package: Name) -> u8 {
        match package.as_str() {
            _ if self.program.has_source_in(package) => 0,
            "java.lang" | "java.util" | "java.io" => 1,
            name if name.starts_with("java.") => 2,
            _ => 3,
        }
    }

    /// Whether an error elsewhere may be why a simple name is unknown.
    fn may_be_hidden(&self, node: Node) -> bool {
        self.levels(node).any(|level| self.is_incomplete(level.frame.class))
    }

    fn suggesting(
        &self,
        candidates: impl FnOnce() -> Vec<Name>,
    ) -> impl Iterator<Item = &'static str> {
        texts(if self.reports.error_count.get() <= MOST_SUGGESTIONS {
            candidates()
        } else {
            Vec::new()
        })
    }

    pub(super) fn unknown_variable(&self, node: Node) -> Meaning {
        let name = self.name(node);
        if let Variable::Nothing(Some(field)) = self.find_variable(node, name) {
            return unusable_field(self, node, Found::Uninherited(field));
        }
        if self.lookup_class(node, name).is_some() && !self.may_be_hidden(node) {
            return fail(self, node, diagnostics::class_as_value(name));
        }

        if !self.may_be_hidden(node) && !self.has_broken_static_import(name) {
            self.report(node, diagnostics::unknown_variable(name))
                .suggest(name.as_str(), self.suggesting(|| self.variables_in_scope(node)));
        }

        Meaning::UNKNOWN
    }

    pub(super) fn unknown_type(&self, node: Node) -> Meaning {
        let name = self.name(node);
        if let Found::Uninherited(ty) = self.find_type(node, name)
            && let Some(class) = ty.class()
        {
            return inaccessible_class(self, node, class);
        }

        // While a header is resolved, only the classes around its own are in scope, and they are
        // complete.
        let is_header = self.enclosing_member(node).is_none()
            && self.ancestors(node).all(|above| self.kind(above) != Kind::Method);
        if !self.has_broken_import()
            && !self.has_broken_static_import(name)
            && (is_header || !self.may_be_hidden(node))
        {
            let report = self.report(node, diagnostics::unknown_class(name));
            self.suggest_class(report, node, Vec::new());
        }

        Meaning::UNKNOWN
    }

    fn suggest_class(&self, report: Report, node: Node, mut others: Vec<Name>) {
        let name = self.name(node);
        let packages = self.suggesting(|| {
            let compiled = self.program.environment.class_path.packages();
            let compiled = compiled
                .iter()
                .filter(|package| !self.program.environment.class_path.hides(package));
            let written = self
                .program
                .packages
                .get()
                .into_iter()
                .flat_map(|packages| packages.keys().copied());
            compiled.map(|package| Name::new(&package.replace('/', "."))).chain(written).collect()
        });

        let is_public = |class: Class| self.class_flags(class).has(Flags::PUBLIC);
        let has_it = |package: &&str| {
            !package.is_empty()
                && self.symbols().top_level_class(Name::new(package), name).is_some_and(is_public)
        };
        let likeliest = packages
            .filter(has_it)
            .min_by_key(|package| (self.remoteness(Name::new(package)), *package));

        match likeliest {
            Some(package) => report.help(format!("add `import {package}.{name};`")),
            None => report.suggest(
                name.as_str(),
                self.suggesting(|| {
                    others.extend(self.class_names_in_scope(node));
                    others
                }),
            ),
        };
    }

    /// Reports a name that was taken for a [package](Symbol::Package), where a class or a value is
    /// needed.
    #[doc(hidden)]
    pub fn report_unknown_qualifier(&self, node: Node) {
        self.unknown_qualifier(node);
    }

    /// `node` is a dotted name that was taken for a package because it is nothing else.
    pub(super) fn unknown_qualifier(&self, node: Node) -> Meaning {
        let name = self.name(node);
        match ast::TypeName(self, node).qualifier().map(|left| (left, self.symbol(left))) {
            Some((_, Symbol::Package(package))) if self.program.has_package(package) => {
                return self.unknown_in_package(node, package);
            }
            Some((left, _)) => return self.unknown_qualifier(left),
            None if self.kind(node) == Kind::TypeName
                && name.as_str().starts_with(char::is_uppercase) =>
            {
                return self.unknown_type(node);
            }
            None if matches!(self.find_variable(node, name), Variable::Nothing(Some(_))) => {
                return self.unknown_variable(node);
            }
            None if matches!(self.find_type(node, name), Found::Uninherited(_)) => {
                return self.unknown_type(node);
            }
            None if self.has_broken_import()
                || (self.kind(node) == Kind::Name && self.may_be_hidden(node)) => {}
            None if self.kind(node) == Kind::TypeName => {
                _ = self.report(node, diagnostics::unknown_package_or_class(name))
            }
            None => {
                let report = self.report(node, diagnostics::unknown_variable_or_class(name));
                self.suggest_class(report, node, self.variables_in_scope(node));
            }
        }

        Meaning::UNKNOWN
    }

    pub(crate) fn unknown_in_package(&self, node: Node, package: Name) -> Meaning {
        let name = self.name(node);
        match ast::TypeName(self, node).qualifier() {
            Some(left) if !self.program.has_package(package) => {
                return self.unknown_qualifier(left);
            }
            _ => self.no_class_in(node, package, name),
        }
        Meaning::UNKNOWN
    }

    pub(crate) fn no_class_in(&self, node: Node, package: Name, name: Name) {
        self.report(Head(node), diagnostics::unknown_class_in_package(package, name))
            .suggest(name.as_str(), self.suggesting(|| self.program.classes_of(package)));
    }

    pub(crate) fn unknown_member_class(&self, node: Node, class: Class) -> Meaning {
        let name = self.name(node);
        if self.class_declaration(class).is_some() || !self.is_incomplete(class) {
            let members =
                || self.declared_classes(class).map(|member| self.class_name(member)).collect();
            self.report(
                Head(node),
                diagnostics::unknown_member_class(self.show_class(class), name),
            )
            .suggest(name.as_str(), self.suggesting(members));
        }

        Meaning::UNKNOWN
    }

    /// `shown` is the type that the user knows, which `ty` may only represent.
    pub(super) fn unknown_field(&self, node: Node, ty: Type, shown: Type) -> Meaning {
        let name = self.name(node);
        let class = ty.class().unwrap_or(self.core().object);
        if !self.is_incomplete(class) {
            let report =
                self.report(Head(node), diagnostics::unknown_field(self.show(shown), name));
            let fields = || {
                self.symbols()
                    .lineage(class)
                    .filter(|_| ty == shown)
                    .flat_map(|class| self.declared_fields(class))
                    .filter(|&field| {
                        self.may_access(node, field.class, self.field_flags(field), Some(ty))
                    })
                    .map(|field| self.field_name(field))
                    .collect()
            };
            let methods = || usable_methods(self, node, self.symbols().lineage(class), Some(shown));
            let near_field = crate::closest(
                name.as_str(),
                self.suggesting(fields).chain(ty.is_array().then_some("length")),
            );
            let starts_alike = |method: &&str| {
                name.as_str().len() > 1 && ty != shown && method.starts_with(name.as_str())
            };
            match (self.suggesting(methods).find(|&method| name == method), near_field) {
                (None, Some(field)) => report.did_you_mean(field),
                (same, _) => match same.or_else(|| self.suggesting(methods).find(starts_alike)) {
                    Some(method) => report
                        .did_you_mean(format!("{method}()"))
                        .help(format!("did you mean the method `{method}()`?")),
                    None => report,
                },
            };
        }

        Meaning::UNKNOWN
    }

    /// `shown` is the target's type; without one the call is unqualified.
    pub(super) fn unknown_method(
        &self,
        node: Node,
        classes: &[Class],
        shown: Option<Type>,
    ) -> Meaning {
        let name = self.name(node);
        let lineage = || classes.iter().flat_map(|&class| self.symbols().lineage(class));
        let is_hidden = |method: &Method| {
            !self.method_flags(*method).has(Flags::PUBLIC) && method.class != self.core().object
        };
        if let Some(method) =
            lineage().flat_map(|class| self.symbols().declared_named(class, name)).find(is_hidden)
        {
            return inaccessible_method(self, node, method);
        }

        if !classes.iter().any(|&class| self.is_incomplete(class))
            && (shown.is_some() || !self.has_broken_static_import(name))
        {
            let message = match shown {
                Some(ty) => diagnostics::unknown_method_of(self.show(ty), name),
                None => diagnostics::unknown_method(name),
            };
            let report = self.report(Head(node), message);
            let methods = || usable_methods(self, node, lineage(), shown);
            match shown {
                Some(ty) if ty.is_array() && (name == "length" || name == "size") => {
                    report.help("an array has the field `length`")
                }
                None if self.lookup_class(node, name).is_some() => {
                    report.did_you_mean(format!("new {name}(...)"))
                }
                _ => report.suggest(name.as_str(), self.suggesting(methods)),
            };
        }

        Meaning::UNKNOWN
    }
}
