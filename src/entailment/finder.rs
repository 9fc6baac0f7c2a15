//! The search for a model with domains of given sizes, as a problem for the SAT solver.

use rustc_hash::FxHashMap;

use super::budget::{Budget, OutOfSteps};
use super::formula::{Formula, Individual, Language, Map, Node, Sort, Symbol};
use super::interpretation::Interpretation;
use super::propagation::Literal;
use super::sat::Sat;

type Found<T> = Result<T, OutOfSteps>;

const MAX_EAGER_ATOMS: usize = 2_000;

/// What a term denotes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Denotation {
    Known(usize),
    /// The solver decides: this variable and those after it stand for the individuals, one each.
    Chosen {
        first: usize,
        count: usize,
    },
}

/// A model of `formulas` with `sizes` individuals of each sort, if there is one.
pub(super) fn find(
    language: &Language,
    formulas: &[Formula],
    sizes: &[usize],
    budget: &mut Budget,
) -> Found<Option<Interpretation>> {
    let mut sat = Sat::new();
    let truth = sat.fresh();
    sat.add([truth], budget)?;
    let (atoms, terms, formulas_at) = Default::default();
    let (mut cells, mut named) = (Map::default(), vec![0; sizes.len()]);
    for (&symbol, &element) in &language.elements {
        let sort = language.signature(symbol).result.expect("an element is an individual");
        cells.insert((symbol, Vec::new()), Denotation::Known(element));
        named[sort.0] = named[sort.0].max(element + 1);
    }
    let mut encoder = Encoder {
        language,
        sizes,
        budget,
        sat,
        truth,
        atoms,
        cells,
        terms,
        formulas_at,
        named,
        values: Vec::new(),
    };
    let mut waiting = Vec::new();
    for &formula in formulas {
        if is_large(language, formula, sizes, encoder.budget)? {
            waiting.push(formula)
        } else {
            encoder.require(formula)?
        }
    }
    'solve: while encoder.sat.solve(encoder.budget)? {
        let model = encoder.interpretation();
        for (index, &formula) in waiting.iter().enumerate() {
            if !model.satisfies(language, &[formula], encoder.budget)? {
                encoder.require(waiting.remove(index))?;
                continue 'solve;
            }
        }
        return Ok(Some(model));
    }
    Ok(None)
}

/// Whether `formula` has so many instances that the solver gets it only once a solution has broken it.
fn is_large(language: &Language, formula: Formula, sizes: &[usize], budget: &mut Budget) -> Found<bool> {
    let (mut parts, mut atoms) = (vec![(formula, 1)], 0);
    while atoms <= MAX_EAGER_ATOMS
        && let Some((formula, instances)) = parts.pop()
    {
        budget.spend(1)?;
        match language.node(formula.node) {
            Node::Atom(..) | Node::Equal(_) => atoms += instances,
            Node::And(own) => {
                parts.extend(own.iter().map(|part| (part.signed(formula.is_positive), instances)))
            }
            Node::Iff(own) => parts.extend(own.iter().map(|&part| (part, instances))),
            &Node::Forall { body, .. } if !formula.is_positive && instances == 1 => parts.push((!body, 1)),
            &Node::Forall { sort, body, .. } | &Node::AllBut { sort, body, .. } => {
                let instances = (instances * sizes[sort.0]).min(MAX_EAGER_ATOMS + 1);
                parts.push((body.signed(formula.is_positive), instances));
            }
        }
    }
    Ok(atoms > MAX_EAGER_ATOMS)
}

struct Encoder<'a> {
    language: &'a Language,
    sizes: &'a [usize],
    budget: &'a mut Budget,
    sat: Sat,
    truth: Literal,
    atoms: Map<(Symbol, Vec<usize>), Literal>,
    cells: Map<(Symbol, Vec<usize>), Denotation>,
    terms: FxHashMap<(Symbol, Vec<Denotation>), Denotation>,
    formulas_at: FxHashMap<(Formula, Vec<Denotation>), Literal>,
    /// By sort, how many constants it has had. The n-th can be taken to be among the first n individuals.
    named: Vec<usize>,
    /// By variable.
    values: Vec<Denotation>,
}

impl Encoder<'_> {
    fn clause(&mut self, literals: impl IntoIterator<Item = Literal>) -> Found<()> {
        self.sat.add(literals, self.budget)
    }

    fn require(&mut self, formula: Formula) -> Found<()> {
        let literal = self.encode(formula, true)?;
        self.clause([literal])
    }

    /// A literal that implies `formula`. `is_outermost` unless it stands under a universal quantifier.
    fn encode(&mut self, formula: Formula, is_outermost: bool) -> Found<Literal> {
        let key = (formula, self.language.free_values(formula.node, &self.values));
        self.budget.spend(Budget::VISIT + key.1.len())?;
        if let Some(&known) = self.formulas_at.get(&key) {
            return Ok(known);
        }
        let sign = formula.is_positive;
        let literal = match self.language.node(formula.node) {
            Node::Atom(symbol, arguments) => {
                let arguments = self.denotations(arguments)?;
                self.by_cases(&arguments, |encoder, tuple| Ok(encoder.atom(*symbol, tuple).signed(sign)))?
            }
            Node::Equal([left, right]) => {
                let (left, right) = (self.denotation(left)?, self.denotation(right)?);
                self.by_cases(&[left], |encoder, tuple| Ok(encoder.is(right, tuple[0]).signed(sign)))?
            }
            Node::And(parts) => self.join(sign, parts.len(), |encoder, index| {
                encoder.encode(parts[index].signed(sign), is_outermost)
            })?,
            &Node::Iff([left, right]) => self.join(true, 2, |encoder, case| {
                let sides = [left.signed(case == 0), right.signed((case == 0) != sign)];
                encoder.join(false, 2, |encoder, side| encoder.encode(sides[side], is_outermost))
            })?,
            &Node::Forall { sort, body, .. } if !sign && is_outermost => {
                let witness = self.choice(sort, true)?;
                self.at(witness, !body, true)?
            }
            &Node::Forall { sort, body, .. } => {
                self.join(sign, self.sizes[sort.0], |encoder, individual| {
                    encoder.at(Denotation::Known(individual), body.signed(sign), false)
                })?
            }
            &Node::AllBut { exceptions, sort, body, .. } => {
                let size = self.sizes[sort.0];
                let least = if sign { size.saturating_sub(exceptions) } else { exceptions + 1 };
                self.at_least(least, size, |encoder, individual| {
                    encoder.at(Denotation::Known(individual), body.signed(sign), false)
                })?
            }
        };
        self.budget.spend(Budget::KEEP)?;
        self.formulas_at.insert(key, literal);
        Ok(literal)
    }

    fn at(&mut self, value: Denotation, body: Formula, is_outermost: bool) -> Found<Literal> {
        self.values.push(value);
        let literal = self.encode(body, is_outermost);
        self.values.pop();
        literal
    }

    /// A literal that implies all of some parts, or else one of them.
    fn join(
        &mut self,
        is_all: bool,
        count: usize,
        mut part: impl FnMut(&mut Self, usize) -> Found<Literal>,
    ) -> Found<Literal> {
        let (neutral, mut parts) = (self.truth.signed(is_all), Vec::new());
        for index in 0..count {
            match part(self, index)? {
                literal if literal == !neutral => return Ok(literal),
                literal => parts.extend((literal != neutral).then_some(literal)),
            }
        }
        if parts.len() < 2 {
            return Ok(parts.pop().unwrap_or(neutral));
        }
        let whole = self.sat.fresh();
        if is_all {
            parts.into_iter().try_for_each(|part| self.clause([!whole, part]))?;
        } else {
            self.clause(parts.into_iter().chain([!whole]))?;
        }
        Ok(whole)
    }

    /// A literal that implies at least `least` of some parts.
    fn at_least(
        &mut self,
        least: usize,
        count: usize,
        mut part: impl FnMut(&mut Self, usize) -> Found<Literal>,
    ) -> Found<Literal> {
        if least == 0 || least > count {
            return Ok(self.truth.signed(least == 0));
        }
        // By number, a literal that implies that many of the parts so far.
        let mut reached = vec![!self.truth; least + 1];
        reached[0] = self.truth;
        for index in 0..count {
            let (part, lowest) = (part(self, index)?, (least + index + 1).saturating_sub(count).max(1));
            for number in (lowest..=least.min(index + 1)).rev() {
                let whole = self.sat.fresh();
                self.clause([!whole, reached[number], part])?;
                self.clause([!whole, reached[number - 1]])?;
                reached[number] = whole;
            }
        }
        Ok(reached[least])
    }

    /// A literal that implies `case` of whichever tuple the arguments denote.
    fn by_cases(
        &mut self,
        arguments: &[Denotation],
        mut case: impl FnMut(&mut Self, &[usize]) -> Found<Literal>,
    ) -> Found<Literal> {
        if let Some(tuple) = known(arguments) {
            return case(self, &tuple);
        }
        let whole = self.sat.fresh();
        self.for_each_tuple(arguments, |encoder, tuple, unless| {
            let holds = case(encoder, tuple)?;
            encoder.clause(unless.iter().copied().chain([!whole, holds]))
        })?;
        Ok(whole)
    }

    /// Visits each tuple that the arguments may denote, with the literals of which one is true if they do not.
    fn for_each_tuple(
        &mut self,
        arguments: &[Denotation],
        mut visit: impl FnMut(&mut Self, &[usize], &[Literal]) -> Found<()>,
    ) -> Found<()> {
        let range = |argument: &Denotation| match *argument {
            Denotation::Known(individual) => individual..individual + 1,
            Denotation::Chosen { count, .. } => 0..count,
        };
        let mut tuple: Vec<_> = arguments.iter().map(|argument| range(argument).start).collect();
        loop {
            let unless: Vec<_> =
                arguments.iter().zip(&tuple).map(|(&argument, &value)| !self.is(argument, value)).collect();
            visit(self, &tuple, &unless)?;
            let Some(place) = (0..tuple.len()).find(|&place| tuple[place] + 1 < range(&arguments[place]).end)
            else {
                return Ok(());
            };
            tuple[place] += 1;
            (0..place).for_each(|earlier| tuple[earlier] = range(&arguments[earlier]).start);
        }
    }

    fn is(&self, denotation: Denotation, individual: usize) -> Literal {
        match denotation {
            Denotation::Known(own) => self.truth.signed(own == individual),
            Denotation::Chosen { first, count } if individual < count => {
                Literal::positive(first + individual)
            }
            Denotation::Chosen { .. } => !self.truth,
        }
    }

    fn choice(&mut self, sort: Sort, is_constant: bool) -> Found<Denotation> {
        self.named[sort.0] += usize::from(is_constant);
        let count = if is_constant { self.named[sort.0].min(self.sizes[sort.0]) } else { self.sizes[sort.0] };
        if count == 1 {
            return Ok(Denotation::Known(0));
        }
        let options: Vec<_> = (0..count).map(|_| self.sat.fresh()).collect();
        self.clause(options.iter().copied())?;
        for (index, &one) in options.iter().enumerate() {
            options[..index].iter().try_for_each(|&other| self.clause([!one, !other]))?;
        }
        Ok(Denotation::Chosen { first: options[0].variable(), count })
    }

    fn atom(&mut self, symbol: Symbol, tuple: &[usize]) -> Literal {
        *self.atoms.entry((symbol, tuple.to_vec())).or_insert_with(|| self.sat.fresh())
    }

    fn cell(&mut self, symbol: Symbol, sort: Sort, tuple: &[usize]) -> Found<Denotation> {
        let key = (symbol, tuple.to_vec());
        if let Some(&known) = self.cells.get(&key) {
            return Ok(known);
        }
        let value = self.choice(sort, tuple.is_empty())?;
        self.cells.insert(key, value);
        Ok(value)
    }

    fn denotations(&mut self, individuals: &[Individual]) -> Found<Vec<Denotation>> {
        individuals.iter().map(|individual| self.denotation(individual)).collect()
    }

    fn denotation(&mut self, individual: &Individual) -> Found<Denotation> {
        self.budget.spend(Budget::VISIT)?;
        let (symbol, arguments) = match individual {
            Individual::Variable(variable) => return Ok(self.values[*variable]),
            Individual::Apply(symbol, arguments) => (*symbol, self.denotations(arguments)?),
        };
        let sort = self.language.signature(symbol).result.expect("a term starts with a function");
        if let Some(tuple) = known(&arguments) {
            return self.cell(symbol, sort, &tuple);
        }
        let key = (symbol, arguments);
        if let Some(&known) = self.terms.get(&key) {
            return Ok(known);
        }
        let value = self.choice(sort, false)?;
        self.for_each_tuple(&key.1, |encoder, tuple, unless| {
            let cell = encoder.cell(symbol, sort, tuple)?;
            (0..encoder.sizes[sort.0]).try_for_each(|result| {
                encoder.clause(
                    unless.iter().copied().chain([!encoder.is(cell, result), encoder.is(value, result)]),
                )
            })
        })?;
        self.terms.insert(key, value);
        Ok(value)
    }

    fn interpretation(&self) -> Interpretation {
        let mut tables = vec![FxHashMap::default(); self.language.symbols.len()];
        let atoms = self.atoms.iter().map(|(key, &literal)| (key, usize::from(self.sat.is_true(literal))));
        let cells = self.cells.iter().map(|(key, &cell)| {
            (key, (0..).find(|&individual| self.sat.is_true(self.is(cell, individual))).unwrap_or(0))
        });
        for ((symbol, tuple), value) in atoms.chain(cells).filter(|&(_, value)| value > 0) {
            tables[symbol.0].insert(tuple.clone(), value);
        }
        Interpretation { sizes: self.sizes.to_vec(), tables }
    }
}

fn known(arguments: &[Denotation]) -> Option<Vec<usize>> {
    arguments
        .iter()
        .map(|&argument| if let Denotation::Known(own) = argument { Some(own) } else { None })
        .collect()
}
