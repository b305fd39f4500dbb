//! Errors for names that denote nothing, with what the user may have meant. Each stays silent if an
//! earlier error, in an import or a supertype, may be why the name is unknown.

use super::names::unusable_field;
use super::type_names::inaccessible_class;
use super::unresolved::inaccessible_method;
use super::{Meaning, fail};
use crate::scope::Variable;
use crate::{
    Class, Cx, Flags, Head, Kind, Method, Name, Node, Report, Symbol, Type, ast, diagnostics,
};
use ablej_types::symbols::Found;

/// After this many errors in a file, no more suggestions are sought. The search is slow, and nobody
/// reads that far.
pub(super) const MOST_SUGGESTIONS: usize = 100;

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
        let belongs_to_representation =
            flags.has(Flags::STATIC) && shown.is_some_and(Type::is_extension);
        cx.method_name(method) != Name::CONSTRUCTOR
            && !belongs_to_representation
            && cx.may_access(node, method.class, flags, shown)
    };

    classes
        .flat_map(|class| cx.declared_methods(class))
        .filter(is_usable)
        .map(|method| cx.method_name(method))
        .collect()
}

impl Cx {
    /// Ranks the packages from which a class might be imported, the likeliest lowest.
    #[doc(hidden)]
    pub fn remoteness(&self, package: Name) -> u8 {
        match package.as_str() {
            _ if self.program.has_source_in(package) => 0,
            "java.lang" | "java.util" | "java.io" => 1,
            name if name.starts_with("java.") => 2,
            _ => 3,
        }
    }

    /// Whether a class around the node has a supertype with an error, which might have declared any
    /// name.
    fn may_be_hidden(&self, node: Node) -> bool {
        self.levels(node).any(|level| self.is_incomplete(level.frame.class))
    }

    /// The names to pick a suggestion from. They are not even gathered after [`MOST_SUGGESTIONS`].
    fn candidates(&self, gather: impl FnOnce() -> Vec<Name>) -> impl Iterator<Item = &'static str> {
        let names = if self.reports.count() <= MOST_SUGGESTIONS { gather() } else { Vec::new() };
        names.into_iter().map(Name::as_str)
    }

    /// Reports a simple name in an expression that denotes no variable.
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
                .suggest(name.as_str(), self.candidates(|| self.variables_in_scope(node)));
        }

        Meaning::UNKNOWN
    }

    /// Reports a simple name that denotes no type.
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
            match name.as_str() {
                "var" if self.level < 10 => _ = report.help("`var` needs `--source 10`"),
                "record" if self.level < 16 => _ = report.help("a record needs `--source 16`"),
                _ => self.suggest_class(report, node, Vec::new()),
            }
        }

        Meaning::UNKNOWN
    }

    /// Adds a help: the import that would make the node's name a class, or else a like name among
    /// the classes in scope and `others`.
    fn suggest_class(&self, report: Report, node: Node, mut others: Vec<Name>) {
        let name = self.name(node);
        let packages = self.candidates(|| self.program.packages_declaring(name));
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
            None => {
                let names = self.candidates(|| {
                    others.extend(self.class_names_in_scope(node));
                    others
                });
                report.suggest(name.as_str(), names)
            }
        };
    }

    /// Reports a name that was taken for a [package](Symbol::Package), where a class or a value is
    /// needed.
    #[doc(hidden)]
    pub fn report_unknown_qualifier(&self, node: Node) {
        self.unknown_qualifier(node);
    }

    /// Reports a dotted name that was taken for a package only because it is nothing else. The
    /// error goes to its first part that does not exist.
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

    /// Reports the last part of a name, or an earlier part if the package does not exist either.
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

    /// Reports that a package, which exists, has no such class.
    pub(crate) fn no_class_in(&self, node: Node, package: Name, name: Name) {
        self.report(Head(node), diagnostics::unknown_class_in_package(package, name))
            .suggest(name.as_str(), self.candidates(|| self.program.classes_of(package)));
    }

    /// Reports that the class has no member class of the node's name.
    pub(crate) fn unknown_member_class(&self, node: Node, class: Class) -> Meaning {
        let name = self.name(node);
        if self.class_declaration(class).is_some() || !self.is_incomplete(class) {
            let members =
                || self.declared_classes(class).map(|member| self.class_name(member)).collect();
            let message = diagnostics::unknown_member_class(self.show_class(class), name);
            self.report(Head(node), message).suggest(name.as_str(), self.candidates(members));
        }

        Meaning::UNKNOWN
    }

    /// Reports that `ty` has no field of the node's name. `shown` is the type that the user knows,
    /// which `ty` may only represent.
    pub(super) fn unknown_field(&self, node: Node, ty: Type, shown: Type) -> Meaning {
        let name = self.name(node);
        let class = ty.class().unwrap_or(self.core().object);
        if self.is_incomplete(class) {
            return Meaning::UNKNOWN;
        }
        let report = self.report(Head(node), diagnostics::unknown_field(self.show(shown), name));

        // The fields of a representation are private to its extension, and are not suggested.
        let is_representation = ty != shown;
        let fields = || {
            self.symbols()
                .lineage(class)
                .filter(|_| !is_representation)
                .flat_map(|class| self.declared_fields(class))
                .filter(|&field| {
                    self.may_access(node, field.class, self.field_flags(field), Some(ty))
                })
                .map(|field| self.field_name(field))
                .collect()
        };
        let fields = self.candidates(fields).chain(ty.is_array().then_some("length"));
        let near_field = crate::closest(name.as_str(), fields);

        let methods = || usable_methods(self, node, self.symbols().lineage(class), Some(shown));
        let same_method = self.candidates(methods).find(|&method| name == method);
        let starts_alike = |method: &&str| {
            name.as_str().len() > 1 && is_representation && method.starts_with(name.as_str())
        };

        if let (None, Some(field)) = (same_method, near_field) {
            report.did_you_mean(field);
        } else if let Some(method) =
            same_method.or_else(|| self.candidates(methods).find(starts_alike))
        {
            report
                .did_you_mean(format!("{method}()"))
                .help(format!("did you mean the method `{method}()`?"));
        }
        Meaning::UNKNOWN
    }

    /// Reports that `classes` have no usable method of the node's name. `shown` is the type of the
    /// call's target, if it has one.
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
                _ => report.suggest(name.as_str(), self.candidates(methods)),
            };
            super::offered::advise(self, node);
        }

        Meaning::UNKNOWN
    }
}
