//! Declaring a crate's diagnostics in one place.

/// Declares diagnostics, each as a documented function that returns a [`Message`](crate::Message),
/// and a function `codes` that lists the code and the severity of each.
///
/// An entry is `error` or `warning`, the code, the function's name and parameters, and the text,
/// which is a format string. A parameter without a type takes anything that can be displayed.
/// Methods of `Message` may follow the text.
///
/// ```
/// # use ablej_vocabulary::{Severity, catalogue};
/// catalogue! {
///     /// Every row of a table has one entry for each column.
///     error "ragged-table" ragged_row(found, wanted) =
///         "this row has {found} entries, and the first has {wanted}",
///         help("write `*` where the value does not matter");
/// }
///
/// let message = ragged_row(2, 3); // For `cx.report(row, message)`.
/// assert_eq!(codes(), [("ragged-table", Severity::Error)]);
/// ```
#[macro_export]
macro_rules! catalogue {
    (@severity error) => { $crate::Severity::Error };
    (@severity warning) => { $crate::Severity::Warning };
    (@type) => { impl ::std::fmt::Display };
    (@type $type:ty) => { $type };
    ($(
        $(#[doc = $doc:literal])+
        $severity:ident $code:literal $name:ident($($parameter:ident $(: $type:ty)?),*) =
            $text:literal $(, $method:ident($argument:expr))*;
    )*) => {
        $(
            $(#[doc = $doc])+
            #[cold]
            pub fn $name($($parameter: $crate::catalogue!(@type $($type)?)),*) -> $crate::Message {
                let severity = $crate::catalogue!(@severity $severity);
                $crate::Message::new(severity, $code, ::std::format!($text))
                    $(.$method($argument))*
            }
        )*

        /// The code and the severity of each diagnostic of this catalogue.
        pub fn codes() -> ::std::vec::Vec<(&'static str, $crate::Severity)> {
            ::std::vec![$(($code, $crate::catalogue!(@severity $severity))),*]
        }
    };
}
