//! A problem in the TPTP language: FOF for one sort, and TFF for several.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::formula::{Formula, Individual, Language, Node, Sort, Symbol};
use super::translation::{Formulas, Problem};
use crate::meaning::{Term, normalise};

/// The problem has one denied formula, which becomes the conjecture.
pub(super) fn write(problem: &Problem) -> String {
    let language = &problem.language;
    let mut taken = FxHashSet::default();
    let sorts = language.sorts.iter().map(|sort| fresh_word(sort, &mut taken)).collect();
    let names = language.symbols.keys().map(|shape| match shape.head() {
        Term::Constant(name) => fresh_word(name, &mut taken),
        _ => fresh_word(if shape.is_description() { "the" } else { "modal" }, &mut taken),
    });
    let mut writer = Writer { language, sorts, names: names.collect(), out: String::new() };
    writer.declarations();
    let Formulas { background, assumed, denied } = &problem.spelt_out;
    let conjectures = denied.iter().map(|&denied| !denied).collect();
    for (name, role, formulas) in [
        ("background", "axiom", background),
        ("premise", "axiom", assumed),
        ("conclusion", "conjecture", &conjectures),
    ] {
        for (index, &formula) in formulas.iter().enumerate() {
            _ = write!(
                writer.out,
                "{}({name}{}, {role}, ",
                if writer.is_sorted() { "tff" } else { "fof" },
                index + 1
            );
            writer.formula(formula);
            writer.out.push_str(").\n");
        }
    }
    writer.out
}

/// A lower-case ASCII word that is like `name`.
fn fresh_word(name: &str, taken: &mut FxHashSet<String>) -> String {
    let mut word: String =
        name.chars().map(|part| if part.is_ascii_alphanumeric() { part } else { '_' }).collect();
    if !word.starts_with(|first: char| first.is_ascii_lowercase()) {
        word.insert(0, 'c');
    }
    let mut words = std::iter::once(word.clone()).chain((2..).map(|number| format!("{word}_{number}")));
    words.find(|word| taken.insert(word.clone())).expect("there is no end to the numbers")
}

struct Writer<'a> {
    language: &'a Language,
    sorts: Vec<String>,
    names: Vec<String>,
    out: String,
}

impl Writer<'_> {
    fn is_sorted(&self) -> bool {
        self.sorts.len() > 1
    }

    fn declarations(&mut self) {
        let sort = |sort: &Sort| self.sorts[sort.0].as_str();
        let mut out = String::new();
        for name in self.sorts.iter().filter(|_| self.is_sorted()) {
            _ = writeln!(out, "tff({name}_type, type, {name}: $tType).");
        }
        for ((shape, signature), name) in self.language.symbols.iter().zip(&self.names) {
            if let Ok(term) = normalise(&shape.abstracted()).map(|term| term.notation().to_string())
                && term != *name
            {
                _ = writeln!(out, "% {name} stands for {term}");
            }
            let arguments: Vec<_> = signature.arguments.iter().map(sort).collect();
            let result = signature.result.as_ref().map_or("$o", sort);
            _ = match arguments[..] {
                _ if !self.is_sorted() => Ok(()),
                [] => writeln!(out, "tff({name}_type, type, {name}: {result})."),
                [only] => writeln!(out, "tff({name}_type, type, {name}: {only} > {result})."),
                _ => writeln!(out, "tff({name}_type, type, {name}: ({}) > {result}).", arguments.join(" * ")),
            };
        }
        self.out += &out;
    }

    fn formula(&mut self, formula: Formula) {
        let sign = formula.is_positive;
        match self.language.node(formula.node) {
            Node::Atom(symbol, arguments) => {
                self.out.push_str(if sign { "" } else { "~" });
                self.application(*symbol, arguments);
            }
            Node::Equal([left, right]) => {
                self.out.push('(');
                self.individual(left);
                self.out.push_str(if sign { " = " } else { " != " });
                self.individual(right);
                self.out.push(')');
            }
            Node::And(parts) if parts.is_empty() => self.out.push_str(if sign { "$true" } else { "$false" }),
            Node::And(parts) if sign => self.joined(parts.iter().copied(), " & "),
            Node::And(parts) if parts.len() == 2 && parts[0].is_positive => {
                self.joined([parts[0], !parts[1]], " => ")
            }
            Node::And(parts) => self.joined(parts.iter().map(|&part| !part), " | "),
            Node::Iff(parts) => self.joined(*parts, if sign { " <=> " } else { " <~> " }),
            Node::Forall { variable, sort, body } => {
                let sort = if self.is_sorted() { format!(": {}", self.sorts[sort.0]) } else { String::new() };
                _ = write!(self.out, "({} [X{variable}{sort}] : ", if sign { '!' } else { '?' });
                self.formula(body.signed(sign));
                self.out.push(')');
            }
            Node::AllBut { .. } => unreachable!("numerals are written as they were spelt out"),
        }
    }

    fn joined(&mut self, parts: impl IntoIterator<Item = Formula>, connective: &str) {
        for (index, part) in parts.into_iter().enumerate() {
            self.out.push_str(if index == 0 { "(" } else { connective });
            self.formula(part);
        }
        self.out.push(')');
    }

    fn individual(&mut self, individual: &Individual) {
        match individual {
            Individual::Variable(variable) => _ = write!(self.out, "X{variable}"),
            Individual::Apply(symbol, arguments) => self.application(*symbol, arguments),
        }
    }

    fn application(&mut self, symbol: Symbol, arguments: &[Individual]) {
        self.out.push_str(&self.names[symbol.0]);
        for (index, argument) in arguments.iter().enumerate() {
            self.out.push_str(if index == 0 { "(" } else { ", " });
            self.individual(argument);
        }
        self.out.push_str(if arguments.is_empty() { "" } else { ")" });
    }
}
