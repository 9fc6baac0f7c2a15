//! A calculus as a value: a base, what an author adds to it, and the proof systems that the tables give for them.

use std::fmt;
use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::annotation::Name;
use super::combination::{Combination, Family};
use super::connective::{Connective, Fixity, Mode, Operator, Operators};
use super::kernel::{Domain, Formula, ProofSystem, Rule, Schema, Sequent, Shape};
use super::names::{Kind, RuleName, System};
use super::rows::RowReader;
use super::tables::{self, BASES, Base, PostulateRow, Row, Rows};

/// One direction of a structural postulate: it takes `Γ[right] ⊢ C` to `Γ[left] ⊢ C`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Postulate {
    pub(crate) kind: Kind,
    pub(crate) name: Name,
    /// Logical products and diamonds over variables, and the constants of NL_CL.
    pub(crate) sides: Sequent,
}

/// All that a grammar chooses about its logic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Definition {
    pub(crate) base: &'static Base,
    /// The author's own, as are the postulates.
    pub(crate) modes: Vec<Mode>,
    pub(crate) postulates: Vec<Postulate>,
    pub(crate) negative_atoms: Vec<Name>,
    /// The paper's own connectives and structural constants, in the unmarked mode.
    pub(crate) operators: Vec<Operator>,
    /// The rules of CCG beside application, if the base is that.
    pub(crate) combinations: Vec<Combination>,
    /// The paper's own, and its instances of raising. Only their places in a system are yet to be set.
    pub(crate) rules: Vec<Rule>,
}

/// Clones share their proof systems, which are made when they are first asked for.
#[derive(Clone, Debug)]
pub(crate) struct Calculus(Arc<Systems>);

#[derive(Debug)]
struct Systems {
    definition: Definition,
    /// Those of the base, then the author's.
    postulates: Vec<Postulate>,
    connectives: Operators,
    systems: [OnceLock<Arc<ProofSystem>>; System::ALL.len()],
}

impl Base {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        BASES.iter().find(|base| base.names.iter().any(|own| own.eq_ignore_ascii_case(name)))
    }

    /// Whether its sequents can have one formula on the right, and so modes, postulates and direct semantics.
    pub(crate) fn is_lambek(&self) -> bool {
        self.systems.contains(&System::Natural)
    }

    /// The system that it has unless a grammar chooses another, if that does not follow from the semantics.
    pub(crate) fn system(&self) -> Option<System> {
        (self.rows != Rows::All).then(|| self.systems[0])
    }

    /// Whether it has the combinators and the notation of CCG.
    pub(crate) fn is_combinatory(&self) -> bool {
        self.rows == Rows::Combinatory
    }

    /// Whether a row of commas may leave its brackets open, as a row of words may.
    pub(crate) fn has_open_rows(&self) -> bool {
        matches!(self.rows, Rows::Eliminations | Rows::Combinatory)
    }

    fn has_row(&self, kind: Kind) -> bool {
        match kind {
            Kind::Axiom | Kind::Identity | Kind::Lexicon | Kind::Repetition => true,
            Kind::Distributivity(..) => self.distributes,
            Kind::Elimination(_) => matches!(self.rows, Rows::All | Rows::Eliminations),
            _ => self.rows == Rows::All,
        }
    }

    pub(crate) fn has_postulates(&self) -> bool {
        !self.postulates.is_empty()
    }
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

impl Eq for Base {}

impl fmt::Debug for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names[0])
    }
}

impl From<&'static Base> for Definition {
    fn from(base: &'static Base) -> Self {
        let (modes, postulates, operators, combinations, rules) = Default::default();
        Self { base, modes, postulates, negative_atoms: vec!["s".into()], operators, combinations, rules }
    }
}

impl Definition {
    /// Those of the base, then the paper's own connectives and structural constants.
    pub(crate) fn connectives(&self) -> impl Iterator<Item = Connective> {
        let own = self.operators.iter().filter_map(|own| Some(own.connective()?.0));
        self.base.connectives.iter().copied().chain(own)
    }
}

impl Default for Definition {
    fn default() -> Self {
        Self::from(&BASES[0])
    }
}

impl Default for Calculus {
    fn default() -> Self {
        Self::new(Definition::default())
    }
}

impl Calculus {
    pub(crate) fn new(definition: Definition) -> Self {
        let own = definition.base.postulates.iter().flat_map(directions);
        let postulates = own.chain(definition.postulates.iter().cloned()).collect();
        let has_modes = !(definition.modes.is_empty() && definition.base.modes.is_empty());
        let modes = if has_modes { Operators::MODES } else { Operators::NONE };
        let connectives =
            definition.connectives().fold(modes, |set, own| set.with(Operators::of(own.into())));
        Self(Arc::new(Systems { definition, postulates, connectives, systems: Default::default() }))
    }

    /// The base of this name, with nothing added.
    #[cfg(test)]
    pub(crate) fn named(name: &str) -> Self {
        Self::new(Base::named(name).unwrap().into())
    }

    /// Whether both are clones of one calculus.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn definition(&self) -> &Definition {
        &self.0.definition
    }

    /// Those of the base, then the author's.
    pub(crate) fn postulates(&self) -> &[Postulate] {
        &self.0.postulates
    }

    /// The unmarked mode comes first.
    pub(crate) fn modes(&self) -> impl Iterator<Item = Mode> {
        let Definition { base, modes, .. } = self.definition();
        [Mode::UNMARKED].into_iter().chain(base.modes.iter().chain(modes).copied())
    }

    pub(crate) fn has_connective(&self, connective: Connective) -> bool {
        match connective {
            Connective::Own(_) => self.definition().connectives().any(|own| own == connective),
            _ => Operators::of(connective.into()).are_among(self.0.connectives),
        }
    }

    /// Whether it has all that `formula` is built of.
    pub(crate) fn admits(&self, formula: &Formula) -> bool {
        let operators = formula.operators();
        let parts_are_known = || {
            let own = formula.operator().and_then(Operator::connective);
            own.is_none_or(|(connective, mode)| {
                self.modes().any(|own| own == mode)
                    && (!connective.is_own() || self.has_connective(connective))
            }) && formula.operands().iter().all(|operand| self.admits(operand))
        };
        let is_told_by_set = [Operators::MODES, Operators::OWN].iter().all(|own| !own.are_among(operators));
        operators.are_among(self.0.connectives.with(Operators::of(Operator::COMMA)).with(Operators::FOCUS))
            && (is_told_by_set || parts_are_known())
    }

    /// Whether nothing is known of it but its table. It then has one system, and no cut, translation or symmetry.
    pub(crate) fn is_custom(&self) -> bool {
        let Definition { base, operators, rules, .. } = self.definition();
        base.rows != Rows::All || !operators.is_empty() || !rules.is_empty()
    }

    /// Whether its base has the unmarked product associative.
    pub(crate) fn associates(&self) -> bool {
        self.postulates().first().is_some_and(|postulate| postulate.kind == Kind::Association)
    }

    /// Whether its author has chosen its rules one by one.
    pub(crate) fn lists_rules(&self) -> bool {
        let Definition { base, combinations, rules, .. } = self.definition();
        base.rows == Rows::Axioms || !rules.is_empty() || !combinations.is_empty()
    }

    /// The calculus that search decides in its place, if that is another.
    pub(crate) fn searched_as(&self) -> Option<&'static str> {
        let base = self.definition().base;
        let stands_in = |other: &&Base| other.has_only_lambdas && other.modes == base.modes && *other != base;
        let is_builtin = |other: &&Base| other.rows == Rows::All && !self.is_custom();
        BASES.iter().filter(is_builtin).find(stands_in).map(|other| other.names[0])
    }

    pub(crate) fn distributes(&self) -> bool {
        self.definition().base.distributes
    }

    /// Whether it has neither modes nor postulates.
    pub(crate) fn is_plain(&self) -> bool {
        self.postulates().is_empty() && self.modes().count() == 1
    }

    /// Whether a grammar may choose this system.
    pub(crate) fn offers(&self, system: System) -> bool {
        self.definition().base.systems.contains(&system)
            && (self.is_plain() || !matches!(system, System::Display | System::Focused))
    }

    pub(crate) fn system(&self, style: System) -> &Arc<ProofSystem> {
        self.0.systems[style as usize].get_or_init(|| Arc::new(self.proof_system(style)))
    }

    fn proof_system(&self, style: System) -> ProofSystem {
        let Definition { base, negative_atoms, combinations, rules, .. } = self.definition();
        let is_own = |row: &&Schema| {
            base.has_row(row.name.kind)
                && !(row.name.kind == Kind::Cut && self.is_custom())
                && row.name.kind.connectives().iter().all(|&connective| self.has_connective(connective))
        };
        let rows = rows_of(style).iter().filter(is_own);
        let in_modes = self.modes().flat_map(|mode| {
            let has_mode =
                move |row: &&Schema| mode == Mode::UNMARKED || !row.name.kind.connectives().is_empty();
            rows.clone().filter(has_mode).map(move |row| in_mode(row, mode))
        });
        let applications =
            [true, false].map(|is_forward| Combination::harmonic(is_forward, Family::Application));
        let combinations = applications.iter().chain(combinations).filter(|_| base.is_combinatory());
        let added =
            rules.iter().filter(|rule| base.is_combinatory() || matches!(rule.name.kind, Kind::Own(_)));
        let schemas = in_modes
            .chain(combinations.flat_map(|own| own.rows()))
            .chain(added.map(|rule| Schema::clone(rule)))
            .chain(self.postulates().iter().map(|postulate| as_rule(postulate, style)));
        let rules: Vec<Rule> =
            schemas.enumerate().map(|(index, schema)| Arc::new(Schema { index, ..schema })).collect();
        let operators = self.0.connectives.with(match style {
            System::Algebraic => Operators::NONE,
            System::Focused => Operators::of(Operator::COMMA).with(Operators::FOCUS),
            _ => Operators::of(Operator::COMMA),
        });
        let mut by_kind: FxHashMap<Kind, SmallVec<_>> = FxHashMap::default();
        rules.iter().for_each(|rule| by_kind.entry(rule.name.kind).or_default().push(Arc::clone(rule)));
        ProofSystem { style, operators, rules, by_kind, negative_atoms: negative_atoms.clone() }
    }
}

impl fmt::Display for Calculus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Definition { base, postulates, .. } = self.definition();
        let mut names: Vec<&str> = postulates.iter().map(|postulate| &*postulate.name).collect();
        names.dedup();
        match names.len() {
            _ if base.rows == Rows::Axioms => f.write_str("of this grammar"),
            _ if self.lists_rules() => write!(f, "{} with the rules as listed", base.names[0]),
            0 => f.write_str(base.names[0]),
            1..=4 => write!(f, "{} + {}", base.names[0], names.join(" + ")),
            count => write!(f, "{} with {count} postulates", base.names[0]),
        }
    }
}

fn directions(PostulateRow(kind, name, text): &PostulateRow) -> Vec<Postulate> {
    let sides = RowReader::default().sequent(text);
    let converse = text.contains('⊣').then(|| Sequent::new(sides.right.clone(), sides.left.clone()));
    [sides]
        .into_iter()
        .chain(converse)
        .map(|sides| Postulate { kind: *kind, name: (*name).into(), sides })
        .collect()
}

impl System {
    /// What its rules are, over all connectives.
    pub(crate) fn kinds(self) -> impl Iterator<Item = Kind> {
        rows_of(self).iter().map(|row| row.name.kind)
    }
}

/// The unmarked rules of a system, over all connectives.
fn rows_of(style: System) -> &'static [Schema] {
    static ROWS: LazyLock<[OnceLock<Vec<Schema>>; System::ALL.len()]> = LazyLock::new(Default::default);
    use tables as t;
    let tables: &[&[Row]] = match style {
        System::Algebraic => &[t::ALGEBRAIC_AXIOMS, t::RESIDUATIONS, t::MONOTONICITIES, t::DISTRIBUTIVITIES],
        System::Natural => &[t::NATURAL],
        System::Gentzen => &[t::GENTZEN],
        System::Display => {
            &[t::DISPLAY_AXIOMS, t::REWRITES, t::DISPLAY_MONOTONICITIES, t::RESIDUATIONS, t::DISTRIBUTIVITIES]
        }
        System::Focused => {
            &[t::FOCUSING, t::REWRITES, t::FOCUSED_MONOTONICITIES, t::RESIDUATIONS, t::DISTRIBUTIVITIES]
        }
    };
    let mut reader = RowReader::default();
    let schema = |&Row(kind, premises, conclusion): &Row| {
        let word = match (kind, style) {
            (Kind::Identity, System::Natural | System::Gentzen) => Some("Ax".into()),
            (Kind::Identity, System::Display) => Some("ax".into()),
            _ => None,
        };
        let is_dotted =
            style != System::Algebraic && matches!(kind, Kind::Residuation(..) | Kind::Distributivity(..));
        let dot =
            |sequent: Sequent| if is_dotted { sequent.map(|side| dotted(side, &lettered)) } else { sequent };
        let premises = reader.sequents(premises).into_iter().map(dot).collect();
        let conclusion = dot(reader.sequent(conclusion));
        Schema { name: RuleName { word, ..kind.into() }, index: 0, premises, conclusion }
    };
    ROWS[style as usize].get_or_init(|| tables.iter().copied().flatten().map(schema).collect())
}

/// The name of the structure that takes the place of a formula.
fn lettered(name: &str) -> Name {
    ["A", "B", "C", "D"]
        .iter()
        .position(|own| *own == name)
        .map_or(name, |at| ["X", "Y", "Z", "W"][at])
        .into()
}

/// `pattern` with structural connectives, and structures for its variables.
fn dotted(pattern: &Formula, rename: &dyn Fn(&str) -> Name) -> Formula {
    match pattern.shape() {
        Shape::Variable(name) | Shape::Metavariable(name, _) => {
            Formula::new(Shape::Metavariable(rename(name), Domain::Structures))
        }
        Shape::Compound(Operator::Logical(connective, mode), operands) => Formula::compound(
            Operator::Structural(*connective, *mode),
            operands.iter().map(|operand| dotted(operand, rename)),
        ),
        _ => pattern.clone(),
    }
}

fn in_mode(row: &Schema, mode: Mode) -> Schema {
    fn marked(pattern: &Formula, mode: Mode) -> Formula {
        let operator = match pattern.operator().filter(|_| mode != Mode::UNMARKED) {
            Some(Operator::Logical(connective, _)) => Operator::Logical(connective, mode),
            Some(Operator::Structural(connective, _)) => Operator::Structural(connective, mode),
            Some(other) => other,
            None => return pattern.clone(),
        };
        Formula::compound(operator, pattern.operands().iter().map(|operand| marked(operand, mode)))
    }
    let mark = |sequent: &Sequent| sequent.map(|side| marked(side, mode));
    let name = RuleName { mode, ..row.name.clone() };
    Schema {
        name,
        index: 0,
        premises: row.premises.iter().map(mark).collect(),
        conclusion: mark(&row.conclusion),
    }
}

fn as_rule(Postulate { kind, name, sides }: &Postulate, style: System) -> Schema {
    let variables: Vec<&Formula> = sides.left.atoms();
    let names: Vec<&str> =
        variables.iter().filter_map(|own| own.variable_name()).map(|name| &**name).collect();
    let indexed = |name: &str| -> Name {
        let number = names.iter().position(|own| *own == name).map_or(0, |at| at + 1).to_string();
        let lowered = number.chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?));
        std::iter::once('Δ').chain(lowered).collect::<String>().into()
    };
    let unused = ["D", "E", "F", "G", "H"].into_iter().find(|letter| !names.contains(letter)).unwrap_or("Ω");
    let goal = |name: &str, domain: Domain| Formula::new(Shape::Metavariable(name.into(), domain));
    let sequent = |side: &Formula| match style {
        System::Algebraic => Sequent::new(side.clone(), goal(unused, Domain::Formulas)),
        System::Natural | System::Gentzen => Sequent::new(
            Formula::compound(Operator::CONTEXT, [dotted(side, &indexed)]),
            goal("C", Domain::Formulas),
        ),
        System::Display | System::Focused => {
            Sequent::new(dotted(side, &indexed), goal("Y", Domain::Structures))
        }
    };
    let name = RuleName { word: Some(name.clone()), ..(*kind).into() };
    Schema { name, index: 0, premises: vec![sequent(&sides.right)], conclusion: sequent(&sides.left) }
}

impl ProofSystem {
    /// The rules that a reader should see: one mode stands for all, but for the slashes of NL_CL.
    pub(crate) fn is_listed(&self, rule: &Schema) -> bool {
        let RuleName { kind, mode, .. } = rule.name;
        let is_binary = kind.connectives().iter().all(|own| own.facts().fixity == Fixity::Infix);
        let is_admissible = match kind {
            Kind::Identity => self.style == System::Algebraic && self.has_cut(),
            Kind::Cut => self.style != System::Gentzen,
            Kind::Lexicon => true,
            _ => false,
        };
        let has_modality = |side: &Sequent| Operators::MODES.are_among(side.right.operators());
        let is_variant = matches!(kind, Kind::Combinatory(own) if own.family != Family::Raising)
            && rule.premises.iter().any(has_modality);
        !(is_admissible || is_variant || self.is_silent(kind))
            && (mode == Mode::UNMARKED || (mode == Mode::CONTINUATION && is_binary))
    }

    /// Whether it has the cut that lgbook can eliminate.
    pub(crate) fn has_cut(&self) -> bool {
        self.by_kind.contains_key(&Kind::Cut)
    }

    /// Whether steps of this kind are neither written nor shown.
    pub(crate) fn is_silent(&self, kind: Kind) -> bool {
        self.style.is_one_sided() && matches!(kind, Kind::Repetition | Kind::Association | Kind::Commutation)
    }

    /// Whether one of its postulates is of this kind.
    pub(crate) fn postulates(&self, kind: Kind) -> bool {
        let postulates = self.rules.iter().rev().take_while(|rule| rule.name.kind.is_postulate());
        postulates.into_iter().any(|rule| rule.name.kind == kind)
    }
}
