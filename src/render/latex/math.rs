//! The author's own TeX: formulas, equations and macros.

use super::{Writer, environment, escape};
use crate::diagnostic::Diagnostic;
use crate::logic::Symbolism;
use crate::paper::{Equation, EquationLabel, Math, scan};

/// A display with more symbols than this for each em of the line may be too wide for it.
const SYMBOLS_PER_EM: f32 = 1.3;

impl Writer<'_> {
    /// Takes in some of the author's TeX, with its labels spelt as ours are.
    pub(super) fn own(&mut self, tex: &str) -> String {
        let tex = self.relabelled(tex);
        self.own_tex.extend([tex.as_str(), "\n"]);
        if ends_in_comment(&tex) { tex + "\n" } else { tex }
    }

    /// The math of a symbol may need a package, as any other does.
    pub(super) fn note_symbols(&mut self, symbolism: Symbolism) {
        for math in symbolism.symbols().filter_map(|(_, glyph)| glyph.math.as_ref()) {
            if !self.own_tex.contains(&math.latex) {
                self.own(&math.latex);
            }
        }
    }

    fn relabelled(&self, tex: &str) -> String {
        let mut tex = escape::tex(tex);
        for command in ["\\label{", "\\ref{", "\\eqref{", "\\pageref{", "\\autoref{", "\\cref{", "\\Cref{"] {
            let mut parts = tex.split(command);
            let mut relabelled = parts.next().unwrap_or_default().to_owned();
            for part in parts {
                relabelled.push_str(command);
                match part.split_once('}').filter(|(id, _)| !id.contains(['#', '\\'])) {
                    Some((ids, rest)) => {
                        let labels: Vec<_> = ids.split(',').map(|id| self.job.label(id.trim())).collect();
                        relabelled.extend([labels.join(",").as_str(), "}", rest]);
                    }
                    None => relabelled.push_str(part),
                }
            }
            tex = relabelled;
        }
        tex
    }

    pub(super) fn math(&mut self, math: &Math) -> String {
        match self.formula(math) {
            tex if tex.is_empty() => tex,
            tex => format!("${tex}$"),
        }
    }

    pub(super) fn fitted_math(&mut self, math: &Math) -> String {
        fitted(&self.formula(math))
    }

    pub(super) fn equation(&mut self, equation: &Equation) -> String {
        let mut tex = self.formula(&equation.math).trim_end().to_owned();
        if equation.environment {
            return self.with_tags(&tex, &equation.rows);
        }
        let symbols =
            equation.math.mathml.as_deref().map_or(tex.len() / 3, |mathml| mathml.matches("</m").count());
        if symbols as f32 > SYMBOLS_PER_EM * self.job.measure.width && !tex.contains("\\begin{split}") {
            tex = fitted(&tex);
        }
        let Some(own) = &equation.label else { return format!("\\[\n{tex}\n\\]") };
        let tag = self.tag(own).unwrap_or_default();
        environment("equation", &format!("{tag}\\label{{{}}}", self.job.label(&own.label.id)), &tex)
    }

    fn tag(&mut self, own: &EquationLabel) -> Option<String> {
        let tag = own.tag.as_ref()?;
        Some(format!("\\tag{}{{{}}}", if tag.is_bracketed { "" } else { "*" }, self.line(&tag.text)))
    }

    /// An environment whose tags read as they do in the other formats.
    fn with_tags(&mut self, mut tex: &str, rows: &[EquationLabel]) -> String {
        let mut out = String::new();
        for tag in rows.iter().filter_map(|row| self.tag(row)) {
            let Some((at, command)) = scan::tokens(tex).find(|(_, token)| *token == "\\tag") else { break };
            let Some((_, rest)) = scan::argument(tex[at + command.len()..].trim_start_matches(['*', ' ']))
            else {
                break;
            };
            out.extend([&tex[..at], &tag]);
            tex = rest;
        }
        out + tex
    }

    /// TeX takes an empty line for the end of the paragraph.
    fn formula(&mut self, math: &Math) -> String {
        self.warn_of_alphabets(math);
        let lines: Vec<_> = math.tex.lines().filter(|line| !line.trim().is_empty()).collect();
        let mut tex = self.own(lines.join("\n").trim());
        // All are cut out first, as what one becomes may look like another.
        let mut mentions = Vec::new();
        for mention in &math.mentions {
            tex = tex.replace(&self.relabelled(&mention.written), &format!("\0{}\0", mentions.len()));
            mentions.push(format!("\\textup{{{}}}", self.line(&mention.text)));
        }
        for (index, mention) in mentions.iter().enumerate() {
            tex = tex.replace(&format!("\0{index}\0"), mention);
        }
        if tex.ends_with('\\') { tex + " " } else { tex }
    }

    /// TeX's fonts for these alphabets have other symbols in the places of small letters and digits.
    fn warn_of_alphabets(&mut self, math: &Math) {
        const FULLER: [&str; 8] =
            ["unicode-math", "bbold", "mathalpha", "mathalfa", "newtxmath", "dutchcal", "stix", "mathbbol"];
        let Some(mathml) = math.mathml.as_ref().filter(|own| !own.is_ascii()) else { return };
        let is_lacking =
            |c: &char| matches!(c, '𝕒'..='𝕛' | '𝕝'..='𝕫' | '𝟘'..='𝟡' | '𝒶'..='𝓏' | 'ℯ' | 'ℊ' | 'ℴ');
        let preamble = &self.job.document().meta.latex.preamble;
        let lacking = mathml.chars().filter(is_lacking).find(|&c| !math.tex.contains(c));
        if let Some(c) = lacking.filter(|_| !FULLER.iter().any(|package| preamble.contains(package))) {
            let message =
                format!("LaTeX would print another symbol for `{c}`, as this alphabet has only capitals");
            let hint = "use `\\mathbf` or `\\mathsf`, or load a package such as `bbold` in `header-includes`";
            self.job.warn(Diagnostic::warning(math.span.clone(), message).hint(hint));
        }
    }

    /// The paper's macros. As in MathJax, they replace what has their name; and they may stand in the body.
    pub(super) fn macros(&mut self) -> String {
        let macros = &self.job.document().macros;
        let definition = |tex: &String| {
            let operator = tex.strip_prefix("\\DeclareMathOperator").and_then(|rest| {
                let (star, rest) = rest.strip_prefix('*').map_or(("", rest), |rest| ("*", rest));
                let (name, body) = rest.split_at(rest.char_indices().skip(1).find(|&(_, c)| c == '{')?.0);
                Some(format!("\\DeclareRobustCommand{name}{{\\operatorname{star}{body}}}"))
            });
            let command = ["\\newcommand", "\\renewcommand"].iter().find_map(|own| tex.strip_prefix(own));
            let command = command.map(|rest| format!("\\DeclareRobustCommand{rest}"));
            self.own(&operator.or(command).unwrap_or_else(|| tex.clone()))
        };
        macros.iter().map(definition).collect::<Vec<_>>().join("\n")
    }
}

/// A formula in display style, shrunk if it is wider than the line.
fn fitted(tex: &str) -> String {
    format!("\\lgfit{{$\\displaystyle\n{}\n$}}", tex.trim_end_matches('\n'))
}

pub(super) fn ends_in_comment(tex: &str) -> bool {
    let line = tex.rsplit('\n').next().unwrap_or(tex);
    line.contains('%') && line.replace("\\\\", "").replace("\\%", "").contains('%')
}
