//! A quick test that a class has no member of some name, which is what most lookups find.

use super::{Symbols, once};
use crate::{Class, Name};

/// A set of names that may also say yes to others.
#[derive(Clone, Copy, Default)]
pub(super) struct Sieve([u64; 4]);

/// The names that a class and its supertypes declare.
#[derive(Default)]
pub(super) struct Sieves {
    pub fields: Sieve,
    pub methods: Sieve,
    pub classes: Sieve,
}

impl Sieve {
    #[inline]
    fn place(name: Name) -> (usize, u64) {
        (name.to_data() as usize / 64 % 4, 1 << (name.to_data() % 64))
    }

    fn add(&mut self, name: Name) {
        let (word, bit) = Sieve::place(name);
        self.0[word] |= bit;
    }

    fn add_all(&mut self, other: Sieve) {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word |= other);
    }

    #[inline]
    pub fn may_hold(&self, name: Name) -> bool {
        let (word, bit) = Sieve::place(name);
        self.0[word] & bit != 0
    }
}

impl<'a> Symbols<'a> {
    /// None until the class's supertypes are known, or if an error hides some.
    #[inline]
    pub(super) fn sieves(self, class: Class) -> Option<&'a Sieves> {
        let data = self.class_data(class);
        let header = data.header.get().filter(|header| !header.is_incomplete)?;
        Some(once::<Box<Sieves>>(&data.sieves, move || {
            let members = self.members(class);
            let mut sieves = Box::<Sieves>::default();
            members.fields.iter().for_each(|field| sieves.fields.add(field.name));
            members.methods.iter().for_each(|method| sieves.methods.add(method.name));
            members.classes.iter().for_each(|&(name, _)| sieves.classes.add(name));
            for inherited in header.parents().filter_map(|parent| self.sieves(parent)) {
                sieves.fields.add_all(inherited.fields);
                sieves.methods.add_all(inherited.methods);
                sieves.classes.add_all(inherited.classes);
            }
            sieves
        }))
    }

    /// False only if neither the class nor any supertype declares a method of this name.
    #[inline]
    pub fn may_have_method(self, class: Class, name: Name) -> bool {
        self.sieves(class).is_none_or(|sieves| sieves.methods.may_hold(name))
    }
}
