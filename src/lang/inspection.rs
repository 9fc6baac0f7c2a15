//! A pass over a paper for an editor. It searches for nothing but what a probe asks, so it takes no longer than reading.

use super::block::{Block, Course};
use super::check::context::Context;
use super::check::environment::state::Environment;
use super::editing::{Index, Inspector, Probe, Reply};
use super::import::Importer;
use super::scope::BlockMode;
use super::settings::{Look, Settings};
use super::syntax::{Cleaned, parse_span};
use crate::diagnostic::{Excerpt, Span};

pub(crate) struct Inspection {
    settings: Settings,
    environment: Environment,
    inspector: Inspector,
}

impl Inspection {
    pub(crate) fn new(settings: Settings, probe: Option<Probe>) -> Self {
        let mut environment = Environment::default();
        environment.grammar.style = settings.notation;
        Self {
            settings: Settings { typeset: false, ..settings },
            environment,
            inspector: Inspector::new(probe),
        }
    }

    pub(crate) fn block(&mut self, text: &Excerpt, mode: BlockMode, look: Look, importer: &mut dyn Importer) {
        let Self { settings, environment, inspector } = self;
        if inspector.has_replied() {
            return;
        }
        let mut pass = |environment: &mut Environment| {
            let first = inspector.open_code(mode == BlockMode::Fails);
            Block::pass(
                Course::Inspected(inspector),
                text,
                Settings { look, ..*settings },
                environment,
                importer,
                &[],
            );
            inspector.close_code(first, whole(text), false, environment);
        };
        if mode == BlockMode::Fails { environment.on_trial(pass) } else { pass(environment) }
    }

    pub(crate) fn span(&mut self, text: &Excerpt) {
        let (cleaned, first) = (Cleaned::new(text.text()), self.inspector.open_code(false));
        let raw = parse_span(&self.environment.input(&cleaned)).ok();
        let context = Context::new(&self.environment, &cleaned, text.text(), self.settings);
        self.inspector.span(&context, text, raw.as_ref());
        self.inspector.close_code(first, whole(text), true, &self.environment);
    }

    /// The index is whole only if there was no probe.
    pub(crate) fn finish(self) -> (Index, Option<Reply>) {
        self.inspector.finish()
    }
}

fn whole(text: &Excerpt) -> Span {
    text.span(0..text.text().len()).origin()
}
