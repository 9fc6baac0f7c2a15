//! Displayed math: which of its rows are numbered, and by what names.

use super::scan::{self, group, option};

/// Stands in MathML for the number of a row until that is known.
pub(crate) const ROW_NUMBER: char = '\u{E000}';

/// A display taken apart.
pub(crate) struct Display {
    /// For LaTeX.
    pub(crate) tex: String,
    /// Whether `tex` is a whole environment.
    pub(crate) environment: bool,
    /// For conversion to MathML.
    pub(crate) convertible: String,
    /// That of a display with one number.
    pub(crate) tag: Option<Tag>,
    /// Those of a display whose rows are numbered.
    pub(crate) rows: Vec<Tag>,
}

/// What a display or a row says about its number.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Tag {
    /// From `\label`.
    pub(crate) id: Option<String>,
    /// From `\tag`.
    pub(crate) number: Option<String>,
    suppressed: bool,
}

/// Whether LaTeX's environment of this name is a display.
pub(crate) fn is_math_environment(name: &str) -> bool {
    let displays =
        ["equation", "displaymath", "align", "alignat", "flalign", "eqnarray", "gather", "multline"];
    displays.contains(&name.trim_end_matches('*'))
}

impl Display {
    /// `id` is from an attribute after the display.
    pub(crate) fn new(tex: &str, id: Option<String>) -> Self {
        let tex = tex.trim();
        let whole = scan::environment(tex).filter(|e| e.rest.is_empty() && is_math_environment(e.name));
        let Some(scan::Environment { name, body, .. }) = whole else { return Self::single(tex, id, false) };
        let (kind, numbered) = (name.trim_end_matches('*'), !name.ends_with('*'));
        if matches!(kind, "equation" | "displaymath") {
            return Self::single(body, id, name == "equation");
        }
        let body = group(body).filter(|_| kind == "alignat").map_or(body, |(_, rest)| rest);
        let inner = if matches!(kind, "gather" | "multline") { "gathered" } else { "aligned" };
        if id.is_some() || kind == "multline" {
            return Self::single(&format!("\\begin{{{inner}}}{body}\\end{{{inner}}}"), id, numbered);
        }
        let (convertible, rows) = number_rows(&scan::uncommented(body), inner, numbered);
        Self { tex: tex.to_owned(), environment: true, convertible, tag: None, rows }
    }

    fn single(tex: &str, id: Option<String>, numbered: bool) -> Self {
        let (tex, mut tag) = untagged(tex);
        tag.id = id.or(tag.id);
        let numbered = numbered && !tag.suppressed || tag.id.is_some() || tag.number.is_some();
        let mut tex = tex.trim().to_owned();
        if scan::split(&tex, "&").len() > 1 {
            tex = format!("\\begin{{aligned}}\n{tex}\n\\end{{aligned}}");
        } else if scan::split(&tex, "\\\\").len() > 1 {
            tex = format!("\\begin{{gathered}}\n{tex}\n\\end{{gathered}}");
        }
        Self {
            convertible: tex.clone(),
            tex,
            environment: false,
            tag: numbered.then_some(tag),
            rows: Vec::new(),
        }
    }
}

/// An environment with a further column for the numbers, if any row has one.
fn number_rows(body: &str, environment: &str, by_default: bool) -> (String, Vec<Tag>) {
    let mut rows: Vec<_> = scan::split(body, "\\\\")
        .into_iter()
        .enumerate()
        .map(|(index, row)| untagged(option(row).filter(|_| index > 0).map_or(row, |(_, rest)| rest)))
        .collect();
    rows.pop_if(|(row, _)| row.trim().is_empty() && !by_default);
    let columns = rows.iter().map(|(row, _)| scan::split(row, "&").len()).max().unwrap_or(1).min(100);
    let (mut lines, mut tags) = (Vec::new(), Vec::new());
    for (mut row, tag) in rows {
        if by_default && !tag.suppressed || tag.number.is_some() {
            row += &"&".repeat(columns.saturating_sub(scan::split(&row, "&").len()));
            row += &format!("&\\qquad\\text{{({ROW_NUMBER})}}");
            tags.push(tag);
        }
        lines.push(row);
    }
    // `gathered` has no room for a second column.
    let (name, columns) =
        if environment == "gathered" && !tags.is_empty() { ("darray", "{cr}") } else { (environment, "") };
    (format!("\\begin{{{name}}}{columns}{}\\end{{{name}}}", lines.join("\\\\ ")), tags)
}

fn untagged(tex: &str) -> (String, Tag) {
    let (mut kept, mut tag, mut rest) = (String::new(), Tag::default(), tex);
    while !rest.is_empty() {
        let token = scan::token(rest);
        rest = &rest[token.len()..];
        match token {
            "\\nonumber" | "\\notag" => tag.suppressed = true,
            "\\label" | "\\tag" => {
                let Some((name, after)) = group(rest.trim_start_matches(['*', ' '])) else {
                    kept.extend([token, rest]);
                    break;
                };
                *(if token == "\\tag" { &mut tag.number } else { &mut tag.id }) =
                    Some(name.trim().to_owned());
                rest = after;
            }
            _ => kept.push_str(token),
        }
    }
    (kept, tag)
}
