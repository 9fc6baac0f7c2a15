//! An editor's question about one statement.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::actions::{self, Action, Draft};
use super::index::{Index, StatementId};
use super::sites::{Site, sites};
use crate::diagnostic::{Excerpt, Place, Span};
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Named;
use crate::lang::check::statements;
use crate::lang::check::statements::outcome::Judgement;
use crate::lang::hole::Hole;
use crate::lang::item::{Drawing, Item, Sentence};
use crate::lang::settings::Settings;
use crate::lang::syntax::ast::Assertion;
use crate::logic::Derivation;
use crate::meaning::Notation;

#[derive(Clone, Debug)]
pub(crate) enum Inquiry {
    /// What the proof or the sentence comes to.
    Whole,
    /// What the `?` or `auto` at this place stands for.
    Site(Place),
    /// What can be done at this place.
    Actions(Place),
}

pub(crate) struct Probe {
    pub(super) statement: StatementId,
    pub(super) cited: FxHashSet<StatementId>,
    inquiry: Inquiry,
}

pub(crate) enum Description {
    Proof { drawing: Drawing, reading: Option<Notation> },
    Sentence(Arc<Sentence>),
    Hole(Hole),
}

#[derive(Default)]
pub(crate) struct Reply {
    pub(crate) description: Option<Description>,
    /// Of the `?` or `auto`.
    pub(crate) span: Option<Span>,
    pub(crate) actions: Vec<Action>,
}

impl Probe {
    /// `index` is of the text that it will be put to.
    pub(crate) fn new(index: &Index, statement: StatementId, inquiry: Inquiry) -> Self {
        Self { statement, cited: index.with_cited([statement]), inquiry }
    }

    pub(super) fn put_to(
        &self,
        context: &Context<'_>,
        text: &Excerpt,
        assertion: &Assertion,
        range: &Range<usize>,
    ) -> Reply {
        let span = |range: &Range<usize>| context.span(text, range);
        let (claims, all) = match assertion {
            Assertion::Theorem(theorem) => (&theorem.claims, sites(context, theorem, range.start)),
            Assertion::Sentence(sentence) => (&sentence.claims, Vec::new()),
            _ => return Reply::default(),
        };
        let under = |place: &Place| all.iter().find(|site| span(&site.range).touches(place));
        let site = match &self.inquiry {
            Inquiry::Whole => None,
            Inquiry::Site(place) => under(place),
            Inquiry::Actions(place) => under(place).or_else(|| {
                let line = span(range).source.position(place.offset).line;
                all.iter().find(|site| span(&site.range).start().line == line)
            }),
        };
        if site.is_none() && matches!(self.inquiry, Inquiry::Site(_)) {
            return Reply::default();
        }
        let listing_budget =
            matches!(self.inquiry, Inquiry::Whole).then(|| Settings::listing_share(context.budget));
        let context = &Context { inspected: site.map(|own| own.range.start), listing_budget, ..*context };
        let judgement = statements::assertion(context, assertion);
        let mut reply = Reply { span: site.map(|own| span(&own.range)), ..Reply::default() };
        reply.description = match site {
            Some(site) if site.is_hole => hole_at(&judgement, site).cloned().map(Description::Hole),
            Some(_) => found(&judgement).map(|own| proof(context, own.clone().into(), None)),
            None => whole(context, &judgement),
        };
        if let Inquiry::Actions(_) = self.inquiry {
            let draft = Draft { context, text, range, errors: actions::errors(&judgement) };
            if let Some(site) = site {
                reply
                    .actions
                    .extend(hole_at(&judgement, site).into_iter().flat_map(|own| draft.at_hole(site, own)));
                reply.actions.extend(found(&judgement).and_then(|own| draft.written_out(site, own)));
            }
            reply.actions.extend(named(&judgement).and_then(|own| draft.with_claims(own, claims)));
        }
        reply
    }
}

fn hole_at<'j>(judgement: &'j Judgement, site: &Site) -> Option<&'j Hole> {
    judgement.as_ref().err()?.iter().find(|fault| fault.0.range == site.range)?.0.hole.as_ref()
}

fn named(judgement: &Judgement) -> Option<&Named> {
    judgement.as_ref().ok()?.definition.as_ref().map(|(_, named)| named)
}

/// What the inspected `auto` stands for.
fn found(judgement: &Judgement) -> Option<&Derivation> {
    let Named::Theorem(theorem) = named(judgement)? else { return None };
    theorem.item.lemma.derivation().steps().get(theorem.as_written.inspected?).copied()
}

fn whole(context: &Context<'_>, judgement: &Judgement) -> Option<Description> {
    match judgement.as_ref().ok()?.item.as_ref()? {
        Item::Proof(own) => Some(proof(context, own.drawing.clone(), own.reading.clone())),
        Item::Sentence(sentence) => Some(Description::Sentence(Arc::clone(sentence))),
        _ => None,
    }
}

fn proof(context: &Context<'_>, drawing: Drawing, reading: Option<Notation>) -> Description {
    let style = drawing.style.spelt(context.environment.symbolism());
    Description::Proof { drawing: Drawing { style, ..drawing }, reading }
}
