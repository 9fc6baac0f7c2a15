//! Findings as people read them: the message, the line with its place underlined, and hints.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet, normalize_untrusted_str};

use crate::book::{Error, Finding};
use crate::diagnostic::{Severity, Span};

/// A longer line is cut down to the part around the place.
const LONGEST_LINE: usize = 140;
const CONTEXT: usize = 30;

/// Never trims by itself, as [`window`] has done so.
pub(super) const STYLED: Renderer = Renderer::styled().term_width(usize::MAX / 4);
pub(super) const PLAIN: Renderer = Renderer::plain().term_width(usize::MAX / 4);

pub(super) fn finding(finding: &Finding, renderer: &Renderer) -> String {
    let diagnostic = &finding.diagnostic;
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let path = normalize_untrusted_str(&finding.file().to_string_lossy()).replace('\n', " ");
    let title = level.primary_title(&diagnostic.message);
    // A finding about a file as a whole has no line to show.
    if diagnostic.span.source.text().is_empty() {
        return renderer.render(&[with_hints(title.element(Origin::path(path)), finding.hints())]);
    }
    let (line, marked) = window(&diagnostic.span);
    let place = |column: usize| format!("{path}:{}:{column}", finding.line());
    let place_in_window = place(line[..marked.start].chars().count() + 1);
    let label = diagnostic.label.as_deref().map(normalize_untrusted_str);
    let snippet = Snippet::source(line)
        .path(&path)
        .line_start(finding.line())
        .annotation(AnnotationKind::Primary.span(marked).label(label));
    let group = title.element(snippet);
    // The renderer counts columns in the text that it is given.
    renderer.render(&[with_hints(group, finding.hints())]).replacen(
        &place_in_window,
        &place(finding.column()),
        1,
    )
}

pub(super) fn error(error: &Error, renderer: &Renderer) -> String {
    match error.located() {
        Some(diagnostic) => finding(&Finding::new(diagnostic), renderer),
        None => {
            let group = Group::with_title(Level::ERROR.primary_title(&error.message));
            renderer.render(&[with_hints(group, &error.hints)])
        }
    }
}

fn with_hints<'a>(group: Group<'a>, hints: &[String]) -> Group<'a> {
    group.elements(hints.iter().map(|hint| Level::HELP.message(normalize_untrusted_str(hint))))
}

/// The first line of `span`, cut short if need be, and the part of that which is to be underlined.
fn window(span: &Span) -> (String, Range<usize>) {
    let (head, tail) = span.source.text().split_at(span.range.start);
    let on_this_line = |letter: &char| !matches!(letter, '\n' | '\r');
    let mut before: Vec<char> = head.chars().rev().take_while(on_this_line).take(LONGEST_LINE + 1).collect();
    let mut after: Vec<char> = tail.chars().take_while(on_this_line).take(LONGEST_LINE + 1).collect();
    if before.len() + after.len() > LONGEST_LINE {
        shorten(&mut before, CONTEXT.max(LONGEST_LINE.saturating_sub(after.len())));
        shorten(&mut after, LONGEST_LINE - before.len());
    }
    let mut line: String = before.into_iter().rev().collect();
    let start = line.len();
    line.extend(after);
    let end = line.ceil_char_boundary(start + span.range.len());
    (line, start..end)
}

fn shorten(letters: &mut Vec<char>, room: usize) {
    if letters.len() > room {
        letters.truncate(room.saturating_sub(1));
        letters.push('…');
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Diagnostic, Source};

    fn shown(text: &str, marked: &str, decorate: impl Fn(Diagnostic) -> Diagnostic) -> String {
        let at = text.find(marked).unwrap();
        let span = Source::new("papers/x.md", text).span(at..at + marked.len());
        finding(&Finding::new(decorate(Diagnostic::error(span, "no good"))), &PLAIN)
    }

    #[test]
    fn an_error_has_its_place_its_line_a_label_and_hints() {
        let text = shown("one\r\na ⊢ b = ax\r\n", "ax", |error| error.label("here").hint("try `auto`"));
        let lines: Vec<_> = text.lines().collect();
        assert_eq!(lines[..2], ["error: no good", " --> papers/x.md:2:9"]);
        assert_eq!(lines[2..5], ["  |", "2 | a ⊢ b = ax", "  |         ^^ here"]);
        assert_eq!(lines.last(), Some(&"  = help: try `auto`"));
    }

    #[test]
    fn a_huge_line_is_cut_but_keeps_its_true_column() {
        let text = shown(&format!("{0}wrong{0}", "⊗".repeat(100_000)), "wrong", |error| error);
        assert!(text.contains("papers/x.md:1:100001") && text.contains("⊗wrong⊗"), "{text}");
        assert!(text.lines().all(|line| line.chars().count() < 150), "{text}");
    }

    #[test]
    fn an_author_cannot_send_escape_codes_to_the_terminal() {
        let text = shown("a\u{1b}[2J", "a", |error| error.label("\u{1b}[2J").hint("\u{1b}[2J"));
        assert!(!text.contains('\u{1b}'));
    }
}
