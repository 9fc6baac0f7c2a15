//! Proof trees in the notation of `bussproofs`, as MathJax takes them within math, turned into
//! fractions, which every format can set.

use super::scan;

const INFERENCES: [&str; 5] =
    ["\\UnaryInfC", "\\BinaryInfC", "\\TrinaryInfC", "\\QuaternaryInfC", "\\QuinaryInfC"];
/// Each step copies the tree above it.
const MAX_STEPS: usize = 200;

/// `tex` with each tree that can be read replaced.
pub(crate) fn trees_as_fractions(tex: &str) -> String {
    let (mut result, mut rest) = (String::new(), tex);
    while let Some(at) = rest.find("\\begin{prooftree}") {
        let tree = scan::environment(&rest[at..]).and_then(|own| Some((fraction(own.body)?, own.rest)));
        let Some((fraction, after)) = tree else { break };
        result.extend([&rest[..at], &fraction]);
        rest = after;
    }
    result + rest
}

fn fraction(body: &str) -> Option<String> {
    let body = scan::uncommented(body);
    let (mut rest, mut trees) = (body.trim_start(), Vec::new());
    let (mut left, mut right) = (String::new(), String::new());
    for _ in 0..MAX_STEPS {
        if rest.is_empty() {
            return trees.pop().filter(|_| trees.is_empty());
        }
        let command = scan::token(rest);
        let (argument, after) = scan::argument(&rest[command.len()..])?;
        let content = math_of(argument);
        match command {
            "\\AxiomC" => trees.push(content),
            "\\LeftLabel" => left = format!("{{\\scriptstyle {content}}}\\,"),
            "\\RightLabel" => right = format!("\\,{{\\scriptstyle {content}}}"),
            _ => {
                let count = INFERENCES.iter().position(|own| *own == command)? + 1;
                let premises = trees.split_off(trees.len().checked_sub(count)?).join("\\qquad ");
                let (left, right) = (std::mem::take(&mut left), std::mem::take(&mut right));
                trees.push(format!("{left}\\dfrac{{{premises}}}{{{content}}}{right}"));
            }
        }
        rest = after.trim_start();
    }
    None
}

/// The arguments are text, with math between dollars.
fn math_of(text: &str) -> String {
    let parts = scan::split(text, "$").into_iter().enumerate().filter(|(_, part)| !part.trim().is_empty());
    parts
        .map(|(index, part)| if index % 2 == 0 { format!("\\text{{{part}}}") } else { part.to_owned() })
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_tree_becomes_a_fraction_and_anything_else_stays() {
        let tree = r"\begin{prooftree}\AxiomC{$a$}\AxiomC{b}\RightLabel{$r$}\BinaryInfC{$c$}\end{prooftree}";
        assert_eq!(super::trees_as_fractions(tree), r"\dfrac{a\qquad \text{b}}{c}\,{\scriptstyle r}");
        let short = r"\begin{prooftree}\AxiomC{$a$}\BinaryInfC{$c$}\end{prooftree}";
        assert_eq!(super::trees_as_fractions(short), short);
    }
}
