//! Java's productions, each with a view that names its children: `ast::Method(cx, node).body()`.
//!
//! Released extensions know kinds and children by number, so new ones go last.

use super::{Data, Nodes};
use ablej_attribution::{Node, Production};

macro_rules! kinds {
    ($(
        $(#[$doc:meta])*
        $kind:ident: $sort:ident { $($how:ident $child:ident: $child_sort:ident),* $(,)? }
        $(= $data:ident: $data_type:ty)?;
    )*) => {
        /// Which of Java's productions a node has. [`ast`](crate::ast) has a view of the same name
        /// for each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        const KINDS: &[Kind] = &[$(Kind::$kind),*];

        static PRODUCTIONS: [Production; KINDS.len()] = [$(
            crate::declare_view!(@production stringify!($kind), $sort, $($how $child $child_sort)*)
                .numbered(Kind::$kind as u16)
        ),*];

        $(crate::declare_view! {
            $(#[$doc])* pub $kind { $($how $child),* } $(= $data: $data_type)?
        })*
    };
}

kinds! {
    /// A file: its package, then imports and classes.
    Unit: PART { maybe package: DECLARATION, rest declarations: DECLARATION };
    /// `package a.b;`
    Package: DECLARATION { one name: EXPRESSION, maybe modifiers: MODIFIERS };
    /// `import a.B;`
    Import: DECLARATION { one name: TYPE };
    /// `import a.*;`
    ImportAll: DECLARATION { one name: TYPE };
    /// A class, an interface, an enum or a record.
    Class: DECLARATION {
        maybe modifiers: MODIFIERS,
        one identifier: IDENTIFIER,
        maybe superclass: TYPE,
        list interfaces: PART,
        one body: PART,
        list type_parameters: PART,
        list components: PART,
        list permitted: PART,
    } = form: ClassForm;
    /// The members of a class.
    Body: PART { rest members: DECLARATION };
    /// Fields. An enum constant is one too, whose value is a [`Kind::New`] of the
    /// [`Kind::EnclosingType`].
    Field: DECLARATION {
        maybe modifiers: MODIFIERS,
        one ty: TYPE,
        rest declarators: VARIABLE,
    } = is_enum_constant: bool;
    /// A method, with any brackets after its parameters. The view reads a constructor too.
    Method: DECLARATION {
        maybe modifiers: MODIFIERS,
        maybe result: TYPE,
        one identifier: IDENTIFIER,
        forwarded parameters: PART,
        list thrown: PART,
        maybe body: STATEMENT,
        list type_parameters: PART,
        maybe default_value: ANY,
    } = brackets: u32;
    /// A constructor, which has the children of a method and no result. A record's compact one has
    /// no parameters.
    Constructor: DECLARATION {
        maybe modifiers: MODIFIERS,
        maybe result: TYPE,
        one identifier: IDENTIFIER,
        maybe parameter_list: PART,
        list thrown: PART,
        one body: STATEMENT,
        list type_parameters: PART,
    };
    /// A block among members.
    Initializer: DECLARATION { maybe modifiers: MODIFIERS, one body: STATEMENT };
    /// A lone `;` among members or classes.
    EmptyDeclaration: DECLARATION {};
    /// One variable of a field or a local declaration, with any brackets after its name.
    Declarator: VARIABLE { one identifier: IDENTIFIER, maybe value: EXPRESSION } = brackets: u32;
    /// A parameter, a record's component, or the variable of a loop, a `catch` or a pattern. Only
    /// an extension gives it a value.
    Parameter: VARIABLE {
        maybe modifiers: MODIFIERS,
        one ty: TYPE,
        one identifier: IDENTIFIER,
        maybe value: EXPRESSION,
    } = brackets: u32;
    /// Java's keywords, then annotations and extensions' modifiers. See
    /// `Cx::flags`.
    Modifiers: MODIFIERS { rest nested: MODIFIERS } = keywords: crate::Flags;
    /// A name where it is declared, or the name of a called method with any type arguments before
    /// it.
    Identifier: IDENTIFIER { list type_arguments: PART } = name: crate::Name;
    /// Any number of nodes.
    List: PART { rest items: ANY };

    /// A primitive type, such as `int`.
    PrimitiveType: TYPE {} = primitive: crate::Primitive;
    /// `void`
    VoidType: TYPE {};
    /// The name of a class or a type variable.
    TypeName: TYPE { maybe qualifier: ANY } = name: crate::Name;
    /// `T[]`
    ArrayType: TYPE { one element: TYPE } = brackets: u32;
    /// A type in generated code, which the printer spells so that no name of the user's captures
    /// it.
    KnownType: TYPE {};
    /// A class that a template names in full.
    LibraryType: TYPE {} = name: crate::Name;

    /// Statements and local classes.
    Block: STATEMENT { rest statements: ANY };
    /// Local variables. The view reads fields too.
    Local: STATEMENT {
        maybe modifiers: MODIFIERS,
        one ty: TYPE,
        rest declarators: VARIABLE,
    } = is_resource: bool;
    /// `;`
    Empty: STATEMENT {};
    /// An expression as a statement.
    ExpressionStatement: STATEMENT { one value: EXPRESSION };
    /// `label: body`
    Labeled: STATEMENT { one body: STATEMENT } = label: crate::Name;
    /// `if`
    If: STATEMENT { one condition: EXPRESSION, one then: STATEMENT, maybe otherwise: STATEMENT };
    /// `while`
    While: STATEMENT { one condition: EXPRESSION, one body: STATEMENT };
    /// `do`
    Do: STATEMENT { one body: STATEMENT, one condition: EXPRESSION };
    /// `for`. The `start` is a local declaration or a list of expression statements, and the `step`
    /// is such a list.
    For: STATEMENT {
        maybe start: ANY,
        maybe condition: EXPRESSION,
        maybe step: PART,
        one body: STATEMENT,
    };
    /// A `switch` statement. The view reads a `switch` expression too.
    Switch: STATEMENT { one subject: EXPRESSION, one block: PART };
    /// Case labels and statements, mixed as they were written. One statement follows a label with
    /// an arrow.
    SwitchBlock: PART { rest items: ANY };
    /// A label of a `switch`; without a value it is `default`. See [`Case::values`].
    Case: PART {
        maybe value: ANY,
        list more_values: PART,
        maybe guard: EXPRESSION,
    } = has_arrow: bool;
    /// `break`, with a label or the empty name.
    Break: STATEMENT {} = label: crate::Name;
    /// `continue`, with a label or the empty name.
    Continue: STATEMENT {} = label: crate::Name;
    /// `return`
    Return: STATEMENT { maybe value: EXPRESSION };
    /// `throw`
    Throw: STATEMENT { one value: EXPRESSION };
    /// `synchronized`
    Synchronized: STATEMENT { one lock: EXPRESSION, one body: STATEMENT };
    /// `try`. A resource is a local declaration or an expression.
    Try: STATEMENT {
        one body: STATEMENT,
        forwarded catches: PART,
        maybe finally: STATEMENT,
        list resources: STATEMENT,
    };
    /// `catch`
    Catch: PART { one parameter: VARIABLE, one body: STATEMENT };
    /// `assert`
    Assert: STATEMENT { one condition: EXPRESSION, maybe detail: EXPRESSION };
    /// `this(...)` or `super(...)`, after an outer instance or a [`Kind::TypeArguments`].
    ConstructorCall: STATEMENT { maybe prefix: ANY, rest arguments: EXPRESSION } = is_super: bool;

    /// A literal.
    Literal: EXPRESSION {} = literal: crate::Literal;
    /// A simple name.
    Name: EXPRESSION {} = name: crate::Name;
    /// `target.name`
    Select: EXPRESSION { one target: ANY } = name: crate::Name;
    /// A call of a method.
    Call: EXPRESSION { maybe target: ANY, one identifier: IDENTIFIER, rest arguments: EXPRESSION };
    /// `this` or `C.this`. The view reads `super` too.
    This: EXPRESSION { maybe class: TYPE };
    /// `super` or `C.super`, before a dot or `::`.
    Super: EXPRESSION { maybe class: TYPE };
    /// `T.class`
    ClassLiteral: EXPRESSION { one ty: TYPE };
    /// The creation of an object.
    New: EXPRESSION {
        maybe outer: EXPRESSION,
        one class: TYPE,
        list arguments: PART,
        maybe body: PART,
        list type_arguments: PART,
    };
    /// The creation of an array, with the count of all its brackets.
    NewArray: EXPRESSION {
        one element: TYPE,
        maybe initializer: EXPRESSION,
        rest sizes: EXPRESSION,
    } = brackets: u32;
    /// `{a, b}`
    ArrayInitializer: EXPRESSION { rest elements: EXPRESSION };
    /// `array[index]`
    Index: EXPRESSION { one array: EXPRESSION, one index: EXPRESSION };
    /// A unary operation other than `++` and `--`, such as `-x`.
    Unary: EXPRESSION { one operand: EXPRESSION } = operator: crate::Operator;
    /// `++x` or `--x`.
    PreIncrement: EXPRESSION { one operand: EXPRESSION } = operator: crate::Operator;
    /// `x++` or `x--`.
    PostIncrement: EXPRESSION { one operand: EXPRESSION } = operator: crate::Operator;
    /// A binary operation, such as `a + b`.
    Binary: EXPRESSION { one left: EXPRESSION, one right: EXPRESSION } = operator: crate::Operator;
    /// A compound assignment, such as `a += b`. See [`Update`] too.
    CompoundAssign: EXPRESSION {
        one target: EXPRESSION,
        one value: EXPRESSION,
    } = operator: crate::Operator;
    /// `a = b`
    Assign: EXPRESSION { one target: EXPRESSION, one value: EXPRESSION };
    /// `instanceof`, with a type or a pattern.
    InstanceOf: EXPRESSION { one operand: EXPRESSION, one tested: ANY };
    /// `a ? b : c`. The view reads the first two children of an `if` too.
    Conditional: EXPRESSION {
        one condition: EXPRESSION,
        one then: EXPRESSION,
        one otherwise: EXPRESSION,
    };
    /// `(T) x`
    Cast: EXPRESSION { one ty: TYPE, one operand: EXPRESSION };
    /// `(x)`
    Parenthesized: EXPRESSION { one inner: EXPRESSION };
    /// The expression or type in a template's hole, to which it forwards.
    Hole: EXPRESSION { one filling: ANY };
    /// An expression, to which it forwards, under another type. See
    /// `Cx::retyped`.
    Retyped: EXPRESSION { one value: EXPRESSION };
    /// An expression or a type whose error is already reported. See
    /// `Cx::erroneous`.
    Erroneous: EXPRESSION {};
    /// Statements, then the expression that gives the value; see `Cx::sequence`. Java has no syntax
    /// for it. If it is moved, it is checked as though it stood in a method of its own: as with an
    /// inner class, the outer variables that it reads need their values before it, it assigns none,
    /// and its type does not depend on its target.
    Sequence: EXPRESSION { rest parts: ANY } = is_moved: bool;
    /// A production of some extension.
    Extension: PART {};

    /// `import static a.B.name;`
    ImportStatic: DECLARATION { one member: TYPE };
    /// `import static a.B.*;`
    ImportStaticAll: DECLARATION { one class: TYPE };
    /// `import module a.b;`
    ImportModule: DECLARATION { one name: EXPRESSION };
    /// The declaration in `module-info.java`, which is left to javac. The services and providers
    /// that it names are kept for an editor.
    Module: DECLARATION { maybe modifiers: MODIFIERS, one name: EXPRESSION, rest services: TYPE };
    /// The file's annotations on types and its receiver parameters, each with the scope of the
    /// place where it stands. They change no meaning, so they are kept out of the nodes that they
    /// are written in.
    Asides: DECLARATION { rest items: ANY };
    /// `C this`, or `Outer Outer.this`, before a method's parameters.
    Receiver: PART { maybe modifiers: MODIFIERS, one ty: TYPE, maybe qualifier: IDENTIFIER };
    /// `T extends A & B`
    TypeParameter: PART { one identifier: IDENTIFIER, rest bounds: TYPE };
    /// The type arguments of a constructor call, after any outer instance.
    TypeArguments: PART { maybe outer: EXPRESSION, list arguments: PART };
    /// `@A(name = value)`
    Annotation: MODIFIERS { one class: TYPE, rest elements: PART };
    /// `name = value` in an annotation. A lone value has the name `value`.
    Element: PART { one value: ANY } = name: crate::Name;
    /// `{a, b}` in an annotation.
    ElementArray: PART { rest values: ANY };
    /// `C<A, B>`, or with no arguments the diamond `C<>`.
    ParameterizedType: TYPE { one base: TYPE, list arguments: PART };
    /// `?`, `? extends B` or `? super B`.
    Wildcard: TYPE { maybe bound: TYPE } = is_super: bool;
    /// `T...`
    VarargsType: TYPE { one element: TYPE };
    /// `A | B` in a `catch`.
    UnionType: TYPE { rest alternatives: TYPE };
    /// `A & B` in a cast.
    IntersectionType: TYPE { rest parts: TYPE };
    /// `var`, or the type that a lambda's parameter leaves out.
    InferredType: TYPE {} = is_written: bool;
    /// The enum around one of its constants.
    EnclosingType: TYPE {};
    /// `for (variable : group) body`
    ForEach: STATEMENT { one variable: VARIABLE, one group: EXPRESSION, one body: STATEMENT };
    /// `yield`, or the expression after an arrow in a `switch` expression.
    Yield: STATEMENT { one value: EXPRESSION };
    /// `x -> body`, where the body is a block or an expression.
    Lambda: EXPRESSION { list parameters: PART, one body: ANY };
    /// `target::name`. The name of `new` is `<init>`.
    MethodReference: EXPRESSION { one target: ANY, list type_arguments: PART } = name: crate::Name;
    /// A `switch` that gives a value.
    SwitchExpression: EXPRESSION { one subject: EXPRESSION, one block: PART };
    /// `T name` as a pattern.
    TypePattern: PART { one variable: VARIABLE };
    /// `R(a, b)` as a pattern.
    RecordPattern: PART { one class: TYPE, rest components: PART };
    /// `_` as a pattern.
    AnyPattern: PART {};
    /// The `default` in `case null, default`.
    DefaultLabel: PART {};
}

crate::declare_view! {
    /// Any assignment, `++` or `--`.
    pub Update { one target, maybe value }
}

/// What a [`Kind::Class`] declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClassForm {
    /// `class`
    Class,
    /// `interface`
    Interface,
    /// `enum`
    Enum,
    /// `@interface`
    Annotation,
    /// `record`
    Record,
    /// The class around the members of a compact source file.
    Implicit,
}

impl Data for ClassForm {
    fn from_data(data: u32) -> ClassForm {
        use ClassForm::*;
        [Class, Interface, Enum, Annotation, Record, Implicit][data as usize]
    }
}

impl ClassForm {
    /// Whether it is an interface, an annotation's too.
    pub fn is_interface(self) -> bool {
        matches!(self, ClassForm::Interface | ClassForm::Annotation)
    }
}

impl<'a, T: Nodes> Case<'a, T> {
    /// All its constants and patterns.
    pub fn values(self) -> impl Iterator<Item = Node> + use<'a, T> {
        self.value().into_iter().chain(self.more_values())
    }
}

impl<'a, T: Nodes> Switch<'a, T> {
    /// The labels and statements in its block.
    pub fn items(self) -> impl Iterator<Item = Node> + use<'a, T> {
        SwitchBlock(self.0, self.block()).items()
    }
}

impl<'a, T: Nodes> Class<'a, T> {
    /// The superclass, then the interfaces.
    pub fn supertypes(self) -> impl Iterator<Item = Node> + use<'a, T> {
        self.superclass().into_iter().chain(self.interfaces())
    }

    /// The members as written.
    pub fn members(self) -> impl Iterator<Item = Node> + use<'a, T> {
        Body(self.0, self.body()).members()
    }
}

impl<T: Nodes> Constructor<'_, T> {
    /// Whether it is a record's constructor with no list of parameters.
    pub fn is_compact(self) -> bool {
        self.parameter_list().is_none()
    }
}

impl<T: Nodes> Binary<'_, T> {
    /// Left and right.
    pub fn operands(self) -> [Node; 2] {
        [self.left(), self.right()]
    }
}

impl<T: Nodes> Conditional<'_, T> {
    /// The two values.
    pub fn results(self) -> [Node; 2] {
        [self.then(), self.otherwise()]
    }
}

/// Every kind but [`Kind::Extension`].
const JAVA_KINDS: [Kind; KINDS.len() - 1] = {
    let mut kinds = [Kind::Unit; KINDS.len() - 1];
    let mut index = 0;
    while index < kinds.len() {
        kinds[index] = KINDS[index + (index >= Kind::Extension as usize) as usize];
        index += 1;
    }
    kinds
};

/// The kinds from `first` to `last` inclusive, as a set of bits.
const fn kinds_from(first: Kind, last: Kind) -> u128 {
    (2 << last as u8) - (1 << first as u8)
}

impl Kind {
    /// All of Java's productions.
    pub const ALL: &[Kind] = &JAVA_KINDS;

    /// The production, for an aspect or a claim.
    ///
    /// # Panics
    /// For [`Kind::Extension`], which stands for many.
    #[inline]
    pub fn production(self) -> &'static Production {
        assert!(self != Kind::Extension, "each extension has productions of its own");
        &PRODUCTIONS[self as usize]
    }

    /// The kind whose production has this number.
    #[inline]
    #[doc(hidden)]
    pub fn numbered(number: u16) -> Kind {
        KINDS.get(number as usize).copied().unwrap_or(Kind::Extension)
    }

    /// Whether its nodes have a type or, like a `switch`, may be claimed.
    #[inline]
    #[doc(hidden)]
    pub fn is_typed(self) -> bool {
        const TYPED: u128 = kinds_from(Kind::ConstructorCall, Kind::Sequence)
            | kinds_from(Kind::PrimitiveType, Kind::LibraryType)
            | kinds_from(Kind::ParameterizedType, Kind::ForEach)
            | kinds_from(Kind::Lambda, Kind::SwitchExpression)
            | kinds_from(Kind::Declarator, Kind::Parameter)
            | kinds_from(Kind::Switch, Kind::Switch);
        TYPED >> self as u8 & 1 == 1
    }

    /// Whether it is `while`, `do` or a `for` of either form.
    pub fn is_loop(self) -> bool {
        matches!(self, Kind::While | Kind::Do | Kind::For | Kind::ForEach)
    }

    /// Whether it is an assignment, `++` or `--`, which [`Update`] reads.
    pub fn is_update(self) -> bool {
        matches!(
            self,
            Kind::Assign | Kind::CompoundAssign | Kind::PreIncrement | Kind::PostIncrement
        )
    }

    /// Whether it is one of Java's patterns.
    pub fn is_pattern(self) -> bool {
        matches!(self, Kind::TypePattern | Kind::RecordPattern | Kind::AnyPattern)
    }
}
