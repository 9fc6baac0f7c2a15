//! A formula or structure with variables for what is not yet known of it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::logic::{Combinator, Domain, FeatureValue, Formula, Label, Name, Operator, Sequent, Shape};
use crate::search::Entry;

/// Clones share their variables.
#[derive(Clone)]
pub(in crate::lang) enum Open {
    Known(Formula),
    Joined(Operator, Rc<[Open]>),
    /// A formula as a leaf of a structure. The variable tells which leaf of another line it is.
    Leaf(Variable, Rc<Open>),
    Variable(Variable),
    /// Brackets around items, or a context around one. The variable's value has an `Item` for each.
    Around(Variable, Rc<[Open]>),
    Item(usize),
}

pub(in crate::lang) type OpenSequent = Sequent<Open>;

/// Where something was written, as a step sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lang) enum Origin {
    Goal,
    /// In the line of a premise. Its words must come up from the goal.
    Premise,
    /// In a rule of the paper's own, whose premises may call a formula otherwise than its conclusion does.
    OwnRule,
}

/// What a variable stands for.
pub(in crate::lang) enum Kind {
    /// This variable of a rule or lemma.
    Schematic(Formula, Domain),
    /// The formula of one of a word's entries.
    Word(Arc<[Arc<Entry>]>, Origin),
    /// One of the ways to cut a row into words.
    Either(Vec<Open>, Origin),
    Leaf(Origin),
    Brackets,
    Context,
}

#[derive(Clone)]
pub(in crate::lang) struct Variable(Rc<(Kind, RefCell<Option<Open>>)>);

/// One symbol, with all that is noted on it. Variables of one kind are alike.
#[derive(PartialEq, Eq, Hash)]
pub(in crate::lang) enum Token {
    Atom(Formula, Vec<FeatureValue>),
    Operator(Operator),
    Label(Label),
    Word(Name),
    /// So many items, or ways, follow.
    Row(usize),
    Either(usize),
}

impl Variable {
    pub(super) fn new(kind: Kind) -> Self {
        Self(Rc::new((kind, RefCell::new(None))))
    }

    pub(in crate::lang) fn kind(&self) -> &Kind {
        &self.0.0
    }

    pub(in crate::lang) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn value(&self) -> Option<Open> {
        self.0.1.borrow().clone()
    }

    pub(super) fn set(&self, value: Option<Open>) {
        *self.0.1.borrow_mut() = value;
    }

    /// Of a leaf, the one that stands for all that are the same leaf.
    pub(in crate::lang) fn representative(&self) -> Self {
        match self.value() {
            Some(Open::Leaf(other, _)) => other.representative(),
            _ => self.clone(),
        }
    }

    pub(in crate::lang) fn is_schematic(&self) -> bool {
        matches!(self.kind(), Kind::Schematic(..))
    }
}

impl Open {
    pub(super) fn joined(operator: Operator, parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Joined(operator, parts.into_iter().collect())
    }

    /// `items`, which are not none, under commas that branch to the right.
    pub(super) fn listed(items: &[Self]) -> Self {
        let pair = |right, left| Self::joined(Operator::COMMA, [left, right]);
        items.iter().rev().cloned().reduce(pair).expect("a list is not empty")
    }

    /// The same, with no bound variable outermost.
    pub(in crate::lang) fn exposed(&self) -> Self {
        match self {
            Self::Variable(variable) => variable.value().map_or_else(|| self.clone(), |own| own.exposed()),
            Self::Around(variable, items) => match variable.value() {
                Some(value) => value.with_items(items).exposed(),
                None => self.clone(),
            },
            _ => self.clone(),
        }
    }

    pub(super) fn with_items(&self, items: &[Self]) -> Self {
        self.filled(items).unwrap_or_else(|| self.clone())
    }

    /// `None` if it has no `Item`.
    fn filled(&self, items: &[Self]) -> Option<Self> {
        let all = |parts: &[Self]| {
            let filled: SmallVec<[_; 2]> = parts.iter().map(|part| part.filled(items)).collect();
            let is_changed = filled.iter().any(Option::is_some);
            is_changed.then(|| {
                parts.iter().zip(filled).map(|(old, new)| new.unwrap_or_else(|| old.clone())).collect()
            })
        };
        match self {
            Self::Item(index) => Some(items[*index].clone()),
            Self::Joined(operator, parts) => Some(Self::Joined(*operator, all(parts)?)),
            Self::Around(variable, parts) => Some(Self::Around(variable.clone(), all(parts)?)),
            _ => None,
        }
    }

    /// The main operator of what has been exposed.
    pub(in crate::lang) fn operator(&self) -> Option<Operator> {
        match self {
            Self::Known(formula) => formula.operator(),
            Self::Joined(operator, _) => Some(*operator),
            _ => None,
        }
    }

    pub(in crate::lang) fn operands(&self) -> SmallVec<[Self; 2]> {
        match self {
            Self::Known(formula) => formula.operands().iter().cloned().map(Self::Known).collect(),
            Self::Joined(_, parts) => parts.iter().cloned().collect(),
            _ => SmallVec::new(),
        }
    }

    /// A copy that keeps the values of its variables when those are unbound again.
    pub(in crate::lang) fn resolved(&self) -> Self {
        match self.exposed() {
            Self::Joined(operator, parts) => {
                let parts: Rc<[Self]> = parts.iter().map(Self::resolved).collect();
                let is_known = |part: &Self| matches!(part, Self::Known(_));
                if matches!(operator, Operator::Logical(..)) && parts.iter().all(is_known) {
                    Self::Known(Formula::compound(operator, parts.iter().map(Self::formula)))
                } else {
                    Self::Joined(operator, parts)
                }
            }
            Self::Leaf(identity, content) => {
                let own = content.resolved();
                let below = identity.value().filter(|below| !below.is_of_own_rule());
                let own = match (&own, identity.kind(), below.and_then(|below| below.hypothesis())) {
                    (Self::Known(formula), Kind::Leaf(Origin::Premise), Some(name)) => {
                        Self::Known(formula.assumed_as(name))
                    }
                    _ => own,
                };
                Self::Leaf(identity.representative(), Rc::new(own))
            }
            Self::Around(variable, items) => {
                Self::Around(variable, items.iter().map(Self::resolved).collect())
            }
            other => other,
        }
    }

    pub(super) fn is_of_own_rule(&self) -> bool {
        matches!(self, Self::Leaf(own, _) if matches!(own.kind(), Kind::Leaf(Origin::OwnRule)))
    }

    pub(in crate::lang) fn hypothesis(&self) -> Option<Name> {
        match self.exposed() {
            Self::Leaf(_, content) => content.hypothesis(),
            Self::Known(formula) => formula.hypothesis().cloned(),
            _ => None,
        }
    }

    /// Whether a leaf has one of `names`, though the leaf below that it stands for has another.
    pub(in crate::lang) fn renames_to(&self, names: &[Name]) -> bool {
        match self.exposed() {
            Self::Joined(_, parts) | Self::Around(_, parts) => parts.iter().any(|own| own.renames_to(names)),
            Self::Leaf(identity, content) => {
                let below = identity.value().and_then(|own| own.hypothesis());
                content
                    .hypothesis()
                    .zip(below)
                    .is_some_and(|(own, below)| own != below && names.contains(&own))
            }
            _ => false,
        }
    }

    /// The names of its leaves.
    pub(in crate::lang) fn hypotheses(&self) -> Vec<Name> {
        match self.exposed() {
            Self::Joined(_, parts) | Self::Around(_, parts) => {
                parts.iter().flat_map(Self::hypotheses).collect()
            }
            leaf => Vec::from_iter(leaf.hypothesis()),
        }
    }

    pub(in crate::lang) fn word(&self) -> Option<Name> {
        match self.exposed() {
            Self::Leaf(_, content) => content.word(),
            Self::Known(formula) => formula.word().cloned(),
            Self::Variable(ref variable) if let Kind::Word(entries, _) = variable.kind() => {
                entries[0].formula.word().cloned()
            }
            _ => None,
        }
    }

    /// What it is, with the first choice wherever one is left.
    pub(in crate::lang) fn formula(&self) -> Formula {
        self.closed(false)
    }

    /// The same for a message, where words with no brackets stay one phrase.
    pub(in crate::lang) fn shown(&self) -> Formula {
        self.closed(true)
    }

    /// The order of its leaves: each is an atom, named by its place among `leaves`, which grows as needed.
    pub(in crate::lang) fn arrangement(&self, leaves: &mut Vec<Variable>) -> Formula {
        match self.exposed() {
            Self::Leaf(identity, _) => {
                let identity = identity.representative();
                let place = leaves.iter().position(|own| own.is(&identity)).unwrap_or(leaves.len());
                leaves.extend((place == leaves.len()).then_some(identity));
                Formula::atom(place.to_string())
            }
            Self::Joined(operator, parts) => {
                Formula::compound(operator, parts.iter().map(|part| part.arrangement(leaves)))
            }
            Self::Around(_, items) => Self::listed(&items).arrangement(leaves),
            Self::Variable(ref variable) if let Kind::Either(ways, _) = variable.kind() => {
                ways[0].arrangement(leaves)
            }
            other => other.formula(),
        }
    }

    fn closed(&self, quotes_rows: bool) -> Formula {
        match self.exposed() {
            Self::Known(formula) => formula,
            Self::Joined(operator, parts) => {
                Formula::compound(operator, parts.iter().map(|part| part.closed(quotes_rows)))
            }
            Self::Leaf(_, content) => content.closed(quotes_rows),
            Self::Variable(variable) => match variable.kind() {
                Kind::Schematic(written, _) => written.clone(),
                Kind::Word(entries, _) => entries[0].formula.clone(),
                Kind::Either(ways, _) => ways[0].closed(quotes_rows),
                Kind::Leaf(_) | Kind::Brackets | Kind::Context => unreachable!("these never stand alone"),
            },
            Self::Around(_, items) => {
                let words =
                    quotes_rows.then(|| items.iter().map(Self::word).collect::<Option<Vec<_>>>()).flatten();
                let whole = Self::listed(&items).closed(quotes_rows);
                match words.filter(|words| words.len() > 1) {
                    Some(words) => whole.erased().with_label(Some(Label::Word(words.join(" ").into(), 0))),
                    None => whole,
                }
            }
            Self::Item(_) => unreachable!("items are filled in as a variable's value is exposed"),
        }
    }

    /// Shows `visit` each unbound variable, from left to right, as the part that it heads.
    pub(in crate::lang) fn each_unbound(&self, visit: &mut dyn FnMut(&Variable, &Self)) {
        let own = self.exposed();
        match &own {
            Self::Known(_) | Self::Item(_) => {}
            Self::Leaf(_, content) => content.each_unbound(visit),
            Self::Variable(variable) => visit(variable, &own),
            Self::Joined(_, parts) => parts.iter().for_each(|part| part.each_unbound(visit)),
            Self::Around(variable, parts) => {
                visit(variable, &own);
                parts.iter().for_each(|part| part.each_unbound(visit));
            }
        }
    }

    /// The first part that an unbound variable heads, of those that are wanted.
    pub(in crate::lang) fn find(&self, is_wanted: impl Fn(&Variable) -> bool) -> Option<Self> {
        let mut found = None;
        self.each_unbound(&mut |variable, part| {
            if found.is_none() && is_wanted(variable) {
                found = Some(part.clone());
            }
        });
        found
    }

    pub(in crate::lang) fn has_words(&self) -> bool {
        match self.exposed() {
            Self::Known(formula) => formula.has_words(),
            Self::Leaf(_, content) => content.has_words(),
            Self::Joined(_, parts) | Self::Around(_, parts) => parts.iter().any(Self::has_words),
            Self::Variable(variable) => !variable.is_schematic(),
            Self::Item(_) => false,
        }
    }

    /// How many leaves a structure has, if that is known. Structural constants count only if `all` do.
    pub(in crate::lang) fn width(&self, all: bool) -> Option<usize> {
        fn of(formula: &Formula, all: bool) -> usize {
            formula.leaves().into_iter().filter(|leaf| all || Combinator::of(leaf).is_none()).count()
        }
        match self.exposed() {
            Self::Known(formula) => Some(of(&formula, all)),
            Self::Leaf(_, ref content) if let Self::Known(formula) = &**content => Some(of(formula, all)),
            Self::Leaf(..) => Some(1),
            Self::Around(variable, _) if matches!(variable.kind(), Kind::Context) => None,
            Self::Joined(_, parts) | Self::Around(_, parts) => parts.iter().map(|part| part.width(all)).sum(),
            Self::Variable(variable) => matches!(variable.kind(), Kind::Word(..)).then_some(1),
            Self::Item(_) => None,
        }
    }

    /// How many parts it has, or `limit` if that is less.
    pub(in crate::lang) fn size_up_to(&self, limit: usize) -> usize {
        match self.exposed() {
            Self::Leaf(_, content) => content.size_up_to(limit),
            Self::Joined(_, parts) | Self::Around(_, parts) if limit > 1 => parts
                .iter()
                .fold(1, |size, part| size + part.size_up_to(limit.saturating_sub(size)))
                .min(limit),
            _ => limit.min(1),
        }
    }

    /// Two with the same tokens can stand in for one another.
    pub(in crate::lang) fn tokens(&self, out: &mut Vec<Token>) {
        fn of(formula: &Formula, out: &mut Vec<Token>) {
            out.extend(formula.label().cloned().map(Token::Label));
            out.push(match formula.shape() {
                Shape::Compound(operator, _) => Token::Operator(*operator),
                _ => Token::Atom(formula.clone(), formula.features().to_vec()),
            });
            formula.operands().iter().for_each(|operand| of(operand, out));
        }
        let all = |first: Token, parts: &[Self], out: &mut Vec<Token>| {
            out.push(first);
            parts.iter().for_each(|part| part.tokens(out));
        };
        match self.exposed() {
            Self::Leaf(_, content) => content.tokens(out),
            Self::Joined(operator, parts) => all(Token::Operator(operator), &parts, out),
            Self::Around(_, items) => all(Token::Row(items.len()), &items, out),
            Self::Variable(ref variable) if let Kind::Either(ways, _) = variable.kind() => {
                all(Token::Either(ways.len()), ways, out)
            }
            ref own @ Self::Variable(_) if let Some(word) = own.word() => out.push(Token::Word(word)),
            other => of(&other.formula(), out),
        }
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        let (mut own, mut others) = (Vec::new(), Vec::new());
        self.tokens(&mut own);
        other.tokens(&mut others);
        own == others
    }
}

impl OpenSequent {
    /// The same as a schema, in which no two of its unknowns have one name.
    pub(in crate::lang) fn generalised(&self) -> Sequent {
        let mut unknowns: Vec<Variable> = Vec::new();
        while let Some(Open::Variable(variable)) = self.find(Variable::is_schematic) {
            let Kind::Schematic(_, domain) = variable.kind() else { break };
            variable.set(Some(Open::Known(Formula::new(Shape::Metavariable(
                format!("?{}", unknowns.len() + 1).into(),
                *domain,
            )))));
            unknowns.push(variable);
        }
        let schema = self.map(Open::shown);
        unknowns.iter().for_each(|variable| variable.set(None));
        schema
    }

    pub(in crate::lang) fn find(&self, is_wanted: impl Fn(&Variable) -> bool) -> Option<Open> {
        self.left.find(&is_wanted).or_else(|| self.right.find(&is_wanted))
    }

    pub(in crate::lang) fn has_rows(&self) -> bool {
        self.find(|variable| matches!(variable.kind(), Kind::Brackets | Kind::Either(..))).is_some()
    }

    pub(in crate::lang) fn has_words(&self) -> bool {
        self.left.has_words() || self.right.has_words()
    }
}
