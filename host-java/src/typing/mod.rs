//! What each name denotes and what type each expression has (JLS chapters 5, 6 and 15).

mod assignment;
mod calls;
pub(crate) mod constants;
mod creation;
mod names;
mod operators;
mod overloads;
mod primaries;
mod subtyping;
pub(crate) mod ty;
mod type_names;
mod unknown;
pub(crate) mod value;

use crate::scope::SCOPE;
use crate::{Attribute, Binding, Cx, FORWARD, Field, Kind, Method, Name, Node, Place, Read, Type, sort};
use ablej_attribution::Grammar;
use constants::CONSTANT;

/// What a name, a call or a creation refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol {
    /// Nothing: the node is just a value.
    Value,
    /// A package, which may not exist.
    Package(Name),
    /// A type, which is the node's own.
    Type,
    /// A local variable or a parameter.
    Local {
        /// Its name where it is declared, which is its identity.
        identifier: Node,
        /// The declarator, parameter or extension's node that gives its type.
        declaration: Node,
        /// Whether it is final.
        is_final: bool,
    },
    /// A field.
    Field(Field),
    /// The `length` of an array.
    Length,
    /// A method or a constructor.
    Method(Method),
}

impl Symbol {
    pub(crate) fn local(Binding { identifier, declaration, is_final, .. }: Binding) -> Symbol {
        Symbol::Local { identifier, declaration, is_final }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Meaning {
    pub ty: Type,
    pub symbol: Symbol,
}

impl Meaning {
    pub const UNKNOWN: Meaning = Meaning::value(Type::UNKNOWN);

    pub const fn value(ty: Type) -> Meaning {
        Meaning { ty, symbol: Symbol::Value }
    }

    pub fn of_type(ty: impl Into<Type>) -> Meaning {
        Meaning { ty: ty.into(), symbol: Symbol::Type }
    }
}

/// Its equations report the errors that they find.
pub(crate) static MEANING: Attribute<Meaning> =
    Attribute::synthesized("type", &[sort::ANY], || Meaning::UNKNOWN).with_default();

/// What an equation needs in order to look names up and to ask about its children.
pub(crate) fn usual_reads() -> [Read; 5] {
    let children = Place::Children;
    [SCOPE.at(Place::Own), SCOPE.at(children), MEANING.at(children), CONSTANT.at(children), FORWARD.at(children)]
}

pub(crate) fn define(grammar: &mut Grammar<Cx>) {
    let mut define = |kind: Kind, equation: fn(&Cx, Node) -> Meaning| {
        let seen = move |cx: &Cx, node| {
            let meaning = equation(cx, node);
            let is_erased = meaning.ty.mentions_extension() && kind != Kind::Retyped && cx.is_sealed(node);
            if is_erased { Meaning { ty: cx.erased(meaning.ty), ..meaning } } else { meaning }
        };
        grammar.define(&MEANING, kind.production(), seen).reads(&usual_reads());
        if !matches!(kind, Kind::Hole | Kind::Retyped) {
            grammar
                .define(&FORWARD, kind.production(), Cx::claimed_forward)
                .reads(&[MEANING.at(Place::Own)])
                .is_total = false;
        }
    };
    define(Kind::PrimitiveType, |cx, node| Meaning::of_type(crate::Primitive::ALL[cx.data(node) as usize]));
    define(Kind::VoidType, |_, _| Meaning::of_type(Type::VOID));
    define(Kind::TypeName, Cx::type_name);
    define(Kind::ArrayType, |cx, node| Meaning::of_type(cx.array_of(node, cx.type_of(cx.part(node, 0)))));
    define(Kind::KnownType, |cx, node| Meaning::of_type(cx.stored_type(node)));
    define(Kind::LibraryType, Cx::library_type);
    define(Kind::Declarator, |cx, node| Meaning::value(cx.array_of(node, cx.declarator_base(node))));
    define(Kind::Parameter, |cx, node| Meaning::value(cx.array_of(node, cx.type_of(cx.part(node, 1)))));
    define(Kind::Literal, Cx::literal_meaning);
    define(Kind::Name, Cx::simple_name);
    define(Kind::Select, Cx::selection);
    define(Kind::Call, Cx::call);
    define(Kind::ConstructorCall, Cx::constructor_call);
    define(Kind::This, Cx::this);
    define(Kind::Super, Cx::super_reference);
    define(Kind::ClassLiteral, |cx, _| Meaning::value(cx.core().class.into()));
    define(Kind::New, Cx::creation);
    define(Kind::NewArray, Cx::array_creation);
    define(Kind::ArrayInitializer, Cx::array_initializer);
    define(Kind::Index, Cx::array_access);
    define(Kind::Unary, Cx::unary);
    define(Kind::PreIncrement, Cx::increment);
    define(Kind::PostIncrement, Cx::increment);
    define(Kind::Binary, Cx::binary);
    define(Kind::CompoundAssign, Cx::compound_assignment);
    define(Kind::Assign, Cx::assignment);
    define(Kind::InstanceOf, Cx::instance_test);
    define(Kind::Conditional, Cx::conditional);
    define(Kind::Cast, Cx::cast);
    define(Kind::Parenthesized, |cx, node| Meaning::value(cx.value_type(cx.part(node, 0))));
    define(Kind::Hole, |cx, node| cx.meaning(cx.part(node, 0)));
    define(Kind::Retyped, |cx, node| Meaning::value(cx.stored_type(node)));
    define(Kind::Erroneous, |_, _| Meaning::UNKNOWN);
    define(Kind::Sequence, |cx, node| {
        Meaning::value(cx.children(node).last().map_or(Type::VOID, |last| cx.type_of(last)))
    });
    define(Kind::Switch, Cx::switch_subject);
    for kind in [Kind::Hole, Kind::Retyped] {
        grammar.define(&FORWARD, kind.production(), |cx, node| cx.child(node, 0));
    }
    constants::define(grammar);
}

impl Cx {
    #[inline]
    pub(crate) fn meaning(&self, node: Node) -> Meaning {
        self.get(&MEANING, node)
    }

    /// The type of an expression or a declared variable, or the type that a type's node denotes.
    #[inline]
    pub fn type_of(&self, node: Node) -> Type {
        self.meaning(node).ty
    }

    /// What a name, a call or a creation refers to.
    #[inline]
    pub fn symbol(&self, node: Node) -> Symbol {
        self.meaning(node).symbol
    }

    /// The type of an expression whose value is needed. A call of a `void` method is an error there, and unknown.
    #[inline]
    pub fn value_type(&self, node: Node) -> Type {
        match self.type_of(node) {
            Type::VOID => self.fail(node, "void-value", "this call gives no value, since the method is `void`").ty,
            ty => ty,
        }
    }

    /// `java.lang.String`.
    pub fn string_type(&self) -> Type {
        self.core().string.into()
    }

    /// `java.lang.Object`.
    pub fn object_type(&self) -> Type {
        self.core().object.into()
    }

    #[cold]
    fn fail(&self, at: impl crate::Locate, code: &'static str, message: impl Into<String>) -> Meaning {
        self.error(at, code, message);
        Meaning::UNKNOWN
    }

    /// What an extension makes of a node that Java has no meaning for.
    fn claimed_meaning(&self, node: Node) -> Option<Meaning> {
        Some(self.meaning(self.claim(node)?))
    }

    /// `element` with the brackets that the node's data counts.
    fn array_of(&self, node: Node, element: Type) -> Type {
        match element.array(self.data(node)) {
            ty if ty.dimensions() > 255 => self.fail(node, "limit", "an array type has at most 255 dimensions").ty,
            ty => ty,
        }
    }

    fn declarator_base(&self, declarator: Node) -> Type {
        self.parent(declarator).and_then(|owner| self.child(owner, 1)).map_or(Type::UNKNOWN, |ty| self.type_of(ty))
    }
}
