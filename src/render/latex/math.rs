//! The author's own TeX: formulas, equations and macros.

use super::{Writer, environment, escape};
use crate::paper::{Equation, Label, Math};

/// A display with more symbols than this for each em of the line may be too wide for it.
const SYMBOLS_PER_EM: f32 = 1.3;

impl Writer<'_> {
    /// Takes in some of the author's TeX, with its labels spelt as ours are.
    pub(super) fn own(&mut self, tex: &str) -> String {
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
        self.own_tex.extend([tex.as_str(), "\n"]);
        if ends_in_comment(&tex) { tex + "\n" } else { tex }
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
        equation.rows.iter().for_each(|row| _ = self.is_counted(row));
        if equation.environment {
            return tex;
        }
        let symbols =
            equation.math.mathml.as_deref().map_or(tex.len() / 3, |mathml| mathml.matches("</m").count());
        if symbols as f32 > SYMBOLS_PER_EM * self.job.measure.width && !tex.contains("\\begin{split}") {
            tex = fitted(&tex);
        }
        let Some(label) = &equation.label else { return format!("\\[\n{tex}\n\\]") };
        let tag = if self.is_counted(label) { String::new() } else { format!("\\tag{{{}}}", label.number) };
        environment("equation", &format!("{tag}\\label{{{}}}", self.job.label(&label.id)), &tex)
    }

    /// Whether an equation has the next number, rather than a tag of the author's.
    fn is_counted(&mut self, label: &Label) -> bool {
        let is_next = label.number.parse() == Ok(self.counted.equations + 1);
        self.counted.equations += usize::from(is_next);
        is_next
    }

    /// TeX takes an empty line for the end of the paragraph.
    fn formula(&mut self, math: &Math) -> String {
        let lines: Vec<_> = math.tex.lines().filter(|line| !line.trim().is_empty()).collect();
        let tex = self.own(&with_enough_columns(lines.join("\n").trim()));
        if tex.ends_with('\\') { tex + " " } else { tex }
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

/// MathJax lets an array have more cells in a row than it declares columns, and LaTeX does not.
fn with_enough_columns(tex: &str) -> String {
    const OPENING: &str = "\\begin{array}{";
    let mut out = String::new();
    let mut rest = tex;
    while let Some((before, after)) = rest.split_once(OPENING) {
        out.extend([before, OPENING]);
        rest = after;
        if let Some((columns, body)) =
            after.split_once('}').filter(|(own, _)| own.chars().all(|c| "lcr| ".contains(c)))
        {
            let declared = columns.matches(['l', 'c', 'r']).count();
            out.extend([columns, &"c".repeat(most_cells(body).saturating_sub(declared)), "}"]);
            rest = body;
        }
    }
    out + rest
}

/// The length of the longest row in the environment whose `body` this starts with.
fn most_cells(body: &str) -> usize {
    let (mut depth, mut cells, mut most) = (0, 1, 1);
    let mut chars = body.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '{' => depth += 1,
            '}' => depth -= 1,
            '&' if depth == 0 => (cells, most) = (cells + 1, most.max(cells + 1)),
            '\\' if body[at..].starts_with("\\begin{") => depth += 1,
            '\\' if body[at..].starts_with("\\end{") => depth -= 1,
            '\\' if chars.next().is_some_and(|(_, next)| next == '\\') && depth == 0 => cells = 1,
            _ => {}
        }
        if depth < 0 {
            break;
        }
    }
    most
}

pub(super) fn ends_in_comment(tex: &str) -> bool {
    let line = tex.rsplit('\n').next().unwrap_or(tex);
    line.contains('%') && line.replace("\\\\", "").replace("\\%", "").contains('%')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_gets_the_columns_that_its_own_rows_need() {
        let inner = r"\begin{array}{ll}a & \& b\end{array}";
        let outer = |columns: &str| {
            format!(r"\begin{{array}}{{{columns}}} {inner} & b \\ c & d & e \end{{array}} & f")
        };
        assert_eq!(with_enough_columns(&outer("r")), outer("rcc"));
    }
}
