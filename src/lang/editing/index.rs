//! The statements of a paper and its imports, and the names in them.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::diagnostic::{Place, Span};
use crate::logic::{Kind, Name, ProofSystem, Spelt, Symbolism, System};

/// Names of different kinds never meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NameKind {
    /// An atom or a `type`.
    Formula,
    Feature,
    Value,
    Sort,
    Constant,
    Word,
    /// A proof or a sentence.
    Proof,
    /// A postulate or a `rule`.
    Rule,
    Grammar,
}

/// They count in the order of their first declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DeclaredId(pub(super) usize);

/// Statements and spans count in the order in which they are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StatementId(pub(super) usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct GrammarId(pub(super) usize);

/// What decides which names can be seen.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    pub(super) grammar: GrammarId,
    pub(super) statement: StatementId,
    /// The first statement of the `fails` block that it is in.
    pub(super) failing: Option<StatementId>,
}

/// Something that has a name. A word may be declared several times, and is one all the same.
pub(crate) struct Declared {
    pub(crate) name: Name,
    pub(crate) kind: NameKind,
    pub(super) scope: Scope,
}

/// A name where it stands in a file.
pub(crate) struct Mention {
    pub(crate) span: Span,
    pub(crate) declared: DeclaredId,
    pub(crate) is_declaration: bool,
    pub(crate) statement: StatementId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It changes the grammar.
    Declaration,
    /// `calculus`, which may come late, and then holds for the claims above it too.
    Calculus,
    /// Any other setting.
    Setting,
    Axiom,
    /// `grammar`.
    Opening,
    /// The `import` of a file, whose statements follow.
    Import,
    Theorem,
    /// Any other statement or span that claims or shows something.
    Claim,
    Unreadable,
}

pub(super) struct IndexedStatement {
    pub(super) span: Span,
    pub(super) role: Role,
    pub(super) scope: Scope,
    /// The one in force below it.
    pub(super) next_grammar: GrammarId,
    pub(super) system: Arc<ProofSystem>,
    pub(super) symbolism: Symbolism,
    /// Without comments.
    pub(super) text: String,
    /// The same without the claims under a sentence.
    pub(super) unclaimed: Option<String>,
    /// Whether it is a sentence whose claims number its readings.
    pub(super) orders_readings: bool,
    pub(super) origin: Origin,
    /// Whether all its lines can be read.
    pub(super) is_read: bool,
    pub(super) proof: Option<WrittenProof>,
    /// The statements of the proofs and sentences that it names.
    pub(super) cites: Vec<StatementId>,
    /// Whether it names a word or a proof that is not there.
    pub(super) lacks_names: bool,
    pub(super) has_failed: bool,
}

/// A `proof` or a `derivation`, which need not be right.
pub(crate) struct WrittenProof {
    pub(crate) conclusion: Span,
    /// Whether it leaves steps to `auto` or `…`.
    pub(crate) searches: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Paper,
    Imported,
    Library,
}

pub(super) struct IndexedGrammar {
    pub(super) name: Name,
    pub(super) parent: Option<GrammarId>,
    pub(super) opened: Scope,
    /// The statement that goes back to it. The first grammar has none.
    pub(super) reopening: Option<String>,
}

/// A block or a span of the paper.
pub(super) struct IndexedCode {
    pub(super) span: Span,
    pub(super) statements: Range<usize>,
    pub(super) is_span: bool,
    /// What holds at its end.
    pub(super) end: (Scope, Arc<ProofSystem>, Symbolism),
}

#[derive(Default)]
pub(crate) struct Index {
    pub(crate) mentions: Vec<Mention>,
    pub(super) declared: Vec<Declared>,
    pub(super) by_name: FxHashMap<(NameKind, Name), SmallVec<[DeclaredId; 1]>>,
    pub(super) statements: Vec<IndexedStatement>,
    pub(super) grammars: Vec<IndexedGrammar>,
    pub(super) code: Vec<IndexedCode>,
}

/// What can be written at a place in `lg`.
pub(crate) struct Vocabulary<'a> {
    pub(crate) names: Vec<&'a Declared>,
    /// Those of the proof system.
    pub(crate) rules: Vec<String>,
    /// The text from the start of the statement or span, or none at the start of a line.
    pub(crate) before: String,
    pub(crate) is_span: bool,
}

impl std::ops::Index<DeclaredId> for Index {
    type Output = Declared;

    fn index(&self, id: DeclaredId) -> &Declared {
        &self.declared[id.0]
    }
}

impl Index {
    /// Of several words that hold the place, the shortest.
    pub(crate) fn mention_at(&self, place: &Place) -> Option<&Mention> {
        let touched = self.mentions.iter().filter(|own| own.span.touches(place));
        touched.min_by_key(|own| (own.span.range.end == place.offset, own.span.range.len()))
    }

    pub(crate) fn statement_at(&self, place: &Place) -> Option<StatementId> {
        self.statements.iter().position(|own| own.span.touches(place)).map(StatementId)
    }

    pub(crate) fn mentions_of(&self, declared: DeclaredId) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |own| own.declared == declared)
    }

    /// The declarations that hold where `mention` stands.
    pub(crate) fn declarations_of<'a>(&'a self, mention: &'a Mention) -> impl Iterator<Item = &'a Mention> {
        let below =
            Scope { statement: StatementId(usize::MAX), ..self.statements[mention.statement.0].scope };
        let kind = self[mention.declared].kind;
        self.mentions_of(mention.declared).filter(move |own| {
            own.is_declaration && self.sees(below, kind, self.statements[own.statement.0].scope)
        })
    }

    /// The proof or sentence of this name, outside `fails` blocks.
    pub(crate) fn proof_named(&self, name: &str) -> Option<DeclaredId> {
        self.find(
            NameKind::Proof,
            &name.into(),
            Scope { statement: StatementId(usize::MAX), ..Scope::default() },
        )
    }

    pub(crate) fn declared(&self) -> impl Iterator<Item = &Declared> {
        self.declared.iter()
    }

    pub(crate) fn text_of(&self, statement: StatementId) -> &str {
        &self.statements[statement.0].text
    }

    /// The statement that first declares it.
    pub(crate) fn declaring(&self, declared: &Declared) -> StatementId {
        declared.scope.statement
    }

    /// The statements whose names cannot be told.
    pub(crate) fn unreadable(&self) -> impl Iterator<Item = &Span> {
        self.statements.iter().filter(|own| !own.is_read).map(|own| &own.span)
    }

    /// The last statement, if it is a proof.
    pub(crate) fn last_proof(&self) -> Option<&WrittenProof> {
        self.statements.last()?.proof.as_ref()
    }

    /// Whether some declaration has an error, or something names a word or a proof that is not there.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.statements.iter().any(|own| own.has_failed || own.lacks_names)
    }

    /// `None` outside `lg`.
    pub(crate) fn vocabulary_at(&self, place: &Place) -> Option<Vocabulary<'_>> {
        let code = self.code.iter().find(|own| own.span.touches(place));
        let all = code.map_or(&self.statements[..], |own| &self.statements[own.statements.clone()]);
        let in_file = || all.iter().filter(|own| own.span.source.path() == place.path);
        let next = in_file().find(|own| own.span.range.end >= place.offset);
        let last = in_file().rfind(|own| own.span.range.start <= place.offset);
        let (mut scope, system, symbolism) = match (next, code) {
            (Some(next), _) if code.is_some() || next.origin != Origin::Paper && last.is_some() => {
                (next.scope, &next.system, next.symbolism)
            }
            (_, Some(IndexedCode { end, .. })) => (end.0, &end.1, end.2),
            _ => return None,
        };
        let is_span = code.is_some_and(|own| own.is_span);
        if is_span {
            scope.statement = StatementId(usize::MAX);
        }
        let before = last.map(|own| &own.span.source.text()[own.span.range.start..place.offset]);
        let is_seen = |own: &&Declared| self.sees(scope, own.kind, own.scope);
        Some(Vocabulary {
            names: self.declared.iter().filter(is_seen).collect(),
            rules: rule_names(system, symbolism),
            before: before.unwrap_or_default().to_owned(),
            is_span,
        })
    }

    /// `statement`, and the proofs and sentences that it rests on.
    pub(super) fn with_cited(
        &self,
        statements: impl IntoIterator<Item = StatementId>,
    ) -> FxHashSet<StatementId> {
        let (mut pending, mut all) = (Vec::from_iter(statements), FxHashSet::default());
        while let Some(next) = pending.pop() {
            if all.insert(next) {
                pending.extend(&self.statements[next.0].cites);
            }
        }
        all
    }

    pub(super) fn find(&self, kind: NameKind, name: &Name, scope: Scope) -> Option<DeclaredId> {
        let all = self.by_name.get(&(kind, name.clone()))?;
        all.iter().copied().rfind(|&own| self.sees(scope, kind, self[own].scope))
    }

    /// A grammar sees what its parent had when it was opened. Proofs and grammars belong to the whole paper.
    fn sees(&self, mut from: Scope, kind: NameKind, declared: Scope) -> bool {
        if declared.failing.is_some_and(|own| Some(own) != from.failing) {
            return false;
        }
        while declared.grammar != from.grammar && !matches!(kind, NameKind::Proof | NameKind::Grammar) {
            let grammar = &self.grammars[from.grammar.0];
            let Some(parent) = grammar.parent else { return false };
            (from.grammar, from.statement) = (parent, from.statement.min(grammar.opened.statement));
        }
        declared.statement <= from.statement
    }
}

fn rule_names(system: &ProofSystem, symbolism: Symbolism) -> Vec<String> {
    let is_written = |kind: Kind| {
        !system.is_silent(kind) && (kind != Kind::Combinator || system.style == System::Algebraic)
    };
    let written = system.rules.iter().filter(|rule| is_written(rule.name.kind));
    let mut names: Vec<String> = written.map(|rule| rule.name.spelt(symbolism).to_string()).collect();
    names.extend(system.style.is_one_sided().then(|| "Lex".to_owned()));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    names
}
