//! Text as a code block of Markdown.

/// Its fence is longer than any run of backticks in `text`, so that nothing there can close it.
pub(super) fn fenced(language: &str, text: &str) -> String {
    let longest_run = text.split(|sign| sign != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest_run + 1));
    format!("{fence}{language}\n{text}\n{fence}")
}
