//! Named views of nodes: `Method(cx, node).body()`. One declaration gives a production and its
//! view.

use crate::Node;

/// What a view reads of a tree.
pub trait Nodes {
    /// The child in `slot`, unless it is absent.
    fn child(&self, node: Node, slot: usize) -> Option<Node>;
    /// The children that are present, from `first_slot` on.
    fn children_from(&self, node: Node, first_slot: usize) -> impl Iterator<Item = Node>;
    /// The number that the node was built with.
    fn data(&self, node: Node) -> u32;
    /// Java's node for a parameter or a `catch` clause, which may be an extension's; none after an
    /// error.
    #[doc(hidden)]
    fn as_java(&self, node: Node) -> Option<Node> {
        Some(node)
    }
}

/// Declares a [`Production`](crate::Production) together with a view that names its children and
/// its data.
///
/// ```
/// ablej_syntax::production! {
///     /// `repeat for (count) body`
///     pub static REPEAT = "repeat": STATEMENT,
///     Repeat { one count: EXPRESSION, one body: STATEMENT }
/// }
/// assert_eq!(REPEAT.slot("body"), 1);
/// ```
///
/// `Repeat(cx, node).count()` then gives a child. The sorts are those of [`sort`](crate::sort).
///
/// | Child | The view gives |
/// |---|---|
/// | `one` | a node |
/// | `maybe` | an `Option` |
/// | `list` | the children of the node in this slot, and none if it is absent |
/// | `rest` | all children from this slot on |
///
/// `= name: Type` after the braces reads the node's number as any [`Data`](crate::Data).
#[macro_export]
macro_rules! production {
    (
        $(#[$doc:meta])*
        $visibility:vis static $production:ident = $name:literal: $sort:ident,
        $view:ident { $($how:ident $child:ident: $child_sort:ident),* $(,)? }
        $(= $data:ident: $data_type:ty)?
    ) => {
        $(#[$doc])*
        $visibility static $production: $crate::Production =
            $crate::declare_view!(@production $name, $sort, $($how $child $child_sort)*);
        $crate::declare_view! {
            $(#[$doc])* $visibility $view { $($how $child),* } $(= $data: $data_type)?
        }
    };
}

/// The parts of [`production!`]: `@production` makes the production, `@child` one accessor, and the
/// last rule the view.
#[doc(hidden)]
#[macro_export]
macro_rules! declare_view {
    (@production $name:expr, $sort:ident, $($how:ident $child:ident $child_sort:ident)*) => {{
        let children = &[$($crate::sort::$child_sort),*];
        let production = $crate::Production::new($name, $crate::sort::$sort, children)
            .with_slot_names(&[$(stringify!($child)),*]);
        let repeats = false $(|| $crate::declare_view!(@repeats $how))*;
        if repeats { production.repeating() } else { production }
    }};
    (@repeats rest) => { true };
    (@repeats $how:ident) => { false };
    (@child one $child:ident) => {
        #[doc = concat!("Its `", stringify!($child), "`.")]
        #[inline]
        #[track_caller]
        pub fn $child(self) -> $crate::Node {
            self.0.child(self.1, Slot::$child as usize).expect("this child is never absent")
        }
    };
    (@child maybe $child:ident) => {
        #[doc = concat!("Its `", stringify!($child), "`, if it is there.")]
        #[inline]
        pub fn $child(self) -> Option<$crate::Node> {
            self.0.child(self.1, Slot::$child as usize)
        }
    };
    (@child list $child:ident) => {
        #[doc = concat!("Its `", stringify!($child), "`, in order.")]
        #[inline]
        pub fn $child(self) -> impl Iterator<Item = $crate::Node> + use<'a, T> {
            // No node has this many slots, so an absent list yields nothing.
            let list = self.0.child(self.1, Slot::$child as usize);
            let (list, first) = list.map_or((self.1, 1 << 30), |list| (list, 0));
            self.0.children_from(list, first)
        }
    };
    (@child forwarded $child:ident) => {
        #[doc = concat!("Its `", stringify!($child), "`, in order.")]
        /// One that is an extension's is replaced by its forward.
        #[inline]
        pub fn $child(self) -> impl Iterator<Item = $crate::Node> + use<'a, T> {
            let list = self.0.child(self.1, Slot::$child as usize);
            let (list, first) = list.map_or((self.1, 1 << 30), |list| (list, 0));
            self.0.children_from(list, first).filter_map(move |item| self.0.as_java(item))
        }
    };
    (@child rest $child:ident) => {
        #[doc = concat!("Its `", stringify!($child), "`, in order.")]
        #[inline]
        pub fn $child(self) -> impl Iterator<Item = $crate::Node> + use<'a, T> {
            self.0.children_from(self.1, Slot::$child as usize)
        }
    };
    (
        $(#[$doc:meta])*
        $visibility:vis $view:ident { $($how:ident $child:ident),* }
        $(= $data:ident: $data_type:ty)?
    ) => {
        $(#[$doc])*
        #[allow(dead_code)]
        $visibility struct $view<'a, T>(pub &'a T, pub $crate::Node);

        #[allow(dead_code, non_camel_case_types)]
        #[allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]
        const _: () = {
            enum Slot { $($child),* }

            impl<T> Clone for $view<'_, T> {
                fn clone(&self) -> Self {
                    *self
                }
            }

            impl<T> Copy for $view<'_, T> {}

            impl<'a, T: $crate::Nodes> $view<'a, T> {
                $($crate::declare_view!(@child $how $child);)*
                $(
                    #[doc = concat!("Its `", stringify!($data), "`.")]
                    #[inline]
                    pub fn $data(self) -> $data_type {
                        $crate::Data::from_data(self.0.data(self.1))
                    }
                )?
            }
        };
    };
}
