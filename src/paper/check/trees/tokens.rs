//! From the marks on the page to the names and signs of `lg`, by way of the author's symbols.

use std::ops::Range;

use crate::lang::TreeChecker;
use crate::logic::{Connective, Glyph, Signified};
use crate::paper::tex::{Font, Mark, Shape, Unread, marks_of};

/// The signs that the index of a name may have on the page, as `lg` has to spell them.
const SPELT_OUT: [(char, &str); 4] = [('+', "plus"), ('-', "minus"), ('/', "over"), ('\\', "under")];

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// With its index, if it has one.
    pub(super) text: String,
    pub(super) kind: Kind,
    pub(super) place: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// What goes between quotes.
    Word,
    Sign,
}

/// What is being read. The symbols of each are apart from those of the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Sequent,
    Term,
    Label,
}

/// One of the author's symbols.
struct Symbol {
    /// As [`characters`] gives it.
    shown: String,
    signified: &'static Signified,
    glyph: &'static Glyph,
}

/// What marks mean in the grammar in force.
pub(super) struct Notation<'c> {
    pub(super) grammar: &'c TreeChecker<'c>,
    symbols: Vec<Symbol>,
}

impl Token {
    pub(super) fn sign(text: &str, place: &Range<usize>) -> Self {
        Self { text: text.to_owned(), kind: Kind::Sign, place: place.clone() }
    }

    pub(super) fn is(&self, signs: &[&str]) -> bool {
        self.kind == Kind::Sign && signs.contains(&&*self.text)
    }
}

/// What marks show, whatever the font and the height. Absent if some of that is not known.
pub(super) fn characters(marks: &[Mark]) -> Option<String> {
    let own = |mark: &Mark| match &mark.shape {
        Shape::Name(name, _) => Some(name.clone()),
        Shape::Sign(sign) => Some(sign.to_string()),
        Shape::Space => Some(String::new()),
        Shape::Script { marks, .. } => characters(marks),
        _ => None,
    };
    marks.iter().map(own).collect()
}

pub(super) fn extent(marks: &[Mark]) -> Range<usize> {
    let places = || marks.iter().map(|own| &own.place);
    places().map(|own| own.start).min().unwrap_or(0)..places().map(|own| own.end).max().unwrap_or(0)
}

/// Why `mark` is no part of a formula, a term or a label.
pub(super) fn foreign(mark: &Mark) -> Unread {
    match &mark.shape {
        Shape::Script { marks, .. } => {
            match marks.iter().find(|own| characters(std::slice::from_ref(own)).is_none()) {
                Some(inner) => foreign(inner),
                None => Unread::new(&mark.place, "it is not known what this index stands for"),
            }
        }
        Shape::Unknown(command) => {
            Unread::new(&mark.place, format!("it is not known what `{command}` shows here"))
                .hint("a macro is read if the paper defines it with `\\newcommand` or `\\def`")
        }
        _ => Unread::new(&mark.place, "this is no part of a formula, a term or a label"),
    }
}

impl<'c> Notation<'c> {
    pub(super) fn of(grammar: &'c TreeChecker<'c>) -> Self {
        let mut symbols = Vec::new();
        for (signified, glyph) in grammar.symbolism().symbols() {
            let math = glyph.math.as_ref().and_then(|math| characters(&marks_of(&math.latex)));
            let forms = math.into_iter().chain([glyph.text.to_string(), glyph.typed.to_string()]);
            symbols.extend(forms.map(|shown| Symbol { shown, signified, glyph }));
        }
        Self { grammar, symbols }
    }

    /// The longest symbol that `marks` start with, and how many of them it takes.
    pub(super) fn symbol(
        &self,
        marks: &[Mark],
        part: Part,
    ) -> Option<(usize, &'static Signified, &'static str)> {
        let fits = |own: &&Symbol| match own.signified {
            Signified::Operator(_) | Signified::Constant(_) => part == Part::Term,
            Signified::Rule(..) => part == Part::Label,
            Signified::Logical(..) => part != Part::Term,
            _ => part == Part::Sequent,
        };
        let mut candidates: Vec<_> = self.symbols.iter().filter(fits).collect();
        let (mut shown, mut longest) = (String::new(), None);
        for (count, mark) in (1..).zip(marks) {
            let Some(more) = characters(std::slice::from_ref(mark)).filter(|_| !candidates.is_empty()) else {
                break;
            };
            shown.push_str(&more);
            candidates.retain(|own| own.shown.starts_with(&shown));
            let whole = candidates.iter().find(|own| own.shown == shown && !more.is_empty());
            longest = whole.map(|own| (count, own.signified, &*own.glyph.typed)).or(longest);
        }
        longest
    }

    pub(super) fn tokens(&self, mut marks: &[Mark], part: Part) -> Result<Vec<Token>, Unread> {
        let mut tokens = Vec::<Token>::new();
        while let [mark, ..] = marks {
            let (count, text, kind) = match (self.symbol(marks, part), &mark.shape) {
                (_, Shape::Space) => {
                    marks = &marks[1..];
                    continue;
                }
                (Some((count, Signified::Atom(name) | Signified::Constant(name), _)), _)
                    if name_length(marks, part) <= count =>
                {
                    (count, name.to_string(), Kind::Name)
                }
                (Some((count, _, typed)), _) if name_length(marks, part) <= count => {
                    (count, typed.to_owned(), Kind::Sign)
                }
                (_, Shape::Name(_, font)) => {
                    let count = name_length(marks, part);
                    (count, self.name(characters(&marks[..count]).unwrap_or_default(), *font), Kind::Name)
                }
                (_, &Shape::Sign(sign @ ('/' | '\\'))) if marks.get(1).is_some_and(|next| next.is(sign)) => {
                    (2, format!("{sign}{sign}"), Kind::Sign)
                }
                (_, Shape::Sign(sign)) if !matches!(sign, '"' | '“' | '”' | '„' | '‟' | '–' | '—') => {
                    (1, sign.to_string(), Kind::Sign)
                }
                (_, Shape::Script { is_raised, marks: index }) => {
                    let index = characters(index).ok_or_else(|| foreign(mark))?;
                    self.attach(&index, *is_raised, mark, &mut tokens)?;
                    marks = &marks[1..];
                    continue;
                }
                _ => return Err(foreign(mark)),
            };
            tokens.push(Token { text, kind, place: extent(&marks[..count]) });
            marks = &marks[count..];
        }
        admit_brackets(&tokens).map(|()| tokens)
    }

    /// Small capitals may show an atom that is declared in either case.
    fn name(&self, name: String, font: Font) -> String {
        if font != Font::SmallCaps || self.grammar.is_formula(&name) {
            return name;
        }
        [name.to_uppercase(), name.to_lowercase()]
            .into_iter()
            .find(|own| self.grammar.is_formula(own))
            .unwrap_or(name)
    }

    /// An index is a part of a name, its features, a mode or a negation.
    fn attach(
        &self,
        index: &str,
        is_raised: bool,
        mark: &Mark,
        tokens: &mut Vec<Token>,
    ) -> Result<(), Unread> {
        let is_label = index.chars().all(char::is_alphanumeric);
        let is_negation = matches!(index, "0" | "1") && self.has_negations();
        let opening =
            if tokens.last().is_some_and(|last| last.is(&[")"])) { opening_of_last(tokens) } else { None };
        let Some(last) = tokens.last_mut().filter(|_| !is_negation) else {
            tokens.push(Token::sign(&format!("{}{index}", if is_raised { '^' } else { '_' }), &mark.place));
            return if is_negation { Ok(()) } else { Err(foreign(mark)) };
        };
        let spelt = SPELT_OUT.iter().fold(index.to_owned(), |index, (sign, name)| index.replace(*sign, name));
        let names = [format!("{}_{spelt}", last.text), format!("{}{spelt}", last.text)];
        let declared = names.iter().find(|own| self.grammar.is_formula(own));
        match (last.kind, opening) {
            (Kind::Name, _) if let Some(name) = declared => last.text = name.clone(),
            (Kind::Name, _) if self.grammar.has_features(&last.text) && !index.contains([':', '"']) => {
                last.text = format!("{}[{}]", last.text, spelt.trim_start_matches('[').trim_end_matches(']'))
            }
            (Kind::Name, _) if spelt.chars().all(char::is_alphanumeric) && !is_raised => {
                last.text = names[0].clone()
            }
            (Kind::Sign, _) if last.text == "□" && index == "↓" => {}
            // The older way to write `⟨Γ⟩`.
            (_, Some(opening)) if index == "◇" => {
                last.text = "⟩".into();
                tokens[opening].text = "⟨".into();
            }
            (Kind::Sign, None) if is_label || matches!(index, "⋆" | "*" | "◇" | "×") => {
                last.text = format!("{}_{}", last.text, if index == "◇" { "⋄" } else { index })
            }
            _ => return Err(foreign(mark)),
        }
        Ok(())
    }

    fn has_negations(&self) -> bool {
        self.grammar.rules().any(|rule| rule.kind.connectives().contains(&Connective::RightGalois))
    }
}

/// How many marks the name takes that `marks` start with, if they do. Primes belong to it, and hyphens outside terms.
fn name_length(marks: &[Mark], part: Part) -> usize {
    let is_name = |at: usize| marks.get(at).is_some_and(|own| matches!(own.shape, Shape::Name(..)));
    let is = |at: usize, sign| marks.get(at).is_some_and(|own| own.is(sign));
    let past_space = |at: usize| at + usize::from(marks.get(at).is_some_and(Mark::is_space));
    let mut length = usize::from(is_name(0));
    while length > 0 {
        let hyphen = past_space(length);
        length = match part {
            _ if is(length, '\'') => length + 1 + usize::from(part != Part::Term && is_name(length + 1)),
            Part::Sequent if is(hyphen, '-') && is_name(past_space(hyphen + 1)) => past_space(hyphen + 1) + 1,
            _ => break,
        };
    }
    length
}

fn admit_brackets(tokens: &[Token]) -> Result<(), Unread> {
    let mut open = Vec::new();
    for token in tokens {
        if token.is(&["("]) {
            open.push(token);
        } else if token.is(&[")"]) && open.pop().is_none() {
            return Err(Unread::new(&token.place, "this bracket closes nothing"));
        }
    }
    open.pop().map_or(Ok(()), |own| Err(Unread::new(&own.place, "this bracket is never closed")))
}

/// Where the bracket opens that the last token closes.
fn opening_of_last(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().rposition(|token| {
        depth += i32::from(token.is(&[")"])) - i32::from(token.is(&["("]));
        depth == 0
    })
}

/// Where the main slash of a formula stands. In a chain that needs no brackets, the last has its direction.
pub(super) fn main_slash(formula: &[Token]) -> Option<usize> {
    let mut depth = 0;
    formula.iter().rposition(|token| {
        depth += i32::from(token.is(&[")"])) - i32::from(token.is(&["("]));
        depth == 0 && token.kind == Kind::Sign && token.text.starts_with(['/', '\\'])
    })
}

/// The argument of a formula whose main slash is `/`, and in CCG of any.
pub(super) fn after_main_slash(formula: &[Token]) -> Option<&[Token]> {
    Some(match &formula[main_slash(formula)? + 1..] {
        [first, inside @ .., _] if first.is(&["("]) => inside,
        whole => whole,
    })
}
