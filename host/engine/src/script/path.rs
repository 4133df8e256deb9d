//! Paths as the original tool recorded them, most often on Windows.

use std::path::PathBuf;

/// What an unquoted path stands for here. One on another machine's drive stands for its file's
/// name, and a Java class for the spec of the same name.
pub(super) fn portable(text: &str) -> PathBuf {
    let text = match text.split_at_checked(5) {
        Some((scheme, url)) if scheme.eq_ignore_ascii_case("file:") => {
            url.strip_prefix("//").unwrap_or(url).replace("%20", " ")
        }
        _ => text.into(),
    };
    let is_on_a_drive = matches!(
        text.trim_start_matches('/').as_bytes(),
        [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\' | b'/', ..]
    );
    let path = PathBuf::from(text.replace('\\', "/"));
    let name = PathBuf::from(path.file_name().unwrap_or_default());
    match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("class") => name.with_extension("wasm"),
        _ if is_on_a_drive || text.starts_with(r"\\") => name,
        _ => path,
    }
}
