//! Runs and trees in plain LaTeX and ebproof, so that they can be copied into any paper.

use std::fmt::Write;

use super::language::{self, isolated, word_by_word};
use super::{characters, escape};
use crate::logic::{Fixity, Form, Glyph, ModeIndex, Sign};
use crate::meaning::{Role, Token};
use crate::render::breaking::may_wrap_before;
use crate::render::display::{Segment, Text};
use crate::render::lettering::{Identifier, Lettering, curled};
use crate::render::metrics::run_width;
use crate::render::notation::{Mark, Piece, Run};
use crate::render::tree::{Above, Tree};

/// A narrower run breaks only where TeX would break it anyway.
const SHORT_RUN: f32 = 10.0;

/// A line of prose.
pub(super) fn text(text: &Text) -> String {
    text.iter().map(segment).collect()
}

pub(super) fn segment(segment: &Segment) -> String {
    match segment {
        Segment::Words(words) => word_by_word(words, false, escape::text),
        Segment::Math(run) => inline(run),
        Segment::Code(text) => code(text),
    }
}

/// That of a bracket in a phrase.
pub(super) fn label(label: &str) -> String {
    format!("\\textsubscript{{{}}}", isolated(label))
}

/// Code in running text, where TeX would widen the space after a full stop.
pub(super) fn code(text: &str) -> String {
    let has_stop = [". ", ": ", "? ", "! "].iter().any(|stop| text.contains(stop));
    format!("\\texttt{{{}{}}}", if has_stop { "\\frenchspacing{}" } else { "" }, language::code(text, false))
}

/// A run between dollars, which may wrap.
pub(super) fn inline(run: &Run) -> String {
    match run.0.as_slice() {
        [] => String::new(),
        // Outside math, a phrase can wrap too.
        [Piece::Phrase(phrase), rest @ ..] => {
            format!(
                "“{}”${{}}{}$",
                phrase.set(|own| isolated(&curled(own)), label),
                math(&Run(rest.to_vec()), true)
            )
        }
        _ => format!("${}$", math(run, run_width(run) > SHORT_RUN)),
    }
}

fn math(run: &Run, wraps: bool) -> String {
    let mut out = String::new();
    for (index, own) in run.0.iter().enumerate() {
        if wraps && may_wrap_before(run, index) {
            append(&mut out, "\\penalty700 ");
        }
        append(&mut out, &piece(own));
    }
    out.trim().to_owned()
}

/// Keeps a letter from running into the command before it.
fn append(out: &mut String, more: &str) {
    let after_command = out.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
    if after_command && more.starts_with(char::is_alphabetic) {
        out.push(' ');
    }
    out.push_str(more);
}

pub(super) fn piece(piece: &Piece) -> String {
    if let Some((lettering, name)) = piece.lettering() {
        return term_name(lettering, &name);
    }
    match piece {
        Piece::Word { text, .. } => format!("\\textup{{{}}}", isolated(&curled(text))),
        Piece::Lemma(name) => {
            let parts = Identifier::of(name);
            decorated(lettered(parts.stem, "mathsf", "textsf"), &parts)
        }
        Piece::Connective(own) => sign(*own),
        Piece::Mark(own) => mark(*own),
        Piece::Subscript(text) => format!("{{}}_{{{}}}", lettered(text, "mathrm", "textup")),
        Piece::Superscript(text) => format!("{{}}^{{{}}}", text.replace('−', "-")),
        Piece::Turnstile { glyph: Some(own), .. } => format!(" \\mathrel{} ", glyph(own)),
        Piece::Question(Some(own)) => format!(" \\mathrel{}^{{?}} ", glyph(own)),
        Piece::Turnstile { derivable: true, .. } => " \\vdash ".to_owned(),
        Piece::Turnstile { derivable: false, .. } => " \\nvdash ".to_owned(),
        Piece::Question(None) => " \\vdash^{?} ".to_owned(),
        Piece::Token(own) => token(own),
        Piece::Rule(label) => math(&Run(label.pieces()), false),
        Piece::Wrong(label) => {
            format!(
                "\\lgwrong{{{}}}",
                label.as_deref().map(|own| format!("\\,{}", self::piece(own))).unwrap_or_default()
            )
        }
        Piece::Part(index) => format!("\\mathcal{{D}}_{{{index}}}"),
        Piece::Phrase(text) => format!("\\textup{{“{}”}}", text.set(|own| isolated(&curled(own)), label)),
        Piece::Ellipsis => "\\cdots ".to_owned(),
        _ => unreachable!("a name has a lettering"),
    }
}

fn index(index: Option<ModeIndex>) -> String {
    let set = |ModeIndex { name, is_raised }| {
        let sign =
            name.parse::<char>().ok().filter(|own| !own.is_alphanumeric()).and_then(characters::symbol);
        let name = sign.map_or_else(|| lettered(name, "mathrm", "textup"), str::to_owned);
        format!("{}{{{name}}}", if is_raised { '^' } else { '_' })
    };
    index.map(set).unwrap_or_default()
}

/// An author's symbol as one group. Its text stays text.
fn glyph(glyph: &Glyph) -> String {
    if let Some(math) = &glyph.math {
        return format!("{{{}}}", escape::tex(&math.latex));
    }
    let is_math = |own: char| "+-*/|<>=!?;:".contains(own) || characters::symbol(own).is_some();
    if !glyph.text.chars().all(|own| own == '\\' || is_math(own)) {
        return format!("{{\\textup{{{}}}}}", isolated(&glyph.text));
    }
    let set = |own: char| match characters::symbol(own) {
        Some(command) => format!("{{{command}}}"),
        None if own == '\\' => "{\\backslash}".to_owned(),
        None => format!("{{{own}}}"),
    };
    match glyph.text.chars().map(set).collect::<Vec<_>>().as_slice() {
        [only] => only.clone(),
        several => format!("{{{}}}", several.concat()),
    }
}

fn sign(sign: Sign) -> String {
    let (declared, index) = match (sign.glyph, index(sign.index)) {
        (Some(Glyph { math: Some(math), .. }), index) if sign.tucks_index() => {
            (Some(format!("{{{}{index}}}", escape::tex(&math.latex))), String::new())
        }
        // It would stand on top of that superscript.
        (Some(own), index) if own.raised().is_some() && !index.is_empty() => {
            (Some(format!("{{{}{{}}{index}}}", glyph(own))), String::new())
        }
        (own, index) => (own.map(glyph), index),
    };
    let symbol = match sign.symbol() {
        _ if let Some(own) = &declared => own,
        "∘" => "\\circ",
        "/" if sign.is_hollow() => "\\mathord{\\fatslash}",
        "\\" if sign.is_hollow() => "\\mathord{\\fatbslash}",
        "⊗" => "\\otimes",
        "\\" => "\\backslash",
        "⊕" => "\\oplus",
        "⊘" => "\\oslash",
        "⦸" => "\\lgobslash",
        "◇" => "\\Diamond",
        "□" => "\\Box",
        "⁰" => "{}^{0}",
        "¹" => "{}^{1}",
        "₀" => "{}_{0}",
        "₁" => "{}_{1}",
        other => other,
    };
    let is_binary = sign.connective.facts().fixity == Fixity::Infix && !sign.is_slash();
    match sign.form {
        Form::Dotted if sign.is_infix() => format!(" \\mathbin{{{{\\cdot}}{{{symbol}}}{{\\cdot}}}} "),
        Form::Dotted => format!("{{\\cdot}}{{{symbol}}}{{\\cdot}}"),
        Form::Logical | Form::Structural if is_binary && declared.is_some() => {
            format!(" \\mathbin{symbol}{index} ")
        }
        Form::Logical | Form::Structural if is_binary => format!(" {symbol}{index} "),
        _ if sign.is_word() => format!("\\mathop{{{{}}{symbol}}}\\nolimits{index} "),
        Form::Alone if is_binary => format!("{{{symbol}}}{index}"),
        _ => format!("{symbol}{index}"),
    }
}

fn mark(mark: Mark) -> String {
    let (symbol, mode) = mark.parts();
    let symbol = match symbol {
        "·" => "\\cdot",
        "" => "{}",
        "⟨" => "\\langle",
        "⟩" => "\\rangle",
        "⊣⊢" => "\\dashv\\vdash",
        "↼" => "\\leftharpoonup",
        "⇀" => "\\rightharpoonup",
        "↽" => "\\leftharpoondown",
        "⇁" => "\\rightharpoondown",
        // After a line break or `\hypo`, a bare bracket would open an optional argument.
        "[" => "\\lbrack",
        "]" => "\\rbrack",
        other => other,
    };
    let [before, after] = mark.spaces();
    format!("{before}{symbol}{}{after}", index(mode))
}

pub(super) fn symbol(symbol: char) -> String {
    match symbol {
        'λ' => "\\lambda".to_owned(),
        '∀' => "\\forall".to_owned(),
        '∃' => "\\exists".to_owned(),
        '¬' => "\\neg".to_owned(),
        '∧' => "\\wedge".to_owned(),
        '∨' => "\\vee".to_owned(),
        '⊃' => "\\supset".to_owned(),
        'ι' => "\\iota".to_owned(),
        '□' => "\\Box".to_owned(),
        '◇' => "\\Diamond".to_owned(),
        '↔' => "\\leftrightarrow".to_owned(),
        '⊓' => "\\sqcap".to_owned(),
        '⊔' => "\\sqcup".to_owned(),
        '∈' => "\\in".to_owned(),
        '⊤' | '⊥' | '∩' | '∪' | '≤' | '≥' | '∣' => {
            super::characters::symbol(symbol).unwrap_or_default().to_owned()
        }
        '⊆' => "\\subseteq".to_owned(),
        '→' => "\\to".to_owned(),
        '×' => "\\times".to_owned(),
        '⌈' => "\\lceil".to_owned(),
        '⌉' => "\\rceil".to_owned(),
        '⊨' => "\\vDash".to_owned(),
        '⊭' => "\\nvDash".to_owned(),
        '≡' => "\\equiv".to_owned(),
        '⋮' => "\\vdots".to_owned(),
        '↦' => "\\mapsto".to_owned(),
        '∅' => "\\emptyset".to_owned(),
        '{' | '}' => format!("\\{symbol}"),
        '⟨' => "\\langle".to_owned(),
        '⟩' => "\\rangle".to_owned(),
        '⟦' => "\\mathopen{[\\mkern-3mu[}".to_owned(),
        '⟧' => "\\mathclose{]\\mkern-3mu]}".to_owned(),
        other => other.to_string(),
    }
}

fn token(token: &Token) -> String {
    match token {
        Token::Prefix(own @ ('<' | '>')) => format!("{{{own}}}"),
        Token::Prefix(own) => symbol(*own),
        Token::Infix(';') => " \\mathrel{;} ".to_owned(),
        Token::Infix(own) => format!(" {} ", symbol(*own)),
        Token::Symbol(own, Role::Infix) => format!(" \\mathrel{} ", glyph(own)),
        Token::Symbol(own, role) => glyph(own) + &role.spaces(own)[1].replace(' ', "\\,"),
        Token::Dot => ".\\,".to_owned(),
        Token::Comma => ", ".to_owned(),
        Token::Space => "~".to_owned(),
        Token::Open => "(".to_owned(),
        Token::Close => ")".to_owned(),
        _ => unreachable!("a name has a lettering"),
    }
}

fn term_name(lettering: Lettering, name: &Identifier<'_>) -> String {
    let stem = match lettering {
        Lettering::Math => name.stem.to_owned(),
        Lettering::Upright if name.is_letter() && name.is_greek() => name.stem.to_owned(),
        Lettering::Italic => lettered(name.stem, "mathit", "textit"),
        Lettering::Upright => lettered(name.stem, "mathrm", "textup"),
        Lettering::Bold => lettered(name.stem, "mathbf", "textbf"),
        Lettering::SmallCaps => lettered(name.stem, "textsc", "textsc"),
    };
    decorated(stem, name)
}

/// Math alphabets hold ASCII letters only, so any other name is set as text.
fn lettered(text: &str, in_math: &str, in_text: &str) -> String {
    let command = if text.bytes().all(|byte| byte.is_ascii_alphabetic()) { in_math } else { in_text };
    format!("\\{command}{{{}}}", isolated(text))
}

fn decorated(mut stem: String, parts: &Identifier<'_>) -> String {
    stem.extend(std::iter::repeat_n('\'', parts.primes));
    if parts.index.len() > 1 && !parts.index.bytes().all(|digit| digit.is_ascii_digit()) {
        _ = write!(stem, "_{{{}}}", lettered(&parts.index, "mathrm", "textup"));
    } else if !parts.index.is_empty() {
        _ = write!(stem, "_{{{}}}", parts.index);
    }
    stem
}

/// An ebproof environment, with each step on a line, indented by its distance from the conclusion.
pub(super) fn prooftree(tree: &Tree) -> String {
    let mut out = "\\begin{prooftree}\n".to_owned();
    steps(tree, 1, &mut out);
    out + "\\end{prooftree}"
}

/// Lines of math under one another, with the baseline of the `t`op or the `b`ottom one.
pub(super) fn stacked(lines: &[Run], baseline: char, indent: &str) -> String {
    if let [line] = lines {
        return math(line, false);
    }
    let lines: Vec<_> = lines.iter().map(|line| format!("{{}}{}", math(line, false))).collect();
    let lines = lines.join(&format!(" \\\\\n{indent}  "));
    format!("\\begin{{array}}[{baseline}]{{@{{}}c@{{}}}}{lines}\\end{{array}}")
}

fn steps(tree: &Tree, depth: usize, out: &mut String) {
    let deeper = depth + usize::from(tree.premises.len() > 1);
    tree.premises.iter().for_each(|premise| steps(premise, deeper, out));
    let indent = "  ".repeat(depth.min(12));
    let sequent = stacked(&tree.lines, 'b', &indent);
    let count = tree.premises.len();
    let count = if count < 10 { count.to_string() } else { format!("{{{count}}}") };
    let label =
        tree.above.label().map(|label| escape::optional(&format!("${}$", piece(label)))).unwrap_or_default();
    _ = match &tree.above {
        Above::Bar(_) | Above::Words { .. } => writeln!(out, "{indent}\\infer{count}{label}{{{sequent}}}"),
        Above::DoubleBar(_) => writeln!(out, "{indent}\\infer[double]{count}{label}{{{sequent}}}"),
        Above::Name(name) => writeln!(out, "{indent}\\hypo{{{}}}\\infer[no rule]1{{{sequent}}}", piece(name)),
        Above::Nothing => writeln!(out, "{indent}\\hypo{{{sequent}}}"),
    };
}
