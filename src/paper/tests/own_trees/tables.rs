//! Derivations in CCG, as arrays.

use super::{all_come_to, block};

const GRAMMAR: &str = "calculus CCG\ncombinators >B <Bx\natom NP : e\natom S : t\nraise NP to S / (S \\ NP)\nconst k l : e\nconst see : e → e → t\n\
    word Kim : NP = k\nword \"Lee Ann\" : NP = l\nword sees : S \\ NP / NP = λy x. see x y\nword too : (S \\ NP) \\_⋆ (S \\ NP)\nword often : (S \\ NP) \\ (S \\ NP)";

/// With the commands that papers in CCG define for the rows.
fn table(rows: &str) -> String {
    let macros =
        r"\def\mc#1#2{\multicolumn{#1}{c}{#2}} \def\ul{\hrulefill} \def\by#1#2{\mc{#1}{\hrulefill_{#2}}}";
    format!(r"{macros} $\begin{{array}}[t]{{*{{3}}{{c}}}} {rows} \end{{array}}$")
}

const WORDS: &str = r"\rm Kim & \rm sees & \rm Lee~Ann. \\ \ul & \ul & \ul \\ NP & (S\bs NP)/NP & NP \\";

#[test]
fn a_table_is_read_by_its_columns() {
    let after_words = |rows: &str| table(&format!("{WORDS} {rows}"));
    all_come_to(
        &block(GRAMMAR),
        &[
            (&after_words(r"& \by2> \\ & \mc2{S\bs NP} \\ \by3< \\ \mc3S"), &[]),
            (
                &after_words(
                    r"\by1{>\mathbf{T}} \\ S/(S\bs NP) \\[2pt] \by2{>{\bf B}} \\ \mc2{S/NP} \\ \by3> \\ \mc3S \\",
                ),
                &[],
            ),
            (&after_words(r"\cline{2-3} & \mc2{S\bs NP} \\ \hline \mc3S"), &[]),
            (&after_words(r"\cmidrule(lr){2-3} & \mc2{S\bs NP} \\ \cmidrule{1-3} \mc3S"), &[]),
            (&after_words(r"\by3{>, <} \\ \mc3S"), &[]),
            (&after_words(r"& \by2< \\ & \mc2{S\bs NP}"), &["`<` does not give"]),
            (&after_words(r"& \by2> \\ & \mc2{S/NP}"), &["`>` does not give"]),
            (&after_words(r"& \by2{>S} \\ & \mc2{S\bs NP}"), &["not read: the label"]),
            (&after_words(r"& \by2>"), &["not read: nothing stands under this line"]),
            (
                &after_words(r"& \by2> \\ & \mc2{S\bs NP} \\ \by2< \\ \mc2S"),
                &["not read: this stands under only a part"],
            ),
            (
                &table(r"Kim & sees \\ \by1{>T} & \ul \\ S/(S\bs NP) & S\bs NP/NP \\ \by2{>B} \\ \mc2{S/NP}"),
                &[],
            ),
            (
                &table(
                    r"sees & often \\ \hline S\bs NP/NP & (S\bs NP)\bs(S\bs NP) \\ \by2{<B_\times} \\ \mc2{S\bs NP/NP}",
                ),
                &[],
            ),
            (
                &table(
                    r"sees & too \\ \hline S\bs NP/NP & (S\bs NP)\bs_\star(S\bs NP) \\ \by2{<B_\times} \\ \mc2{S\bs NP/NP}",
                ),
                &["does not give"],
            ),
            (&table(r"Kim & Kim \\ \ul \\ NP"), &["not read: this stands in no step"]),
        ],
    );
}

#[test]
fn a_term_follows_its_category() {
    let with = |term: &str| {
        table(&format!(
            r"sees & Kim \\ \ul & \ul \\ S\bs NP/NP : \lambda y\lambda x.see'x\,y & NP : k' \\ \by2> \\ \mc2{{S\bs NP}} \\ \mc2{{: {term}}}"
        ))
    };
    all_come_to(
        &block(GRAMMAR),
        &[
            (&with(r"\lambda x.see'\,x\,k'"), &[]),
            (&with(r"see'\,k'"), &["this is not the term of this line"]),
        ],
    );
}
