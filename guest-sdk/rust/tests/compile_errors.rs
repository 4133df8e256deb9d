//! A mistake in a spec is a compile error, at the line that has it.

#[test]
fn mistakes_are_refused_where_they_are_made() {
    trybuild::TestCases::new().compile_fail("tests/refused/*.rs");
}
