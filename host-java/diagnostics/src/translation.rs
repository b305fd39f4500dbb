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

    /// A sequence has no room but in a class, whose method gets only copies of outer locals.
    error "outer-assigned" assigned_from_class(name) =
        "this cannot assign `{name}` here, where Java has no room for its statements",
        help("move it into a statement of its own");

    /// A sequence has no room but in a class, from which some of the code around is out of reach.
    error "unreachable-instance" out_of_reach(what) =
        "Java has no room for statements here, and the class that holds them cannot {what}",
        help("move this into a method, and call that");

    /// A sequence's method must declare each outer local that it gets a copy of.
    error "unnameable-type" copy_without_name(name) =
        "this cannot read `{name}` here, since its type has no name",
        help("declare its type, or assign it only once");

    /// A sequence's method has too few parameters for the outer locals (JVMS 4.3.3).
    error "limit" too_many_copies(most) =
        "here this can read at most {most} outer local variables",
        help("a `long` or a `double` counts as two");

    /// The parts of an updated variable are kept in variables, which need types.
    error "limit" owner_without_name(name) =
        "`{name}` cannot be updated in one step, since its class has no name here",
        help("give the class a name, or update the field in one of its methods");

    /// An extension that maps arguments to parameters finds no map for any overload.
    error "wrong-arguments" arguments_do_not_map(method, reason) =
        "`{method}` does not take these arguments: {reason}";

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
