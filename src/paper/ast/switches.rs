//! The choices about what an `lg` block prints, which a block, its paper or its book may make.

/// One such choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    /// Runs of residuation steps are folded into one double bar.
    Fold,
    Prawitz,
    Table,
    Terms,
    Combinators,
    /// Sentences come with their trees.
    Trees,
    Readings,
    Counts,
    Names,
    /// The block's sentences are the parts of one example.
    Parts,
}

/// What is printed unless somebody says otherwise, and what `brief` leaves out.
const DETAILS: [Switch; 4] = [Switch::Trees, Switch::Readings, Switch::Counts, Switch::Names];

/// A name for turning some switches on or off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SwitchFlag {
    pub(crate) name: &'static str,
    pub(crate) switches: &'static [Switch],
    pub(crate) turns_on: bool,
}

const fn flag(name: &'static str, switches: &'static [Switch], turns_on: bool) -> SwitchFlag {
    SwitchFlag { name, switches, turns_on }
}

/// Where two disagree, the later one wins.
#[rustfmt::skip]
pub(crate) const SWITCH_FLAGS: [SwitchFlag; 23] = [
    flag("no-brief", &DETAILS, true),                  flag("brief", &DETAILS, false),
    flag("trees", &[Switch::Trees], true),             flag("no-trees", &[Switch::Trees], false),
    flag("readings", &[Switch::Readings], true),       flag("no-readings", &[Switch::Readings], false),
    flag("counts", &[Switch::Counts], true),           flag("no-counts", &[Switch::Counts], false),
    flag("names", &[Switch::Names], true),             flag("no-names", &[Switch::Names], false),
    flag("parts", &[Switch::Parts], true),             flag("no-parts", &[Switch::Parts], false),
    flag("prawitz", &[Switch::Prawitz], true),         flag("no-prawitz", &[Switch::Prawitz], false),
    flag("table", &[Switch::Table], true),             flag("no-table", &[Switch::Table], false),
    flag("terms", &[Switch::Terms], true),             flag("no-terms", &[Switch::Terms], false),
    flag("combinators", &[Switch::Combinators], true), flag("no-combinators", &[Switch::Combinators], false),
    flag("fold", &[Switch::Fold], true),               flag("no-fold", &[Switch::Fold], false),
    flag("unfold", &[Switch::Fold], false),
];

/// The choices that have been made.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Switches([Option<bool>; Switch::Parts as usize + 1]);

impl Switches {
    /// `value` says of the name of a flag whether it is set to true or to false, if it is set.
    pub(crate) fn read(value: impl Fn(&str) -> Option<bool>) -> Self {
        let mut chosen = Self::default();
        for SwitchFlag { name, switches, turns_on } in SWITCH_FLAGS {
            if let Some(holds) = value(name) {
                switches.iter().for_each(|&switch| chosen.0[switch as usize] = Some(holds == turns_on));
            }
        }
        chosen
    }

    /// These choices, and those of `defaults` where these have none.
    pub(crate) fn or(self, defaults: Self) -> Self {
        let mut chosen = Self(std::array::from_fn(|index| self.0[index].or(defaults.0[index])));
        // Who asks for Prawitz's style does not want the tables that are the default.
        if self.is_on(Switch::Prawitz) {
            chosen.0[Switch::Table as usize] = self.choice(Switch::Table);
        }
        chosen
    }

    pub(crate) fn choice(self, switch: Switch) -> Option<bool> {
        self.0[switch as usize]
    }

    pub(crate) fn is_on(self, switch: Switch) -> bool {
        self.choice(switch).unwrap_or(DETAILS.contains(&switch))
    }
}
