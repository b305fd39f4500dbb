//! What may follow a dot or `::`.

use super::List;
use crate::editor::describe::{heading, is_hidden};
use crate::editor::mentions::{Referent, class_category};
use crate::editor::{Category, Proposal};
use crate::{Class, Field, Flags, Kind, Member, Name, Node, Site, Symbol, Type};
use std::collections::BTreeSet;

impl List<'_> {
    /// Offers the members of `target`, which is a value, a type or a package.
    pub(super) fn members_of(&mut self, target: Node) {
        let cx = self.cx;
        let at = self.at;
        let ty = cx.type_of(target);
        let is_reference = cx.kind(at) == Kind::MethodReference;
        let is_type = match cx.symbol(target) {
            Symbol::Package(package) => return self.contents_of(package),
            symbol => symbol == Symbol::Type,
        };

        // A value of an extension's type has the methods of its representation, if a conversion
        // allows that.
        let uses_representation =
            ty.is_extension() && (is_type || cx.converts(target, cx.erased(ty), Site::Member));
        let site = cx.site_of(if uses_representation { cx.erased(ty) } else { ty });
        if !site.is_reference() || site.is_extension() || site == Type::NULL {
            return;
        }

        self.has_own_members =
            self.lineage(site).into_iter().any(|class| cx.class_declaration(class).is_some());
        let is_usable = |owner, flags: Flags| {
            let through = (cx.kind(target) != Kind::Super).then_some(cx.erased(ty));
            let fits = if flags.has(Flags::STATIC) {
                is_type && !uses_representation
            } else {
                !is_type || is_reference
            };
            fits && cx.may_access(at, owner, flags, through)
        };

        if ty.is_array() && !is_type && self.wants("length") {
            self.add(Proposal::new("length", Category::Field, "int"));
        }
        if !is_reference && !uses_representation {
            self.fields(site, &is_usable);
        }

        self.methods(site, &is_usable);
        match ty.class().filter(|_| is_type) {
            Some(_) if is_reference => self.keywords("new"),
            Some(class) => {
                self.member_classes(class);
                self.keywords("class this");
            }
            None => {}
        }
    }

    /// Offers what a static import could name.
    pub(super) fn static_members(&mut self, class: Class) {
        let cx = self.cx;
        let is_usable = |owner, flags| cx.is_static_import(owner, flags);
        self.fields(class.into(), &is_usable);
        self.methods(class.into(), &is_usable);
        self.member_classes(class);
    }

    /// The classes of a type and their supertypes, `Object` last.
    fn lineage(&self, site: Type) -> Vec<Class> {
        let cx = self.cx;
        let object = cx.core().object;
        let classes = cx.classes_in(site).into_iter().flat_map(|class| cx.symbols().lineage(class));
        classes.filter(|&class| class != object).chain([object]).collect()
    }

    fn fields(&mut self, site: Type, is_usable: &dyn Fn(Class, Flags) -> bool) {
        let cx = self.cx;
        let declared = self.lineage(site).into_iter().flat_map(|class| cx.declared_fields(class));
        for name in self.matching(declared.map(|field| cx.field_name(field))) {
            let field =
                cx.classes_in(site).into_iter().find_map(|class| cx.field_named(class, name));
            if let Some(field) =
                field.filter(|&field| is_usable(field.class, cx.field_flags(field)))
            {
                self.field(site, field);
            }
        }
    }

    pub(super) fn field(&mut self, site: Type, field: Field) {
        let cx = self.cx;
        let name = cx.field_name(field);
        if self.wants(name.as_str()) {
            let ty = cx.show(cx.types().upward(cx.field_type_in(site, field)));
            self.add(Proposal::new(name, Referent::Field(field).category(cx), ty));
        }
    }

    /// The matching names of the methods that a type declares or inherits.
    pub(super) fn method_names(&self, site: Type) -> Vec<Name> {
        let declared =
            self.lineage(site).into_iter().flat_map(|class| self.cx.declared_methods(class));
        self.matching(
            declared
                .map(|method| self.cx.method_name(method))
                .filter(|&name| name != Name::CONSTRUCTOR),
        )
    }

    fn methods(&mut self, site: Type, is_usable: &dyn Fn(Class, Flags) -> bool) {
        let cx = self.cx;
        for name in self.method_names(site) {
            if self.wants(name.as_str()) {
                let members = cx.members_named(site, name).into_iter();
                self.overloads(members.filter(|member| {
                    is_usable(member.method.class, cx.method_flags(member.method))
                }));
            }
        }
    }

    /// Offers all the methods of one name as one completion, which shows the shortest. Signature
    /// help shows the others.
    pub(super) fn overloads(&mut self, members: impl Iterator<Item = Member>) {
        let cx = self.cx;
        let members: Vec<Member> = members.filter(|member| !is_hidden(cx, member.method)).collect();
        let Some(&first) =
            members.iter().min_by_key(|member| cx.signature(member.method).parameters.len())
        else {
            return;
        };

        let more = if members.len() > 1 {
            format!(" and {} more", members.len() - 1)
        } else {
            String::new()
        };

        self.add(Proposal::new(
            cx.method_name(first.method),
            Category::Method,
            heading(cx, first, "", &[]).text + &more,
        ));
    }

    pub(super) fn member_classes(&mut self, class: Class) {
        let cx = self.cx;
        let declared =
            cx.symbols().lineage(class).flat_map(|owner| &cx.symbols().member_classes(owner).list);
        for name in self.matching(declared.map(|(name, _)| *name)) {
            if let Some(member) = cx.member_class(class, name) {
                self.class(member);
            }
        }
    }

    pub(super) fn class(&mut self, class: Class) {
        let cx = self.cx;
        let name = cx.class_name(class);
        if cx.may_use(class, self.at) && self.wants(name.as_str()) {
            self.add(Proposal::new(
                name,
                class_category(cx.class_flags(class)),
                cx.qualified_name(class).as_str(),
            ));
        }
    }

    /// Offers the packages and the classes in a package.
    pub(super) fn contents_of(&mut self, package: Name) {
        let cx = self.cx;
        self.packages_in(package);
        let names = if package == Name::EMPTY {
            Vec::new()
        } else {
            self.matching(cx.program.classes_of(package))
        };

        for name in names {
            if self.wants(name.as_str())
                && let Some(class) = cx.symbols().top_level_class(package, name)
            {
                self.class(class);
            }
        }
    }

    pub(super) fn packages_in(&mut self, parent: Name) {
        let start = if parent == Name::EMPTY { String::new() } else { format!("{parent}.") };
        let written =
            self.cx.program.packages.get().into_iter().flat_map(|all| all.keys().copied());
        let compiled = self.library.names().iter().map(|(package, _)| *package);
        let next_part = |package: Name| package.as_str().strip_prefix(&start)?.split('.').next();
        let parts = written.chain(compiled).filter_map(next_part);
        let names: BTreeSet<&str> = parts.filter(|name| !name.is_empty()).collect();

        for name in names {
            if self.wants(name) {
                self.add(Proposal::new(name, Category::Package, format!("{start}{name}")));
            }
        }
    }
}
