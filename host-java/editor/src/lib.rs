//! The files of a program as they change, and the questions that an editor asks about them.
//!
//! Extensions reach all this through `ablej-host`, which is the stable interface.

pub mod editor;
mod workspace;

pub use workspace::{Analysis, Apart, Translation, Workspace, analyse};

use ablej_attribution::{Node, Span};
use ablej_semantics::{Cx, Environment, Head, Language, Locate, Output, Site, Symbol};
use ablej_syntax::{Kind, Source, ast, sort};
use ablej_types::{Class, Field, Member, Method, Type};
use ablej_vocabulary::{Details, Diagnostic, FileId, Finding, Flags, Name, closest};
