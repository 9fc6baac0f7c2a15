//! How much one search takes on. A proof with little movement is a proof, so the easy ones are looked for first.

/// How many diamonds the postulates may add between two logical steps, in one attempt after another.
pub(super) const SLACKS: [i32; 6] = [2, 4, 8, 16, 32, 64];
const FAN_OUTS: [u32; 4] = [1, 2, 3, u32::MAX];
const WIDTHS: [usize; 4] = [1, 6, 64, usize::MAX];
/// So many floating words are tried everywhere at once.
const FEW_WORDS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// The most spans of the phrase that a premise covers, where words float.
    pub(super) fan_out: u32,
    /// The most classes of antecedents that one answer tells apart. Nothing is known of the others.
    pub(super) width: usize,
    /// Whether a question is left as soon as it has so many, though a proof may need another.
    pub(super) is_hasty: bool,
    pub(super) slack: i32,
}

/// The limits that an attempt has met.
#[derive(Clone, Copy, Default)]
pub(super) struct Omissions {
    /// These two may have left out a proof.
    pub(super) by_haste: bool,
    pub(super) by_fan_out: bool,
    /// These two leave it open whether some are proofs.
    pub(super) by_width: bool,
    pub(super) by_slack: bool,
}

impl Attempt {
    pub(super) const EXHAUSTIVE: Self =
        Self { is_hasty: false, fan_out: u32::MAX, width: usize::MAX, slack: SLACKS[0] };

    pub(super) fn quickest(floating_words: usize) -> Self {
        let fan_out = if floating_words > FEW_WORDS { FAN_OUTS[0] } else { u32::MAX };
        Self { is_hasty: true, fan_out, width: WIDTHS[0], slack: SLACKS[0] }
    }

    /// There is none if no limit stood in the way, or none can be raised.
    pub(super) fn next(self, omissions: Omissions) -> Option<Self> {
        fn above<T: PartialOrd + Copy>(limits: &[T], own: T) -> Option<T> {
            limits.iter().copied().find(|&limit| limit > own)
        }
        Some(if omissions.by_haste && self.width == WIDTHS[0] {
            Self { is_hasty: omissions.by_fan_out, width: WIDTHS[1], ..self }
        } else if omissions.by_fan_out {
            Self { is_hasty: true, width: WIDTHS[0], fan_out: above(&FAN_OUTS, self.fan_out)?, ..self }
        } else if omissions.by_haste {
            Self { is_hasty: false, ..self }
        } else if omissions.by_width {
            Self { is_hasty: false, width: above(&WIDTHS, self.width)?, ..self }
        } else {
            Self {
                is_hasty: false,
                slack: above(&SLACKS, self.slack).filter(|_| omissions.by_slack)?,
                ..self
            }
        })
    }
}
