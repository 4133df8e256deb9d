//! Saved sets and the original tool's, which are told by their content, and otherwise JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    morphy_fuzz::load_and_save("cases.json", bytes, &Default::default());
});
