//! A thesis in LaTeX, and the same with its trees written out.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Result, generate};

pub(crate) const MAIN: &str = "thesis.tex";
const CHAPTERS: usize = 10;
const SECTIONS: usize = 10;
const SECTION_BYTES: usize = 5_000;
/// That of `report`, in ems.
const WIDTH: f32 = 34.5;

const GRAMMAR: &str = r"\begin{lg}[hidden]
calculus L
atom np s n
word John : np
word Mary : np
word the : np / n
word book : n
word old : n / n
word that : (n \ n) / (s / np)
word loves : (np \ s) / np
word thinks : (np \ s) / s
\end{lg}
";
const PHRASES: [&str; 4] = [
    "John loves Mary",
    "John thinks Mary loves the book",
    "Mary loves the old book that John loves",
    "John thinks Mary loves the book that Mary thinks John loves",
];
/// Each span, and what it prints.
const SPANS: [(&str, &str); 2] = [
    (r"\lgspan{(np \ s) / np}", r"$(\mathit{np}\backslash s)/\mathit{np}$"),
    (r"\lgspan{A / B, B / C |- A / C}", r"$A/B, B/C \vdash A/C$"),
];

pub(crate) fn write(folder: &Path) -> Result<()> {
    let block = |number: usize| {
        format!(
            "\\begin{{lg}}\nproof p{number} : \"{}\" |- s = auto\n\\end{{lg}}",
            PHRASES[number % PHRASES.len()]
        )
    };
    write_as(
        "thesis",
        &format!("\\usepackage{{lgbook}}\n{GRAMMAR}"),
        SPANS.map(|(span, _)| span),
        block,
        folder,
    )
}

/// pdflatex on a thesis that has no use for the package, as the macros and trees of the results stand in it.
pub(crate) fn written_out(folder: &Path) -> Result<Command> {
    let results = fs::read_to_string(folder.join("thesis.lgbook"))?;
    let (head, blocks) = results.split_once("\\endinput").ok_or("the results have no blocks")?;
    let macros = head.split_once("\n}\n").and_then(|(_, rest)| rest.split("\\lgb@symbols").next());
    let preamble = format!("\\makeatletter\n{}\\makeatother", macros.ok_or("the results have no macros")?);
    let block = |number: usize| {
        // The grammar is the first block.
        let start = format!("\n{{{}}}{{", number + 2);
        let forms = blocks.split(&start).filter_map(|form| form.split_once("}{"));
        let mut fitting = forms.filter(|(width, _)| width.parse().is_ok_and(|width: f32| width <= WIDTH));
        let trees = fitting.next().and_then(|(_, form)| form.split("\\end{lgtrees}").next());
        format!("{}\\end{{lgtrees}}", trees.unwrap_or_default())
    };
    write_as("written", &preamble, SPANS.map(|(_, printed)| printed), block, folder)?;
    Ok(pdflatex("written.tex"))
}

pub(crate) fn pdflatex(file: &str) -> Command {
    let mut command = Command::new("pdflatex");
    command.args(["-interaction=batchmode", "-halt-on-error", file]);
    command
}

fn write_as(
    name: &str,
    preamble: &str,
    spans: [&str; 2],
    block: impl Fn(usize) -> String,
    folder: &Path,
) -> Result<()> {
    let mut main = format!("\\documentclass{{report}}\n{preamble}\n\\begin{{document}}\n");
    for chapter in 0..CHAPTERS {
        let section = |number: usize| {
            let prose = generate::latex_prose(number as u64, SECTION_BYTES);
            format!("\\section{{Section}}\n{prose}So {} and {}.\n{}\n\n", spans[0], spans[1], block(number))
        };
        let sections: String = (chapter * SECTIONS..).take(SECTIONS).map(section).collect();
        fs::write(folder.join(format!("{name}-{chapter}.tex")), format!("\\chapter{{Chapter}}\n{sections}"))?;
        main += &format!("\\include{{{name}-{chapter}}}\n");
    }
    Ok(fs::write(folder.join(format!("{name}.tex")), main + "\\end{document}\n")?)
}
