//! The glossary that closes a page. The script takes its pop-ups from it.

use super::escape::{escaped, json};
use super::glossary::spoken_symbols;
use super::writer::Writer;
use crate::lang::Drawing;
use crate::meaning::Token;
use crate::render::display::{Panel, Segment};
use crate::render::notation::{Piece, Run};
use crate::render::tree::Tree;

impl Writer<'_> {
    /// Writes nothing if the page has no use for it. Entries may call for more entries.
    pub(super) fn close_with_glossary(&mut self) {
        let read = self.search.text.len();
        let lemmas = self.captured(Self::lemma_entries);
        let names = self.captured(Self::name_entries);
        let rules = self.captured(Self::rule_entries);
        self.search.text.truncate(read);
        if [&lemmas, &names, &rules].iter().all(|entries| entries.is_empty()) {
            return;
        }
        let spoken = json(&spoken_symbols().collect::<std::collections::BTreeMap<_, _>>());
        put!(self.out, "<details class=\"lg lg-glossary\" data-spoken=\"{}\">", escaped(&spoken));
        self.out.push_str("<summary>The rules and names on this page</summary>");
        put!(self.out, "<div>{names}</div><div class=\"lg-panels\">{rules}</div>");
        put!(self.out, "<div class=\"lg-panels\">{lemmas}</div></details>\n");
    }

    fn lemma_entries(&mut self) {
        let mut next = 0;
        while let Some((lemma, symbolism)) = self.glossary.lemmas.get(next).cloned() {
            next += 1;
            if !self.glossary.shown.contains(lemma.name()) {
                let mut drawing = Drawing::from(lemma.derivation().clone());
                drawing.style.symbolism = symbolism;
                self.panel(&Panel {
                    defines: Some(lemma.name().clone()),
                    tree: Tree::of(&drawing, false),
                    drawing: Some(drawing),
                    caption: vec![vec![Segment::Math(Piece::Lemma(lemma.name().clone()).into())]],
                });
            }
        }
    }

    fn name_entries(&mut self) {
        let mut next = 0;
        while let Some((id, piece)) = self.glossary.names.get(next).cloned() {
            next += 1;
            let (relation, formula, symbolism) = match &piece {
                Piece::Word { formula, symbolism, .. } => (':', formula, symbolism),
                Piece::Type { formula, symbolism, .. } => ('=', formula, symbolism),
                _ => continue,
            };
            self.search.add_name(&piece, &id);
            put!(self.out, "<div class=\"lg-entry\" id=\"{id}\">");
            let mut name =
                if relation == '=' { Run::formula(formula, *symbolism) } else { piece.clone().into() };
            name.0.push(Piece::Token(Token::Infix(relation)));
            self.as_link(|writer| writer.run(&name));
            self.run(&Run::formula(&formula.with_label(None), *symbolism));
            self.out.push_str("</div>");
        }
    }

    fn rule_entries(&mut self) {
        for ((_, id), label) in self.glossary.rules.clone() {
            let tree = Tree::schema(&label.rule, label.style);
            put!(self.out, "<div id=\"{id}\">");
            self.as_link(|writer| writer.tree(&tree, None));
            self.out.push_str("</div> ");
        }
    }
}
