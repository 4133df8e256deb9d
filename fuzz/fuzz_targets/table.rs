//! CSV and workbooks. The input's length picks the options.
#![no_main]

const OPTIONS: [&[(&str, &str)]; 4] =
    [&[], &[("column", "name"), ("expected", "count")], &[("header", "none")], &[("decimal", ",")]];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = morphy_files::Options::default();
    OPTIONS[bytes.len() % 4].iter().for_each(|(name, value)| options.set(name, value).unwrap());
    morphy_fuzz::load_and_save("cases.csv", bytes, &options);
});
