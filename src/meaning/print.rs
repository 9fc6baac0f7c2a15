//! Setting a term out: brackets where they are needed, and binders where quantifiers are applied.

use super::annotation::Unfixed;
use super::infix::Infix;
use super::naming::{Names, Parameter, Usage};
use super::notation::{Application, Notation, Role, Style, Token, sign};
use super::operator::Operator;
use super::term::{Binder, Index, Term};
use super::types::Type;
use crate::logic::Name;

/// How tightly a form holds together, from loose to tight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Equivalence,
    Implication,
    Disjunction,
    Conjunction,
    Negation,
    Equation,
    Union,
    Intersection,
    Operation,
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
    const FREE: Self = Self { at_least: Tightness::Equivalence, is_last: true };

    fn before_more(at_least: Tightness) -> Self {
        Self { at_least, is_last: false }
    }
}

impl Term {
    /// The notation of a closed term, in the default style.
    pub(crate) fn notation(&self) -> Notation {
        self.notation_in(Style::default())
    }

    /// The notation of a closed term. No variable has the name of another in scope, or of a constant.
    pub(crate) fn notation_in(&self, style: Style) -> Notation {
        let mut term = self.clone();
        saturate(&mut term, 0);
        let outermost = std::iter::successors(Some(&term), |term| term.parts().first());
        let Unfixed { quantifiers, lambdas } = Unfixed::of(&term);
        let mut printer = Printer {
            style,
            names: Names::avoiding(&term, style),
            usages: Usage::of_binders(&term).into_iter(),
            unfixed: quantifiers.into_iter(),
            lambda_types: lambdas.into_iter(),
            outermost: outermost.take_while(|term| matches!(term, Term::Lambda(..))).count(),
            scope: Vec::new(),
            out: Vec::new(),
        };
        printer.term(&term, Place::FREE);
        Notation(printer.out.into_iter().map(|token| style.respelt(token)).collect())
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
    if given == 0 && missing_operands(term) > 0 && !stands_alone(term) {
        expand(term);
    }
    if let Term::Apply(parts) = term {
        let [function, argument] = &mut **parts;
        if function.operator().is_some_and(Operator::binds) && !matches!(argument, Term::Lambda(..)) {
            expand(argument);
        }
        saturate(function, given + 1);
        saturate(argument, 0);
    } else {
        term.parts_mut().iter_mut().for_each(|part| saturate(part, 0));
    }
}

/// Whether `term` is an operator that can be written without its operands.
fn stands_alone(term: &Term) -> bool {
    matches!(term, Term::Defined(operator, _) if !matches!(operator, Operator::SetOf | Operator::Count(..)))
}

/// The infix constant that `term` applies to two arguments or more.
fn infix_constant(term: &Term) -> Option<(&Name, Infix)> {
    let (Term::Constant(name), arguments) = term.spine() else { return None };
    Some((name, Infix::of(name).filter(|_| arguments.len() >= 2)?))
}

fn missing_operands(term: &Term) -> usize {
    match term {
        Term::Apply(parts) => missing_operands(&parts[0]).saturating_sub(1),
        _ => term.operator().map_or(0, Operator::arity),
    }
}

struct Printer {
    style: Style,
    names: Names,
    /// One for each λ, in the order in which they are printed.
    usages: std::vec::IntoIter<Usage>,
    /// Likewise, the type that it must state.
    lambda_types: std::vec::IntoIter<Option<Type>>,
    /// Likewise for each quantifier: whether it must state its type.
    unfixed: std::vec::IntoIter<bool>,
    /// How many λs the term starts with.
    outermost: usize,
    scope: Vec<Parameter>,
    out: Vec<Token>,
}

impl Printer {
    fn term(&mut self, term: &Term, place: Place) {
        if let Some(parameter) = Parameter::reached_by(term, &self.scope) {
            return parameter.write(&mut self.out);
        }
        match term {
            Term::Constant(name) => {
                let is_bracketed = Infix::of(name).is_some();
                self.bracketed(is_bracketed, place, |printer, _| {
                    printer.out.push(printer.style.constant(name))
                });
            }
            Term::Variable(_) => unreachable!("terms are closed"),
            Term::Operator(operator, _) | Term::Defined(operator, _) => {
                if operator.binds() {
                    self.unfixed.next();
                }
                let is_free = place.is_last && place.at_least == Tightness::Equivalence;
                self.bracketed(operator.arity() > 0 && !is_free, place, |printer, _| printer.sign(*operator));
            }
            Term::Lambda(..) => self.binder(None, None, term, place),
            Term::Pair(parts) => self.list(&[&parts[0], &parts[1]]),
            Term::Project(component, pair) => self.application(&[pair], false, place, |printer, _| {
                printer.out.push(Token::Variable(component.name().into()));
            }),
            Term::Apply(_) => {
                let (head, arguments) = term.spine();
                let arity = if infix_constant(term).is_some() {
                    2
                } else {
                    head.operator().map_or(0, Operator::arity)
                };
                let (operands, arguments) = arguments.split_at(arity);
                self.application(arguments, self.has_evident_type(head), place, |printer, place| {
                    printer.operation(head, operands, place);
                });
            }
        }
    }

    /// Whether a reader can tell from the type of `head` alone that `(x, y)` is two arguments.
    fn has_evident_type(&self, head: &Term) -> bool {
        match head {
            Term::Constant(_) => true,
            Term::Variable(Index(index)) => self.scope.len() - 1 - index < self.outermost,
            Term::Project(_, pair) => self.has_evident_type(pair),
            _ => false,
        }
    }

    fn application(
        &mut self,
        arguments: &[&Term],
        may_list: bool,
        place: Place,
        head: impl FnOnce(&mut Self, Place),
    ) {
        if arguments.is_empty() {
            return head(self, place);
        }
        self.bracketed(place.at_least > Tightness::Application, place, |printer, _| {
            head(printer, Place::before_more(Tightness::Application));
            if printer.style.application == Application::Tupled && may_list && arguments.len() > 1 {
                return printer.list(arguments);
            }
            for &argument in arguments {
                if printer.style.application == Application::Curried {
                    printer.out.push(Token::Space);
                    printer.term(argument, Place::before_more(Tightness::Atom));
                } else if printer.is_pair(argument) {
                    printer.term(argument, Place::FREE);
                } else {
                    printer.list(&[argument]);
                }
            }
        });
    }

    fn is_pair(&self, term: &Term) -> bool {
        matches!(term, Term::Pair(_))
            || matches!(Parameter::reached_by(term, &self.scope), Some(Parameter::Pair(_)))
    }

    fn list(&mut self, terms: &[&Term]) {
        for (index, term) in terms.iter().enumerate() {
            self.out.push(if index == 0 { Token::Open } else { Token::Comma });
            self.term(term, Place::FREE);
        }
        self.out.push(Token::Close);
    }

    /// An operator with just its operands, or any other term with none.
    fn operation(&mut self, head: &Term, operands: &[&Term], place: Place) {
        match (head, head.operator(), operands) {
            (_, Some(operator), [lambda]) if operator.binds() => {
                let ty = head.instance();
                // In `f(p, c)`, only the type of `p` says that it is a whole argument.
                let may_mislead =
                    self.style.application == Application::Tupled && matches!(ty, Some(Type::Pair(_)));
                let is_stated = self.unfixed.next().unwrap_or(false) || may_mislead;
                self.binder(Some(operator), ty.filter(|_| is_stated), lambda, place);
            }
            (_, Some(operator @ Operator::Count(_, number)), [set]) => {
                self.bracketed(place.at_least > Tightness::Equation, place, |printer, _| {
                    printer.out.push(Token::Prefix('|'));
                    printer.term(set, Place::before_more(Tightness::Disjunction));
                    printer.out.extend([Token::Prefix('|'), Token::Infix(operator.symbol())]);
                    printer.out.extend(number.to_string().chars().map(Token::Prefix));
                });
            }
            (Term::Constant(name), _, [left, right]) => self.between(name, left, right, place),
            (_, Some(operator), [operand]) => self.prefix(operator, operand, place),
            (_, Some(operator), [left, right]) => self.infix(operator, left, right, place),
            _ => self.term(head, place),
        }
    }

    fn prefix(&mut self, operator: Operator, operand: &Term, place: Place) {
        self.bracketed(place.at_least > Tightness::Negation, place, |printer, is_last| {
            printer.out.push(Token::Prefix(operator.symbol()));
            // `¬x = y` would be right, but reads as if `¬x` were a term.
            let is_equation = matches!(
                operand.spine().0.operator(),
                Some(Operator::Equals | Operator::Member | Operator::Subset | Operator::Count(..))
            ) || infix_constant(operand).is_some();
            let at_least = if is_equation { Tightness::Atom } else { Tightness::Negation };
            printer.term(operand, Place { at_least, is_last });
        });
    }

    fn infix(&mut self, operator: Operator, left: &Term, right: &Term, place: Place) {
        use Tightness::{
            Conjunction, Disjunction, Equation, Equivalence, Implication, Intersection, Negation, Operation,
            Union,
        };
        let (own, on_left, on_right) = match operator {
            Operator::Iff => (Equivalence, Disjunction, Disjunction),
            Operator::Implies => (Implication, Disjunction, Implication),
            Operator::Or | Operator::Join => (Disjunction, Disjunction, Conjunction),
            Operator::And | Operator::Meet => (Conjunction, Conjunction, Negation),
            Operator::Union => (Union, Union, Intersection),
            Operator::Intersection => (Intersection, Intersection, Operation),
            _ => (Equation, Union, Union),
        };
        self.bracketed(place.at_least > own, place, |printer, is_last| {
            printer.term(left, Place::before_more(on_left));
            printer.out.push(Token::Infix(operator.symbol()));
            printer.term(right, Place { at_least: on_right, is_last: is_last && own < Equation });
        });
    }

    /// An infix constant with its first two arguments.
    fn between(&mut self, name: &Name, left: &Term, right: &Term, place: Place) {
        use Tightness::{Application, Equation, Operation, Union};
        let (own, on_left, on_right) = match Infix::of(name) {
            Some(Infix::Relation) => (Equation, Union, Union),
            _ if infix_constant(left).is_some_and(|(other, _)| other == name) => {
                (Operation, Operation, Application)
            }
            _ => (Operation, Application, Application),
        };
        self.bracketed(place.at_least > own, place, |printer, _| {
            printer.term(left, Place::before_more(on_left));
            printer.out.push(Token::Symbol(sign(name), Role::Infix));
            printer.term(right, Place::before_more(on_right));
        });
    }

    fn sign(&mut self, operator: Operator) {
        self.out.push(Token::Prefix(operator.symbol()));
        self.out.extend((operator == Operator::ExistsOne).then_some(Token::Prefix('!')));
    }

    /// Without an operator, it is a λ.
    fn binder(&mut self, operator: Option<Operator>, ty: Option<&Type>, lambda: &Term, place: Place) {
        let is_set = operator == Some(Operator::SetOf);
        self.bracketed(!place.is_last && !is_set, place, |printer, _| {
            match operator {
                Some(operator) => printer.sign(operator),
                None => printer.out.push(Token::Prefix('λ')),
            }
            let outer = printer.scope.len();
            // A variable that states its type has a binder to itself.
            let mut body = lambda;
            let mut ty = ty.cloned();
            while let Term::Lambda(binder, inner) = body
                && (printer.scope.len() == outer
                    || (operator.is_none() && ty.is_none() && !printer.next_states_type()))
            {
                ty = ty.or(printer.lambda_types.next().flatten());
                printer.out.extend((printer.scope.len() > outer).then_some(Token::Space));
                let usage = printer.usages.next().unwrap_or_default();
                let parameter = printer.names.bind(binder, &usage);
                parameter.write(&mut printer.out);
                printer.scope.push(parameter);
                body = inner;
            }
            if let Some(ty) = ty {
                printer.out.push(Token::Infix(':'));
                printer.out.extend(ty.notation().0);
            }
            printer.out.push(if is_set { Token::Infix('∣') } else { Token::Dot });
            printer.term(body, Place::FREE);
            printer.out.extend(is_set.then_some(Token::Prefix('}')));
            printer.scope.drain(outer..).for_each(|parameter| printer.names.release(&parameter));
        });
    }

    fn next_states_type(&self) -> bool {
        matches!(self.lambda_types.as_slice(), [Some(_), ..])
    }

    /// Runs `write`, telling it whether nothing follows.
    fn bracketed(&mut self, needed: bool, place: Place, write: impl FnOnce(&mut Self, bool)) {
        self.out.extend(needed.then_some(Token::Open));
        write(self, needed || place.is_last);
        self.out.extend(needed.then_some(Token::Close));
    }
}
