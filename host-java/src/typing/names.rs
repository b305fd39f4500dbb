//! Names in expressions, and field access (JLS 6.5.2, 6.5.6, 15.11).

use super::Meaning;
use crate::report::Head;
use crate::scope::{Level, Variable};
use crate::symbols::Found;
use crate::{Cx, Field, Flags, Kind, Name, Node, Site, Symbol, Type};

impl Cx {
    /// Whether the name stands before a dot, and so may be a type or a package.
    fn is_ambiguous(&self, node: Node) -> bool {
        self.slot(node) == Some(0)
            && self.parent(node).is_some_and(|parent| matches!(self.kind(parent), Kind::Select | Kind::Call))
    }

    pub(super) fn simple_name(&self, node: Node) -> Meaning {
        let name = self.name(node);
        match self.find_variable(node, name) {
            Variable::Local(binding, level) => {
                if !level.is_innermost && !binding.is_final {
                    self.error(node, "not-final", format!("`{name}` must be final to be used in an inner class"))
                        .label(binding.identifier, "declared here");
                }
                Meaning { ty: self.type_of(binding.declaration), symbol: Symbol::local(binding) }
            }
            Variable::Field(Found::One(field), level) => {
                if !self.field_flags(field).has(Flags::STATIC) {
                    self.require_instance(node, level, || format!("the field `{name}`"));
                }
                self.check_declared_before(node, field, level);
                self.field_meaning(node, field)
            }
            Variable::Field(found, _) => self.unusable_field(node, found),
            Variable::Nothing(_) if self.is_ambiguous(node) => {
                self.simple_type(node, name).unwrap_or(Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(name) })
            }
            Variable::Nothing(_) => self.claimed_meaning(node).unwrap_or_else(|| self.unknown_variable(node)),
        }
    }

    fn field_meaning(&self, node: Node, field: Field) -> Meaning {
        let ty = self.field_type(field);
        self.check_shareable(node, field.class, &[ty]);
        Meaning { ty, symbol: Symbol::Field(field) }
    }

    /// Reports that `what` needs an instance of the level's class, if there is none at the node.
    pub(super) fn require_instance(&self, node: Node, level: Level, what: impl FnOnce() -> String) {
        if level.is_static {
            self.error(
                Head(node),
                "static-context",
                format!("{} needs an instance, and this is a static context", what()),
            );
        } else if level.frame.is_prologue {
            self.error(
                Head(node),
                "static-context",
                format!("{} cannot be used before the superclass's constructor has run", what()),
            );
        }
    }

    /// JLS 8.3.2.3.
    fn check_declared_before(&self, node: Node, field: Field, level: Level) {
        let Some(member) = level.frame.member.filter(|_| level.is_innermost && field.class == level.frame.class) else {
            return;
        };
        let Some(declarator) = self.field_data(field).declared.node() else { return };
        let is_early = matches!(self.kind(member), Kind::Field | Kind::Initializer)
            && level.frame.is_static == self.field_flags(field).has(Flags::STATIC)
            // An extension may generate the node for a name that the user wrote in its syntax.
            && (!self.is_generated(node) || self.name(node) == self.text(self.span(node)))
            && self.span(node).start < self.span(declarator).end;
        let is_target = || {
            let operand = std::iter::once(node)
                .chain(self.ancestors(node).take_while(|&above| self.kind(above) == Kind::Parenthesized))
                .last();
            operand.is_some_and(|operand| {
                self.slot(operand) == Some(0)
                    && self.parent(operand).is_some_and(|parent| self.kind(parent) == Kind::Assign)
            })
        };
        if is_early && !is_target() {
            self.error(
                node,
                "forward-reference",
                format!("`{}` is used before its declaration is complete", self.name(node)),
            )
            .label(Head(declarator), "declared here");
        }
    }

    pub(super) fn selection(&self, node: Node) -> Meaning {
        let (target, name) = (self.part(node, 0), self.name(node));
        let left = self.meaning(target);
        if let Symbol::Package(package) = left.symbol {
            return match self.class_in_package(node, package) {
                Some(class) if self.is_ambiguous(node) || class.ty.is_unknown() => class,
                Some(class) => {
                    self.fail(node, "not-a-value", format!("`{}` is a class, not a value", self.show(class.ty)))
                }
                None if self.is_ambiguous(node) => {
                    Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(package.dot(name)) }
                }
                None => self.unknown_qualifier(target),
            };
        }
        let ty = match self.receiver(node, left) {
            Ok(ty) => ty,
            Err(meaning) => return meaning,
        };
        if ty.is_array() && name == Name::LENGTH {
            return Meaning { ty: Type::INT, symbol: Symbol::Length };
        }
        // The fields of a representation are its extension's own business.
        match ty.class().filter(|_| ty == left.ty).map_or(Found::Nothing, |class| self.find_field(class, name)) {
            Found::Ambiguous(a, b) if self.may_select(node, a, ty) != self.may_select(node, b, ty) => self
                .selected_field(
                    node,
                    if self.may_select(node, a, ty) { a } else { b },
                    left.symbol == Symbol::Type,
                    ty,
                ),
            Found::One(field) => self.selected_field(node, field, left.symbol == Symbol::Type, ty),
            Found::Nothing => {
                let member = ty.class().filter(|_| left.symbol == Symbol::Type && self.is_ambiguous(node));
                let member = member.and_then(|class| self.member_type(node, class));
                member.or_else(|| self.claimed_meaning(node)).unwrap_or_else(|| self.unknown_field(node, ty, left.ty))
            }
            found => self.unusable_field(node, found),
        }
    }

    /// The class or array type in which a selection or a call looks for its member; or else the node's whole meaning.
    pub(super) fn receiver(&self, node: Node, left: Meaning) -> Result<Type, Meaning> {
        let target = self.part(node, 0);
        let ty = self.value_type(target);
        if ty.is_unknown() {
            return Err(Meaning::UNKNOWN);
        }
        if ty.is_reference() && ty != Type::NULL {
            let class =
                ty.innermost().class().filter(|&class| left.symbol != Symbol::Type && !self.may_use(class, node));
            return class.map_or(Ok(ty), |class| Err(self.inaccessible_class(node, class)));
        }
        if let Some(meaning) = self.claimed_meaning(node) {
            return Err(meaning);
        }
        let representation = self.erased(ty);
        if representation != ty && left.symbol != Symbol::Type && self.try_coerce(target, representation, Site::Member)
        {
            return Ok(representation);
        }
        Err(self.fail(Head(node), "unknown-member", format!("`{}` has no member `{}`", self.show(ty), self.name(node))))
    }

    /// The type that a protected member is reached through. `super.x` counts as `this.x`.
    pub(super) fn through(&self, node: Node, ty: Type) -> Option<Type> {
        self.child(node, 0).filter(|&target| self.kind(target) != Kind::Super).map(|_| ty)
    }

    fn may_select(&self, node: Node, field: Field, ty: Type) -> bool {
        let flags = self.field_flags(field);
        flags.has(Flags::PUBLIC)
            || self.may_access(self.enclosing_class(node), field.class, flags, self.through(node, ty))
    }

    fn selected_field(&self, node: Node, field: Field, is_static: bool, ty: Type) -> Meaning {
        if !self.may_select(node, field, ty) {
            return self.unusable_field(node, Found::Uninherited(field));
        }
        if is_static && !self.field_flags(field).has(Flags::STATIC) {
            let message = format!(
                "the field `{}` is not static, so it needs an instance of `{}`",
                self.name(node),
                self.show(ty)
            );
            self.error(Head(node), "static-context", message);
        }
        self.field_meaning(node, field)
    }

    pub(super) fn unusable_field(&self, node: Node, found: Found<Field>) -> Meaning {
        let name = self.name(node);
        match found {
            Found::Ambiguous(a, b) => {
                let (first, second) = (self.show_class(a.class), self.show_class(b.class));
                self.error(
                    Head(node),
                    "ambiguous-name",
                    format!("`{name}` is ambiguous: both `{first}` and `{second}` have it"),
                )
                .maybe_label(self.field_place(a), "it may be this one")
                .maybe_label(self.field_place(b), "or this one");
            }
            Found::One(field) | Found::Uninherited(field) => {
                let (access, class) = (self.field_flags(field).access().1, self.show_class(field.class));
                self.error(
                    Head(node),
                    "inaccessible",
                    format!("`{name}` is {access} in `{class}`, so it cannot be used here"),
                )
                .maybe_label(self.field_place(field), "declared here");
            }
            Found::Nothing => {}
        }
        Meaning::UNKNOWN
    }
}
