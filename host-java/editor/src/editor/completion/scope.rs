//! What a simple name may be.

use super::{Completion, List};
use crate::editor::imports::{add_import, class_names, importable};
use crate::editor::mentions::{Referent, class_category};
use crate::editor::{Category, Proposal, is_in_word};
use crate::{Class, Flags, Kind, Name, Node, ast};
use ablej_semantics::scope::binding::VARIABLES;
use ablej_semantics::scope::{Imported, Variable};
use ablej_semantics::typing::switches::enum_class;
use ablej_types::symbols::Found;

/// How many classes are offered together with an import. Each has to be read.
const MOST_IMPORTS: usize = 20;

const PRIMITIVES: &str = "boolean byte char double float int long short";
const OF_EXPRESSIONS: &str = "false new null super this true";
const OF_STATEMENTS: &str = "assert break case continue default do else final for if return \
    switch synchronized throw try while";
const OF_DECLARATIONS: &str = "abstract class final interface private protected public static void";

impl List<'_> {
    /// Offers what may start an expression or a statement.
    pub(super) fn names_in_scope(&mut self) {
        let cx = self.cx;
        let at = self.at;
        if let Some(class) = self.labelled_enum() {
            return cx
                .declared_constants(class)
                .for_each(|constant| self.field(class.into(), constant));
        }

        self.annotation_elements();
        self.variables();
        self.methods_in_scope();
        self.keywords(OF_EXPRESSIONS);
        if cx.parent_of_kind(at, Kind::ExpressionStatement).is_some() {
            self.keywords(OF_STATEMENTS);
        }

        // With no letter to go by, classes would crowd out all else.
        if self.typed.is_empty() {
            self.is_partial = true;
        } else {
            self.types_in_scope();
        }
    }

    /// The enum whose constants the cursor must name, if it is in a label of a `switch` on one.
    fn labelled_enum(&self) -> Option<Class> {
        let cx = self.cx;
        let label = cx.ancestors(self.at).find(|&above| cx.kind(above) != Kind::List)?;
        let is_value = cx.kind(label) == Kind::Case
            && ast::Case(cx, label).values().any(|value| value == self.at);
        let switch = cx.ancestors(label).nth(1).filter(|_| is_value)?;
        matches!(cx.kind(switch), Kind::Switch | Kind::SwitchExpression)
            .then(|| enum_class(cx, cx.switch_type(switch)))?
    }

    /// Offers an annotation's elements, where the cursor is on a lone word between its parentheses.
    fn annotation_elements(&mut self) {
        let cx = self.cx;
        let element = cx
            .parent_of_kind(self.at, Kind::Element)
            .filter(|&element| cx.span(element) == cx.span(self.at));
        let annotation = element.and_then(|element| cx.parent(element));
        let class = annotation
            .and_then(|annotation| cx.type_of(ast::Annotation(cx, annotation).class()).class());

        for method in class.into_iter().flat_map(|class| cx.declared_methods(class)) {
            if self.wants(cx.method_name(method).as_str()) {
                self.add(Proposal::new(
                    cx.method_name(method),
                    Category::Field,
                    cx.show(cx.signature(method).result),
                ));
            }
        }
    }

    /// The names that static imports may bring in.
    fn statically_imported(&self) -> Vec<Name> {
        let cx = self.cx;
        let names = |import: Node| match cx.kind(import) {
            Kind::ImportStatic => vec![cx.name(ast::ImportStatic(cx, import).member())],
            Kind::ImportStaticAll
                if let Imported::Class(class) =
                    cx.imported(ast::ImportStaticAll(cx, import).class()) =>
            {
                let fields =
                    cx.symbols().lineage(class).flat_map(|owner| cx.declared_fields(owner));
                fields
                    .map(|field| cx.field_name(field))
                    .chain(self.method_names(class.into()))
                    .collect()
            }
            _ => Vec::new(),
        };

        cx.children(cx.root()).flat_map(names).collect()
    }

    /// Offers the locals, the latest first, and then the fields.
    fn variables(&mut self) {
        let cx = self.cx;
        let at = self.at;
        let locals =
            cx.items_in_scope(at, &VARIABLES).into_iter().rev().map(|binding| binding.name);
        let classes = cx.levels(at).flat_map(|level| cx.symbols().lineage(level.frame.class));
        let fields =
            classes.flat_map(|class| cx.declared_fields(class)).map(|field| cx.field_name(field));

        for name in self.matching(locals.chain(fields).chain(self.statically_imported())) {
            match cx.find_variable(at, name) {
                Variable::Local(binding, _) if self.wants(name.as_str()) => {
                    let identifier = binding.identifier;
                    let declaration = binding.declaration;
                    let category = Referent::Local { identifier, declaration }.category(cx);
                    self.add(Proposal::new(name, category, cx.show(cx.type_of(declaration))));
                }
                Variable::Field(Found::One(field), level)
                    if level.has_instance() || cx.field_flags(field).has(Flags::STATIC) =>
                {
                    self.field(cx.types().this_type(level.frame.class), field)
                }
                Variable::Imported(Found::One(field)) => self.field(field.class.into(), field),
                _ => {}
            }
        }
    }

    fn methods_in_scope(&mut self) {
        let cx = self.cx;
        let at = self.at;
        let of_classes: Vec<Name> =
            cx.levels(at).flat_map(|level| self.method_names(level.frame.class.into())).collect();
        for name in self.matching(of_classes.into_iter().chain(self.statically_imported())) {
            if !self.wants(name.as_str()) {
                continue;
            }

            match cx.method_level(at, name) {
                Some(level) => {
                    let members =
                        cx.members_named(cx.types().this_type(level.frame.class), name).into_iter();
                    self.overloads(members.filter(|member| {
                        level.has_instance() || cx.method_flags(member.method).has(Flags::STATIC)
                    }))
                }
                None => self.overloads(
                    cx.imported_methods(name)
                        .into_iter()
                        .map(|one| cx.member(one.class.into(), one)),
                ),
            }
        }
    }

    pub(super) fn types_in_scope(&mut self) {
        let cx = self.cx;
        let at = self.at;
        let variables = cx.levels(at).flat_map(|level| cx.type_parameters(level.frame.class));
        let variables = variables.filter_map(|&variable| cx.types().variable_name(variable));
        for name in self.matching(variables.chain(cx.class_names_in_scope(at))) {
            match self.wants(name.as_str()).then(|| cx.find_type(at, name)) {
                Some(Found::One(ty)) if let Some(class) = ty.class() => self.class(class),
                Some(Found::One(ty)) if ty.is_variable() => {
                    self.add(Proposal::new(name, Category::TypeParameter, ""))
                }
                _ => {}
            }
        }

        for (_, make) in &cx.program.language.hooks.representations {
            let name = cx.show(make(cx));
            if name.chars().all(is_in_word) && self.wants(&name) {
                self.add(Proposal::new(name, Category::Type, ""));
            }
        }

        self.keywords(PRIMITIVES);
        if cx.parent(at).is_some_and(|parent| matches!(cx.kind(parent), Kind::Field | Kind::Method))
        {
            self.keywords(OF_DECLARATIONS);
        }

        if self.typed.is_empty() {
            self.is_partial = true;
        } else {
            self.importable_classes();
        }
    }

    /// Offers the classes that are not in scope yet, each with the edit that imports it.
    fn importable_classes(&mut self) {
        let cx = self.cx;
        let at = self.at;
        let mut names = class_names(cx, self.library, |name| self.matches(name));
        names
            .sort_by_key(|(_, name)| (*name != self.typed, !name.as_str().starts_with(self.typed)));
        self.is_partial |= names.len() > MOST_IMPORTS;

        let unbound =
            names.into_iter().filter(|&(_, name)| !matches!(cx.find_type(at, name), Found::One(_)));
        for class in unbound.take(MOST_IMPORTS).filter_map(|name| importable(cx, name)) {
            let category = class_category(cx.class_flags(class));
            let proposal =
                Proposal::new(cx.class_name(class), category, cx.qualified_name(class).as_str());
            self.all.push(Completion { proposal, import: Some(add_import(cx, class)) });
        }
    }
}
