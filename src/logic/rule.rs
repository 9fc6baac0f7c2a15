//! The table of rules. Checking, inference, search, cut, symmetries and every listing read it.

use smallvec::SmallVec;

use super::connective::Connective;
use super::formula::{Formula, Sequent, Shape};

/// A variable of a rule's schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    A,
    B,
    C,
    D,
}

impl Slot {
    pub(crate) const COUNT: usize = 4;

    pub(crate) fn name(self) -> &'static str {
        ["A", "B", "C", "D"][self as usize]
    }
}

/// One side of a sequent in a schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Any(Slot),
    Atom(Slot),
    Compound(Connective, &'static [Pattern]),
}

/// The kind of a rule, which gives the first letter of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Axiom,
    Residuation,
    Monotonicity,
    Distributivity,
}

/// A row of the table. The conclusion holds every slot, so it fixes the premises.
#[derive(Debug)]
pub(crate) struct Schema {
    pub(crate) rule: Rule,
    pub(crate) family: Family,
    /// The connectives in the rule's name.
    pub(crate) connectives: &'static [Connective],
    pub(crate) premises: &'static [Sequent<Pattern>],
    pub(crate) conclusion: Sequent<Pattern>,
}

macro_rules! pattern {
    ($slot:ident) => {
        Pattern::Any(Slot::$slot)
    };
    ((atom $slot:ident)) => {
        Pattern::Atom(Slot::$slot)
    };
    (($connective:ident $a:tt)) => {
        Pattern::Compound(Connective::$connective, &[pattern!($a)])
    };
    (($a:tt $connective:ident $b:tt)) => {
        Pattern::Compound(Connective::$connective, &[pattern!($a), pattern!($b)])
    };
}

macro_rules! rules {
    ($($family:ident { $($rule:ident [$($connective:ident)*]:
        [$($above_left:tt |- $above_right:tt),*] => $left:tt |- $right:tt;)* })*) => {
        /// A primitive rule.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Rule { $($($rule,)*)* }

        static TABLE: &[Schema] = &[$($(Schema {
            rule: Rule::$rule,
            family: Family::$family,
            connectives: &[$(Connective::$connective),*],
            premises: &[$(Sequent::new(pattern!($above_left), pattern!($above_right))),*],
            conclusion: Sequent::new(pattern!($left), pattern!($right)),
        },)*)*];
    };
}

rules! {
    Axiom {
        Axiom []:
            [] => (atom A) |- (atom A);
    }
    Residuation {
        UnderProduct [Under Product]:
            [B |- (A Under C)] => (A Product B) |- C;
        ProductUnder [Product Under]:
            [(A Product B) |- C] => B |- (A Under C);
        OverProduct [Over Product]:
            [A |- (C Over B)] => (A Product B) |- C;
        ProductOver [Product Over]:
            [(A Product B) |- C] => A |- (C Over B);
        LeftDifferenceCoproduct [LeftDifference Coproduct]:
            [(B LeftDifference C) |- A] => C |- (B Coproduct A);
        CoproductLeftDifference [Coproduct LeftDifference]:
            [C |- (B Coproduct A)] => (B LeftDifference C) |- A;
        CoproductRightDifference [Coproduct RightDifference]:
            [C |- (B Coproduct A)] => (C RightDifference A) |- B;
        RightDifferenceCoproduct [RightDifference Coproduct]:
            [(C RightDifference A) |- B] => C |- (B Coproduct A);
        BoxDiamond [Box Diamond]:
            [A |- (Box B)] => (Diamond A) |- B;
        DiamondBox [Diamond Box]:
            [(Diamond A) |- B] => A |- (Box B);
        RightLeftGalois [RightGalois LeftGalois]:
            [B |- (RightGalois A)] => A |- (LeftGalois B);
        LeftRightGalois [LeftGalois RightGalois]:
            [A |- (LeftGalois B)] => B |- (RightGalois A);
        RightLeftDualGalois [RightDualGalois LeftDualGalois]:
            [(RightDualGalois B) |- A] => (LeftDualGalois A) |- B;
        LeftRightDualGalois [LeftDualGalois RightDualGalois]:
            [(LeftDualGalois A) |- B] => (RightDualGalois B) |- A;
    }
    Monotonicity {
        Product [Product]:
            [A |- B, C |- D] => (A Product C) |- (B Product D);
        Under [Under]:
            [A |- B, C |- D] => (B Under C) |- (A Under D);
        Over [Over]:
            [A |- B, C |- D] => (A Over D) |- (B Over C);
        Coproduct [Coproduct]:
            [A |- B, C |- D] => (A Coproduct C) |- (B Coproduct D);
        LeftDifference [LeftDifference]:
            [C |- D, A |- B] => (D LeftDifference A) |- (C LeftDifference B);
        RightDifference [RightDifference]:
            [A |- B, C |- D] => (A RightDifference D) |- (B RightDifference C);
        Diamond [Diamond]:
            [A |- B] => (Diamond A) |- (Diamond B);
        Box [Box]:
            [A |- B] => (Box A) |- (Box B);
        LeftGalois [LeftGalois]:
            [B |- A] => (LeftGalois A) |- (LeftGalois B);
        RightGalois [RightGalois]:
            [B |- A] => (RightGalois A) |- (RightGalois B);
        LeftDualGalois [LeftDualGalois]:
            [B |- A] => (LeftDualGalois A) |- (LeftDualGalois B);
        RightDualGalois [RightDualGalois]:
            [B |- A] => (RightDualGalois A) |- (RightDualGalois B);
    }
    Distributivity {
        LeftDifferenceOver [LeftDifference Over]:
            [(A Product B) |- (C Coproduct D)] => (C LeftDifference A) |- (D Over B);
        LeftDifferenceUnder [LeftDifference Under]:
            [(A Product B) |- (C Coproduct D)] => (C LeftDifference B) |- (A Under D);
        RightDifferenceUnder [RightDifference Under]:
            [(A Product B) |- (C Coproduct D)] => (B RightDifference D) |- (A Under C);
        RightDifferenceOver [RightDifference Over]:
            [(A Product B) |- (C Coproduct D)] => (A RightDifference D) |- (C Over B);
    }
}

/// What the slots of a schema stand for in one use of it.
#[derive(Default)]
pub(super) struct Bindings<'a>([Option<&'a Formula>; Slot::COUNT]);

impl<'a> Bindings<'a> {
    /// Whether `sequent` has the form of `schema`, given the slots that are bound already.
    pub(super) fn fit(&mut self, schema: &Sequent<Pattern>, sequent: &'a Sequent) -> bool {
        self.bind(&schema.left, &sequent.left) && self.bind(&schema.right, &sequent.right)
    }

    fn instance(&self, schema: &Sequent<Pattern>) -> Sequent {
        let fill =
            |slot: Slot| self.0[slot as usize].expect("premises and conclusion share their slots").clone();
        schema.map(|side| side.instance(&fill))
    }

    fn bind(&mut self, pattern: &Pattern, formula: &'a Formula) -> bool {
        match (pattern, formula.shape()) {
            (Pattern::Any(slot), _) | (Pattern::Atom(slot), Shape::Atom(_)) => {
                *self.0[*slot as usize].get_or_insert(formula) == formula
            }
            (Pattern::Compound(wanted, patterns), Shape::Compound(found, operands)) => {
                wanted == found && patterns.iter().zip(operands).all(|(p, operand)| self.bind(p, operand))
            }
            _ => false,
        }
    }
}

impl Pattern {
    /// The formula of this form whose slots hold what `fill` gives.
    pub(crate) fn instance(&self, fill: &impl Fn(Slot) -> Formula) -> Formula {
        match self {
            Self::Any(slot) | Self::Atom(slot) => fill(*slot),
            Self::Compound(connective, patterns) => {
                Formula::compound(*connective, patterns.iter().map(|pattern| pattern.instance(fill)))
            }
        }
    }

    /// The pattern as a formula to print: `A`, `B`, … for formulas, and `a` for an atom.
    pub(crate) fn generic(&self) -> Formula {
        match self {
            Self::Atom(slot) => Formula::atom(slot.name().to_lowercase()),
            _ => self.instance(&|slot| Formula::variable(slot.name())),
        }
    }
}

impl Family {
    pub(crate) fn prefix(self) -> &'static str {
        match self {
            Self::Axiom => "ax",
            Self::Residuation => "r",
            Self::Monotonicity => "m",
            Self::Distributivity => "d",
        }
    }
}

impl Rule {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|schema| schema.rule)
    }

    pub(crate) fn schema(self) -> &'static Schema {
        &TABLE[self as usize]
    }

    pub(crate) fn named(family: Family, connectives: &[Connective]) -> Option<Self> {
        TABLE.iter().find(|row| row.family == family && row.connectives == connectives).map(|row| row.rule)
    }

    /// What is left to prove if this rule gives `goal`. Labels carry over from the goal.
    pub(crate) fn premises_for(self, goal: &Sequent) -> Option<SmallVec<[Sequent; 2]>> {
        let schema = self.schema();
        let mut bindings = Bindings::default();
        let fits = bindings.fit(&schema.conclusion, goal);
        fits.then(|| schema.premises.iter().map(|premise| bindings.instance(premise)).collect())
    }

    /// What this rule gives from `premises`. The axiom has none to tell its atom by.
    pub(crate) fn conclusion_from<'a>(
        self,
        premises: impl ExactSizeIterator<Item = &'a Sequent>,
    ) -> Option<Sequent> {
        let schema = self.schema();
        let mut bindings = Bindings::default();
        let fits = premises.len() == schema.premises.len()
            && premises.len() > 0
            && schema.premises.iter().zip(premises).all(|(wanted, found)| bindings.fit(wanted, found));
        fits.then(|| bindings.instance(&schema.conclusion))
    }
}
