//! Saved test sets, and the other files that cases come from.
