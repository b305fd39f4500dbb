//! A quick test that a class has no member of some name, which is what most lookups find.

use super::{Symbols, once};
use crate::{Class, Name};

/// A set of names that may also claim to hold others: a Bloom filter with one bit for each name.
#[derive(Clone, Copy, Default)]
pub(super) struct NameFilter([u64; 4]);

/// The names of the fields and methods that a class and its supertypes declare.
#[derive(Default)]
pub(super) struct MemberFilters {
    fields: NameFilter,
    methods: NameFilter,
}

impl NameFilter {
    #[inline]
    fn word_and_bit(name: Name) -> (usize, u64) {
        (name.to_data() as usize / 64 % 4, 1 << (name.to_data() % 64))
    }

    fn add(&mut self, name: Name) {
        let (word, bit) = NameFilter::word_and_bit(name);
        self.0[word] |= bit;
    }

    fn add_all(&mut self, other: &NameFilter) {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word |= other);
    }

    #[inline]
    fn may_hold(&self, name: Name) -> bool {
        let (word, bit) = NameFilter::word_and_bit(name);
        self.0[word] & bit != 0
    }
}

impl<'a> Symbols<'a> {
    #[inline]
    fn member_filters(self, class: Class) -> Option<&'a MemberFilters> {
        match self.class_data(class).member_filters.get() {
            Some(filters) => Some(filters),
            None => self.make_member_filters(class),
        }
    }

    /// There are none until the class's supertypes and all their members are known.
    #[cold]
    #[inline(never)]
    fn make_member_filters(self, class: Class) -> Option<&'a MemberFilters> {
        let data = self.class_data(class);
        let header = data.header.get().filter(|header| !header.is_incomplete)?;
        if self.is_adding_members() {
            return None;
        }

        let members = self.members(class);
        let mut filters = Box::<MemberFilters>::default();
        members.fields.iter().for_each(|field| filters.fields.add(field.name));
        members.methods.iter().for_each(|method| filters.methods.add(method.name));
        for inherited in header.parents().filter_map(|parent| self.member_filters(parent)) {
            filters.fields.add_all(&inherited.fields);
            filters.methods.add_all(&inherited.methods);
        }
        Some(data.member_filters.get_or_init(|| filters))
    }

    /// Member classes have a filter of their own, so that resolving the name of a type never needs
    /// a class's fields and methods.
    #[inline]
    fn class_filter(self, class: Class) -> Option<&'a NameFilter> {
        let data = self.class_data(class);
        let header = data.header.get().filter(|header| !header.is_incomplete)?;
        Some(once(&data.class_filter, move || {
            let mut filter = NameFilter::default();
            self.member_classes(class).list.iter().for_each(|&(name, _)| filter.add(name));
            for inherited in header.parents().filter_map(|parent| self.class_filter(parent)) {
                filter.add_all(inherited);
            }
            filter
        }))
    }

    /// False only if neither the class nor any supertype declares a method of this name.
    #[inline]
    pub fn may_have_method(self, class: Class, name: Name) -> bool {
        self.member_filters(class).is_none_or(|filters| filters.methods.may_hold(name))
    }

    /// Like [`Self::may_have_method`], for a field.
    #[inline]
    pub(super) fn may_have_field(self, class: Class, name: Name) -> bool {
        self.member_filters(class).is_none_or(|filters| filters.fields.may_hold(name))
    }

    /// Like [`Self::may_have_method`], for a member class.
    #[inline]
    pub(super) fn may_have_class(self, class: Class, name: Name) -> bool {
        self.class_filter(class).is_none_or(|filter| filter.may_hold(name))
    }
}
