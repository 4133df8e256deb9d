use stock_common::Value;

use crate::feature::Feature;
use crate::table::*;

fn value(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

fn features_of(rows: &[&str], fixed: &[&str]) -> Vec<Feature> {
    let pool: Pool = rows.iter().map(|row| Case::new(value(row))).collect();
    features(&pool, fixed.iter().map(|&name| name.into()).collect())
}

/// What `up` and `down` make of `from`, in a table whose one column holds `cells`.
#[track_caller]
fn assert_steps(cells: &[&str], from: &str, expected: [Option<&str>; 2]) {
    let row = |cell: &str| format!("[{cell}]");
    let rows = Vec::from_iter(cells.iter().map(|cell| row(cell)));
    let feature = &features_of(&Vec::from_iter(rows.iter().map(String::as_str)), &[])[0];
    let steps = [up, down].map(|step| step(&value(&row(from)), feature, 0.25));
    assert_eq!(steps, expected.map(|cell| cell.map(|cell| value(&row(cell)))));
}

#[test]
fn a_feature_is_a_column_that_varies_and_is_not_fixed() {
    let rows = [
        r#"{"id": 1, "size": 1.5, "same": 0, "gap": null, "colour": "red"}"#,
        r#"{"id": 2, "size": 2.5, "same": 0, "gap": 3, "colour": "blue"}"#,
    ];
    let names = Vec::from_iter(features_of(&rows, &["id"]).iter().map(Feature::to_string));
    assert_eq!(names, ["size", "colour"]);
}

#[test]
fn a_step_is_a_share_of_the_range_and_stops_at_its_end() {
    let cells = ["2", "null", "10.0"];
    assert_steps(&cells, "5.0", [Some("7.0"), Some("3.0")]);
    assert_steps(&cells, "9.5", [Some("10.0"), Some("7.5")]);
    assert_steps(&cells, "2", [Some("4.0"), None]);
    assert_steps(&cells, "null", [None, None]);
}

#[test]
fn integers_stay_whole_and_move_by_at_least_one() {
    assert_steps(&["0", "100"], "90", [Some("100"), Some("65")]);
    assert_steps(&["0", "1"], "0", [Some("1"), None]);
}

#[test]
fn categories_move_to_their_neighbours_in_sorted_order() {
    let cells = [r#""red""#, r#""blue""#, r#""green""#, r#""red""#];
    assert_steps(&cells, r#""green""#, [Some(r#""red""#), Some(r#""blue""#)]);
    assert_steps(&cells, r#""red""#, [None, Some(r#""green""#)]);
    assert_steps(&["true", "false"], "false", [Some("true"), None]);
}

#[test]
fn a_step_leaves_the_other_features_alone() {
    let rows = [r#"{"b": 0, "a": "x"}"#, r#"{"a": "y", "b": 4}"#];
    let moved = up(&value(rows[0]), &features_of(&rows, &[])[0], 0.5);
    assert_eq!(moved, Some(value(r#"{"b": 2, "a": "x"}"#)));
}

#[test]
fn the_midpoint_halves_numbers_and_shares_out_the_rest() {
    let (a, b) = (value(r#"[1.0, 10, "a", 3, "same"]"#), value(r#"[2.0, 15, "b", 4, "same"]"#));
    assert_eq!(mid(&a, &b), Some(value(r#"[1.5, 12, "a", 4, "same"]"#)));
}

#[test]
fn adjacent_rows_have_no_midpoint() {
    let pairs = [("[3]", "[4]"), (r#"["a"]"#, r#"["c"]"#), ("[0.0]", "[5e-324]"), ("[1]", "[1]")];
    for (a, b) in pairs {
        assert_eq!(mid(&value(a), &value(b)), None, "{a} and {b}");
    }
}

#[test]
fn halving_ends_at_the_one_feature_that_decides() {
    let is_high = |row: &Value| row.field("1").and_then(Value::number) > Some(36.0);
    let (mut low, mut high) = (value(r#"["a", 0, true, 9]"#), value(r#"["z", 100, false, 0]"#));
    while let Some(row) = mid(&low, &high) {
        if is_high(&row) { high = row } else { low = row }
    }
    assert_eq!(low.field("1"), Some(&Value::Int(36)));
    *low.get_mut(&Value::Int(1)).unwrap() = Value::Int(37);
    assert_eq!(low, high);
}

#[test]
fn a_class_is_a_label_the_highest_score_or_a_side_of_the_threshold() {
    let same = |a, b, threshold| same_label(&value(a), &value(b), "", threshold).unwrap();
    assert!(same("1", "1.0", None) && !same("1", "2", None));
    assert!(same("[0.1, 0.9]", "[0.4, 0.6]", None) && !same("[0.6, 0.4]", "[0.4, 0.6]", None));
    assert!(same("0.1", "0.4", Some(0.5)) && !same("0.4", "0.5", Some(0.5)));
}

#[test]
fn a_plausible_row_has_every_column_and_stays_within_each() {
    let rows = [r#"[2.5, "red", null]"#, r#"[9.0, "blue", 4]"#];
    let pool: Pool = rows.iter().map(|row| Case::new(value(row))).collect();
    for row in [rows[0], r#"[3.0, "blue", null]"#, r#"[9.0, "red", 4]"#] {
        assert!(is_plausible(&value(row), &pool), "{row}");
    }
    for row in
        ["[]", r#"[2.5, "red"]"#, r#"[2.0, "red", 4]"#, r#"[2.5, "re", 4]"#, "[2.5, null, 4]"]
    {
        assert!(!is_plausible(&value(row), &pool), "{row}");
    }
}
