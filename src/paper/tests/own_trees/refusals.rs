//! What is wrong is told from what is not read, and neither passes.

use super::{LAMBEK, all_come_to, block, latex};

#[test]
fn nothing_in_a_tree_is_passed_over() {
    all_come_to(
        LAMBEK,
        &[
            (r"\lex{John}{np\foo}", &[r"not read: it is not known what `\foo` shows"]),
            (r"\lex{John}{np^2}", &["not read: it is not known what this index"]),
            (r"\lex{John}{np_3}", &["not read: unknown atom"]),
            (r"\lex{John}{\overline{np}}", &["not read: "]),
            (r"\lex{John}{\reflectbox{np}}", &["not read: "]),
            (r"\lex{John}{(np}", &["not read: this bracket is never closed"]),
            (r"\lex{John}{np\ by\ auto}", &["not read: "]),
            (r"\lex{John}{np -- s}", &["not read: "]),
            (r"\lex{John}{np \oplus s}", &["not read: "]),
            (r"\infer{John : n \vdash n}{}", &["not read: `John` names a hypothesis"]),
            (r"\lex{book}{N}", &["not read: "]),
            (r"\infer[app]{np}{np/n & n}", &["not read: the label `app` names no rule"]),
            (r"\infer[/E_2]{np}{np/n & n}", &["not read: it is not known what `2` stands for"]),
            (r"\infer*[\pi]{John \vdash np}{}", &["not read: it is not known what this says"]),
            (r"\infer[/E]{\ldots, Mary \vdash vp}{\lex{loves}{vp/np} & \lex{Mary}{np}}", &["not read: "]),
            (r"\infer{A \vdash A}{A \vdash B}", &["not read: "]),
        ],
    );
}

#[test]
fn no_tree_is_passed_over() {
    all_come_to(
        LAMBEK,
        &[
            ("Text.", &["not read: this `lgcheck` holds no tree"]),
            (r"\lex{John}{np} \frac{np/n \quad n}{s}", &[r"not read: `\frac` is not known"]),
            (r"\lex{John}{np} \mytree", &[r"not read: `\mytree` is not known"]),
            (r"\lex{John}{np} \begin{forest}[s]\end{forest}", &["not read: a `forest` is a picture"]),
            (r"\AxiomC{$np$}\AxiomC{$s$}\DisplayProof", &["not read: this tree has 2 conclusions"]),
            (r"\begin{prooftree}\AxiomC{$np$}\BinaryInfC{$s$}\end{prooftree}", &["not read: "]),
            (r"\lex{John}{s} \lex{Mary}{n}", &["", ""]),
            (r"[gentzn]\lex{John}{np}", &["unknown flag `gentzn`"]),
            (r"[display]\lex{John}{np}", &["not read: this grammar has no proofs in that system"]),
            (
                r"\infer[\bs L]{np, vp \vdash s}{np \vdash np & s \vdash s}",
                &["not read: this is a tree in Gentzen"],
            ),
        ],
    );
}

#[test]
fn a_slip_is_found_beside_what_is_not_read() {
    all_come_to(
        LAMBEK,
        &[
            (r"\infer[app]{s}{np/n & n}", &["not read: the label"]),
            (
                r"\infer[/E]{n}{s/np & \infer[app]{np}{np/n & n}}",
                &["`/E` does not give", "not read: the label"],
            ),
            (
                r"\infer[/E]{f \triangleleft x : s}{\infer{f \triangleleft y : np/n}{f : (np/n)/s & y : s} & x : n}",
                &["`/E` does not give", "not read: "],
            ),
        ],
    );
}

#[test]
fn a_hypothesis_is_discharged_where_its_index_says() {
    all_come_to(
        LAMBEK,
        &[
            (
                r"\infer[/I^1]{s/np}{\infer{s}{\infer{s/np}{(s/np)/np & [np]^1} & [np]^2}}",
                &["`/I` does not give"],
            ),
            (
                r"\infer[/I^1]{f, x \vdash s/np}{\infer{f, x, y \vdash s}{\infer{f, x \vdash s/np}{f : (s/np)/np & [x : np]^1} & [y : np]^2}}",
                &["does not discharge the hypothesis `1`"],
            ),
            (
                r"\infer=[/I^1]{s/np}{\infer{s}{\infer{s/np}{(s/np)/np & [np]^1} & [np]^2}}",
                &["not read: this line follows, but"],
            ),
            (r"\infer[/I]{s/vp}{\infer{s}{[np] & vp}}", &["`/I` does not give"]),
            (r"\infer[\bs I^1]{vp \bs s}{\infer{s}{np & [vp]^1}}", &[r"`\I` does not give"]),
        ],
    );
}

#[test]
fn an_error_in_the_grammar_is_not_repeated() {
    all_come_to(
        &block("calculus L\natom np\nword Kim : pn"),
        &[(r"\lex{Kim}{np}", &["unknown atom or type `pn`"])],
    );
}

#[test]
fn what_never_ends_is_stopped() {
    let deep = format!("{}np{}", r"\infer{np}{".repeat(5_000), "}".repeat(5_000));
    let long = format!(r"\AxiomC{{$np$}}{}\DisplayProof", r"\UnaryInfC{$np$}".repeat(300));
    let scripts = format!(r"\infer{{np{}}}{{}}", "^".repeat(50_000));
    all_come_to(
        LAMBEK,
        &[
            (r"\def\a{\a}\lex{John}{\a}", &["not read: this TeX is past the limits"]),
            (r"\def\a#1{#1#1}\lex{John}{\a\a}", &["not read: this TeX is past the limits"]),
            (r"\def\a#1{\a{#1#1}}\a x", &["not read: this TeX is past the limits"]),
            (&deep, &["not read: this TeX is past the limits"]),
            (&long, &["not read: this tree has more than 200 steps"]),
            (&scripts, &["not read: "]),
        ],
    );
    latex("\\def\\a{x\\a}\n\\begin{lgcheck}\n  \\infer{\\a}{}\n\\end{lgcheck}")
        .reports(&["3:10 error: not read: "]);
}

/// Right if `\un` is a backslash.
const WITH_UN: &str = r"\infer{s}{\infer{np}{\text{John}} & \infer{np \un s}{\text{left}}}";
const WORDS: &str =
    "\\begin{lg}[hidden]\ncalculus L\natom np s\nword John : np\nword left : np \\ s\n\\end{lg}";

#[test]
fn a_macro_that_only_tex_can_follow_is_not_read() {
    for change in [
        r"\RenewDocumentCommand\un{s}{/}",
        r"\newcommand\flip{\renewcommand\un{/}}",
        r"\newenvironment{flipped}{\def\un{/}}{}",
        r"\AtBeginDocument{\renewcommand\un{\bs\relax}}",
        r"\ifdefined\long\else\renewcommand\un{\mathbin\bs}\fi",
        r"\AtBeginDocument{\renewcommand\late{/}}\newcommand\late{\bs}\def\un{\late}",
        r"\let\un\slash \providecommand\slash{\bs}",
    ] {
        let paper = super::latex(&format!(
            "{}\\newcommand\\un{{\\bs}}{change}\n{WORDS}\\begin{{lgcheck}}{WITH_UN}\\end{{lgcheck}}",
            super::MACROS
        ));
        assert!(paper.findings().iter().any(|own| own.contains("not read: only TeX can tell")), "{change}");
    }
    super::all_hold(&format!(r"\newcommand\un{{\bs}}\providecommand\un{{/}}{WORDS}"), &[WITH_UN]);
}

#[test]
fn an_environment_may_frame_a_tree_but_not_add_to_it() {
    let grammar = format!(
        r"\newenvironment{{boxed}}{{\gdef\factor{{1}}\bottomAlignProof}}{{\DisplayProof}}
        \newcommand\last{{\UnaryInfC{{$np \vdash s$}}}} \newenvironment{{longer}}{{}}{{\last\DisplayProof}}{WORDS}"
    );
    let tree = |name: &str| format!(r"\begin{{{name}}}\AxiomC{{}}\UnaryInfC{{$np \vdash np$}}\end{{{name}}}");
    all_come_to(
        &grammar,
        &[(&tree("boxed"), &[]), (&tree("longer"), &["not read: the environment `longer`"])],
    );
}

#[test]
fn a_definition_ends_with_its_math_or_its_cell() {
    let grammar = format!(r"\newcommand\un{{/}}{WORDS}");
    for (before, after) in
        [("$@$", ""), ("$$@$$", ""), (r"\[@\]", ""), (r"\begin{tabular}{cc}@&", r"\end{tabular}")]
    {
        let tex = format!("{}{WITH_UN}{after}", before.replace('@', r"\renewcommand\un{\bs}"));
        all_come_to(&grammar, &[(&tex, &["error"])]);
    }
    super::all_hold(&grammar, &[&format!(r"$$\renewcommand\un{{\bs}}{WITH_UN}$$ \iffalse {WITH_UN} \fi")]);
}

#[test]
fn a_leaf_is_no_hypothesis_if_the_page_shows_it_as_a_word() {
    let unknown: &[&str] = &["not read: unknown word `a`"];
    all_come_to(
        WORDS,
        &[
            (r"\infer{s}{\infer{s/np}{\text{a}} & \infer{np}{\text{John}}}", unknown),
            (r"\infer{s}{\text{a} : s/np & \infer{np}{\text{John}}}", unknown),
            (r"\infer[Lex]{s/np}{}", &["not read"]),
            (
                r"$\begin{array}{c@{\text{not}}c}\text{John}&\text{left}\\\hline np&np\bs s\end{array}$",
                &["not read: the columns"],
            ),
        ],
    );
}

#[test]
fn a_macro_of_xparse_replaces_an_earlier_one() {
    let grammar = |body: &str| {
        format!(r"\newcommand\un{{\bs}}\RenewDocumentCommand\un{{O{{{body}}} m}}{{#1 #2}}{WORDS}")
    };
    super::all_hold(&grammar(r"\bs"), &[WITH_UN]);
    all_come_to(&grammar("/"), &[(WITH_UN, &["error"])]);
}
