//! ACI with free constants: equations between non-empty sets, after Baader and Büttner.
//!
//! A solution says for each element which variables hold it: the element's *column*. Elements are
//! independent, for a column is valid when it puts its element on both sides of each equation or on
//! neither. Valid columns are closed under union. So a unifier takes one irreducible column for
//! each constant, and new variables for some irreducible columns of an element that is not a
//! constant, such that no variable is left empty.

use super::subsets::{Demand, Subsets};
use crate::equational::calculus::{Branches, Calculus};
use crate::equational::limits::{Bounded, Budget, Limit, check_size};
use crate::equational::state::State;
use crate::equational::steps::Inference;
use crate::equational::terms::{Kind, Node, Symbol, Terms};
use rustc_hash::FxHashMap;

/// A set of variables, by their positions.
type Column = u128;

pub struct Sets {
    symbol: Symbol,
}

/// What one side of an equation says about one element.
#[derive(Clone, Copy)]
struct Side {
    variables: Column,
    names_it: bool,
}

impl Side {
    fn holds(self, column: Column) -> bool {
        self.names_it || self.variables & column != 0
    }
}

struct Covers {
    parent: State,
    symbol: Symbol,
    variables: Vec<Node>,
    /// The rows of `subsets`: a column, with its constant or with none for a new variable.
    rows: Vec<(Option<Node>, Column)>,
    subsets: Subsets,
}

impl Sets {
    pub fn new(terms: &mut Terms, name: &str) -> Sets {
        Sets {
            symbol: terms.symbols.declare(name, 2, Kind::Bag(None)),
        }
    }

    /// The column of each element of some sets. They are at most as many as a column has bits.
    fn columns(&self, terms: &Terms, sets: &[Node]) -> FxHashMap<Node, Column> {
        let mut columns: FxHashMap<Node, Column> = FxHashMap::default();
        for (position, set) in sets.iter().enumerate() {
            for &element in terms.operands(self.symbol, set) {
                *columns.entry(element).or_default() |= 1 << position;
            }
        }
        columns
    }

    /// The equations, as they bear on a constant or on any other element.
    fn conditions(
        &self,
        terms: &Terms,
        state: &State,
        variables: &[Node],
        constant: Option<Node>,
    ) -> Vec<[Side; 2]> {
        let side = |side: Node| {
            let operands = terms.operands(self.symbol, &side);
            let positions = (0..variables.len()).filter(|&at| operands.contains(&variables[at]));
            Side {
                variables: positions.fold(0, |column, at| column | 1 << at),
                names_it: constant.is_some_and(|constant| operands.contains(&constant)),
            }
        };
        state
            .goals
            .iter()
            .map(|&(left, right)| [side(left), side(right)])
            .collect()
    }
}

/// The union of those columns that lie within another.
fn union_within(columns: impl IntoIterator<Item = Column>, outer: Column) -> Column {
    let inner = columns.into_iter().filter(|column| column & !outer == 0);
    inner.fold(0, |union, column| union | column)
}

/// The valid columns that grow from the seeds by adding only what an equation forces. They include
/// every minimal valid column above a seed, and come smallest first.
fn closures(conditions: &[[Side; 2]], seeds: Vec<Column>, budget: &Budget) -> Bounded<Vec<Column>> {
    let (mut pending, mut valid) = (seeds, Vec::new());
    while let Some(column) = pending.pop() {
        budget.spend(conditions.len())?;
        let lacking = conditions.iter().find_map(|&[left, right]| {
            match (left.holds(column), right.holds(column)) {
                (true, false) => Some(right),
                (false, true) => Some(left),
                _ => None,
            }
        });
        match lacking {
            Some(side) => pending.extend(members(side.variables).map(|at| column | 1 << at)),
            None => valid.push(column),
        }
        check_size(4 * valid.len())?;
    }
    valid.sort_unstable_by_key(|&column| (column.count_ones(), column));
    valid.dedup();
    Ok(valid)
}

fn members(column: Column) -> impl Iterator<Item = usize> {
    (0..Column::BITS as usize).filter(move |at| column >> at & 1 == 1)
}

/// The valid columns of an element that is no constant, but for those that are unions of others.
fn generators(conditions: &[[Side; 2]], variables: usize, budget: &Budget) -> Bounded<Vec<Column>> {
    let mut found: Vec<Column> = Vec::new();
    for column in closures(
        conditions,
        (0..variables).map(|at| 1 << at).collect(),
        budget,
    )? {
        budget.spend(found.len())?;
        if union_within(found.iter().copied(), column) != column {
            found.push(column);
        }
    }
    Ok(found)
}

/// The valid columns of a constant, but for those that are a smaller one with generators added.
fn bases(
    conditions: &[[Side; 2]],
    variables: usize,
    generators: &[Column],
    budget: &Budget,
) -> Bounded<Vec<Column>> {
    let mut found: Vec<Column> = Vec::new();
    // Every base is reached from a smaller one, or from nothing, by adding a variable and closing.
    let mut pending: std::collections::BTreeSet<(u32, Column)> = Default::default();
    let mut seeds = vec![0];
    loop {
        let closed = closures(conditions, seeds, budget)?;
        pending.extend(
            closed
                .into_iter()
                .map(|column| (column.count_ones(), column)),
        );
        check_size(8 * pending.len())?;
        let Some((_, column)) = pending.pop_first() else {
            return Ok(found);
        };
        let filled = union_within(generators.iter().copied(), column);
        let is_derived = filled != 0 && found.iter().any(|smaller| smaller | filled == column);
        budget.spend(generators.len() + if filled == 0 { 0 } else { found.len() })?;
        seeds = Vec::new();
        if !is_derived {
            found.push(column);
            seeds.extend(
                (0..variables)
                    .map(|at| column | 1 << at)
                    .filter(|&larger| larger != column),
            );
        }
    }
}

impl Calculus for Sets {
    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>> {
        let sides = state.sides();
        let variables = terms.variables_of(&sides)?;
        let count = variables.len();
        if count > Column::BITS as usize {
            return Err(Limit::Size);
        }
        let mut constants = terms.subterms(&sides, |_| true)?;
        constants.retain(|&node| terms.is_ground(node) && terms.args(node).is_empty());

        let free = generators(
            &self.conditions(terms, state, &variables, None),
            count,
            &terms.budget,
        )?;
        let (mut rows, mut covers) = (Vec::new(), Vec::new());
        for (number, &constant) in constants.iter().enumerate() {
            let conditions = self.conditions(terms, state, &variables, Some(constant));
            for column in bases(&conditions, count, &free, &terms.budget)? {
                rows.push((Some(constant), column));
                covers.push(members(column).chain([count + number]).collect());
            }
        }
        rows.extend(free.iter().map(|&column| (None, column)));
        covers.extend(free.iter().map(|&column| members(column).collect()));
        let mut demands = vec![Demand::AtLeastOne; count];
        demands.resize(count + constants.len(), Demand::ExactlyOne);
        let subsets = Subsets::new(covers, demands);
        Ok(Box::new(Covers {
            parent: state.clone(),
            symbol: self.symbol,
            variables,
            rows,
            subsets,
        }))
    }

    fn preserves_size(&self) -> bool {
        false
    }

    /// A variable may take every element whose column contains its own. That is the most it can
    /// do, so it is enough to see whether this explains every column and leaves no variable empty.
    fn subsumes(&self, terms: &mut Terms, general: &[Node], specific: &[Node]) -> Bounded<bool> {
        if general.len() > Column::BITS as usize {
            return Err(Limit::Size);
        }
        let (general, specific) = (self.columns(terms, general), self.columns(terms, specific));
        terms.budget.spend(general.len() * specific.len())?;
        let variables = || {
            general
                .iter()
                .filter(|entry| terms.is_var(*entry.0))
                .map(|entry| *entry.1)
        };
        let is_explained = |(element, &column): (&Node, &Column)| {
            let own = general.get(element).filter(|_| !terms.is_var(*element));
            own.unwrap_or(&0) | union_within(variables(), column) == column
        };
        let is_kept = |(element, own): (&Node, &Column)| match terms.is_var(*element) {
            true => specific.values().any(|column| own & !column == 0),
            false => specific.contains_key(element),
        };
        Ok(specific.iter().all(is_explained) && general.iter().all(is_kept))
    }
}

impl Branches for Covers {
    fn next_state(&mut self, terms: &mut Terms) -> Bounded<Option<State>> {
        let Some(chosen) = self.subsets.next(&terms.budget)? else {
            return Ok(None);
        };
        let mut child = self.parent.clone();
        let mut sets = vec![Vec::new(); self.variables.len()];
        for (constant, column) in chosen.into_iter().map(|row| self.rows[row]) {
            let element = constant.unwrap_or_else(|| child.fresh(terms));
            members(column).for_each(|at| sets[at].push(element));
        }
        for (&variable, set) in self.variables.iter().zip(sets) {
            child.bind(variable, terms.apply(self.symbol, &set)?);
        }
        child.goals.clear();
        child.note(Inference::Cover, self.parent.goals[0]);
        Ok(Some(child))
    }
}
