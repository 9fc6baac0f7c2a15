use super::{Paper, all_read_as};

#[test]
fn pandocs_example_lists() {
    all_read_as(&[
        ("(@) One\n(@b) *Two\n\nas\n(@b) shows", "ex(1 One) ex(2 {*} Two) p(as («2») shows)"),
        ("(@long-label) One\n\n    more\n\nout", "ex(1 p(One) p(more)) p(out)"),
        ("(@x) a. One\n     b. ?? Two\n\n[@x b]", "ex(1 ex(a One) ex(b {??} Two)) p(«(1b)»)"),
        ("(@x) Intro\n    a. * One\n    b. # Two", "ex(1 <Intro> ex(a {*} One) ex(b {#} Two))"),
        ("(@x)\n$$a$$\n\n(@x) again", "ex(1 display(|a)) ex(1 again)"),
        ("(@a) A\n(@b) B\n\nsee (@a, @b) and @a-@b", "ex(1 A) ex(2 B) p(see («1», «2») and «(1)»-«(2)»)"),
    ]);
}

#[test]
fn example_divs_have_preambles_parts_and_judgements() {
    all_read_as(&[
        (":::ex\nIntro\n\n^* One\n:::", "ex(1 <Intro> {*} One)"),
        (
            "::: ex\nIntro\na. One \\\n   more\na. ^^no^ Two\n\ne. ^% Three\n:::",
            "ex(1 <Intro> ex(a One⏎more) ex(b {Superscript(no)} Two) ex(c {%} Three))",
        ),
        ("::: ex\n- One\n- Two\n  i. In\n:::", "ex(1 ex(a One) ex(b <Two> ex(i In)))"),
        ("::: {.ex noFormat=true}\nOne\n\nTwo\n:::", "ex(1 p(One) p(Two))"),
    ]);
}

#[test]
fn next_and_last_count_from_where_they_stand() {
    let text = "[@next] [@nnext a]\n\n::: ex\nA\n:::\n\n::: ex\na. B\n:::\n\n[@last] [@llast] [@last x,y]";
    all_read_as(&[(text, "p(«(1)» «(2a)») ex(1 A) ex(2 ex(a B)) p(«(2)» «(1)» «(2x,y)»)")]);
    Paper::new("[@last] [@next]")
        .reports(&["1:1 warning: unresolved reference", "1:9 warning: unresolved reference"]);
}

#[test]
fn glosses_align_any_number_of_lines() {
    all_read_as(&[
        (
            "::: ex\n| Dutch\n| ^* Ik   slaap-t\n| I sleep-3SG.PRS\n| 'I sleep'\n:::",
            "ex(1 <Dutch> {*} gloss(Ik/I slaap-t/sleep-<3SG>.<PRS>|‘I sleep’))",
        ),
        (
            "::: ex\na.\n|\n| a b\n| c d\n| e\\ f ~\n| g\n\nb. h\n:::",
            "ex(1 ex(a gloss(a/c/e~f b/d/|g)) ex(b h))",
        ),
        ("(@) | *a b*\n    | DET c\n    | d", "ex(1 gloss(Emphasis(a)/<DET> Emphasis(b)/c|d))"),
        (
            "::: {.ex formatGloss=true}\n| x \\\\ y\n| a\n| NOM\n| \"b\"\n:::",
            "ex(1 <x⏎y> gloss(Emphasis(a)/<NOM>|‘b’))",
        ),
        ("::: {.ex formatGloss=false}\n| a\n| NOM\n| b\n:::", "ex(1 gloss(a/NOM|b))"),
    ]);
    Paper::new("::: ex\n|\n| a b\n| c\n| d\n:::")
        .reports(&["1:1 warning: the lines of this gloss have 2 and 1 words"]);
}

#[test]
fn sentences_share_the_numbers_of_examples() {
    let lexicon = "```lg hidden\natom s\nword go : s\nsentence hidden : \"go\" |- s\n```\n";
    let shown = "(@) One\n\n```lg\nsentence a : \"go\" |- s\nshow a\nshow hidden\n```\n\n(@) Two\n\n@a (@hidden) [@llast]";
    let outline = "ex(1 One) lg(2 2 3) ex(4 Two) p(«(2)» («3») «(3)»)";
    all_read_as(&[(&format!("{lexicon}{shown}"), outline)]);
}
