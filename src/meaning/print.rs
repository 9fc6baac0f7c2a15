//! Setting a term out: brackets where they are needed, and binders where quantifiers are applied.

use super::naming::{Names, Parameter, Usage};
use super::notation::{Notation, Token};
use super::term::{Binder, Index, Operator, Term};

/// How tightly a form holds together, from loose to tight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Implication,
    Disjunction,
    Conjunction,
    Negation,
    Equation,
    Application,
    Atom,
}

/// What the surroundings ask of a term.
#[derive(Clone, Copy)]
struct Place {
    at_least: Tightness,
    /// Whether nothing follows, so that a binder may reach to the end.
    is_last: bool,
}

impl Place {
    const FREE: Self = Self { at_least: Tightness::Implication, is_last: true };

    fn before_more(at_least: Tightness) -> Self {
        Self { at_least, is_last: false }
    }
}

impl Term {
    /// The notation of a closed term. No variable has the name of another in scope, or of a constant.
    pub(crate) fn notation(&self) -> Notation {
        let mut term = self.clone();
        saturate(&mut term, 0);
        let mut printer = Printer {
            names: Names::avoiding(&term),
            usages: Usage::of_binders(&term).into_iter(),
            scope: Vec::new(),
            out: Vec::new(),
        };
        printer.term(&term, Place::FREE);
        Notation(printer.out)
    }
}

/// η-expands operators until each has its operands and each quantifier its λ. `given` is the
/// number of arguments that `term` is applied to.
fn saturate(term: &mut Term, given: usize) {
    let expand = |term: &mut Term| {
        let mut function = std::mem::replace(term, Term::Variable(Index(0)));
        function.renumber(0, 1);
        *term = Term::Lambda(Binder::Unnamed, Box::new(Term::apply(function, Term::Variable(Index(0)))));
    };
    if given == 0 && missing_operands(term) > 0 {
        expand(term);
    }
    match term {
        Term::Apply(parts) => {
            let [function, argument] = &mut **parts;
            let is_quantifier = matches!(function, Term::Operator(Operator::Forall | Operator::Exists));
            if is_quantifier && !matches!(argument, Term::Lambda(..)) {
                expand(argument);
            }
            saturate(function, given + 1);
            saturate(argument, 0);
        }
        Term::Pair(parts) => parts.iter_mut().for_each(|part| saturate(part, 0)),
        Term::Lambda(_, part) | Term::Project(_, part) => saturate(part, 0),
        Term::Variable(_) | Term::Constant(_) | Term::Operator(_) => {}
    }
}

fn missing_operands(term: &Term) -> usize {
    match term {
        Term::Operator(Operator::Forall | Operator::Exists | Operator::Not) => 1,
        Term::Operator(_) => 2,
        Term::Apply(parts) => missing_operands(&parts[0]).saturating_sub(1),
        _ => 0,
    }
}

struct Printer {
    names: Names,
    /// One for each λ, in the order in which they are printed.
    usages: std::vec::IntoIter<Usage>,
    scope: Vec<Parameter>,
    out: Vec<Token>,
}

impl Printer {
    fn term(&mut self, term: &Term, place: Place) {
        if let Some(parameter) = Parameter::reached_by(term, &self.scope) {
            return parameter.write(&mut self.out);
        }
        match term {
            Term::Constant(name) => self.out.push(Token::Constant(name.clone())),
            Term::Variable(_) | Term::Operator(_) => {
                unreachable!("terms are closed, and operators saturated")
            }
            Term::Lambda(..) => self.binder('λ', term, place),
            Term::Pair(parts) => self.bracketed(true, place, |printer, _| {
                printer.term(&parts[0], Place::FREE);
                printer.out.push(Token::Comma);
                printer.term(&parts[1], Place::FREE);
            }),
            Term::Project(component, pair) => {
                self.bracketed(place.at_least > Tightness::Application, place, |printer, _| {
                    printer.out.extend([Token::Variable(component.name().into()), Token::Space]);
                    printer.term(pair, Place::before_more(Tightness::Atom));
                })
            }
            Term::Apply(parts) => self.application(&parts[0], &parts[1], place),
        }
    }

    fn application(&mut self, function: &Term, argument: &Term, place: Place) {
        match (function, function.parts()) {
            (Term::Operator(Operator::Not), _) => {
                self.bracketed(place.at_least > Tightness::Negation, place, |printer, is_last| {
                    printer.out.push(Token::Prefix('¬'));
                    // `¬x = y` would be right, but reads as if `¬x` were a term.
                    let is_equation = matches!(
                        argument.parts().first().map(Term::parts),
                        Some([Term::Operator(Operator::Equals), _])
                    );
                    let at_least = if is_equation { Tightness::Atom } else { Tightness::Negation };
                    printer.term(argument, Place { at_least, is_last });
                })
            }
            (Term::Operator(quantifier), _) => self.binder(quantifier.symbol(), argument, place),
            (Term::Apply(_), [Term::Operator(operator), left]) => {
                self.infix(*operator, left, argument, place)
            }
            _ => self.bracketed(place.at_least > Tightness::Application, place, |printer, _| {
                printer.term(function, Place::before_more(Tightness::Application));
                printer.out.push(Token::Space);
                printer.term(argument, Place::before_more(Tightness::Atom));
            }),
        }
    }

    fn infix(&mut self, operator: Operator, left: &Term, right: &Term, place: Place) {
        use Tightness::{Application, Conjunction, Disjunction, Equation, Implication, Negation};
        let (own, on_left, on_right) = match operator {
            Operator::Implies => (Implication, Disjunction, Implication),
            Operator::Or => (Disjunction, Disjunction, Conjunction),
            Operator::And => (Conjunction, Conjunction, Negation),
            _ => (Equation, Application, Application),
        };
        self.bracketed(place.at_least > own, place, |printer, is_last| {
            printer.term(left, Place::before_more(on_left));
            printer.out.push(Token::Infix(operator.symbol()));
            printer.term(right, Place { at_least: on_right, is_last: is_last && own != Equation });
        });
    }

    fn binder(&mut self, symbol: char, lambda: &Term, place: Place) {
        self.bracketed(!place.is_last, place, |printer, _| {
            printer.out.push(Token::Prefix(symbol));
            let outer = printer.scope.len();
            let mut body = lambda;
            while let Term::Lambda(binder, inner) = body
                && (symbol == 'λ' || printer.scope.len() == outer)
            {
                printer.out.extend((printer.scope.len() > outer).then_some(Token::Space));
                let usage = printer.usages.next().unwrap_or_default();
                let parameter = printer.names.bind(binder, &usage);
                parameter.write(&mut printer.out);
                printer.scope.push(parameter);
                body = inner;
            }
            printer.out.push(Token::Dot);
            printer.term(body, Place::FREE);
            printer.scope.drain(outer..).for_each(|parameter| printer.names.release(&parameter));
        });
    }

    /// Runs `write`, telling it whether nothing follows.
    fn bracketed(&mut self, needed: bool, place: Place, write: impl FnOnce(&mut Self, bool)) {
        self.out.extend(needed.then_some(Token::Open));
        write(self, needed || place.is_last);
        self.out.extend(needed.then_some(Token::Close));
    }
}
