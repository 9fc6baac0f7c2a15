//! Calculi that are built in, written out as rules of a paper's own.

use std::cell::Cell;

use super::{Verdict, verdict};
use crate::logic::random::{Dice, for_all};
use crate::logic::{Calculus, Connective, Formula, Mode, Operator, Sequent};

const GENTZEN: &str = r"calculus none
system gentzen
rule a : Δ ⊢ B ; Γ[A] ⊢ C ⟹ Γ[A / B, Δ] ⊢ C
rule b : Γ, B ⊢ A ⟹ Γ ⊢ A / B
rule c : Δ ⊢ B ; Γ[A] ⊢ C ⟹ Γ[Δ, B \ A] ⊢ C
rule d : B, Γ ⊢ A ⟹ Γ ⊢ B \ A
rule e : Γ[A, B] ⊢ C ⟹ Γ[A ⊗ B] ⊢ C
rule f : Γ ⊢ A ; Δ ⊢ B ⟹ Γ, Δ ⊢ A ⊗ B
";

const ASSOCIATIVITY: &str = r"rule g : Γ[Δ, (Θ, Σ)] ⊢ C ⟹ Γ[(Δ, Θ), Σ] ⊢ C
rule h : Γ[(Δ, Θ), Σ] ⊢ C ⟹ Γ[Δ, (Θ, Σ)] ⊢ C
";

const DISPLAY: &str = r"calculus none
system display
rule r1 : Γ ·⊗· Δ ⊢ Θ ⟹ Γ ⊢ Θ ·/· Δ
rule r2 : Γ ⊢ Θ ·/· Δ ⟹ Γ ·⊗· Δ ⊢ Θ
rule r3 : Γ ·⊗· Δ ⊢ Θ ⟹ Δ ⊢ Γ ·\· Θ
rule r4 : Δ ⊢ Γ ·\· Θ ⟹ Γ ·⊗· Δ ⊢ Θ
rule r5 : Θ ⊢ Γ ·⊕· Δ ⟹ Θ ·⊘· Δ ⊢ Γ
rule r6 : Θ ·⊘· Δ ⊢ Γ ⟹ Θ ⊢ Γ ·⊕· Δ
rule r7 : Θ ⊢ Γ ·⊕· Δ ⟹ Γ ·⦸· Θ ⊢ Δ
rule r8 : Γ ·⦸· Θ ⊢ Δ ⟹ Θ ⊢ Γ ·⊕· Δ
rule d1 : Γ ·⊗· Δ ⊢ Θ ·⊕· Σ ⟹ Θ ·⦸· Γ ⊢ Σ ·/· Δ
rule d2 : Γ ·⊗· Δ ⊢ Θ ·⊕· Σ ⟹ Θ ·⦸· Δ ⊢ Γ ·\· Σ
rule d3 : Γ ·⊗· Δ ⊢ Θ ·⊕· Σ ⟹ Δ ·⊘· Σ ⊢ Γ ·\· Θ
rule d4 : Γ ·⊗· Δ ⊢ Θ ·⊕· Σ ⟹ Γ ·⊘· Σ ⊢ Θ ·/· Δ
rule l1 : A ·⊗· B ⊢ Γ ⟹ A ⊗ B ⊢ Γ
rule l2 : A ·⊘· B ⊢ Γ ⟹ A ⊘ B ⊢ Γ
rule l3 : A ·⦸· B ⊢ Γ ⟹ A ⦸ B ⊢ Γ
rule l4 : Γ ⊢ A ·⊕· B ⟹ Γ ⊢ A ⊕ B
rule l5 : Γ ⊢ A ·/· B ⟹ Γ ⊢ A / B
rule l6 : Γ ⊢ A ·\· B ⟹ Γ ⊢ A \ B
rule m1 : Γ ⊢ A ; Δ ⊢ B ⟹ Γ ·⊗· Δ ⊢ A ⊗ B
rule m2 : Γ ⊢ A ; B ⊢ Δ ⟹ Γ ·⊘· Δ ⊢ A ⊘ B
rule m3 : A ⊢ Γ ; Δ ⊢ B ⟹ Γ ·⦸· Δ ⊢ A ⦸ B
rule m4 : A ⊢ Γ ; B ⊢ Δ ⟹ A ⊕ B ⊢ Γ ·⊕· Δ
rule m5 : A ⊢ Γ ; Δ ⊢ B ⟹ A / B ⊢ Γ ·/· Δ
rule m6 : Γ ⊢ A ; B ⊢ Δ ⟹ A \ B ⊢ Γ ·\· Δ
";

/// `formula` without its unary connectives, and now and then with its operands turned round or another connective.
fn disturbed(dice: &mut Dice, formula: &Formula) -> Formula {
    match (formula.connective(), formula.operands()) {
        (_, [only]) => disturbed(dice, only),
        (Some(own), [left, right]) => {
            let (left, right) = (disturbed(dice, left), disturbed(dice, right));
            let (own, operands) = match (dice.below(8), own) {
                (1, Connective::Over) => (Connective::Under, [right, left]),
                (1, Connective::Under) => (Connective::Over, [right, left]),
                (1, _) => (own, [right, left]),
                _ => (own, [left, right]),
            };
            Formula::compound(Operator::Logical(own, Mode::UNMARKED), operands)
        }
        _ => formula.clone(),
    }
}

fn agrees(name: &str, rules: &str) {
    let (derivable, underivable) = (Cell::new(0), Cell::new(0));
    for_all(120, |dice| {
        dice.calculus = Calculus::named(name);
        let theorem = dice.derivation(3).conclusion().clone();
        let sequent =
            Sequent::new(disturbed(dice, &theorem.left), disturbed(dice, &theorem.right)).to_string();
        let expected = verdict(&format!("calculus {name}\natom a b"), &sequent, 100_000_000);
        assert_eq!(verdict(&format!("{rules}atom a b"), &sequent, 100_000_000), expected, "{sequent}");
        if expected == Verdict::Derivable { &derivable } else { &underivable }.update(|count| count + 1);
    });
    assert!(derivable.get() >= 20 && underivable.get() >= 10, "{derivable:?} and {underivable:?}");
}

#[test]
fn nl() {
    agrees("NL", GENTZEN);
}

#[test]
fn l() {
    agrees("L", &format!("{GENTZEN}{ASSOCIATIVITY}"));
}

#[test]
fn display_lg() {
    agrees("LG", DISPLAY);
}
