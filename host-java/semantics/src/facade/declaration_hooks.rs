//! Where an extension says what it adds to classes, and how it changes their declarations.

use crate::{Class, Cx, Flags, Method, NewClass, Node, Registry, Type};
use ablej_types::NewMembers;

/// Members that nobody wrote. Every file sees them. Nothing is printed for them, unless a
/// [`finish`](Registry::finish) does that.
///
/// These hooks run in the context of the class's file, but for whichever file needs them first. So
/// they report nothing; a [`check`](Registry::check) does that.
impl Registry<'_> {
    /// Adds fields, methods and constructors. `add` receives each class that source declares or a
    /// hook added.
    ///
    /// It may resolve any type, and read signatures. Of its own class it sees the written members.
    /// It must not ask about the code in bodies or initializers, which needs the members.
    pub fn members(&mut self, add: impl Fn(&Cx, Class, &mut NewMembers) + Send + Sync + 'static) {
        self.hooks.declarations.members.push((self.owner, Box::new(add)));
    }

    /// Adds member classes, whose own members come from [`members`](Self::members). `add` receives
    /// the declaration of each class, or the creation of an anonymous one. A class of the same name
    /// that is written, or was added earlier, takes the place of a new one.
    ///
    /// Imports and headers may name the new classes, so `add` may look only at syntax.
    pub fn member_classes(
        &mut self,
        add: impl Fn(&Cx, Node) -> Vec<NewClass> + Send + Sync + 'static,
    ) {
        self.hooks.declarations.classes.push((self.owner, Box::new(add)));
    }

    /// Changes the modifiers that a class, a field, a method, a constructor, a local declaration or
    /// a parameter counts as having. `change` receives the node and its modifiers so far.
    ///
    /// It may look only at syntax, and at the [flags](Cx::flags) of the declarations around the
    /// node.
    pub fn modifiers(
        &mut self,
        change: impl Fn(&Cx, Node, Flags) -> Flags + Send + Sync + 'static,
    ) {
        self.hooks.declarations.modifiers.push((self.owner, Box::new(change)));
    }

    /// Changes the checked exceptions that leave the code of a method, a constructor or a local
    /// declaration. `change` receives the node, and may remove and add types.
    pub fn exceptions(
        &mut self,
        change: impl Fn(&Cx, Node, &mut Vec<Type>) + Send + Sync + 'static,
    ) {
        self.hooks.declarations.exceptions.push((self.owner, Box::new(change)));
    }

    /// Leaves some elements of annotations unchecked, since another tool removes them before javac
    /// reads them. `is_removed` receives each [`Kind::Element`](crate::Kind::Element).
    pub fn disregards(&mut self, is_removed: impl Fn(&Cx, Node) -> bool + Send + Sync + 'static) {
        self.hooks.declarations.disregarded.push((self.owner, Box::new(is_removed)));
    }

    /// Keeps this extension's hooks on declarations, which are those above, from the files that
    /// fail a test. It runs once for each file and may look only at syntax. The other files then
    /// pay nothing for the hooks.
    pub fn declarations_only_in(&mut self, concerns: impl Fn(&Cx) -> bool + Send + Sync + 'static) {
        self.hooks.declarations.concerns.push((self.owner, Box::new(concerns)));
    }

    /// Runs `check` where one method overrides, implements or hides another, before Java's own
    /// rules. It receives the node for an error, the method, and the one whose place that takes.
    /// Unlike the hooks above, it may report, and runs in every file.
    pub fn check_override(
        &mut self,
        check: impl Fn(&Cx, Node, Method, Method) + Send + Sync + 'static,
    ) {
        self.hooks.declarations.overrides.push((self.owner, Box::new(check)));
    }

    /// Turns the feature on by itself wherever the class path has this top-level class, such as
    /// `com.shop.Money`.
    pub fn turns_on_with(&mut self, class: &str) {
        self.hooks.library_classes.push((self.owner, class.replace('.', "/")));
    }
}
