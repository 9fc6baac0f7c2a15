//! Following a pass over a paper: it indexes each statement, and puts an editor's question to one of them.

use std::ops::Range;
use std::sync::Arc;

use super::index::{
    Declared, DeclaredId, GrammarId, Index, IndexedCode, IndexedGrammar, IndexedStatement, Mention, NameKind,
    Origin, Role, Scope, StatementId, WrittenProof,
};
use super::occurrences::{self, Occurrence, Usage};
use super::probe::{Probe, Reply};
use super::sites::sites;
use crate::diagnostic::{Excerpt, Span};
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Environment;
use crate::lang::syntax::ast::{
    Assertion, Body, Claim, Head, Provides, RawSetting, RawSpan, RawTheorem, RawTree, Space, Statement,
};
use crate::logic::Name;

#[derive(Default)]
pub(in crate::lang) struct Inspector {
    index: Index,
    probe: Option<Probe>,
    reply: Option<Reply>,
    failing: Option<StatementId>,
    /// For each statement that has been entered and not left, where those come from that it imports.
    importing: Vec<Origin>,
    postponed: Vec<(Occurrence, Span, Scope)>,
}

impl Inspector {
    pub(in crate::lang) fn new(probe: Option<Probe>) -> Self {
        Self { probe, ..Self::default() }
    }

    pub(in crate::lang) fn has_replied(&self) -> bool {
        self.reply.is_some()
    }

    /// Gives the number of the first statement of a block or span.
    pub(in crate::lang) fn open_code(&mut self, fails: bool) -> usize {
        let first = self.index.statements.len();
        self.failing = fails.then_some(StatementId(first));
        first
    }

    pub(in crate::lang) fn close_code(
        &mut self,
        first: usize,
        span: Span,
        is_span: bool,
        environment: &Environment,
    ) {
        let (scope, theory) = (self.scope(environment), &environment.grammar.theory);
        let end = (scope, Arc::clone(theory.calculus.system(theory.system)), environment.symbolism());
        self.index.code.push(IndexedCode {
            span,
            statements: first..self.index.statements.len(),
            is_span,
            end,
        });
        self.failing = None;
    }

    pub(in crate::lang) fn enter(
        &mut self,
        context: &Context<'_>,
        text: &Excerpt,
        statement: &Statement,
    ) -> StatementId {
        let end = statement
            .subtrees
            .iter()
            .map(|own| own.words.range.end + 1)
            .fold(statement.range.end, usize::max);
        let range = statement.range.start..end;
        let id = self.add_statement(
            context,
            text,
            &range,
            statement.body.as_ref().map_or(Role::Unreadable, role_of),
        );
        self.index.statements[id.0].is_read &= statement.faults.is_empty();
        if let Ok(Body::Assertion(Assertion::Theorem(theorem))) = &statement.body {
            self.index.statements[id.0].proof = Some(written_proof(context, text, theorem, range.start));
        }
        if let Ok(Body::Assertion(Assertion::Sentence(sentence))) = &statement.body {
            let mut own =
                context.cleaned.uncommented(&(range.start..sentence.sequent.range.end), text.text());
            // It is part of the judgement.
            if sentence.claims.iter().any(|claim| matches!(claim.it, Claim::Overgenerated)) {
                own.push_str("\n  overgenerated");
            }
            self.index.statements[id.0].unclaimed = Some(own);
            self.index.statements[id.0].orders_readings =
                sentence.claims.iter().any(|claim| matches!(claim.it, Claim::Reading(_)));
        }
        self.add_occurrences(context, text, occurrences::in_statement(context, statement));
        if let (Err(_), Provides::Names(space, names)) = (&statement.body, &statement.provides) {
            // While a declaration is being changed, its names are still offered.
            let scope = self.index.statements[id.0].scope;
            for name in names {
                self.declare(kind_of(*space), name, scope);
            }
        }
        if let (Some(probe), Ok(Body::Assertion(assertion))) = (&self.probe, &statement.body)
            && probe.statement == id
        {
            self.reply = Some(probe.put_to(context, text, assertion, &range));
        }
        let is_library = matches!(statement.body, Ok(Body::Library(_)));
        self.importing.push(if is_library { Origin::Library } else { Origin::Imported });
        id
    }

    /// Declarations decide how the rest is read. Of the claims, only the lemmas of the probed statement matter.
    pub(in crate::lang) fn needs(&self, statement: StatementId) -> bool {
        match self.index.statements[statement.0].role {
            _ if self.has_replied() => false,
            Role::Declaration | Role::Calculus | Role::Setting => true,
            Role::Opening | Role::Import | Role::Unreadable => true,
            Role::Theorem => self.probe.as_ref().is_some_and(|probe| probe.cited.contains(&statement)),
            Role::Axiom | Role::Claim => false,
        }
    }

    pub(in crate::lang) fn leave(
        &mut self,
        statement: StatementId,
        environment: &Environment,
        has_failed: bool,
    ) {
        let grammar = self.scope(environment).grammar;
        let own = &mut self.index.statements[statement.0];
        (own.next_grammar, own.has_failed) = (grammar, has_failed);
        self.importing.pop();
    }

    pub(in crate::lang) fn span(&mut self, context: &Context<'_>, text: &Excerpt, raw: Option<&RawSpan>) {
        let role = if raw.is_some() { Role::Claim } else { Role::Unreadable };
        self.add_statement(context, text, &(0..context.cleaned.text.len()), role);
        raw.into_iter()
            .for_each(|raw| self.add_occurrences(context, text, occurrences::in_span(context, raw)));
    }

    pub(in crate::lang) fn finish(mut self) -> (Index, Option<Reply>) {
        for (occurrence, span, scope) in std::mem::take(&mut self.postponed) {
            self.resolve(&occurrence, span, scope, Scope { statement: StatementId(usize::MAX), ..scope });
        }
        (self.index, self.reply)
    }

    /// That of the next statement.
    fn scope(&mut self, environment: &Environment) -> Scope {
        let (statement, failing) = (StatementId(self.index.statements.len()), self.failing);
        let grammars = &mut self.index.grammars;
        let find = |name: &Name| {
            let is_meant = |own: &IndexedGrammar| {
                own.name == *name && own.opened.failing.is_none_or(|own| Some(own) == failing)
            };
            grammars.iter().rposition(is_meant).map(GrammarId)
        };
        let (name, parent) = (&environment.grammar.name, environment.grammar.parent.as_ref().and_then(find));
        let grammar = find(name).unwrap_or(GrammarId(grammars.len()));
        if grammar.0 == grammars.len() {
            let opened = Scope { grammar, statement, failing: failing.filter(|_| parent.is_some()) };
            let reopening = parent.map(|_| format!("grammar {name}"));
            grammars.push(IndexedGrammar { name: name.clone(), parent, opened, reopening });
        }
        Scope { grammar, statement, failing }
    }

    fn add_statement(
        &mut self,
        context: &Context<'_>,
        text: &Excerpt,
        range: &Range<usize>,
        role: Role,
    ) -> StatementId {
        let scope = self.scope(context.environment);
        self.index.statements.push(IndexedStatement {
            span: context.span(text, range),
            role,
            scope,
            next_grammar: scope.grammar,
            system: Arc::clone(context.system()),
            symbolism: context.environment.symbolism(),
            text: context.cleaned.uncommented(range, text.text()),
            unclaimed: None,
            orders_readings: false,
            is_read: role != Role::Unreadable,
            proof: None,
            origin: self.importing.last().copied().unwrap_or(Origin::Paper),
            cites: Vec::new(),
            lacks_names: false,
            has_failed: false,
        });
        scope.statement
    }

    fn add_occurrences(&mut self, context: &Context<'_>, text: &Excerpt, occurrences: Vec<Occurrence>) {
        let scope = self.index.statements.last().expect("they are in a statement").scope;
        for occurrence in occurrences {
            // The range of a term holds its brackets.
            let (mut range, name) = (occurrence.name.range.clone(), &occurrence.name.it);
            if let Some(at) = context.cleaned.text.get(range.clone()).and_then(|own| own.find(&**name))
                && context.cleaned.text[range.start..].starts_with('(')
            {
                range = range.start + at..range.start + at + name.len();
            }
            let span = context.span(text, &range);
            match occurrence.usage {
                Usage::Declaration => {
                    let declared = self.declare(occurrence.kinds[0], name, scope);
                    self.index.mentions.push(Mention {
                        span,
                        declared,
                        is_declaration: true,
                        statement: scope.statement,
                    });
                }
                Usage::Use => self.resolve(&occurrence, span, scope, scope),
                Usage::Ahead => self.postponed.push((occurrence, span, scope)),
            }
        }
    }

    fn declare(&mut self, kind: NameKind, name: &Name, scope: Scope) -> DeclaredId {
        self.index.find(kind, name, scope).unwrap_or_else(|| {
            let id = DeclaredId(self.index.declared.len());
            self.index.declared.push(Declared { name: name.clone(), kind, scope });
            self.index.by_name.entry((kind, name.clone())).or_default().push(id);
            id
        })
    }

    /// The occurrence stands in `scope`, and sees the names of `seen`.
    fn resolve(
        &mut self,
        Occurrence { name, kinds, .. }: &Occurrence,
        span: Span,
        scope: Scope,
        seen: Scope,
    ) {
        let found = kinds.iter().find_map(|&kind| self.index.find(kind, &name.it, seen));
        let cited = found.map(|own| &self.index[own]).filter(|own| own.kind == NameKind::Proof);
        let cited = cited.map(|own| own.scope.statement);
        let statement = &mut self.index.statements[scope.statement.0];
        statement.cites.extend(cited);
        statement.lacks_names |= found.is_none() && matches!(kinds, [NameKind::Word | NameKind::Proof]);
        let mention =
            |declared| Mention { span, declared, is_declaration: false, statement: scope.statement };
        self.index.mentions.extend(found.map(mention));
    }
}

fn written_proof(context: &Context<'_>, text: &Excerpt, theorem: &RawTheorem, start: usize) -> WrittenProof {
    fn skips_steps(tree: &RawTree) -> bool {
        tree.by.as_ref().is_some_and(|by| matches!(by.head.it, Head::Several))
            || tree.premises.iter().any(skips_steps)
    }
    WrittenProof {
        conclusion: context.span(text, &theorem.tree.sequent.range),
        searches: sites(context, theorem, start).iter().any(|own| !own.is_hole) || skips_steps(&theorem.tree),
    }
}

fn role_of(body: &Body) -> Role {
    match body {
        Body::Setting(RawSetting::Calculus(_)) => Role::Calculus,
        Body::Setting(_) => Role::Setting,
        Body::Declaration(_) | Body::Library(_) | Body::Notation(_) | Body::Symbol(_) => Role::Declaration,
        Body::Axiom(..) => Role::Axiom,
        Body::Grammar { .. } => Role::Opening,
        Body::Import(_) => Role::Import,
        Body::Assertion(Assertion::Theorem(_)) => Role::Theorem,
        Body::Assertion(_) | Body::Inference(_) => Role::Claim,
    }
}

fn kind_of(space: Space) -> NameKind {
    match space {
        Space::Formula => NameKind::Formula,
        Space::Feature => NameKind::Feature,
        Space::Sort => NameKind::Sort,
        Space::Constant => NameKind::Constant,
        Space::Word => NameKind::Word,
        Space::Proof => NameKind::Proof,
    }
}
