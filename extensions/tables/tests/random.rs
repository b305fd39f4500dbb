//! Random tables give what the definition says, for all values of their rows.

use ablej_testing::Project;

#[test]
fn a_table_is_true_when_some_column_matches() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut methods = String::new();
    let mut calls = String::new();
    let mut wanted = String::new();
    for table in 0..60 {
        let (height, width) =
            if table == 0 { (9, 300) } else { (random.usize(1..6), random.usize(1..8)) };
        let columns: Vec<Vec<char>> = (0..width)
            .map(|_| (0..height).map(|_| ['T', 'F', '*'][random.usize(..3)]).collect())
            .collect();
        let entries = |row: usize| {
            columns.iter().map(|column| format!(" {}", column[row])).collect::<String>()
        };
        let rows: Vec<String> =
            (0..height).map(|row| format!("(n >> {row} & 1) == 1 :{}", entries(row))).collect();
        methods +=
            &format!("static boolean t{table}(int n) {{ return table ({}); }}\n", rows.join(",\n"));
        calls += &format!(
            "for (int n = 0; n < 1 << {height}; n++) System.out.print(t{table}(n) ? 1 : 0);\n"
        );
        for n in 0..1 << height {
            let fits = |(row, &entry): (usize, &char)| {
                entry == '*' || (entry == 'T') == (n >> row & 1 == 1)
            };
            wanted.push(if columns.iter().any(|column| column.iter().enumerate().all(fits)) {
                '1'
            } else {
                '0'
            });
        }
    }

    let project = Project::new(&ablej::COMPOSITION);
    let source =
        format!("class A {{ {methods} public static void main(String[] args) {{ {calls} }} }}");
    assert_eq!(
        project.output_of(&["--features", "tables"], &[project.write("A.java", source)], "A"),
        wanted
    );
}
