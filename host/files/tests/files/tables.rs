use super::*;

const CLEAN: &str = "id,name,price,count\n007,Café,1.5,3\n012,\"a, \"\"b\"\"\",1234.25,1200\n103,\"two\nlines\",2,-7\n";
const CASES: [&str; 3] = [
    r#"{id: "007", name: "Café", price: 1.5, count: 3}"#,
    r#"{id: "012", name: "a, \"b\"", price: 1234.25, count: 1200}"#,
    r#"{id: "103", name: "two\nlines", price: 2.0, count: -7}"#,
];
const WORKBOOK: &[u8] = include_bytes!("fixtures/table.xlsx");

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_table_gives_the_same_cases_however_it_was_saved() {
    let marked = format!("\u{feff}{CLEAN}");
    let european = "id;name;price;count\n007;Café;1,5;3\n012;\"a, \"\"b\"\"\";1.234,25;1.200\n103;\"two\nlines\";2;-7\n";
    let tabbed = CLEAN.replace(',', "\t").replace("a\t", "a,");
    let variants: [(&str, Vec<u8>); 18] = [
        ("clean", CLEAN.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(&tabbed, u16::to_le_bytes)),
        ("Windows-1252", CLEAN.chars().map(|c| c as u8).collect()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("no last ending", CLEAN.trim_end().into()),
        ("semicolons", european.into()),
        ("a declared delimiter", format!("sep=;\n{european}").into()),
        ("thousands", CLEAN.replace("1234.25", "\"1,234.25\"").into()),
        ("blank rows", format!("\n{}\n,,,\n  \n", CLEAN.replace("3\n0", "3\n,,,\n\n0")).into()),
        ("a title", format!("Prices, March\n\n{CLEAN}").into()),
        ("a padded title", format!("Prices;;;\n;;;\n{european}").into()),
        (
            "stray spaces",
            CLEAN.replace("name,price", " name ,price\u{a0}").replace(",3\n", ", 3 \n").into(),
        ),
        ("a space after each comma", CLEAN.replace(',', ", ").replace(",  ", ", ").into()),
        ("zstd", zstd::encode_all(CLEAN.as_bytes(), 1).unwrap()),
    ];
    for (how, bytes) in variants {
        assert_eq!(inputs("t.csv", bytes, ""), CASES, "{how}");
    }
    assert_eq!(inputs("t.xlsx", WORKBOOK, "sheet=prices"), CASES);
}

#[test]
fn columns_are_found_whatever_their_case_and_spaces() {
    let table = " Review Text ,ID,LABEL\ngood,1,pos\n007,2,\n";
    assert_eq!(
        inputs("t.csv", table, "column=review_text expected=label"),
        [r#""good" => "pos""#, r#""007""#]
    );
    assert_eq!(inputs("t.csv", table, "column=label column=id")[0], r#"{label: "pos", id: 1}"#);
    assert_eq!(inputs("t.csv", "x,y\n1,2\n", "expected=Y"), ["{x: 1} => 2"]);
    assert_starts(
        refusal("t.csv", table, "column=lable"),
        r#"t.csv:1:1: there is no column named "lable"; the nearest names are "LABEL""#,
    );
}

#[test]
fn a_type_is_inferred_for_a_whole_column() {
    for (cells, values) in [
        ("1|2", "1|2"),
        ("1|2.5|1e3|.5", "1.0|2.5|1000.0|0.5"),
        ("1|007", r#""1"|"007""#),
        ("1||NA", "1|null|null"),
        ("1|NaN|-inf", "1.0|NaN|-inf"),
        ("TRUE|false", "true|false"),
        ("nan|NA|", r#""nan"|"NA"|"""#),
        ("12345678901234567890123|+1", "12345678901234567890123|1"),
        (
            "+441865123456|2024-01-02|10.0.0.1|1e999",
            r#""+441865123456"|"2024-01-02"|"10.0.0.1"|"1e999""#,
        ),
    ] {
        let table: String = cells.split('|').map(|cell| format!("a,{cell}\n")).collect();
        assert_eq!(inputs("t.csv", format!("k,v\n{table}"), "column=v").join("|"), values);
    }
    assert_eq!(inputs("t.csv", "zip,n\n10115,1\n", "text-column=zip"), [r#"{zip: "10115", n: 1}"#]);
}

#[test]
fn one_column_keeps_its_commas() {
    assert_eq!(inputs("t.csv", "x\n1,5\n2,25\n", "column=x"), ["1.5", "2.25"]);
    assert_eq!(
        inputs("t.csv", "text\nGood, mostly\nBad, sadly\n", "column=text"),
        [r#""Good, mostly""#, r#""Bad, sadly""#]
    );
    assert_eq!(inputs("t.tsv", "a\tb\n\"Good\" film\t1\n", "column=a"), [r#""\"Good\" film""#]);
}

#[test]
fn what_is_ambiguous_is_refused_until_a_flag_settles_it() {
    for (table, message, option, case) in [
        (
            "a,b\n\"1,234\",x\n",
            r#"t.csv:2:1: "1,234" could be"#,
            "decimal=point",
            r#"{a: 1234, b: "x"}"#,
        ),
        (
            "a;b\nx;1.234\n",
            r#"t.csv:2:3: "1.234" could be"#,
            "decimal=point",
            r#"{a: "x", b: 1.234}"#,
        ),
        (
            "a,b;c\nd,e;f\n",
            "t.csv:1:1: its cells could be separated by ',' or by ';'",
            "delimiter=;",
            r#"{"a,b": "d,e", c: "f"}"#,
        ),
        ("3,4,5\n5,5,5\n", "t.csv:1:1: this row holds numbers", "header=none", "[3, 4, 5]"),
    ] {
        let refusal = refusal("t.csv", table, "");
        assert!(refusal.contains(&format!("--{}", option.split('=').next().unwrap())), "{refusal}");
        assert_starts(refusal, message);
        assert_eq!(inputs("t.csv", table, option)[0], case);
    }
    assert_starts(
        refusal("t.xlsx", WORKBOOK, ""),
        r#"t.xlsx: it has 2 sheets with something on them; name one with --sheet: "Prices", "Days""#,
    );
    assert_starts(refusal("t.xlsx", "", "sheet=Days"), "t.xlsx: it is empty");
    assert_eq!(inputs("t.xlsx", WORKBOOK, "sheet=Days"), [r#"{day: "2024-02-29", open: true}"#]);
}

#[test]
fn a_guess_comes_with_a_warning() {
    assert_eq!(warnings("t.csv", CLEAN, ""), "");
    assert_starts(
        warnings("t.csv", b"a,b\n1,Caf\xe9\n", ""),
        "t.csv:2:6: this is not UTF-8, so the file is read as Windows-1252; --encoding",
    );
    assert_eq!(inputs("t.csv", b"a\n\xcc\xe8\xf0\n", "encoding=windows-1251"), [r#"{a: "Мир"}"#]);
    assert_starts(
        warnings("t.csv", "Title\na,b\n1,2\n", ""),
        "t.csv:2:1: this is taken as the header",
    );
    assert_starts(
        warnings("t.csv", "a,b\n1,1\n2,2\n3,3 kg\n", ""),
        r#"t.csv:4:3: "3 kg" is not a plain number"#,
    );
    assert_starts(
        warnings("t.csv", "a,b\nx,1\nTotal,1\n", ""),
        "t.csv:3:1: the last row looks like a total",
    );
    assert_starts(
        warnings("t.csv", "a,b\nx,1\ny\n", ""),
        "t.csv:3:1: this row has only 1 of the table's 2 cells",
    );
}

#[test]
fn a_damaged_table_is_refused_at_the_place() {
    let long = format!("a,b\n{}\n", "x".repeat((16 << 20) + 1));
    for (table, message) in [
        (&b"a,b\n1,2\n3,\"four\n5,6\n"[..], "t.csv:3:3: this quote is never closed"),
        (b"a,b\n1,\"x\n2,\"y\"\n", "t.csv:2:3: this quote is never closed"),
        (b"a,b\n1,2\n3,4\n5,6,7\n", "t.csv:4:5: this row has 3 cells, and the table has 2 columns"),
        (b"a,a\nx,y\n", r#"t.csv:1:1: two columns are named "a""#),
        (b"a\nCaf\xc3\xa9 \xe9\n", "t.csv:2:6: the bytes here are not UTF-8"),
        (b"a,b\n1,2\n3,\0\n", "t.csv:3:3: it is not text"),
        (b"a,b\n", "t.csv: it holds no cases"),
        (&WORKBOOK[..999], "t.csv: it cannot be read as an .xlsx workbook"),
        (long.as_bytes(), "t.csv:2:1: this line is longer than the limit of 16 MiB"),
    ] {
        assert_starts(refusal("t.csv", table, ""), message);
    }
    assert_starts(
        refusal("t.csv", format!("a\n{}", "1\n".repeat(1001)), ""),
        "t.csv:1002:1: this case is past the limit of 1000",
    );
}
