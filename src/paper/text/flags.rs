//! What the info string of an `lg` block asks for.

use std::ops::Range;

use super::attributes::{CAPTION_KEYS, SpannedAttributes};
use super::lines::is_blank;
use crate::diagnostic::{Cause, Correction, Diagnostic, Excerpt, nearest};
use crate::paper::ast::{Attributes, SWITCH_FLAGS, SwitchFlag, Switches};

/// A word after `lg`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flag {
    Hidden,
    Source,
    Fails,
    Wide,
    Landscape,
    Switch(SwitchFlag),
}

/// The flags that only a block can have.
const OWN_FLAGS: [Flag; 5] = [Flag::Hidden, Flag::Source, Flag::Fails, Flag::Wide, Flag::Landscape];

impl Flag {
    fn all() -> impl Iterator<Item = Self> {
        OWN_FLAGS.into_iter().chain(SWITCH_FLAGS.map(Self::Switch))
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|flag| flag.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Hidden => "hidden",
            Self::Source => "source",
            Self::Fails => "fails",
            Self::Wide => "wide",
            Self::Landscape => "landscape",
            Self::Switch(own) => own.name,
        }
    }
}

pub(super) fn flag_names() -> impl Iterator<Item = &'static str> {
    Flag::all().map(Flag::name)
}

/// The flags of an `lg` block.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags {
    pub(crate) hidden: bool,
    pub(crate) source: bool,
    pub(crate) fails: bool,
    pub(crate) wide: bool,
    pub(crate) landscape: bool,
    pub(crate) switches: Switches,
}

impl Flags {
    pub(crate) fn of(attributes: &Attributes) -> Self {
        let [hidden, source, fails, wide, landscape] =
            OWN_FLAGS.map(|flag| attributes.has_class(flag.name()));
        let switches = Switches::read(|flag| attributes.has_class(flag).then_some(true));
        Self { hidden, source, fails, wide, landscape, switches }
    }
}

/// Something wrong in an info string.
pub(crate) struct InfoError {
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    pub(crate) hint: String,
    pub(crate) correction: Option<Correction>,
}

impl InfoError {
    fn new(range: Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { range, message: message.into(), hint: hint.into(), correction: None }
    }

    pub(crate) fn placed(self, info: &Excerpt) -> Diagnostic {
        let error = Diagnostic::error(info.span(self.range), self.message).hint(self.hint);
        Diagnostic { cause: self.correction.map(|own| Cause::Typo(vec![own]).into()), ..error }
    }
}

/// The flags and attributes in an info string, and what is wrong with them.
pub(crate) fn read_info(info: &str) -> (SpannedAttributes, Vec<InfoError>) {
    let (mut written, mut errors) = (SpannedAttributes::default(), Vec::new());
    let mut braces = 0_i32;
    loop {
        let start = written.end;
        written.skip(info, is_separator);
        braces +=
            info[start..written.end].chars().map(|c| i32::from(c == '{') - i32::from(c == '}')).sum::<i32>();
        if written.end == info.len() {
            break;
        }
        if written.read_one(info, true).is_none() {
            errors.push(InfoError::new(
                written.end..info.len(),
                "this is no flag or attribute",
                "write `lg hidden`, or `{.lg #fig:name caption=\"…\"}`",
            ));
            return (written, errors);
        }
    }
    if braces != 0 {
        errors.push(InfoError::new(0..info.len(), "these braces do not match", "write `{.lg …}`"));
    }
    errors.extend(unknown_names(&written));
    (written, errors)
}

pub(super) fn is_separator(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | '{' | '}')
}

fn unknown_names(written: &SpannedAttributes) -> impl Iterator<Item = InfoError> {
    let is_among = |names: &[&str], name: &str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
    let flags = written.values.classes.iter().zip(&written.class_ranges);
    let is_known = |flag: &str| flag_names().chain(["lg"]).any(|own| own.eq_ignore_ascii_case(flag));
    let flags = flags.filter(move |(flag, _)| !is_known(flag)).map(|(flag, range)| {
        let stem = flag.trim_start_matches(['l', 'g', 'L', 'G']).trim_start_matches(['-', '_', ':', '.']);
        let meant = nearest(flag, flag_names());
        let hint = match meant.or_else(|| nearest(stem, flag_names())) {
            Some(near) => format!("did you mean `lg {near}`?"),
            None => {
                let plain: Vec<_> =
                    flag_names().filter(|name| !name.starts_with("no-") && *name != "unfold").collect();
                let (own, switches) = plain.split_at(OWN_FLAGS.len());
                let [own, switches] = [own, switches].map(|names| names.join("`, `"));
                format!("the flags are `{own}`; and, also with `no-` before them, `{switches}`")
            }
        };
        InfoError {
            correction: meant.map(|meant| Correction::new(flag, meant)),
            ..InfoError::new(range.clone(), format!("unknown flag `{flag}` on an `lg` block"), hint)
        }
    });
    let keys = written.values.pairs.iter().zip(&written.pair_ranges);
    flags.chain(keys.filter(move |((key, _), _)| !is_among(&CAPTION_KEYS, key)).map(
        |((key, _), (range, _))| {
            InfoError::new(
                range.clone(),
                format!("unknown attribute `{key}` on an `lg` block"),
                "an `lg` block takes flags, an `#id` and a `caption`",
            )
        },
    ))
}
