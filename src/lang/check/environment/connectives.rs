//! The statements `connective` and `structure`.

use std::ops::Range;
use std::sync::Arc;

use super::formulas::is_variable;
use super::state::{Environment, declared_twice};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawConnective, RawType};
use crate::lang::syntax::standard_spellings;
use crate::logic::{Connective, Definition, Formula, Glyph, Mode, Operator, Signified};
use crate::meaning::{Model, Type};

/// The most connectives and structural constants of a grammar's own, the most operands of one, and the most characters in its symbol.
const MAX_CONNECTIVES: usize = 100;
const MAX_OPERANDS: usize = 9;
const MAX_SYMBOL_LENGTH: usize = 40;

fn check_symbol(symbol: &Ident) -> Checked<()> {
    let flaw = match &*symbol.it {
        text if text.contains(|own: char| own.is_whitespace() || own.is_control()) => "it holds a space",
        text if text.contains(|own| "()[]{},;.·=\"$`⊢⊬".contains(own))
            || text.starts_with(['<', '>', '_']) =>
        {
            "sequents and rules need a part of it for themselves"
        }
        text if text.chars().count() > MAX_SYMBOL_LENGTH => "it is too long",
        "Γ" | "Δ" | "Θ" | "Σ" => "it stands for a structure",
        "to" => "it is a word of the language",
        _ => return Ok(()),
    };
    Err(Fault::malformed(&symbol.range, format!("{} cannot be the symbol of a connective", code(&symbol.it)))
        .label(flaw))
}

impl Environment {
    pub(super) fn add_connective(
        &mut self,
        raw: &RawConnective,
        definition: &mut Definition,
    ) -> Checked<Declaration> {
        let RawConnective { symbol, operands, .. } = raw;
        for (place, own) in operands.iter().enumerate() {
            if operands[..place].iter().any(|earlier| earlier.it == own.it) {
                return Err(declared_twice(own, "an operand"));
            }
            if !is_variable(&own.it) || place == MAX_OPERANDS {
                return Err(Fault::malformed(&own.range, format!("{} cannot be an operand", code(&own.it)))
                    .hint(format!(
                        "a connective has at most {MAX_OPERANDS} operands, and each is one capital letter"
                    )));
            }
        }
        let connective =
            self.usual_connective(raw).map_or_else(|| self.new_connective(raw, definition), Ok)?;
        let operator = [Operator::Logical, Operator::Structural][usize::from(raw.is_structural)](
            connective,
            Mode::UNMARKED,
        );
        let variables: Vec<_> = operands.iter().map(|own| Formula::variable(own.it.clone())).collect();
        let formula = Formula::compound(operator, variables.iter().cloned());
        let model = &self.grammar.theory.model;
        let ty = raw.ty.as_ref().map(|ty| self.connective_type(&ty.it, operands)).transpose()?;
        let is_new = connective.is_own() && !definition.connectives().any(|own| own == connective);
        let with =
            |ty: &Type, value: &dyn Fn(usize) -> Type| ty.with_sorts(&|name| name.parse().ok().map(value));
        let is_same = match &ty {
            _ if connective.is_own() => {
                definition.operators.contains(&operator) && model.connectives.get(&connective) == ty.as_ref()
            }
            Some(ty) if model.has_type(connective) => {
                with(ty, &|place| model.direct(&variables[place])) == model.direct(&formula)
            }
            _ => true,
        };
        if !is_new && !is_same {
            return Err(declared_twice(symbol, "a connective")
                .hint("it may be declared again only as it is, and with the type that it has"));
        }
        if let Some(ty) = ty.clone().filter(|_| !model.has_type(connective)) {
            Arc::make_mut(&mut self.grammar.theory).model.connectives.insert(connective, ty);
        }
        definition.operators.extend(is_new.then_some(operator));
        let ty = ty.map(|ty| with(&ty, &|place| Type::Sort(operands[place].it.clone())).notation());
        Ok(Declaration::Connective { formula, ty })
    }

    /// The connective that is written so, if the calculus has one that is built in.
    fn usual_connective(&self, raw: &RawConnective) -> Option<Connective> {
        standard_spellings().find_map(|(text, signified)| {
            let Signified::Logical(own, _) = signified else { return None };
            let is_printed = text == own.facts().symbol && !self.symbolism().is_result_first;
            (*text == *raw.symbol.it
                && own.facts().fixity == raw.fixity
                && is_printed
                && self.grammar.theory.calculus.has_connective(own))
            .then_some(own)
        })
    }

    fn new_connective(&self, raw: &RawConnective, definition: &Definition) -> Checked<Connective> {
        let (text, range) = (&raw.symbol.it, &raw.symbol.range);
        check_symbol(&raw.symbol)?;
        let glyph = Glyph { text: text.clone(), typed: text.clone(), math: None };
        let connective = Connective::declared(glyph, raw.fixity, raw.operands.len())
            .filter(|_| definition.operators.len() < MAX_CONNECTIVES)
            .ok_or_else(|| {
                Fault::malformed(range, format!("this is past the limit of {MAX_CONNECTIVES} connectives"))
            })?;
        self.check_connective(connective, range).map(|()| connective)
    }

    fn connective_type(&self, raw: &RawType, operands: &[Ident]) -> Checked<Type> {
        let part = |own: &RawType| self.connective_type(own, operands);
        match raw {
            RawType::Function(parts) => Ok(Type::function(part(&parts[0])?, part(&parts[1])?)),
            RawType::Pair(parts) => Ok(Type::pair(part(&parts[0])?, part(&parts[1])?)),
            RawType::Name(name) => {
                let place = operands.iter().position(|own| own.it == name.it);
                place.map_or_else(|| self.ty(raw), |place| Ok(Model::operand_type(place)))
            }
        }
    }

    /// Checks that the settings so far leave the grammar's own connectives and rules as they were meant.
    pub(super) fn check_additions(&self, range: &Range<usize>) -> Checked<()> {
        let definition = self.grammar.theory.calculus.definition();
        definition
            .connectives()
            .filter(|own| own.is_own())
            .try_for_each(|own| self.check_connective(own, range))?;
        let system = self.grammar.theory.system;
        definition.rules.iter().try_for_each(|rule| self.check_shape(rule, system, &|_| range.clone()))
    }
}
