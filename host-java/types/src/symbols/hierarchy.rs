//! Supertypes, and cycles among them (JLS 8.1.3, 8.1.4, 9.1.2).

use super::{Header, Origin, Symbols, once};
use crate::{Class, Flags};
use rustc_hash::FxHashSet;
use std::sync::OnceLock;

/// The header that a class appears to have while its own supertypes are being resolved.
static UNRESOLVED: Header = Header {
    superclass: None,
    interfaces: Vec::new(),
    qualifiers: Vec::new(),
    ancestors: Vec::new(),
    is_incomplete: false,
    is_cyclic: false,
    ancestry: OnceLock::new(),
};

impl Header {
    /// The direct supertypes, the superclass first.
    pub fn parents(&self) -> impl Iterator<Item = Class> {
        self.superclass.iter().chain(&self.interfaces).copied()
    }
}

impl<'a> Symbols<'a> {
    /// The supertypes as written, which may form a cycle; `None` while they are being resolved.
    fn declared_header(self, class: Class) -> Option<&'a Header> {
        let cell = &self.class_data(class).declared_header;
        if let Some(header) = cell.get() {
            return Some(header);
        }
        if self.memo.resolving.borrow().contains(&class) {
            return None;
        }

        self.memo.resolving.borrow_mut().push(class);
        let header = once(cell, || {
            Box::new(match &self.shape(class).origin {
                &Origin::Source(site) => self.sources.header(class, site),
                Origin::Added(added) => self.sources.header(class, added.origin),
                Origin::Compiled(compiled) => self.compiled_header(compiled),
                Origin::Missing => {
                    self.table.note_missing(class);
                    Header { is_incomplete: true, ..Header::default() }
                }
            })
        });

        self.memo.resolving.borrow_mut().pop();
        Some(header)
    }

    /// The direct supertypes as far as they are known yet, for the lookups that resolving a header
    /// needs.
    pub(super) fn known_parents(self, class: Class) -> impl Iterator<Item = Class> + use<'a> {
        self.declared_header(class).unwrap_or(&UNRESOLVED).parents()
    }

    /// The supertypes, with any cycle cut.
    #[inline]
    pub fn header(self, class: Class) -> &'a Header {
        self.class_data(class).header.get().unwrap_or_else(move || self.first_header(class))
    }

    #[cold]
    fn first_header(self, class: Class) -> &'a Header {
        self.complete_header(class).unwrap_or(&UNRESOLVED)
    }

    /// Whether the class's supertypes are known. They are, unless this is asked while resolving
    /// them.
    pub(super) fn has_header(self, class: Class) -> bool {
        self.complete_header(class).is_some()
    }

    /// The header with all ancestors filled in, and any cycle cut. `None` while some class on the
    /// way is being resolved.
    fn complete_header(self, class: Class) -> Option<&'a Header> {
        let cell = &self.class_data(class).header;
        if let Some(header) = cell.get() {
            return Some(header);
        }

        let mut header = self.declared_header(class)?.clone();
        let needed = self.unfinished_dependencies(class)?;
        if needed.last() == Some(&class) {
            let superclass = Some(self.table.core.object).filter(|&object| object != class);
            header =
                Header { superclass, is_incomplete: true, is_cyclic: true, ..Header::default() };
        } else {
            // The farthest go first, so that no other class of a long chain searches it again.
            needed.into_iter().rev().for_each(|other| _ = self.complete_header(other));
        }

        let mut ancestors = Vec::new();
        let mut added = FxHashSet::default();
        let mut of_first: &[Class] = &[];
        for (index, parent) in header.parents().collect::<Vec<_>>().into_iter().enumerate() {
            let inherited = self.complete_header(parent)?;
            header.is_incomplete |= inherited.is_incomplete;

            // The first parent's list has no repeats, and is copied whole however long it is.
            if index == 0 {
                of_first = &inherited.ancestors;
                ancestors = [&[parent], of_first].concat();
                continue;
            }
            for &one in [parent].iter().chain(&inherited.ancestors) {
                if one != ancestors[0] && one.position_in(of_first).is_none() && added.insert(one) {
                    ancestors.push(one);
                }
            }
        }

        header.ancestors = ancestors;
        Some(cell.get_or_init(|| header))
    }

    /// The classes with no finished header that a class depends on: its supertypes, and the classes
    /// that enclose or qualify them (JLS 8.1.4). If it depends on itself, it ends the list.
    fn unfinished_dependencies(self, class: Class) -> Option<Vec<Class>> {
        let mut found = Vec::new();
        let mut pending = vec![class];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            let header = self.declared_header(next)?;
            for parent in header.parents().chain(header.qualifiers.iter().copied()) {
                let enclosing = |&inner: &Class| {
                    self.shape(inner).outer.filter(|_| !self.shape(inner).is_local)
                };
                for needed in std::iter::successors(Some(parent), enclosing) {
                    if needed == class {
                        found.push(class);
                        return Some(found);
                    }

                    // A class whose header is complete is known not to lead into a cycle.
                    let known = self.class_data(needed).header.get();
                    let is_acyclic = known.is_some_and(|header| !header.is_cyclic);
                    if !is_acyclic && seen.insert(needed) {
                        found.push(needed);
                        pending.push(needed);
                    }
                }
            }
        }

        Some(found)
    }

    /// The direct superclass, if the class has one.
    pub fn superclass(self, class: Class) -> Option<Class> {
        self.header(class).superclass
    }

    /// All proper supertypes, each once.
    #[inline]
    pub fn supertypes(self, class: Class) -> &'a [Class] {
        &self.header(class).ancestors
    }

    /// The class, then all its supertypes.
    pub fn lineage(self, class: Class) -> impl Iterator<Item = Class> + use<'a> {
        [class].into_iter().chain(self.supertypes(class).iter().copied())
    }

    /// Whether `class` is `parent`, or extends or implements it.
    #[inline]
    pub fn is_subclass(self, class: Class, parent: Class) -> bool {
        class == parent
            || parent == self.table.core.object
            || parent.position_in(self.supertypes(class)).is_some()
    }

    /// Like [`Self::is_subclass`], but right even while headers are being resolved.
    pub fn is_known_subclass(self, class: Class, parent: Class) -> bool {
        let mut pending = vec![class];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop().filter(|_| !seen.contains(&parent)) {
            pending.extend(self.known_parents(next).filter(|&found| seen.insert(found)));
        }
        class == parent || seen.contains(&parent)
    }

    /// Whether an error elsewhere may hide some of the class's supertypes or members.
    pub fn is_incomplete(self, class: Class) -> bool {
        self.header(class).is_incomplete
    }

    /// Whether it is a member class whose instances have an enclosing instance.
    pub fn is_inner_member(self, class: Class) -> bool {
        let shape = self.shape(class);
        shape.outer.is_some()
            && !shape.is_local
            && !shape.flags.has(Flags::STATIC | Flags::INTERFACE)
    }

    /// Whether it is an inner class: a member that is not static, or a local or anonymous class
    /// (JLS 8.1.3).
    pub fn is_inner(self, class: Class) -> bool {
        (self.shape(class).is_local && !self.class_flags(class).has(Flags::STATIC))
            || self.is_inner_member(class)
    }

    /// The class, the class that it is declared in, and so on.
    pub fn enclosing_classes(self, class: Class) -> impl Iterator<Item = Class> + use<'a> {
        std::iter::successors(Some(class), move |&class| self.shape(class).outer)
    }
}
