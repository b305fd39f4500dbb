//! Java's types, classes and members. It knows no tree: a declaration is an opaque [`Node`], about
//! which it asks its [`Sources`](symbols::Sources).
//!
//! Extensions reach all this through `ablej-host`, which is the stable interface.

pub mod algebra;
pub mod symbols;

pub use algebra::{Bound, Class, Relation, Type, TypeKind, Types};
pub use symbols::{Annotated, AnnotationUse, ElementValue, TypeAnnotation, TypePosition, TypeStep};
pub use symbols::{Annotation, Field, Member, Method, Signature, Subject};
pub use symbols::{NewField, NewMembers, NewMethod};

use ablej_attribution::Node;
use ablej_vocabulary::{Constant, FileId, Flags, Name, Primitive};
