//! Random texts made of the pieces that the readers care about. `PROPTEST_CASES` makes the run longer.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Memory, Paper};
use crate::diagnostic::Source;
use crate::paper::{Block, Settings, WriterFormat, decode, read_embedded};

#[rustfmt::skip]
const MARKDOWN: &[&str] = &[
    "\n", "\n", "\n", "\n\n", " ", " ", "  ", "    ", "\t", "a", "é", "語", "\u{301}", "1", "> ", "- ", "1. ", "a. ", "(i) ", "(@) ",
    "(@a)", "(@a) a. ", "::: ex\n", ":::", "\n:::\n", "::: {#fig:a}\n", "::: lemma\n", "```", "```lg\n", "~~~", "\n```\n", "`", "``",
    "`lg:A`", "```{.lg caption=\"", "\"}\n", "```{=typst}\n", "{=html}", "$", "$$", "\\", "\\\\", "\\ ", "\\[", "\\]", "\\begin{align}",
    "\\end{align}", "\\emph{", "\\def\\a", "\\a", "\\label{", "\\cite{a}", "\\text{", "&", "%", "{", "}", "{#a}", "{.b}", "[", "]", "^",
    "^[", "~", "~~", "@a", "@next", "[@a, p. 1]", "-", ";", "[^a]", "[^a]: ", "![", "](a.png)", "](#a)", "*", "**", "_", "'", "''",
    "\"", "|", "| ", "|-|-|\n", "\n| a\n| b\n", "+--+--+\n", "+==+==+\n", "--- ---\n", "---\n", "===", ": ", "~ ", "Table: ", "# ",
    "---\ntitle: ", "\nauthor: ", "\n---\n", "<div>", "</div>", "<sub>", "</sub>", "<br>", "<!--", "-->", "<", ">", "&amp;", "[a]: b",
];

/// Includes, hidden content, HTML containers, figures with parts, and linguists' signs.
#[rustfmt::skip]
const STRUCTURE: &[&str] = &[
    "\n", "\n", "\n\n", "\n\n", " ", "    ", "a", "é", "1", "> ", "- ", "1. ", "a. ", "(@) ", "(@a) ", "| ", "# ", "::: ex\n", "\n:::\n",
    "\n:::\n", "::: solution\n", "::: {.content-visible when-format=html}\n", "::: {.content-hidden}\n", "]{.content-hidden}",
    "]{.solution}", "::: {#nte-a .callout-note}\n", "> [!TIP]\n", "::: {#fig-a layout-ncol=2}\n", "::: {#tbl-a layout=\"[[1,-1],[]]\"}\n",
    "![a](a){#fig:b width=70%}", "![](a.png)", "|a|\n|-|\n\n: b\n", "<div>", "\n</div>\n", "<div class=\"solution\">\n",
    "<div id=\"fig:c\">\n", "<p>", "<td>", "<um>", "<!--", "-->", "{{#include a.txt}}", "{{#include a.txt:2:}}", "{{#include b.txt:x}}",
    "{{#playground b.txt}}", "{{< include b.txt >}}", "{{< pagebreak >}}", "\\{{#a b}}", "{{{< a >}}}", "{{#", "{{<", "}}", "*", "**", "*(", ")*",
    "-*", "*-", "~", "\\", "\\(", "\\ ", "[", "]", "[]", "(", ")", "{", "}", "{#a}", "[^a]", "[^b]", "[^a]: ", "[^b]:\n    ", "^[", "@a", "@next",
    "@fig:b", "\\footnote{", "\\label{a}", "\\ref{a}", "\\emph{", "{\\em ", "\\ex. ", "\\ea", "\\z", "$\\def\\a{b}$", "$\\a$", "`", "`lg:np`", "```\n",
    "```{r}\n", "```lg\nsentence a : \"John\" ⊢ np\n```\n", "```lg\natom np\nword John : np\n```\n", "---\n", "<<: ",
    "include-in-header: a.txt\n",
];

#[rustfmt::skip]
const TEX: &[&str] = &[
    "a", "é", "1", " ", "\n", "{", "}", "{}", "[", "]", "^", "_", "'", "&", "#1", "%", "\\\\", "\\frac", "\\sqrt", "\\left(", "\\right)",
    "\\middle|", "\\not", "\\text", "\\mathbf", "\\hat", "\\color", "\\big", "\\begin{array}{c}", "\\end{array}", "\\begin{align}",
    "\\end{align}", "\\tag", "\\label", "\\newcommand", "\\def", "\\a", "[1]", "\\bbox", "\\hspace", "\\operatorname", "\\limits",
    "\\sum", "\\\"", "\\over", "\\rm", "\\hline", "\\boxed", "\\textsc",
];

pub(super) fn text(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(pieces), 0..30).prop_map(|pieces| pieces.concat())
}

pub(super) fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_stand_in_reaches_the_tree(text in text(MARKDOWN)) {
        let paper = Paper::new(&text);
        let outline = paper.outline();
        prop_assert!(!outline.contains('\u{E000}') && !outline.contains("\\u{e000}"), "{outline}");
        for block in &paper.document.blocks {
            if let Block::Table(table) = block {
                prop_assert!(table.head.iter().chain(&table.rows).all(|row| row.len() == table.columns.len()));
            }
        }
    }

    #[test]
    fn every_version_of_a_paper_can_be_read(
        texts in [text(STRUCTURE), text(STRUCTURE), text(STRUCTURE)],
        without_solutions: bool,
        format in prop::sample::select(&WriterFormat::ALL[..]),
    ) {
        let (files, settings) = (
            [("a.txt", &*texts[1]), ("b.txt", &*texts[2]), ("a.png", "")],
            Settings { without_solutions, ..Settings::default() },
        );
        let paper = Paper::version(&texts[0], &files, &settings, format);
        let outline = paper.outline() + &paper.findings().concat();
        prop_assert!(!outline.contains(['\u{E000}', '\u{E001}']) && !outline.contains("\\u{e00"), "{outline}");
        let chapter = read_embedded(&Source::new("x.md", &*texts[0]), &Memory(&files), &settings, false);
        prop_assert!(chapter.splices.is_sorted_by(|a, b| a.range.end <= b.range.start));
    }

    #[test]
    fn an_included_wrong_block_is_never_passed_in_silence(before in text(STRUCTURE), after in text(STRUCTURE)) {
        let text = format!("{before}\n\n{{{{#include c.txt}}}}\n\n{after}");
        let paper = Paper::among(&text, &[("c.txt", "```lg\nnonsense\n```"), ("a.txt", "a\nb"), ("b.txt", "a")]);
        let may_be_an_example = ["<!--", "````", "{{<"].iter().any(|opener| before.contains(opener));
        prop_assert!(may_be_an_example || paper.findings().iter().any(|finding| finding.contains(" error: ")));
    }

    #[test]
    fn a_solution_is_never_shown_in_silence(before in text(STRUCTURE), inside in text(STRUCTURE)) {
        let text = format!("{before}\n\n::: solution\nsecret\n\n{}\n\nsecret\n:::", inside.replace("\n:::\n", ""));
        let settings = Settings { without_solutions: true, ..Settings::default() };
        let paper = Paper::version(&text, &[], &settings, WriterFormat::Html);
        let is_code = ["`", "<!--"].iter().any(|opener| before.contains(opener));
        prop_assert!(is_code || !paper.outline().contains("secret") || !paper.diagnostics.is_empty());
    }

    #[test]
    fn a_wrong_block_is_never_passed_in_silence(before in text(MARKDOWN), after in text(MARKDOWN)) {
        let paper = Paper::new(&format!("{before}\n```lg\nnonsense\n```\n{after}"));
        let may_be_an_example = ["<!--", "~~~", "````"].iter().any(|opener| before.contains(opener));
        prop_assert!(may_be_an_example || paper.findings().iter().any(|finding| finding.contains(" error: ")));
    }

    #[test]
    fn math_is_well_formed_or_reported(tex in text(TEX)) {
        let paper = Paper::new(&format!("$${tex}$$"));
        let inlines = paper.document.blocks.iter().flat_map(|block| match block {
            Block::Paragraph(text) => text.as_slice(),
            _ => &[],
        });
        for inline in inlines {
            let crate::paper::Inline::Equation(equation) = inline else { continue };
            match &equation.math.mathml {
                Some(mathml) => prop_assert!(roxmltree::Document::parse(mathml).is_ok(), "{mathml}"),
                None => prop_assert!(!paper.diagnostics.is_empty()),
            }
        }
    }

    #[test]
    fn any_bytes_give_text_or_a_reason(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        prop_assert!(decode("a.md".as_ref(), &bytes).map_or_else(|why| !why.is_empty(), |(source, _)| !source.text().contains(['\r', '\0'])));
    }
}
