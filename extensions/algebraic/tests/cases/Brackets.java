// features: algebraic
public class Brackets {
    algebraic class Grid { case Rows(int[] cells[], String names[][], char _[]); }

    public static void main(String[] args) {
        Grid grid = new Rows(new int[][] {{1, 2}}, new String[][] {{"a"}}, new char[] {'c'});
        switch (grid) { case Rows(cells, names, _): System.out.println(cells[0][1] + names[0][0]); } //= 2a
        System.out.println(grid); //= Rows([[1, 2]], [[a]], [c])
    }
}
