//! Short names for bound variables, and pair patterns in place of projections.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::notation::{Style, Token};
use super::term::{Binder, Component, Index, Term};
use crate::logic::{Name, Signified};

/// Letters that suggest the same kind of thing.
const FAMILIES: [&[char]; 5] =
    [&['x', 'y', 'z', 'u', 'v', 'w'], &['k', 'c', 'h'], &['f', 'g', 'h'], &['p', 'q', 'r'], &['P', 'Q', 'R']];

/// What a body does with a variable.
#[derive(Default)]
pub(super) struct Usage {
    /// The letter that its use suggests: `f` if it is applied to a pair, `k` if to something else.
    role: Option<&'static str>,
    is_used: bool,
    parts: Option<Box<[Usage; 2]>>,
}

impl Usage {
    /// The usage of each λ's variable, from left to right.
    pub(super) fn of_binders(term: &Term) -> Vec<Self> {
        let mut usages = Vec::new();
        Self::survey(term, None, &mut Vec::new(), &mut usages);
        usages
    }

    fn survey(term: &Term, role: Option<&'static str>, scope: &mut Vec<usize>, usages: &mut Vec<Self>) {
        if let Some(usage) = Self::reached_by(term, scope, usages) {
            (usage.role, usage.is_used) = (usage.role.or(role), true);
        } else if let Term::Lambda(_, body) = term {
            scope.push(usages.len());
            usages.push(Self::default());
            Self::survey(body, None, scope, usages);
            scope.pop();
        } else if let Term::Apply(parts) = term {
            let role = if matches!(parts[1], Term::Pair(_)) { "f" } else { "k" };
            Self::survey(&parts[0], Some(role), scope, usages);
            Self::survey(&parts[1], None, scope, usages);
        } else {
            term.parts().iter().for_each(|part| Self::survey(part, None, scope, usages));
        }
    }

    fn reached_by<'a>(term: &Term, scope: &[usize], usages: &'a mut [Self]) -> Option<&'a mut Self> {
        match term {
            Term::Variable(Index(index)) => Some(&mut usages[scope[scope.len() - 1 - index]]),
            Term::Project(component, pair) => Some(
                &mut Self::reached_by(pair, scope, usages)?.parts.get_or_insert_default()
                    [*component as usize],
            ),
            _ => None,
        }
    }
}

/// What stands after a λ.
pub(super) enum Parameter {
    Name(Name),
    Pair(Box<[Parameter; 2]>),
}

impl Parameter {
    /// The part of a parameter that `term` is, if it is a variable or projections of one.
    pub(super) fn reached_by<'a>(term: &Term, scope: &'a [Self]) -> Option<&'a Self> {
        match term {
            Term::Variable(Index(index)) => scope.iter().rev().nth(*index),
            Term::Project(component, pair) => match Self::reached_by(pair, scope)? {
                Self::Pair(parts) => Some(&parts[*component as usize]),
                Self::Name(_) => None,
            },
            _ => None,
        }
    }

    pub(super) fn write(&self, out: &mut Vec<Token>) {
        match self {
            Self::Name(name) => out.push(Token::Variable(name.clone())),
            Self::Pair(parts) => {
                out.push(Token::Open);
                parts[0].write(out);
                out.push(Token::Comma);
                parts[1].write(out);
                out.push(Token::Close);
            }
        }
    }
}

/// The names that are taken, by their [`look`].
pub(super) struct Names(FxHashSet<Name>);

impl Names {
    pub(super) fn avoiding(term: &Term, style: Style) -> Self {
        let mut names = Self(
            [Component::First, Component::Second].map(|part| look(&part.name().into())).into_iter().collect(),
        );
        names.take_symbols(style);
        names.take_constants(term, style);
        names
    }

    /// A variable must not be typed or printed as a symbol is.
    fn take_symbols(&mut self, style: Style) {
        for (signified, glyph) in style.symbolism.symbols() {
            if matches!(signified, Signified::Constant(_) | Signified::Operator(_)) {
                self.0.extend([look(&glyph.typed), look(&glyph.shown().into())]);
            }
        }
    }

    fn take_constants(&mut self, term: &Term, style: Style) {
        if let Term::Constant(name) = term {
            self.0.insert(look(name));
            if let Token::RomanConstant(printed) = style.constant(name) {
                self.0.insert(look(&printed));
            }
        }
        term.parts().iter().for_each(|part| self.take_constants(part, style));
    }

    /// Names a parameter, as it was written where that is free.
    pub(super) fn bind(&mut self, binder: &Binder, usage: &Usage) -> Parameter {
        let wish = match binder {
            // Only its use tells such a name from two binders.
            Binder::Named(name) if usage.parts.is_none() && (usage.is_used || !name.contains(['λ', 'ι'])) => {
                name
            }
            Binder::Unnamed | Binder::Named(_) if usage.parts.is_none() => usage.role.unwrap_or("x"),
            _ => {
                let unused = Usage::default();
                return Parameter::Pair(Box::new([0, 1].map(|index| {
                    let binder =
                        if let Binder::Pair(parts) = binder { &parts[index] } else { &Binder::Unnamed };
                    self.bind(binder, usage.parts.as_ref().map_or(&unused, |parts| &parts[index]))
                })));
            }
        };
        let name = self.fresh(wish);
        self.0.insert(look(&name));
        Parameter::Name(name)
    }

    pub(super) fn release(&mut self, parameter: &Parameter) {
        match parameter {
            Parameter::Name(name) => drop(self.0.remove(&look(name))),
            Parameter::Pair(parts) => parts.iter().for_each(|part| self.release(part)),
        }
    }

    fn fresh(&self, wish: &str) -> Name {
        let initial = wish.chars().find(|letter| letter.is_alphabetic()).unwrap_or('x');
        let family = FAMILIES.iter().find(|family| family.contains(&initial)).copied().unwrap_or_default();
        std::iter::once(wish.to_owned())
            .chain(family.iter().map(char::to_string))
            .chain((1..).map(|number| format!("{initial}{}", subscript(number))))
            .map(Name::from)
            .find(|name| !self.0.contains(&look(name)))
            .expect("there is no end to the subscripts")
    }
}

/// `x1`, `x_1` and `x₁` are alike on the page, and so are `x_i` and `xᵢ`.
fn look(name: &Name) -> Name {
    if name.is_ascii() && !name.contains('_') {
        return name.clone();
    }
    name.nfkc().filter(|&part| part != '_').collect::<String>().into()
}

fn lowered(part: char) -> char {
    part.to_digit(10).and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(part)
}

fn subscript(number: usize) -> String {
    number.to_string().chars().map(lowered).collect()
}
