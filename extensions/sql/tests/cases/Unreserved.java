// features: sql
// unchanged
class Unreserved {
    static class establish {}
    static class connection {}
    static class row { int age; }
    static class register {}
    static class using { static class query {} }
    static class update extends using.query {}

    using using(using using) { return using; }

    void f(row row) {
        establish c;
        register driver;
        connection School;
        using query;
        row.age = using(null).hashCode();
    }
}
