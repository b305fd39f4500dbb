//! A quick test that a class has no member of some name, which is what most lookups find.

use super::{Header, Symbols, once};
use crate::{Class, Name};

/// A set of names that may also claim to hold others: a Bloom filter with one bit for each name.
/// The number of its words is a power of two.
pub(super) struct NameFilter(Box<[u64]>);

/// The names of the fields and methods that a class and its supertypes declare.
pub(super) struct MemberFilters {
    fields: NameFilter,
    methods: NameFilter,
}

impl NameFilter {
    /// An empty filter, which is larger for a class with many supertypes.
    fn for_class(header: &Header) -> NameFilter {
        NameFilter(vec![0; 4 * header.ancestors.len().div_ceil(16).next_power_of_two()].into())
    }

    #[inline]
    fn word_and_bit(&self, name: Name) -> (usize, u64) {
        let number = name.to_data() as usize;
        ((number / 64) & (self.0.len() - 1), 1 << (number % 64))
    }

    fn add(&mut self, name: Name) {
        let (word, bit) = self.word_and_bit(name);
        self.0[word] |= bit;
    }

    #[inline]
    fn may_hold(&self, name: Name) -> bool {
        let (word, bit) = self.word_and_bit(name);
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

        let fields = self.make_filter(
            class,
            header,
            |parent| Some(&self.member_filters(parent)?.fields),
            |owner| self.members(owner).fields.iter().map(|field| field.name),
        );
        let methods = self.make_filter(
            class,
            header,
            |parent| Some(&self.member_filters(parent)?.methods),
            |owner| self.members(owner).methods.iter().map(|method| method.name),
        );
        let filters = Box::new(MemberFilters { fields, methods });
        Some(data.member_filters.get_or_init(|| filters))
    }

    /// Member classes have a filter of their own, so that resolving the name of a type never needs
    /// a class's fields and methods.
    #[inline]
    fn class_filter(self, class: Class) -> Option<&'a NameFilter> {
        let data = self.class_data(class);
        let header = data.header.get().filter(|header| !header.is_incomplete)?;
        Some(once(&data.class_filter, move || {
            let declared = |owner| self.member_classes(owner).list.iter().map(|&(name, _)| name);
            self.make_filter(class, header, |parent| self.class_filter(parent), declared)
        }))
    }

    /// Makes the filter of the names that the class and its supertypes have `declared`. A parent's
    /// filter serves for all above it, if it has the same size.
    fn make_filter<Names: Iterator<Item = Name>>(
        self,
        class: Class,
        header: &Header,
        filter_of: impl Fn(Class) -> Option<&'a NameFilter>,
        declared: impl Fn(Class) -> Names,
    ) -> NameFilter {
        let mut filter = NameFilter::for_class(header);
        declared(class).for_each(|name| filter.add(name));
        for parent in header.parents() {
            match filter_of(parent).filter(|inherited| inherited.0.len() == filter.0.len()) {
                Some(inherited) => {
                    filter.0.iter_mut().zip(&inherited.0).for_each(|(word, other)| *word |= other);
                }
                None => self.lineage(parent).flat_map(&declared).for_each(|name| filter.add(name)),
            }
        }
        filter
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
