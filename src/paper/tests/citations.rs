use super::Paper;

const BIB: &str = r#"
@string{amm = "The American Mathematical " # "Monthly"}
@article{lambek, author = {Joachim Lambek}, title = {The Mathematics of Sentence Structure}, journal = amm,
  volume = 65, number = 3, pages = {154--170}, year = 1958, month = {Sep--Oct}}
@incollection{moortgat, author = {Moortgat, Michael}, title = {Categorial Type Logics}, crossref = {handbook}}
@book{handbook, editor = {van Benthem, Johan and ter Meulen, Alice}, title = {Handbook of Logic and Language},
  publisher = {Elsevier}, date = {1997}}
@misc{broken, title = {Never closed
@book{goedel, author = {G{\"o}del, Kurt}, title = {On \emph{Principia} <b> \input{x}}, year = {to appear}}
"#;

fn paper(settings: &str, text: &str) -> Paper {
    Paper::among(&format!("---\nbibliography: a.bib\n{settings}\n---\n{text}"), &[("a.bib", BIB)])
}

fn cited(settings: &str, text: &str) -> String {
    let paper = paper(settings, text);
    paper.reports(&[]).outline().split(" works(").next().unwrap().to_owned()
}

#[test]
fn each_form_of_citation() {
    for (text, expected) in [
        ("[@moortgat; @lambek, p. 3]", "p(«(Moortgat 1997; Lambek 1958, p. 3)»)"),
        ("[@handbook]", "p(«(van Benthem and ter Meulen 1997)»)"),
        ("@lambek.", "p(«Lambek (1958)».)"),
        ("@lambek [pp. 3-4] too", "p(«Lambek (1958, pp. 3-4)» too)"),
        ("[see *also* @lambek, for more]", "p(«(see also Lambek 1958, for more)»)"),
        ("[-@lambek; cf. @moortgat: 12]", "p(«(1958; cf. Moortgat 1997: 12)»)"),
        (r"\citep[ch.~2]{lambek} \citet{goedel}", "p(«(Lambek 1958, ch.~2)» «Gödel (to appear)»)"),
    ] {
        assert_eq!(cited("", text), expected);
    }
}

#[test]
fn other_styles() {
    assert_eq!(cited("csl: chicago-author-date", "[@lambek, pp. 3-4, too]"), "p(«(Lambek 1958, 3–4, too)»)");
    assert_eq!(cited("csl: apa.csl", "@lambek [p. 3]"), "p(«Lambek (1958, p. 3)»)");
    assert_eq!(cited("csl: ieee", "[@moortgat] @lambek [p. 3]"), "p(«[1]» «Lambek~[2, p. 3]»)");
    let noted = paper("csl: chicago-notes", "a[@lambek] b^[c]");
    let outline = noted.reports(&[]).outline();
    assert!(outline.contains("b^2") && outline.contains("note(p(Joachim Lambek, "), "{outline}");
}

#[test]
fn the_list_has_strings_crossrefs_and_text_that_stays_text() {
    let outline = paper("nocite: '@goedel'", "@lambek @moortgat\n\n# Literature").reports(&[]).outline();
    for part in [
        "works(Literature|Gödel, Kurt. to appear. On Principia <b> \\input{x}",
        "The American Mathematical Monthly 65",
    ] {
        assert!(outline.to_lowercase().contains(&part.to_lowercase()), "{outline}");
    }
    assert_eq!(outline.matches("Handbook of Logic and Language").count(), 1, "{outline}");
}

#[test]
fn only_what_is_cited_can_cost_a_warning() {
    paper("", "@broken").reports(&["8:1 warning: the entry `broken` is odd"]);
    let misspelt = paper("", "[@lambeck]");
    assert_eq!(
        misspelt.reports(&["5:1 warning: unresolved citation"]).diagnostics[0].hints,
        ["did you mean `@lambek`?"]
    );
    Paper::new("---\nbibliography: no.bib\n---")
        .reports(&["2:15 warning: the bibliography `no.bib` cannot be used"]);
}

#[test]
fn a_style_that_calls_itself_is_refused() {
    let style = r#"<style><macro name="a"><text macro="a"/></macro><citation><layout><text macro="a"/></layout></citation></style>"#;
    let paper = Paper::among(
        "---\nbibliography: a.bib\ncsl: a.csl\n---\n@lambek",
        &[("a.bib", BIB), ("a.csl", style)],
    );
    paper.reports(&["3:6 warning: the citation style cannot be used: its macros call themselves"]);
}

#[test]
fn works_of_one_year_are_lettered_in_the_order_of_the_list() {
    let bib =
        "@misc{z, author = {A}, title = {Z}, year = 2000} @misc{y, author = {A}, title = {Y}, year = 2000}";
    let paper = Paper::among("---\nbibliography: a.bib\n---\n@z [-@y]", &[("a.bib", bib)]);
    paper.shows("p(«A (2000b)» «(2000a)») works(References|A. 2000a. Y.|A. 2000b. Z.)");
}

#[test]
fn any_date_can_be_shown() {
    for (date, year) in [
        ("date = {2015-03-01/2016}", "2015"),
        ("year = {1990--91}", "1990–91"),
        ("date = {99999999999X}", "99999999999X"),
    ] {
        let bib = format!("@misc{{a, author = {{A}}, {date}}}");
        let paper = Paper::among("---\nbibliography: a.bib\n---\n[@a]", &[("a.bib", &bib)]);
        assert!(paper.outline().starts_with(&format!("p(«(A {year})»)")), "{}", paper.outline());
    }
}
