// features: exprblock
class Main {
    void pay() { shop.Shop.pay(({ return shop.Shop.clerk(); })); } //~ error cannot give a `Clerk`
    Runnable task = ({ return shop.Shop.clerk(); }); //~ error expected `Runnable`
}
