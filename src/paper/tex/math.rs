//! TeX math to MathML.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use super::MAX_DEPTH;
use super::macros::{Macros, Overflow};
use super::scan::{self, group, option};

/// The tokens of one formula once its macros are expanded, white space aside.
const MAX_TOKENS: usize = 10_000;

/// Commands that the converter lacks, in terms of those that it has.
const STAND_INS: [(&str, &str); 22] = [
    ("obslash", r"\mathbin{⦸}"),
    ("varobslash", r"\mathbin{⦸}"),
    ("circledbslash", r"\mathbin{⦸}"),
    ("varoslash", r"\oslash"),
    ("varotimes", r"\otimes"),
    ("varoplus", r"\oplus"),
    ("parr", r"\mathbin{⅋}"),
    ("bindnasrepma", r"\mathbin{⅋}"),
    ("with", r"\mathbin{\&}"),
    ("smallsetminus", r"\setminus"),
    ("slash", "/"),
    ("lparen", "("),
    ("rparen", ")"),
    ("dotsc", r"\dots"),
    ("dotsb", r"\cdots"),
    ("ensuremath", "{#1}"),
    ("mathnormal", "{#1}"),
    ("smash", "{#1}"),
    ("boxed", "{\\text{\u{e000}}{#1}}"),
    ("textcolor", r"{\color{#1}#2}"),
    ("mathsc", r"\textsc{#1}"),
    ("substack", r"\begin{subarray}{c}#1\end{subarray}"),
];

/// The converter draws no frames, so `\boxed` opens a row with a private character, for which it gets a border.
const MARKED_ROW: &str = "<mrow><mtext>\u{e000}</mtext>";
const FRAMED_ROW: &str = r#"<mrow style="border: 0.05em solid; padding: 0.2em;">"#;

/// Commands that only adjust size and spacing on a printed page.
#[rustfmt::skip]
const IGNORED: [&str; 14] = [
    "\\xspace", "\\hfill", "\\allowbreak", "\\nobreak", "\\protect", "\\qedhere", "\\tiny", "\\scriptsize",
    "\\footnotesize", "\\small", "\\normalsize", "\\large", "\\Large", "\\centering",
];

/// Why TeX has no MathML.
#[derive(Debug)]
pub(crate) enum MathError {
    /// A message, and the piece of TeX that it is about.
    Unconvertible {
        message: String,
        culprit: String,
    },
    TooLarge,
}

impl From<Overflow> for MathError {
    fn from(_: Overflow) -> Self {
        Self::TooLarge
    }
}

pub(crate) fn to_mathml(tex: &str, display: bool, macros: &Macros) -> Result<String, MathError> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(|| {
        let macros = STAND_INS.iter().map(|&(name, body)| (name.to_owned(), body.to_owned())).collect();
        let config = MathCoreConfig { macros, allow_unreliable_rendering: true, ..MathCoreConfig::default() };
        LatexToMathML::new(config).expect("the stand-ins use known commands only")
    });
    let tex = macros.expand(&scan::uncommented(tex))?;
    check_size(&tex)?;
    check_infixes(&tex)?;
    let tex = adapt(&tex);
    let display = if display { MathDisplay::Block } else { MathDisplay::Inline };
    let convert = |tex: &str| {
        CONVERTER.convert_with_local_state(tex, display).map_err(|error| MathError::Unconvertible {
            message: error.error_message(),
            culprit: tex.get(error.0.clone()).unwrap_or_default().to_owned(),
        })
    };
    if let Some(probe) = with_guarded_separators(&tex) {
        convert(&probe)?;
    }
    let mathml = convert(&tex)?.mathml.replace(MARKED_ROW, FRAMED_ROW);
    if element_depth(&mathml) > 4 * MAX_DEPTH { Err(MathError::TooLarge) } else { Ok(mathml) }
}

/// The converter takes the `&` of `a^&` for an argument, and then trips over it. It does refuse a
/// switch there, so a trial with one before each separator finds the fault.
fn with_guarded_separators(tex: &str) -> Option<String> {
    let guarded = |(_, token)| [if matches!(token, "&" | "\\\\") { "\\rm " } else { "" }, token];
    (tex.contains('&') || tex.contains("\\\\")).then(|| scan::tokens(tex).flat_map(guarded).collect())
}

/// LaTeX definitions for the commands in `tex` that we accept though no usual package has them.
pub(crate) fn stand_ins(tex: &str) -> impl Iterator<Item = &'static str> {
    [
        ("\\bbox", r"\providecommand{\bbox}[2][]{{#2}}"),
        ("\\mathsc", r"\providecommand{\mathsc}[1]{\text{\normalfont\scshape #1}}"),
        ("\\with", r"\providecommand{\with}{\mathbin{\&}}"),
    ]
    .into_iter()
    .filter(move |(command, _)| tex.contains(command))
    .map(|(_, definition)| definition)
}

fn check_size(tex: &str) -> Result<(), MathError> {
    let mut depth = 0_usize;
    for (count, (_, token)) in scan::tokens(tex).filter(|(_, token)| !token.trim().is_empty()).enumerate() {
        match token {
            "{" | "\\left" | "\\begin" => depth += 1,
            "}" | "\\right" | "\\end" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH || count > MAX_TOKENS {
            return Err(MathError::TooLarge);
        }
    }
    Ok(())
}

/// The converter lets `\over` and `\left` reach into other cells, and then loses the separators.
fn check_infixes(tex: &str) -> Result<(), MathError> {
    // For each open group, the command that reaches through it and whether it has cells.
    let mut groups = vec![(None, false)];
    for (_, token) in scan::tokens(tex) {
        match (token, groups.last_mut()) {
            ("{" | "\\begin", _) => groups.push((None, false)),
            ("\\left", _) => groups.push((Some(token), false)),
            ("}" | "\\end" | "\\right", _) => drop(groups.pop()),
            ("\\over" | "\\atop" | "\\choose" | "\\brace" | "\\brack", Some((infix, _))) => {
                *infix = Some(token)
            }
            ("&" | "\\\\", Some((_, has_cells))) => *has_cells = true,
            _ => {}
        }
        if let Some(&(Some(infix), true)) = groups.last() {
            let message = format!("`{infix}` cannot reach over `&` or `\\\\`");
            return Err(MathError::Unconvertible { message, culprit: infix.to_owned() });
        }
    }
    Ok(())
}

fn element_depth(xml: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for tag in xml.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.contains("/>") {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

/// Rewrites what the converter lacks and no macro can supply.
fn adapt(tex: &str) -> String {
    let (mut adapted, mut rest) = (String::with_capacity(tex.len()), tex);
    while !rest.is_empty() {
        let token = scan::token(rest);
        rest = &rest[token.len()..];
        match token {
            _ if IGNORED.contains(&token) => adapted.push(' '),
            // As in `$a\) and \(b$`.
            "\\)" if let Some((text, after)) = scan::up_to(rest, "\\(") => {
                adapt_text("\\text", text, &mut adapted);
                rest = after;
            }
            "\\bbox" => {
                rest = option(rest).map_or(rest, |(_, rest)| rest);
                adapted.push(' ');
            }
            "&" | "\\\\" => {
                rest = option(rest).filter(|_| token != "&").map_or(rest, |(_, rest)| rest);
                // A script at the start of a cell would take the separator for its base.
                let needs_base = rest.trim_start().starts_with(['^', '_', '\'', '′']);
                adapted.extend([token, if needs_base { "{}" } else { "" }]);
            }
            "\\begin" | "\\end" if let Some((name, after)) = scan::environment_name(rest) => {
                let counted = token == "\\begin" && name.starts_with("align") && name.contains("at");
                rest = group(after).filter(|_| counted).map_or(after, |(_, rest)| rest);
                adapted.extend([token, "{", known_environment(name), "}"]);
            }
            _ if let (Some(command), Some((text, after))) =
                (text_command(token), group(rest.trim_start())) =>
            {
                adapt_text(command, text, &mut adapted);
                rest = after;
            }
            _ => adapted.push_str(token),
        }
    }
    adapted
}

fn known_environment(name: &str) -> &str {
    match name.trim_end_matches('*') {
        "split" | "align" | "alignat" | "alignedat" | "flalign" | "eqnarray" => "aligned",
        "gather" | "multline" | "equation" => "gathered",
        "smallmatrix" => "matrix",
        _ => name,
    }
}

fn text_command(token: &str) -> Option<&str> {
    match token {
        "\\mbox" | "\\hbox" | "\\textnormal" | "\\textup" => Some("\\text"),
        "\\textsl" => Some("\\textit"),
        "\\text" | "\\textrm" | "\\textit" | "\\textbf" | "\\textsf" | "\\texttt" | "\\textsc" => Some(token),
        _ => None,
    }
}

/// The converter would print the dollars in `\text{if $x$}`, so the math is lifted out.
fn adapt_text(command: &str, text: &str, adapted: &mut String) {
    adapted.push('{');
    for (index, part) in scan::split(text, "$").into_iter().enumerate().filter(|(_, part)| !part.is_empty()) {
        if index % 2 == 0 {
            adapted.extend([command, "{", part, "}"]);
        } else {
            adapted.extend(["{", &adapt(part), "}"]);
        }
    }
    adapted.push('}');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mathml(tex: &str) -> String {
        to_mathml(tex, false, &Macros::default()).unwrap()
    }

    #[test]
    fn math_inside_text_is_math() {
        let converted = mathml(r"\mbox{if $x$ holds}");
        assert!(converted.contains("<mi>x</mi>") && !converted.contains('$'), "{converted}");
    }

    #[test]
    fn the_grishin_connectives_have_their_usual_names() {
        let converted = mathml(r"A \obslash B \varoslash C");
        assert!(converted.contains('⦸') && converted.contains('⊘'), "{converted}");
    }

    #[test]
    fn a_separator_is_no_argument() {
        assert!(to_mathml(r"\begin{matrix}\left(&\right)\end{matrix}", true, &Macros::default()).is_err());
        assert!(to_mathml(r"\begin{matrix}a \\ b \over c\end{matrix}", true, &Macros::default()).is_err());
        for cell in ["a^", r"a \over b", r"\hat", r"\frac{a}"] {
            for separator in ["&", r"\\"] {
                let tex = format!(r"\begin{{matrix}}{cell}{separator} b\end{{matrix}}");
                assert!(to_mathml(&tex, true, &Macros::default()).is_err(), "{tex}");
            }
        }
        assert!(
            mathml(r"\begin{array}{cc} a & b \\ \hline c & \text{d \& e} \end{array}").contains("<mtable")
        );
    }

    #[test]
    fn a_cell_may_start_with_a_script() {
        assert_eq!(mathml(r"\begin{matrix} a &' \\^2 & _b \end{matrix}").matches("<mtd").count(), 4);
    }

    #[test]
    fn deep_nesting_is_refused() {
        let deep = format!("{}x{}", "{".repeat(5000), "}".repeat(5000));
        assert!(matches!(to_mathml(&deep, false, &Macros::default()), Err(MathError::TooLarge)));
    }
}
