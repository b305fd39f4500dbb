//! The sorts of node that Java has.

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
