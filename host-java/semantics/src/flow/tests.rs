use crate::testing::check;

#[test]
fn a_local_is_assigned_on_every_path() {
    check(
        "class A {
            int f(boolean b) { int x; if (b && (x = 1) > 0) return x; return 0; }
            int g(boolean b) { int x; if (b || (x = 1) > 0) return x; return 0; } //~ error `x`
        }",
    );
}

#[test]
fn code_after_an_endless_loop_is_unreachable() {
    check(
        "class A {
            void f() { while (true) {}
                f(); //~ error unreachable
            }
        }",
    );
}

#[test]
fn a_rethrow_is_precise_from_level_7() {
    check(
        "// source: 7
        import java.io.*;
        class A {
            void f(Reader in) throws IOException { try { in.read(); } catch (Exception e) { throw e; } }
            void g(Reader in) { try { in.read(); } catch (Exception e) { throw e; } } //~ error IOException
        }",
    );
}

#[test]
fn each_clause_holds_what_no_earlier_one_caught() {
    check(
        "// source: 7
        import java.io.*;
        abstract class A {
            abstract void open() throws EOFException, InterruptedException;
            abstract void read() throws IOException;
            void rest() throws InterruptedException {
                try { open(); } catch (EOFException e) { } catch (Exception e) { throw e; }
            }
            void part() throws IOException {
                try { read(); } catch (EOFException e) { throw e; }
                try { read(); } catch (IOException e) { } catch (EOFException e) { } //~ error already
                try { read(); } catch (InterruptedException e) { } //~ error nothing
            }
        }",
    );
}
