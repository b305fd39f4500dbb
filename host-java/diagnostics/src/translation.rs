//! What breaks no rule of Java, yet stands in the way of a translation.

use ablej_vocabulary::catalogue;

catalogue! {
    /// Two extensions claim one node, and neither goes first.
    error "ambiguous-extension" overlapping_extensions(extensions) =
        "the extensions {extensions} each give this a meaning",
        help("turn one of them off");

    /// Generated code must name a class, and the user's own names leave no way to.
    error "hidden-class" hidden_class(name) =
        "this needs `{name}`, but other classes hide both its package and its name",
        help("rename one of them");

    /// A file that is translated alone has private copies of the runtime classes, which no other
    /// file can share.
    error "needs-output-folder" needs_output_folder(ty, owner) =
        "a value of type `{ty}` passes between this file and `{owner}`, so translate them with \
        `-d`";

    /// A file that is read as UTF-8 has bytes that are not.
    warning "encoding" not_utf8() =
        "this file is not UTF-8; its bytes pass through, but name its encoding with `--encoding`, \
        as javac will need it too";
}
