class Box<T> {
    @interface Readable { }

    @Readable private final T content;

    Box(T content) { this.content = content; }
}
