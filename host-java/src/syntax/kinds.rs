//! The host's productions.

use ablej_attribution::Production;

/// The sorts of node that Java has.
pub mod sort {
    use ablej_attribution::Sort;

    /// In a signature, a child of any sort.
    pub const ANY: Sort = Sort::ANY;
    /// An import, a class, or a member of a class.
    pub const DECLARATION: Sort = Sort("Declaration");
    /// A statement, or a declaration of local variables.
    pub const STATEMENT: Sort = Sort("Statement");
    /// An expression, or a name that may turn out to be a package or a type.
    pub const EXPRESSION: Sort = Sort("Expression");
    /// A type.
    pub const TYPE: Sort = Sort("Type");
    /// A declared variable: a declarator or a parameter.
    pub const VARIABLE: Sort = Sort("Variable");
    /// One or more modifiers.
    pub const MODIFIERS: Sort = Sort("Modifiers");
    /// A name where it is declared, or the name of a called method.
    pub const IDENTIFIER: Sort = Sort("Identifier");
    /// A part of something else, such as a list, a class body or a `catch` clause.
    pub const PART: Sort = Sort("Part");
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident: $sort:ident($($child:ident),*) $($repeating:ident)?;)*) => {
        /// Which of Java's productions a node has. Each lists its slots in order; `?` marks one that may be empty.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
            /// A production of some extension.
            Extension,
        }

        const KINDS: &[Kind] = &[$(Kind::$kind),*];

        static PRODUCTIONS: [Production; KINDS.len()] = [$(
            Production::new(stringify!($kind), sort::$sort, &[$(sort::$child),*])
                $(.$repeating())?
                .numbered(Kind::$kind as u16)
        ),*];
    };
}

kinds! {
    /// A file: package?, then imports and classes.
    Unit: PART(DECLARATION) repeating;
    /// `package` name `;`
    Package: DECLARATION(EXPRESSION);
    /// `import` type `;`
    Import: DECLARATION(TYPE);
    /// `import` package or type `.*;`
    ImportAll: DECLARATION(TYPE);
    /// Modifiers?, identifier, superclass?, list of interfaces?, body. Its data is 1 for an interface.
    Class: DECLARATION(MODIFIERS, IDENTIFIER, TYPE, PART, PART);
    /// The members of a class.
    Body: PART(DECLARATION) repeating;
    /// Modifiers?, type, declarators.
    Field: DECLARATION(MODIFIERS, TYPE, VARIABLE) repeating;
    /// Modifiers?, result type, identifier, list of parameters, list of thrown types?, block?
    Method: DECLARATION(MODIFIERS, TYPE, IDENTIFIER, PART, PART, STATEMENT);
    /// The slots of a method, with no result type.
    Constructor: DECLARATION(MODIFIERS, TYPE, IDENTIFIER, PART, PART, STATEMENT);
    /// Modifiers?, block.
    Initializer: DECLARATION(MODIFIERS, STATEMENT);
    /// A lone `;` among members or classes.
    EmptyDeclaration: DECLARATION();
    /// Identifier, initial value? Its data counts the brackets after the name.
    Declarator: VARIABLE(IDENTIFIER, EXPRESSION);
    /// Modifiers?, type, identifier. Its data counts the brackets after the name.
    Parameter: VARIABLE(MODIFIERS, TYPE, IDENTIFIER);
    /// Java's modifiers as data, and extensions' modifiers as children. See [`Cx::flags`](crate::Cx::flags).
    Modifiers: MODIFIERS(MODIFIERS) repeating;
    /// A name where it is declared, or the name of a called method.
    Identifier: IDENTIFIER();
    /// Any number of nodes.
    List: PART(ANY) repeating;

    /// `int` and its kin.
    PrimitiveType: TYPE();
    /// `void`
    VoidType: TYPE();
    /// Qualifier? Its data is the name.
    TypeName: TYPE(ANY);
    /// Element type. Its data counts the brackets.
    ArrayType: TYPE(TYPE);
    /// A type in generated code, which the printer spells so that no name of the user's captures it.
    KnownType: TYPE();
    /// A class that a template names in full. Its data is the name.
    LibraryType: TYPE();

    /// Statements and local classes.
    Block: STATEMENT(ANY) repeating;
    /// Modifiers?, type, declarators.
    Local: STATEMENT(MODIFIERS, TYPE, VARIABLE) repeating;
    /// `;`
    Empty: STATEMENT();
    /// Expression.
    ExpressionStatement: STATEMENT(EXPRESSION);
    /// Statement. Its data is the label.
    Labeled: STATEMENT(STATEMENT);
    /// Condition, statement, statement?
    If: STATEMENT(EXPRESSION, STATEMENT, STATEMENT);
    /// Condition, statement.
    While: STATEMENT(EXPRESSION, STATEMENT);
    /// Statement, condition.
    Do: STATEMENT(STATEMENT, EXPRESSION);
    /// A local or a list of expression statements?, condition?, list of expression statements?, statement.
    For: STATEMENT(ANY, EXPRESSION, PART, STATEMENT);
    /// Subject, switch block.
    Switch: STATEMENT(EXPRESSION, PART);
    /// Case labels and statements, mixed as they were written.
    SwitchBlock: PART(ANY) repeating;
    /// Value?; without one it is `default`.
    Case: PART(EXPRESSION);
    /// Its data is the label, or the empty name.
    Break: STATEMENT();
    /// Its data is the label, or the empty name.
    Continue: STATEMENT();
    /// Value?
    Return: STATEMENT(EXPRESSION);
    /// Value.
    Throw: STATEMENT(EXPRESSION);
    /// Lock, block.
    Synchronized: STATEMENT(EXPRESSION, STATEMENT);
    /// Block, list of catch clauses, `finally` block?
    Try: STATEMENT(STATEMENT, PART, STATEMENT);
    /// Parameter, block.
    Catch: PART(VARIABLE, STATEMENT);
    /// Condition, detail?
    Assert: STATEMENT(EXPRESSION, EXPRESSION);
    /// Outer instance?, arguments. Its data is 1 for `super(...)` and 0 for `this(...)`.
    ConstructorCall: STATEMENT(EXPRESSION) repeating;

    /// See [`Cx::literal`](crate::Cx::literal).
    Literal: EXPRESSION();
    /// A simple name, which is its data.
    Name: EXPRESSION();
    /// Target. Its data is the name after the dot.
    Select: EXPRESSION(ANY);
    /// Target?, identifier, arguments.
    Call: EXPRESSION(ANY, IDENTIFIER, EXPRESSION) repeating;
    /// Class?
    This: EXPRESSION(TYPE);
    /// Class? It stands only as the target of a selection or a call.
    Super: EXPRESSION(TYPE);
    /// Type.
    ClassLiteral: EXPRESSION(TYPE);
    /// Outer instance?, class, list of arguments, body?
    New: EXPRESSION(EXPRESSION, TYPE, PART, PART);
    /// Element type, array initializer?, sizes. Its data counts all the brackets.
    NewArray: EXPRESSION(TYPE, EXPRESSION) repeating;
    /// Elements.
    ArrayInitializer: EXPRESSION(EXPRESSION) repeating;
    /// Array, index.
    Index: EXPRESSION(EXPRESSION, EXPRESSION);
    /// Operand. See [`Cx::operator`](crate::Cx::operator), as for the next four.
    Unary: EXPRESSION(EXPRESSION);
    /// Operand of `++x` or `--x`.
    PreIncrement: EXPRESSION(EXPRESSION);
    /// Operand of `x++` or `x--`.
    PostIncrement: EXPRESSION(EXPRESSION);
    /// Left, right.
    Binary: EXPRESSION(EXPRESSION, EXPRESSION);
    /// Target, value.
    CompoundAssign: EXPRESSION(EXPRESSION, EXPRESSION);
    /// Target, value.
    Assign: EXPRESSION(EXPRESSION, EXPRESSION);
    /// Operand, type.
    InstanceOf: EXPRESSION(EXPRESSION, TYPE);
    /// Condition, value, value.
    Conditional: EXPRESSION(EXPRESSION, EXPRESSION, EXPRESSION);
    /// Type, operand.
    Cast: EXPRESSION(TYPE, EXPRESSION);
    /// Expression.
    Parenthesized: EXPRESSION(EXPRESSION);
    /// The expression or type in a template's hole, to which it forwards.
    Hole: EXPRESSION(ANY);
    /// An expression, to which it forwards, under another type. See [`Cx::retyped`](crate::Cx::retyped).
    Retyped: EXPRESSION(EXPRESSION);
    /// An expression or a type whose error is already reported. See [`Cx::erroneous`](crate::Cx::erroneous).
    Erroneous: EXPRESSION();
    /// Statements, then the expression that gives the value. Java has no syntax for it: it tells analyses what a
    /// construct means, and the construct's [lowering](crate::Registry::lower) tells the printer how to write it.
    /// Its data is 1 if it is written in a method of its own: then, as with an inner class, the outer variables that
    /// it reads need their values before it, and it assigns none.
    Sequence: EXPRESSION(ANY) repeating;
}

impl Kind {
    /// All of Java's productions.
    pub const ALL: &[Kind] = KINDS;

    /// The production, for an aspect or a claim.
    ///
    /// # Panics
    /// For [`Kind::Extension`], which stands for many.
    #[inline]
    pub fn production(self) -> &'static Production {
        &PRODUCTIONS[self as usize]
    }

    #[inline]
    pub(crate) fn numbered(number: u16) -> Kind {
        KINDS.get(number as usize).copied().unwrap_or(Kind::Extension)
    }

    /// Whether its nodes have a type or, like a `switch`, may be claimed.
    #[inline]
    pub(crate) fn is_typed(self) -> bool {
        let within = |first: Kind, last: Kind| (first as u8..=last as u8).contains(&(self as u8));
        within(Kind::PrimitiveType, Kind::LibraryType)
            || within(Kind::ConstructorCall, Kind::Sequence)
            || matches!(self, Kind::Declarator | Kind::Parameter | Kind::Switch)
    }

    /// Whether it is `while`, `do` or `for`.
    pub fn is_loop(self) -> bool {
        matches!(self, Kind::While | Kind::Do | Kind::For)
    }
}
