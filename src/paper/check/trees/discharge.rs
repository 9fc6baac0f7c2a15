//! Which hypotheses a step discharges, and in Prawitz's style the antecedent that it leaves.

use super::finding::Finding;
use super::label::{Cited, Label};
use super::step::{Reach, Step};
use super::structure::{Hypothesis, Structure};
use super::tokens::{Kind as TokenKind, Token, after_main_slash, main_slash};
use crate::logic::Connective::{self, Box as Necessity, Diamond, Over, Product, Under};
use crate::logic::{Kind, Mode};
use crate::paper::tex::Unread;

fn may_discharge(rule: &Cited) -> bool {
    matches!(
        rule.name.kind,
        Kind::Introduction(Over | Under) | Kind::Elimination(Diamond | Product) | Kind::Own(_)
    )
}

impl Step {
    /// Takes the hypotheses whose indices the label has out of those that are open.
    pub(super) fn take_indexed(&mut self) -> Result<Vec<Hypothesis>, Vec<Finding>> {
        let Ok(Label { rules, indices, .. }) = &self.label else { return Ok(Vec::new()) };
        let mut taken = Vec::new();
        for index in indices {
            let has_it = |own: &Hypothesis| own.index.as_ref().is_some_and(|own| own.text == index.text);
            if !rules.is_empty() && !rules.iter().any(may_discharge)
                || !self.open.iter().any(Hypothesis::is_indexed) && taken.is_empty()
            {
                let reason = format!("it is not known what `{}` stands for in this label", index.text);
                return Err(Unread::new(&index.place, reason)
                    .hint("an index names a hypothesis that the step discharges, as in `[np]^1`")
                    .into());
            }
            if !self.open.iter().any(has_it) {
                let here = Finding::mistake(
                    &index.place,
                    format!("no hypothesis that is open here has the index `{}`", index.text),
                );
                let others = self.open.iter().filter_map(|own| own.index.as_ref());
                let others = others.map(|own| {
                    Finding::mistake(
                        &own.place,
                        format!("this index is not the `{}` that a step below discharges", index.text),
                    )
                });
                return Err(others.take(usize::from(self.open.len() == 1)).chain([here]).collect());
            }
            taken.extend(self.open.extract_if(.., |own| has_it(own)));
        }
        Ok(taken)
    }

    /// A premise whose steps are left out may name a hypothesis without its formula. `◇E` and `/I` tell that formula.
    pub(super) fn type_variable(&mut self, is_variable: impl Fn(&Token) -> bool) {
        let formula = match self.label.as_ref().map_or(&[][..], |own| &own.rules) {
            [only] if only.name.kind == Kind::Introduction(Over) => after_main_slash(&self.formula),
            [only] if only.name.kind == Kind::Elimination(Diamond) => self
                .premises
                .iter()
                .find(|own| own.formula[0].text.starts_with('◇'))
                .map(|own| &own.formula[1..]),
            _ => None,
        };
        let Some(formula) = formula.map(<[Token]>::to_vec) else { return };
        let below = self.antecedent.tokens();
        let is_discharged =
            |own: &Token| is_variable(own) && below.iter().all(|other| other.text != own.text);
        for premise in
            self.premises.iter_mut().filter(|own| own.premises.is_empty() && own.reach == Reach::LeftOut)
        {
            if let Structure::Written(tokens) = &mut premise.antecedent
                && let Some(at) = tokens.iter().position(is_discharged)
                && !tokens.iter().any(|own| own.is(&[":"]))
            {
                let colon = Token::sign(":", &tokens[at].place);
                tokens.splice(at + 1..at + 1, [colon].into_iter().chain(formula.clone()));
            }
        }
    }

    /// Checks that a line which states its antecedent has lost these hypotheses.
    pub(super) fn confirm_loss(&self, taken: &[Hypothesis]) -> Result<(), Vec<Finding>> {
        let is_kept = |own: &&Hypothesis| {
            self.antecedent.count(own)
                >= self.premises.iter().map(|premise| premise.antecedent.count(own)).sum()
        };
        let (Some(kept), Ok(label)) = (taken.iter().find(is_kept), &self.label) else { return Ok(()) };
        let index = kept.index.as_ref().map_or("", |own| &own.text);
        Err(vec![Finding::mistake(
            &label.place,
            format!("this step does not discharge the hypothesis `{index}`"),
        )])
    }

    /// Works out the antecedent from those of the premises.
    pub(super) fn infer_antecedent(&mut self, mut taken: Vec<Hypothesis>) -> Result<(), Unread> {
        let rules = self.label.as_ref().map_or(Vec::new(), |own| own.rules.clone());
        let only = Some(&rules[..]).and_then(|own| <&[Cited; 1]>::try_from(own).ok()).map(|[own]| &own.name);
        let mode = only.map_or(Mode::UNMARKED, |own| own.mode);
        self.doubt = self.doubt.or(self.what_is_left_open(&rules));
        if taken.is_empty() && (self.premises.len() == 1 || self.reach != Reach::OneStep) {
            taken = self.take_unindexed(&rules);
        }
        let mut parts: Vec<_> = self.premises.iter().map(|own| own.antecedent.clone()).collect();
        if !taken.iter().all(|own| parts.iter().any(|part| part.has(own))) {
            return Err(Unread::new(
                &self.place,
                "this line discharges a hypothesis of a sequent, and is none itself",
            ));
        }
        let eliminated = only.and_then(|own| {
            if let Kind::Elimination(own @ (Diamond | Product)) = own.kind { Some(own) } else { None }
        });
        let major = parts.iter().position(|part| !taken.iter().any(|own| part.has(own)));
        let mut filler = match (eliminated, major) {
            (Some(_), _) if taken.is_empty() => {
                return Err(Unread::new(&self.place, "no index says which hypotheses this step discharges"));
            }
            (Some(_), Some(major)) => Some(parts.remove(major)),
            _ => None,
        };
        let whole = Structure::joined(parts, mode)
            .and_then(|own| own.without(&taken, &mut filler, eliminated == Some(Diamond)));
        let whole = whole.ok_or_else(|| {
            Unread::new(&self.place, "this line rests on no word and no hypothesis")
                .hint("in these calculi an antecedent is never empty")
        })?;
        self.antecedent = match (only.map(|own| own.kind), whole) {
            (Some(Kind::Introduction(Diamond) | Kind::Elimination(Necessity)), whole) => {
                Structure::Bracketed(Box::new(whole), mode)
            }
            (Some(Kind::Introduction(Necessity)), Structure::Bracketed(inner, _)) => *inner,
            (_, whole) => whole,
        };
        Ok(())
    }

    /// Without an index, a slash takes the outermost hypothesis on its side, of those in brackets if there are any.
    fn take_unindexed(&mut self, rules: &[Cited]) -> Vec<Hypothesis> {
        let introduced = |rule: &Cited| {
            if let Kind::Introduction(own @ (Over | Under)) = rule.name.kind { Some(own) } else { None }
        };
        let is_guess = rules.is_empty()
            && matches!(&self.premises[..], [only] if !matches!(only.antecedent, Structure::Hypothesis(_)));
        let guess = main_slash(&self.formula).filter(|_| is_guess && self.reach == Reach::OneStep);
        let guess = guess.map(|at| if self.formula[at].text.starts_with('/') { Over } else { Under });
        let take = |slash: Connective| {
            let has_brackets = self.open.iter().any(|own| own.index.is_some());
            let may_go =
                |own: &Hypothesis| own.index.is_some() == has_brackets && !(is_guess && own.is_indexed());
            let mut candidates = (0..self.open.len()).filter(|&at| may_go(&self.open[at]));
            let at = if slash == Over { candidates.next_back() } else { candidates.next() };
            Some(self.open.remove(at?))
        };
        rules.iter().filter_map(introduced).chain(guess).filter_map(take).collect()
    }

    /// Why the antecedent may not be the one that the author had in mind.
    fn what_is_left_open(&self, rules: &[Cited]) -> Option<&'static str> {
        let signs = || {
            self.premises
                .iter()
                .chain([self])
                .flat_map(|own| &own.formula)
                .filter(|own| own.kind == TokenKind::Sign)
        };
        let is_plain = |own: &Token| own.is(&["/", "\\", "(", ")", "[", "]", ",", "=", "⊗", "•", "·"]);
        let has_mode = signs().any(|own| own.text.contains('_'));
        match rules {
            _ if rules.iter().any(|own| own.name.kind.is_postulate()) => {
                Some("without sequents, it is not known what a postulate rearranges")
            }
            [only]
                if only.name.mode == Mode::UNMARKED
                    && has_mode
                    && !only.name.kind.connectives().is_empty() =>
            {
                Some("without sequents, a label has to give its mode")
            }
            [only] if !matches!(only.name.kind, Kind::Own(_)) => None,
            _ if !signs().all(is_plain) || !self.open.is_empty() && self.premises.len() == 1 => Some(
                "without sequents, it takes one of the usual rules as a label to tell what this step does",
            ),
            _ => None,
        }
    }
}
