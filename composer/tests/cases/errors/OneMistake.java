// source: 11
// Each mistake gets one error, however much depends on it.
class OneMistake {
    @interface Key { String value(); }

    class Inner {
        static final Strng NAME = "a"; //~ error there is no class `Strng`
        static final Integr SIZE = 1, MORE = SIZE + 1; //~ error there is no class `Integr`
        static final String TITLE = NAME + "b";
        static final int LIMIT = MORE;

        @Key(NAME) void f(String text, int n) {
            byte small = LIMIT;
            switch (text) { case NAME: case TITLE: }
            switch (n) { case SIZE: case LIMIT: }
        }
    }

    static class Base { Base(int size) { } }

    static class Account extends Base {
        final int balance;
        final Strng owner; //~ error there is no class `Strng`

        Wallet(int balance) { //~ error did you mean `Account`?
            super(1);
            this.balance = balance;
            owner = "";
        }

        Account() { this(0); }

        static Account open() {
            java.util.function.IntFunction<Account> maker = Account::new;
            return new Account(5) { };
        }
    }

    static class Savings extends Account { Savings() { super(1); } }

    enum Coin {
        PENNY(1);
        final int cents;
        Money(int cents) { this.cents = cents; } //~ error did you mean `Coin`?
    }

    static class Counter {
        next() { return 1; } //~ error needs a result type
        Object made = new Counter();
    }
}
