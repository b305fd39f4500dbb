//! What one operation may do besides giving its value, its operands aside. Storing into a variable
//! counts only as far as reaching that variable does.

use ablej_host::{Cx, Field, Flags, Kind, Node, Operator, Symbol, Type, ast};

/// A program may well count on running out of memory for an array that is longer than this.
const LONGEST_HARMLESS_ARRAY: i64 = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    None,
    /// It takes a little memory, so it may throw; but nobody misses it if its value is not used.
    Allocates,
    /// It may throw, run other code, or be seen by another thread.
    Observable,
}

pub fn own_effect(cx: &Cx, node: Node) -> Effect {
    let harmless_if = |is_harmless, effect| if is_harmless { effect } else { Effect::Observable };
    match cx.kind(node) {
        Kind::Call | Kind::New => harmless_if(is_boxing(cx, node), Effect::Allocates),
        Kind::NewArray => harmless_if(is_small_array(cx, node), Effect::Allocates),
        Kind::ConstructorCall | Kind::Index | Kind::ClassLiteral | Kind::RecordPattern => {
            Effect::Observable
        }
        Kind::Lambda => Effect::Allocates,
        // A reference through a value throws if that is null.
        Kind::MethodReference => harmless_if(
            cx.symbol(ast::MethodReference(cx, node).target()) == Symbol::Type,
            Effect::Allocates,
        ),
        Kind::Name | Kind::Select => {
            harmless_if(is_plain_access(cx, node) && !has_hidden_cast(cx, node), Effect::None)
        }
        Kind::Cast => {
            let from = operand_type(cx, ast::Cast(cx, node).operand());
            let to = java_type(cx, node);
            harmless_if(from.is_primitive() || cx.is_subtype(from, to), Effect::None)
        }
        kind if kind.is_update()
            && (own_effect(cx, cx.bare(ast::Update(cx, node).target())) == Effect::Observable
                || updates_box(cx, node)) =>
        {
            Effect::Observable
        }
        Kind::Binary | Kind::CompoundAssign => match cx.operator(node) {
            Operator::Add if java_type(cx, node).is_reference() => {
                let needs_no_call = |ty: Type| {
                    ty.primitive().is_some() || ty == Type::NULL || ty == cx.string_type()
                };
                harmless_if(
                    cx.children(node).all(|operand| needs_no_call(operand_type(cx, operand))),
                    Effect::Allocates,
                )
            }
            Operator::Divide | Operator::Remainder => {
                let is_integral = cx
                    .children(node)
                    .all(|operand| cx.unwrapped(operand_type(cx, operand)).is_integral());
                let divisor = || integer_constant(cx, ast::Binary(cx, node).right());
                harmless_if(
                    !is_integral || divisor().is_some_and(|divisor| divisor != 0),
                    Effect::None,
                )
            }
            _ => Effect::None,
        },
        _ => Effect::None,
    }
}

/// Whether javac may cast the value of a field or a call, because its declared type erases to a
/// wider one than it has here. The cast can fail, and javac omits it where the value is not used.
pub fn has_hidden_cast(cx: &Cx, node: Node) -> bool {
    let declared = match cx.symbol(node) {
        _ if cx.level() < 5 || cx.kind(node) == Kind::New => return false,
        Symbol::Field(field) => cx.field_type(field),
        Symbol::Method(method) => cx.signature(method).result,
        _ => return false,
    };

    let erasure = |ty| cx.types().erasure(ty);
    let actual = java_type(cx, node);
    declared.innermost().is_variable()
        && (erasure(declared) != erasure(actual)
            || cx.types().beyond_variables(actual).is_intersection())
}

/// Whether a call or a creation could mean something else as a statement, where it has no target
/// type and no cast around it.
pub fn depends_on_place(cx: &Cx, call: Node) -> bool {
    let Symbol::Method(method) = cx.symbol(call) else { return false };
    let flags = cx.method_flags(method);

    // The place gives a signature polymorphic method its result type (JLS 15.12.3).
    let is_polymorphic =
        flags.has(Flags::NATIVE) && cx.package_of(method.class) == "java.lang.invoke";

    // Inferred type arguments matter only to the parameters and the exceptions.
    let signature = cx.signature(method);
    let is_inferred = cx.open_choice(call).is_some()
        && !(signature.parameters.is_empty() && signature.throws.is_empty());

    is_polymorphic || is_inferred || has_hidden_cast(cx, call)
}

/// The type that javac sees.
pub fn java_type(cx: &Cx, node: Node) -> Type {
    cx.erased(cx.type_of(node))
}

/// The type that javac sees in a child's place.
pub fn operand_type(cx: &Cx, operand: Node) -> Type {
    java_type(cx, cx.effective(operand))
}

/// Whether javac would unbox a value of the node's type where it needs a primitive.
fn is_box(cx: &Cx, node: Node) -> bool {
    cx.level() >= 5 && cx.types().unboxed(cx.type_of(node)).is_some()
}

/// Whether the node is an assignment or an increment that computes with a box, which may be null.
pub fn updates_box(cx: &Cx, node: Node) -> bool {
    cx.kind(node) != Kind::Assign && is_box(cx, ast::Update(cx, node).target())
}

/// Whether javac may unbox this child, which throws if it is null. Nothing in the tree stands for
/// that.
pub fn may_be_unboxed(cx: &Cx, child: Node) -> bool {
    let stays_object = |parent| match cx.kind(parent) {
        Kind::Declarator | Kind::Assign | Kind::Cast => !java_type(cx, parent).is_primitive(),
        kind => {
            matches!(kind, Kind::ExpressionStatement | Kind::Parenthesized | Kind::InstanceOf)
                || cx.is_target(child)
        }
    };

    let value = cx.effective(child);
    cx.level() >= 5
        && cx.production(value).sort == ablej_host::sort::EXPRESSION
        && is_box(cx, value)
        && !cx.parent(child).is_some_and(stays_object)
}

fn integer_constant(cx: &Cx, operand: Node) -> Option<i64> {
    cx.constant(cx.effective(operand))?.integer()
}

fn is_small_array(cx: &Cx, creation: Node) -> bool {
    let elements = ast::NewArray(cx, creation).sizes().try_fold(1_i64, |product, size| {
        product.checked_mul(integer_constant(cx, size).filter(|&size| size >= 0)?.max(1))
    });
    elements.is_some_and(|elements| elements <= LONGEST_HARMLESS_ARRAY)
}

/// `Integer.valueOf(1)`, `new Integer(1)` and their kin.
fn is_boxing(cx: &Cx, node: Node) -> bool {
    let Symbol::Method(method) = cx.symbol(node) else { return false };
    (cx.kind(node) == Kind::New || cx.name(node).as_str() == "valueOf")
        && matches!(cx.signature(method).parameters[..], [only] if only.primitive().is_some())
        && cx.types().unboxed(method.class.into()).is_some()
}

/// Whether a name or a selection can be followed with no exception, no class initialisation and no
/// memory barrier.
fn is_plain_access(cx: &Cx, node: Node) -> bool {
    let is_own = || {
        cx.kind(node) == Kind::Name
            || matches!(
                cx.kind(cx.effective(ast::Select(cx, node).target())),
                Kind::This | Kind::Super
            )
    };

    match cx.symbol(node) {
        Symbol::Field(field) => {
            let flags = cx.field_flags(field);
            !flags.has(Flags::VOLATILE)
                && if flags.has(Flags::STATIC) { is_ready(cx, field, node) } else { is_own() }
        }
        symbol => symbol != Symbol::Length,
    }
}

/// Code runs only once the initialisation of its class and superclasses has begun, and a constant
/// needs none (JLS 12.4).
fn is_ready(cx: &Cx, field: Field, at: Node) -> bool {
    let is_initialised = |class| {
        class == field.class
            || (!cx.is_interface(field.class) && cx.is_subclass(class, field.class))
    };
    cx.enclosing_class(at).is_some_and(is_initialised) || cx.field_constant(field).is_some()
}
