//! Which classes and members the code at a node may use.

use crate::context::program::{RUNTIME_PACKAGE, Role};
use crate::{Class, Cx, FileId, Flags, Head, Kind, Node, Output, Type, ast, diagnostics};

impl Cx {
    /// Whether the code at `node` may use a member of `owner` that has these modifiers. `through`
    /// is the type of the object that it is reached through, which matters for a protected instance
    /// member.
    #[inline]
    #[doc(hidden)]
    pub fn may_access(
        &self,
        node: Node,
        owner: Class,
        flags: Flags,
        through: Option<Type>,
    ) -> bool {
        // A header's scope is that around the class. Its private members are open to `permits`, and
        // in Java 1.4 to all of it.
        let is_open_to = |class| {
            self.level < 5
                || ast::Class(self, class)
                    .permitted()
                    .any(|written| self.span(written).contains(self.span(node)))
        };

        let header = || {
            self.ancestors(node)
                .find(|&above| self.kind(above) == Kind::Class)
                .filter(|&class| is_open_to(class))
        };

        let declared =
            || flags.has(Flags::PRIVATE).then(header)?.map(|class| self.declared_class(class));
        let from = || (self.package(), self.enclosing_class(node).or_else(declared));
        flags.has(Flags::PUBLIC) || self.symbols().may_access(from(), owner, flags, through)
    }

    /// Whether the code at `node` may use the class.
    #[inline]
    pub fn may_use(&self, class: Class, node: Node) -> bool {
        let shape = self.symbols().shape(class);
        shape.is_local || self.may_access(node, shape.outer.unwrap_or(class), shape.flags, None)
    }

    /// A self-contained file has runtime classes of its own, so it cannot share their instances
    /// with another file.
    #[inline]
    pub(super) fn check_shareable(&self, node: Node, owner: Class, types: &[Type]) {
        if self.program.environment.output != Output::SelfContained {
            return;
        }

        let is_here =
            |file: FileId| file == self.file.id || self.program.files[file.0].role == Role::Runtime;
        let is_elsewhere = !self.symbols().site(owner, None).is_some_and(|(file, _)| is_here(file));
        let mut is_runtime = |part: Type| {
            part.class().is_some_and(|class| self.package_of(class) == RUNTIME_PACKAGE)
        };
        let mut types = types.iter().filter(|_| is_elsewhere);
        if let Some(&ty) =
            types.find(|&&ty| self.types().mentions(self.erased(ty), &mut is_runtime))
        {
            let ty = self.show(ty);
            let owner = self.symbols().show_class(owner);
            self.report(Head(node), diagnostics::needs_output_folder(ty, owner));
        }
    }
}
