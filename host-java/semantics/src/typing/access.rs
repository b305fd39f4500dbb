//! Which classes and members the code at a node may use.

use crate::context::program::{RUNTIME_PACKAGE, Role};
use crate::{Class, Cx, FileId, Flags, Head, Kind, Node, Output, Symbol, Type, ast, diagnostics};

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
    #[doc(hidden)]
    pub fn may_use(&self, class: Class, node: Node) -> bool {
        let shape = self.symbols().shape(class);
        shape.is_local || self.may_access(node, shape.outer.unwrap_or(class), shape.flags, None)
    }

    /// A self-contained file has runtime classes of its own, so it cannot share their instances
    /// with another file. Generic code may hold them, since it never names their class.
    #[inline]
    pub(super) fn check_shareable(&self, node: Node, member: Symbol) {
        if self.program.environment.output == Output::SelfContained {
            self.check_runtime_stays_here(node, member);
        }
    }

    #[cold]
    fn check_runtime_stays_here(&self, node: Node, member: Symbol) {
        let is_in_jdk = |class| self.package_of(class).as_str().starts_with("java.");
        let (owner, mut types) = match member {
            Symbol::Method(method) if is_in_jdk(method.class) => return,
            Symbol::Field(field) => (field.class, vec![self.field_type(field)]),
            Symbol::Method(method) => {
                let signature = self.signature(method);
                (method.class, [&signature.parameters[..], &[signature.result]].concat())
            }
            _ => return,
        };

        let is_here =
            |file: FileId| file == self.file.id || self.program.files[file.0].role == Role::Runtime;
        let is_elsewhere =
            |class| !self.symbols().site(class, None).is_some_and(|(file, _)| is_here(file));
        if !is_elsewhere(owner) {
            return;
        }

        // Another file names a runtime class in a supertype too, as in
        // `extends ArrayList<complex>`.
        let classes = types.iter().filter_map(|ty| ty.innermost().class()).chain([owner]);
        let lineage = classes.flat_map(|class| self.symbols().lineage(class));
        let parents: Vec<Type> = lineage
            .filter(|&class| is_elsewhere(class))
            .flat_map(|class| self.direct_supertypes(class).to_vec())
            .collect();
        types.extend(parents);

        let mut is_runtime = |part: Type| {
            part.class().is_some_and(|class| self.package_of(class) == RUNTIME_PACKAGE)
        };
        if let Some(&ty) =
            types.iter().find(|&&ty| self.types().mentions(self.erased(ty), &mut is_runtime))
        {
            let ty = self.show(ty);
            let owner = self.symbols().show_class(owner);
            self.report(Head(node), diagnostics::needs_output_folder(ty, owner));
        }
    }
}
