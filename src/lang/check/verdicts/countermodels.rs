//! A countermodel as a semanticist writes it.

use crate::diagnostic::counted;
use crate::entailment::{Argument, Countermodel, Element, Extension};
use crate::lang::check::explain;
use crate::lang::entailment_items::ShownModel;
use crate::lang::fault::{Fault, code, listed};
use crate::logic::Name;
use crate::meaning::{Notation, Style, Token};

/// A model of more characters than this gets lines of its own in an error.
const MAX_LABEL: usize = 140;
const LETTERS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

pub(in crate::lang) fn shown(model: &Countermodel, style: Style) -> ShownModel {
    let terms: Vec<_> = model.extensions.iter().map(|(term, _)| term.notation_in(style)).collect();
    let writer = Writer { names: individuals(model, &terms) };
    let mut domains: Vec<_> = model.domains.iter().collect();
    domains.sort_by_key(|(sort, _)| &**sort != "e");
    let domains = domains.into_iter().map(|(sort, elements)| {
        let name =
            if model.domains.len() == 1 && &**sort == "e" { "D".into() } else { format!("D_{sort}").into() };
        writer.named_set(name, elements)
    });
    let forms = (!model.forms.is_empty()).then(|| writer.named_set("F".into(), &model.forms));
    let observed = model.observed.as_ref().map(|elements| writer.named_set("O".into(), elements));
    let extensions = terms
        .into_iter()
        .zip(&model.extensions)
        .map(|(term, (_, own))| [between('⟦', term.0, '⟧'), writer.extension(own)]);
    ShownModel {
        equations: domains
            .chain(forms)
            .chain(observed)
            .chain(extensions)
            .map(|sides| sides.map(Notation))
            .collect(),
        conventions: conventions(model),
        rests_on_structure: model.rests_on_structure,
    }
}

fn conventions(model: &Countermodel) -> Vec<&'static str> {
    let conventions = [
        (model.omits_structures, "No constant is true of any other proposition or predicate here."),
        (
            !model.forms.is_empty(),
            "An argument is paired with its form in F, which is the first unless it is given.",
        ),
        (
            model.observed.is_some(),
            "Of a predicate or function that is an argument, only the part within O counts.",
        ),
    ];
    conventions.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence)).collect()
}

/// Puts a countermodel into the error of an inference that was said to be valid.
pub(in crate::lang) fn explained(fault: Fault, model: &Countermodel, style: Style) -> Fault {
    let shown = shown(model, style);
    let equations: Vec<_> = shown.equations.iter().map(|[left, right]| format!("{left} = {right}")).collect();
    let fault = if equations.is_empty() {
        fault.label("its conclusion is false")
    } else if equations.iter().map(|own| own.chars().count()).sum::<usize>() <= MAX_LABEL {
        fault.label(format!("a countermodel has {}", listed(equations.into_iter().map(code), "and")))
    } else {
        let individuals: usize = model.domains.iter().map(|(_, elements)| elements.len()).sum();
        fault
            .label(format!("it has a countermodel with {}", counted(individuals, "individual")))
            .hint(explain::pasteable("the premises are true here, and the conclusion is false:", equations))
    };
    let structure = "a proposition or predicate that is an argument counts by its form, not by its extension; an `axiom` can say more";
    fault.hints(
        shown.conventions.into_iter().chain(shown.rests_on_structure.then_some(structure)).map(str::to_owned),
    )
}

/// `a`, `b`, `c` for the sort `e` where those are free, and else an initial with an index.
fn individuals(model: &Countermodel, terms: &[Notation]) -> Vec<Name> {
    let mut taken: Vec<String> = terms.iter().flat_map(|term| &term.0).map(Token::to_string).collect();
    let mut names = Vec::new();
    for (sort, elements) in
        model.domains.iter().map(|(sort, own)| (&**sort, own)).chain([("form", &model.forms)])
    {
        let initial = if sort == "e" { 'd' } else { sort.chars().next().unwrap_or('d') };
        let lettered = LETTERS.get(..elements.len()).filter(|_| sort == "e");
        let indexed = |primes| {
            (1..=elements.len()).map(|index| format!("{initial}{index}{}", "′".repeat(primes))).collect()
        };
        let mut choices = lettered
            .map(|own| own.iter().map(|&letter| letter.to_owned()).collect())
            .into_iter()
            .chain((0..).map(indexed));
        let own: Vec<String> = choices
            .find(|own: &Vec<_>| own.iter().all(|name| !taken.contains(name)))
            .expect("there is no end to the primes");
        names.extend(own.iter().map(|name| Name::from(name.as_str())));
        taken.extend(own);
    }
    names
}

struct Writer {
    /// By element.
    names: Vec<Name>,
}

impl Writer {
    fn named_set(&self, name: Name, elements: &[Element]) -> [Vec<Token>; 2] {
        [vec![Token::Variable(name)], set(elements.iter().map(|&element| self.element(element)))]
    }

    fn extension(&self, extension: &Extension) -> Vec<Token> {
        match extension {
            Extension::Truth(value) => vec![Token::Prefix(if *value { '1' } else { '0' })],
            Extension::Individual(element) => self.element(*element),
            Extension::Relation(tuples) => set(tuples.iter().map(|tuple| self.tuple(tuple))),
            Extension::Function { values, otherwise } => {
                let maps = |from: Vec<Token>, to: Element| {
                    [from, vec![Token::Infix('↦')], self.element(to)].concat()
                };
                let rest = otherwise.map(|value| maps(vec![Token::RomanConstant("else".into())], value));
                set(values.iter().map(|(tuple, value)| maps(self.tuple(tuple), *value)).chain(rest))
            }
        }
    }

    fn tuple(&self, arguments: &[Argument]) -> Vec<Token> {
        tuple(arguments.iter().map(|argument| match argument {
            Argument::Individual(element) => self.element(*element),
            Argument::Table { extension: None, form: None } => vec![Token::RomanConstant("any".into())],
            Argument::Table { extension, form } => tuple(
                extension.iter().map(|own| self.extension(own)).chain(form.map(|own| self.element(own))),
            ),
        }))
    }

    fn element(&self, element: Element) -> Vec<Token> {
        vec![Token::Variable(self.names[element.0].clone())]
    }
}

fn tuple(members: impl Iterator<Item = Vec<Token>>) -> Vec<Token> {
    let mut members: Vec<_> = members.collect();
    if members.len() == 1 {
        members.remove(0)
    } else {
        between('⟨', with_commas(members.into_iter()), '⟩')
    }
}

fn set(members: impl Iterator<Item = Vec<Token>>) -> Vec<Token> {
    let members = with_commas(members);
    if members.is_empty() { vec![Token::Prefix('∅')] } else { between('{', members, '}') }
}

fn with_commas(items: impl Iterator<Item = Vec<Token>>) -> Vec<Token> {
    items.flat_map(|item| [Token::Comma].into_iter().chain(item)).skip(1).collect()
}

fn between(open: char, inner: Vec<Token>, close: char) -> Vec<Token> {
    [vec![Token::Prefix(open)], inner, vec![Token::Prefix(close)]].concat()
}
