// features: sql
import java.sql.*;

class JavaErrors {
    import table t [ n INTEGER, word VARCHAR ];
    connection Shop "jdbc:h2:mem:" with table item [ INTEGER id ];
    connection Bank "jdbc:h2:mem:" with table account [ INTEGER id ];
    connection c;
    row kept;                                                                        //~ error only the variable of a loop

    void rows(ResultSet results, Object[] objects) throws SQLException {
        for (row r : using c query { SELECT * FROM t }) r.wrod.length();             //~ error did you mean `word`
        for (row r : using c query { SELECT * FROM t }) r.n = 1;                     //~ error can be assigned
        for (row r : using c query { SELECT * FROM t }) objects[0] = r;              //~ error found `row`
        for (row r : using c query { SELECT * FROM t }) r.getInt(1, "n");            //~ error `row` has no member
        for (row r : using c query { SELECT * FROM t a, t b }) r.word.trim();        //~ error rename one
        for (row r : using c query { SELECT NULL AS x FROM t }) objects[0] = r.x;    //~ error CAST(
        for (row r : using c query { SELECT bad FROM t }) objects[0] = r.bad;        //~ error `bad`
        for (int n : using c query { SELECT * FROM t }) objects[n] = null;           //~ error has 2 columns
        for (int n : using c query { SELECT COUNT(*) FROM t }) objects[n] = null;    //~ error read as `long`
        for (row r : results) objects[0] = r.n;                                      //~ error only the variable of a loop
        for (row r : objects) objects[0] = r.n;                                      //~ error only the variable of a loop
    }

    void connections(Shop shop, Bank bank) throws SQLException {
        using bank update { DELETE FROM item };                                      //~ error of the kind `Shop`
        shop = bank;                                                                 //~ error expected `Shop`, found `Bank`
        shop = "jdbc:h2:mem:";                                                       //~ error expected `Shop`
        establish c;                                                                 //~ error a declared kind
        using "jdbc:h2:mem:" update { DELETE FROM t };                               //~ error found `String`
    }

    void declarations() throws SQLException {
        {
            import table local [ a INTEGER ];
            import table LOCAL [ b INTEGER ];                                        //~ error declared twice
        }
        using c update { DELETE FROM local };                                        //~ error no table `local`
        import table typo [ a INTGER ];                                              //~ error did you mean `INTEGER`
        import table twice [ a INTEGER, A DATE ];                                    //~ error the column `A` is declared twice
        import tables from "missing.sql";                                            //~ error missing.sql
        using c update { DELETE FROM typo WHERE a = 1 };
    }

    void flow() throws SQLException {
        int unset;
        Shop unopened;
        using c update { DELETE FROM t WHERE n = unset };                            //~ error `unset`
        using unopened update { DELETE FROM item };                                  //~ error `unopened`
    }

    static void captures(final Connection c, int changing) {
        new Object() {
            int f() throws SQLException { return using c update { DELETE FROM t WHERE n = changing }; }  //~ error must be final
        };
    }

    void exceptions() {
        c = "jdbc:h2:mem:";                                                          //~ error SQLException
        for (String word : using c query { SELECT word FROM t }) word.trim();        //~ error SQLException
    }

    int early = using c update { DELETE FROM t WHERE n = late }, late = 1;           //~ error before its declaration

    JavaErrors() throws SQLException {}
}
