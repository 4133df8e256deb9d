use morphy_files::spreadsheet::{append_message, append_rows, line};

use super::*;

#[test]
fn text_is_never_a_formula_and_numbers_stay_numbers() {
    for (json, csv) in [
        (
            r#"["=1+1", "+x", "-2", "@a", "\t=1", " =1", "＝1"]"#,
            "'=1+1,'+x,'-2,'@a,'\t'=1,' =1,'＝1\n",
        ),
        (r#"["a;=1", "a=1", "a,\"b\""]"#, "a;'=1,a=1,\"a,\"\"b\"\"\"\n"),
        (
            r#"[-2, -0.5, {"$float": "-Infinity"}, null, true, [-1, "x"]]"#,
            "-2,-0.5,'-inf,,true,\"[-1,\"\"x\"\"]\"\n",
        ),
    ] {
        let Value::List(cells) = Value::from_json(json).unwrap() else { panic!() };
        assert_eq!(line(&cells), csv);
    }
}

#[test]
fn rows_and_messages_add_up_under_one_heading() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("data.csv");
    std::fs::write(&file, "earlier").unwrap();
    for _ in 0..2 {
        append_message(&file, "run, -1,=SUM(A1)").unwrap();
        append_rows(&file, &["=x".into()], &[vec![Value::Float(0.5)]]).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(file).unwrap(),
        "earlier\nrun, -1,'=SUM(A1)\n'=x\n0.5\nrun, -1,'=SUM(A1)\n0.5\n"
    );
}
