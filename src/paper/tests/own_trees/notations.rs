//! Right trees, in the ways that authors write them.

use super::{LAMBEK, all_come_to, all_hold, block};

#[test]
fn each_package_is_read() {
    all_hold(
        LAMBEK,
        &[
            r"\begin{prooftree}\hypo{\w{loves} &\vdash vp/np}\infer0[Ax]{np \vdash np}\infer2[$/E$]{\w{loves}, np &\vdash vp}\end{prooftree}",
            r"\begin{prooftree*}\Hypo{np/n}\Hypo{n}\Infer[left label=$/E$]2{np}\end{prooftree*}",
            r"\AXC{$np/n$}\AXC{$n$}\RL{$/E$}\BIC{$np$}\DP \qquad \AXC{}\LL{(Ax)}\UIC{$s \vdash s$}\DP",
            r"\begin{scaledtree}{0.8}\alwaysNoLine\AxiomC{John}\UnaryInfC{$np$}\end{scaledtree}",
            r"[gentzen]\begin{prooftree}\def\fCenter{\ \Longrightarrow\ }\Axiom$np \fCenter np$\Axiom$s \fCenter s$
          \BinaryInf$np, np\bs s \fCenter s$\end{prooftree}",
            r"\begin{prooftree}\AXC{John}\UIC{$np$}\DP\quad\AXC{Mary}\UIC{$np$}\end{prooftree}",
            r"\prftree[r]{$/E$}{np/n}{n}{np}",
            r"\inferrule*[right=Lex]{ }{\w{John} \vdash np}",
            r"\infer[/E]{vp}{\deduce{vp/np}{\mbox{loves}} & \hspace{-2pt}{\infer{np}{\text{Mary}}}}",
            r"\begin{figure}\centering\resizebox{\textwidth}{!}{$\lex{John}{np}$}\caption{A \emph{word}.}\label{a}\end{figure}",
            r"\begin{tabular}{cc}\hline $\lex{John}{np}$ & $\lex{Mary}{np}$\end{tabular}",
        ],
    );
}

#[test]
fn fonts_spaces_and_macros_change_nothing() {
    all_hold(
        LAMBEK,
        &[
            r"\lex{loves}{\left(\textsc{NP}\,\setminus\,{\rm s}\right)\!/\mkern1mu\textcolor{red}{\mathsf{np}}}",
            r"\newcommand\cat[2][a]{\ifthenelse{\equal{#1}{a}}{\vphantom{X}#2}{s}}\lex{loves}{(\cat{np}\bs\cat[b]{np})/np}",
            r"\def\sl{\scalebox{1}[1]{$/$}}\infer[\sl E]{np}{np \sl n & n}",
            r"\def\c{np}{\def\c{n}\lex{book}{\c}}\lex{John}{\c} % \lex{John}{s}",
        ],
    );
    all_hold(
        &block("calculus L\natom np\nword Straße Zoë l'eau sea-horse : np"),
        &[r#"\lex{Stra\ss e}{np} \lex{Zo\"e}{np} \lex{l'eau}{np} \lex{sea-horse}{np}"#],
    );
}

#[test]
fn labels_have_many_spellings() {
    let trees = ["/E", "E/", "/_e", "E_{/}", "{[/E]}", r"(/\,\textsc{Elim})", ""]
        .map(|label| format!(r"\infer[{label}]{{np}}{{np/n & n}}"));
    all_hold(LAMBEK, &trees.each_ref().map(String::as_str));
}

#[test]
fn sequents_may_be_written_as_lambek_did() {
    all_hold(
        LAMBEK,
        &[
            r"[gentzen]\infer[(/\to)]{A/B\ B \to A}{B \to B & A \to A}",
            r"[gentzen]\infer[\cdot\to]{A \cdot B \to A \cdot B}{\infer[\to\cdot]{A, B \to A \cdot B}{A \to A & B \to B}}",
        ],
    );
}

#[test]
fn structure_has_many_marks() {
    let tree = |antecedent: &str| {
        format!(
            r"\infer[\bs E]{{{antecedent} s}}{{\lex{{John}}{{np}} & \infer[/E]{{loves\ Mary \vdash vp}}{{loves : vp/np & Mary : np}}}}"
        )
    };
    let trees = [
        r"\text{John loves Mary} \vdash",
        r"John \circ (loves \circ Mary) \vdash",
        r"John \bullet (loves \bullet Mary) \vdash",
        r"[John\ [loves\ Mary]] \vdash",
        r"John + loves + Mary :",
    ];
    all_hold(LAMBEK, &trees.map(tree).each_ref().map(String::as_str));
    all_hold(
        LAMBEK,
        &[
            r"\infer{\gamma := loves \cdot Mary \vdash vp}{\lex{loves}{vp/np} & \lex{Mary}{np}}
          \infer{John \cdot \gamma \vdash s}{\lex{John}{np} & \infer{\gamma \vdash vp}{(\ref{above})}}",
            r"\infer[/E]{(John \cdot loves) \cdot Mary \vdash s}{\infer*{(\dots) \vdash s/np}{} & \lex{Mary}{np}}",
            r"\infer[/E]{loves, Mary \vdash vp}{\infer{vp/np}{loves} & \infer{Mary \vdash np}{Mary}}",
        ],
    );
}

#[test]
fn hypotheses_are_discharged() {
    all_hold(
        LAMBEK,
        &[
            r"\infer[/I]{s/vp}{\infer{s}{\infer{np}{John} & [vp]}}",
            r"\infer{s/vp}{\infer{s}{John := np & [vp]}}",
            r"\infer[/I_1]{\lambda p.p\,j : s/vp}{\infer{s}{\infer{np}{John} & \deduce{vp}{[p]^1}}}",
            r"\infer[/I]{John, loves \vdash s/np}{\infer*{John, loves, x \vdash s}{}}",
            r"\infer[/I]{\Gamma \vdash A/B}{\Gamma, B \vdash A}",
            r"\infer[\bs I_i]{vp}{\infer{s}{\infer[i]{np}{} & vp}}",
            r"\infer[/I^1]{John \vdash s/vp}{\infer{John, x \vdash s}{John \vdash np & [x \vdash vp]^1}}",
            r"\infer[\otimes E^{1,2}]{s}{np \otimes vp & \infer{s}{[np]^1 & [vp]^2}}",
        ],
    );
}

#[test]
fn terms_are_checked() {
    let tree = |term: &str| {
        format!(
            r"\infer[/E]{{{term} : vp}}{{\infer{{\lambda y.\lambda x.\mathbf{{love}}(x, y) : vp/np}}{{loves}} & \infer{{m' : np}}{{Mary}}}}"
        )
    };
    all_come_to(
        LAMBEK,
        &[
            (&tree(r"\lambda x.love\,x\,m"), &[]),
            (&tree(r"\lambda x.love\,m\,x"), &["this is not the term of this line"]),
            (&tree(r"\lambda x.like\,x\,m"), &["not read: "]),
            (r"\infer{\lambda p.\forall x[p(x)] : s/vp}{everyone}", &[]),
            (r"\infer{\lambda p.\forall x.p(x) \to p(x) : s/vp}{everyone}", &["this is not the term"]),
            (&tree(r"\sem{loves}(m)"), &[r"not read: it is not known what `\sem` shows"]),
            (
                r"\infer[/I]{x : np \vdash \lambda f.f\,x : s/vp}{\infer{x, f \vdash f\,x : s}{x : np & f : vp}}",
                &[],
            ),
        ],
    );
}

#[test]
fn modes_symbols_and_features_are_those_of_the_grammar() {
    let grammar = "calculus NL\nmode a\nfeature case = nom acc\natom np[case] s s_plusinv\nsymbol ◇_a = \"◆\"\nsymbol \\ = \"-o\" $\\multimap$\n\
        symbol s = \"S\"\npostulate ass◇ : (A ⊗ B) ⊗ ◇C ⊢ A ⊗ (B ⊗ ◇C)\nword he : np[nom]";
    all_come_to(
        &block(grammar),
        &[
            (r"\infer[\multimap E]{S_{}}{\infer{np_{nom}}{he} & np[nom] \multimap S}", &[]),
            (r"\infer[\multimap E]{S}{\infer{np_{nom}}{he} & np_{acc} \multimap S}", &[""]),
            (r"\infer[/_a E]{s_{+inv}}{s_{+inv} /_a np & np}", &[]),
            (r"\infer[\blacklozenge I]{\langle he \rangle^a \vdash \blacklozenge np}{he \vdash np}", &[]),
            (
                r"\infer[\Box^\downarrow I]{\Box^\downarrow\Diamond np}{\infer[\Diamond I]{\Diamond np}{np}}",
                &[],
            ),
            (r"\infer[\Diamond E^1]{np}{\Diamond\Box np & \infer[\Box E]{np}{[\Box np]^1}}", &[]),
            (
                r"\infer[ass_\diamond]{(A, B), (C)^\diamond \vdash A \otimes (B \otimes \Diamond C)}{\infer*{A, (B, \langle C \rangle) \vdash A \otimes (B \otimes \Diamond C)}{}}",
                &[],
            ),
        ],
    );
}

#[test]
fn connectives_and_rules_may_be_those_of_the_paper() {
    let grammar = "calculus L\nsystem gentzen\natom np s\nconnective A & B\nconnective !A\nrule &L₁ : Γ[A] ⊢ C ⟹ Γ[A & B] ⊢ C\nrule !L : Γ[A] ⊢ C ⟹ Γ[!A] ⊢ C";
    all_come_to(
        &block(grammar),
        &[
            (
                r"\infer[!L]{!(np \mathbin{\&} s) \vdash np}{\infer[\&L_1]{np \& s \vdash np}{np \vdash np}}",
                &[],
            ),
            (r"\infer[\&L_1]{s \& np \vdash np}{np \vdash np}", &["does not give"]),
        ],
    );
}

#[test]
fn other_systems_are_read() {
    all_hold(
        &block("atom np s\nword Kim : np\nword left : np \\ s"),
        &[
            r"\infer[r\bs\otimes]{Kim \otimes left \to s}{\infer[m\bs]{np \bs s \to np \bs s}{np \to np & s \to s}}",
            r"[display]\infer{np \cdot\otimes\cdot (np \bs s) \vdash s}{\infer[\bs L]{np \bs s \vdash np \cdot\bs\cdot s}{np \vdash np & s \vdash s}}",
        ],
    );
}

#[test]
fn several_steps_may_share_a_line() {
    let both = |command: &str| {
        format!(
            r"{command}{{John, loves, Mary \vdash s}}{{\lex{{John}}{{np}} & \lex{{loves}}{{vp/np}} & \lex{{Mary}}{{np}}}}"
        )
    };
    all_come_to(
        LAMBEK,
        &[
            (&both(r"\infer"), &[]),
            (&both(r"\infer="), &[]),
            (&both(r"\infer*"), &[]),
            (&both(r"\infer[/E, \bs E]"), &[]),
            (&both(r"\infer=[/E]"), &[]),
            (&both(r"\infer[/E]"), &["not read: this line follows, but"]),
            (&both(r"\infer[/E, /I]"), &["not read: this line follows, but"]),
            (r"\infer[/E \times 2]{s}{(s/np)/n & n & np}", &[]),
            (r"\infer[/E (x3)]{s}{(s/np)/n & n & np}", &["not read: this line follows, but"]),
            (r"\infer={s}{(s/np)/n & np & n}", &[""]),
            (
                r"\AxiomC{$np/n$}\AxiomC{$n$}\noLine\BinaryInfC{$\vdots$}\noLine\UnaryInfC{$np$}\DisplayProof",
                &[],
            ),
            (r"\infer*{John, loves, Mary \vdash s}{}", &[]),
            (r"\infer*{John, Mary, loves \vdash s}{}", &[""]),
        ],
    );
}
