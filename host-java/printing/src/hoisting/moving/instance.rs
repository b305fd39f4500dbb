//! Keeps the meaning of `this`, `super` and the methods of `Object`, which a sequence's anonymous
//! class would take over.
//!
//! A class with a name is reached as `C.this`. One without gains private methods, called bridges,
//! for the sequence to call.

use super::{Nodes, arguments, final_parameter, running_code, target, variable};
use crate::diagnostics;
use crate::{Class, Cx, Field, Flags, Kind, Method, Name, Node, Symbol, Template, Type, ast};
use indexmap::{IndexMap, IndexSet};

static THIS: Template = Template::expression("$Class.this");
/// `super` is no expression by itself, so it is taken out of one.
static SUPER: Template = Template::expression("$Class.super.member");
static OWN_CALL: Template = Template::expression("$Class.this.$name:name($arguments:expressions)");
static STATIC_CALL: Template = Template::expression("$Class.$name:name($arguments:expressions)");

static WITH_BRIDGES: Template = Template::members("$member:members $bridges:members");
static THIS_BRIDGE: Template = Template::members("private $Type #bridge() { return this; }");
static CALL_BRIDGE: Template = Template::members(
    "private $Type #bridge($parameters:parameters) $thrown:throws { $statement:statement }",
);
/// What a bridge does: for `this` and for `super`, without a result and with one.
static BRIDGED: [[Template; 2]; 2] = [
    [
        Template::statement("this.$name:name($arguments:expressions);"),
        Template::statement("return this.$name:name($arguments:expressions);"),
    ],
    [
        Template::statement("super.$name:name($arguments:expressions);"),
        Template::statement("return super.$name:name($arguments:expressions);"),
    ],
];
static BRIDGE_CALL: Template = Template::expression("#bridge($arguments:expressions)");
static BRIDGED_FIELD: Template = Template::expression("$object.$name:name");

/// How a field access or a call names the current object.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Receiver {
    This,
    Super,
    /// By nothing, in a call of a name that `Object` has too.
    Implicit,
}

/// Makes `code`, which runs in the sequence, reach the object from inside a class.
pub(super) fn redirect<'a>(
    cx: &'a Cx,
    sequence: Node,
    code: &Nodes,
    bridges: &mut IndexMap<Node, Bridges<'a>>,
) {
    let Some((class, member)) = cx.enclosing_class(sequence).zip(cx.enclosing_member(sequence))
    else {
        return;
    };

    code.iter().for_each(|&node| check_super(cx, class, node));
    if cx.nameable(class.into(), sequence) == class.into() || !cx.has_this(sequence) {
        code.iter().for_each(|&node| qualify(cx, class, node));
    } else {
        bridges.entry(member).or_insert_with(|| Bridges::new(cx, class, member)).redirect(code);
    }
}

/// `C.this`.
pub(super) fn qualified_this(cx: &Cx, at: Node, class: Class) -> Node {
    cx.expand(at, &THIS).with("Class", class).build()
}

/// Whether the node is a `this` or a `super`, as `kind` says, with no class before it.
fn is_plain(cx: &Cx, node: Node, kind: Kind) -> bool {
    cx.kind(node) == kind && ast::This(cx, node).class().is_none()
}

/// Only the class that implements an interface can write `I.super`, and no bridge stands for
/// `super::method`.
fn check_super(cx: &Cx, class: Class, node: Node) {
    let Some(target) = target(cx, node).filter(|&target| cx.kind(target) == Kind::Super) else {
        return;
    };

    let is_out_of_reach = match ast::Super(cx, target).class() {
        Some(named) => cx.types().is_interface(cx.type_of(named)),
        None => {
            cx.kind(node) == Kind::MethodReference
                && cx.nameable(class.into(), node) != class.into()
        }
    };

    if is_out_of_reach {
        cx.report(target, diagnostics::out_of_reach("use this `super`"));
    }
}

fn receiver(cx: &Cx, node: Node) -> Option<Receiver> {
    if !matches!(cx.kind(node), Kind::Select | Kind::Call) {
        return None;
    }

    match target(cx, node).map(|target| cx.bare(target)) {
        Some(target) if is_plain(cx, target, Kind::This) => Some(Receiver::This),
        Some(target) => is_plain(cx, target, Kind::Super).then_some(Receiver::Super),
        None => (!cx.methods_named(cx.object_type().class()?, cx.name(node)).is_empty())
            .then_some(Receiver::Implicit),
    }
}

/// Puts the name of the class before a `this`, a `super` or a call of one of `Object`'s names.
fn qualify(cx: &Cx, class: Class, node: Node) {
    if is_plain(cx, node, Kind::This) {
        cx.replace(node, qualified_this(cx, node, class));
    } else if is_plain(cx, node, Kind::Super) {
        cx.replace(
            node,
            ast::Select(cx, cx.expand(node, &SUPER).with("Class", class).build()).target(),
        );
    } else if receiver(cx, node) == Some(Receiver::Implicit) {
        // An interface lacks the protected methods of `Object`, so the name may be that of an outer
        // class's method.
        let owner = cx.lookup_methods(node, cx.name(node)).unwrap_or(class);
        let is_own = cx.has_this(node) && owner == class;
        let call =
            cx.expand(node, if is_own { &OWN_CALL } else { &STATIC_CALL }).with("Class", owner);
        cx.replace(
            node,
            call.with("name", cx.name(node)).with("arguments", arguments(cx, node)).build(),
        );
    }
}

/// What the sequences in one member need of a class that is anonymous, or whose name is hidden.
pub(super) struct Bridges<'a> {
    cx: &'a Cx,
    class: Class,
    member: Node,
    bridges: Vec<Node>,
    /// The identifiers of the locals that hide a field which a sequence uses, with their new names.
    renamed: IndexMap<Node, Name>,
}

impl<'a> Bridges<'a> {
    fn new(cx: &'a Cx, class: Class, member: Node) -> Self {
        Bridges { cx, class, member, bridges: Vec::new(), renamed: IndexMap::new() }
    }

    fn redirect(&mut self, nodes: &Nodes) {
        let cx = self.cx;
        let mut receivers = IndexSet::new();
        for &node in nodes {
            let Some(receiver) = receiver(cx, node) else {
                if is_plain(cx, node, Kind::This) && !receivers.contains(&node) {
                    cx.replace(node, self.this(node));
                }
                self.check_member(node);
                continue;
            };

            receivers.extend(target(cx, node).map(|target| cx.bare(target)));
            match cx.symbol(node) {
                Symbol::Field(field) => cx.replace(node, self.field(node, field)),
                Symbol::Method(method) => cx.replace(node, self.call(node, method, receiver)),
                _ => {}
            }
        }
    }

    /// The object, as its nearest supertype that has a name.
    fn this(&mut self, at: Node) -> Node {
        let cx = self.cx;
        let bridge = cx.fresh("this");
        let ty = cx.nameable(cx.types().this_type(self.class), self.member);
        self.bridges.push(
            cx.expand(self.member, &THIS_BRIDGE).with("Type", ty).with("bridge", bridge).build(),
        );
        cx.expand(at, &BRIDGE_CALL)
            .with("bridge", bridge)
            .with("arguments", Vec::<Node>::new())
            .build()
    }

    /// A method cannot stand for a variable, so the field is named simply, and a local of that name
    /// gets another.
    fn field(&mut self, access: Node, field: Field) -> Node {
        let cx = self.cx;
        let name = cx.name(access);
        if cx.field_named(self.class, name) != Some(field) {
            self.require_in_supertype(access, field.class, cx.field_flags(field));
            let object = self.this(access);
            return cx
                .expand(access, &BRIDGED_FIELD)
                .with("object", object)
                .with("name", name)
                .build();
        }

        if let Some(Symbol::Local { identifier, .. }) = cx.lookup_variable(access, name) {
            self.renamed.entry(identifier).or_insert_with(|| cx.fresh(name.as_str()));
        }
        variable(cx, access, name)
    }

    fn call(&mut self, call: Node, method: Method, receiver: Receiver) -> Node {
        let cx = self.cx;
        let member = self.member;
        let bridge = cx.fresh("call");
        let result = cx.type_of(call);
        let nameable = |ty| cx.nameable(ty, member);

        let mut parameters = Vec::new();
        let mut forwarded = Vec::new();
        for ty in self.parameter_types(call, method) {
            let ty = nameable(ty);
            let name = cx.fresh("argument");
            parameters.push(final_parameter(cx, member, ty, name));
            forwarded.push(variable(cx, member, name));
        }

        let template =
            &BRIDGED[usize::from(receiver == Receiver::Super)][usize::from(result != Type::VOID)];
        let statement = cx
            .expand(member, template)
            .with("name", cx.name(call))
            .with("arguments", forwarded)
            .build();

        let declaration = cx
            .expand(member, &CALL_BRIDGE)
            .with("Type", nameable(result))
            .with("bridge", bridge)
            .with("parameters", parameters)
            .with(
                "thrown",
                cx.declared_exceptions(call).into_iter().map(nameable).collect::<Vec<Type>>(),
            )
            .with("statement", statement);

        self.bridges.push(declaration.build());
        cx.expand(call, &BRIDGE_CALL)
            .with("bridge", bridge)
            .with("arguments", arguments(cx, call))
            .build()
    }

    /// Where a method's parameters depend on the call, its bridge takes the arguments as they are.
    fn parameter_types(&self, call: Node, method: Method) -> Vec<Type> {
        let cx = self.cx;
        let member = cx.member(cx.types().this_type(self.class), method);
        if cx.member_type_parameters(member).is_empty()
            && !cx.method_flags(method).has(Flags::VARARGS)
        {
            return cx.member_signature(member, &[]).parameters.clone();
        }
        arguments(cx, call).into_iter().map(|argument| cx.type_of(argument)).collect()
    }

    /// Checks a member that is reached in a roundabout way, as in `(a ? this : null).x` or
    /// `this.new Inner()`.
    fn check_member(&self, node: Node) {
        let cx = self.cx;
        let is_own = |target| {
            cx.type_of(target).class() == Some(self.class) && cx.symbol(target) == Symbol::Value
        };
        if !matches!(cx.kind(node), Kind::Select | Kind::Call | Kind::New)
            || !target(cx, node).is_some_and(is_own)
        {
            return;
        }

        match cx.symbol(node) {
            Symbol::Field(field) => {
                self.require_in_supertype(node, field.class, cx.field_flags(field))
            }
            Symbol::Method(method) if cx.kind(node) == Kind::Call => {
                self.require_in_supertype(node, method.class, cx.method_flags(method))
            }
            _ if cx.kind(node) == Kind::New
                && let Some(inner) = cx.type_of(ast::New(cx, node).class()).class() =>
            {
                self.require_in_supertype(
                    node,
                    cx.outer_class(inner).unwrap_or(inner),
                    cx.class_flags(inner),
                )
            }
            _ => {}
        }
    }

    /// Reports a member of `owner` that cannot be reached through the bridge for `this`.
    fn require_in_supertype(&self, node: Node, owner: Class, flags: Flags) {
        let cx = self.cx;
        if owner == self.class
            || (flags.has(Flags::PROTECTED) && cx.package_of(owner) != cx.package())
        {
            cx.report(node, diagnostics::out_of_reach("reach this member in this way"));
        }
    }

    /// Renames the locals that hide fields, and puts the bridges after the member.
    pub fn finish(self) {
        let Bridges { cx, member, bridges, renamed, .. } = self;
        if !renamed.is_empty() {
            for node in running_code(cx, member, true)
                .into_iter()
                .filter(|&node| cx.kind(node) == Kind::Name)
            {
                if let Symbol::Local { identifier, .. } = cx.symbol(node)
                    && let Some(&name) = renamed.get(&identifier)
                {
                    cx.replace(node, variable(cx, node, name));
                }
            }
        }

        for (identifier, name) in renamed {
            cx.replace(identifier, variable(cx, member, name));
        }
        if !bridges.is_empty() {
            cx.replace(
                member,
                cx.expand(member, &WITH_BRIDGES)
                    .with("member", member)
                    .with("bridges", bridges)
                    .build(),
            );
        }
    }
}
