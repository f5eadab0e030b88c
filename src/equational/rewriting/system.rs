//! Rewrite rules: as the caller gives them, and as the search uses them.

use super::normalise::settle_all;
use crate::Term;
use crate::equational::convert::Names;
use crate::equational::limits::Bounded;
use crate::equational::state::Goal;
use crate::equational::terms::{Bindings, Node, Nodes, Symbol, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A list of rewrite rules, which should be convergent: terminating and confluent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RewriteSystem {
    rules: Vec<(Term, Term)>,
}

/// Why something is not a rewrite rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleError {
    /// This term is not of the form `Left -> Right`.
    #[error("a rule has the form Left -> Right, and {0} has not")]
    NotARule(Term),
    /// The left side is this variable.
    #[error("the left side of a rule cannot be the variable {0}")]
    VariableOnLeft(Term),
    /// This variable is on the right side only.
    #[error("the variable {0} is on the right side of the rule but not on the left")]
    NewVariable(Term),
}

impl RewriteSystem {
    /// Adds the rule `left -> right`. Its variables are its own, whatever their names.
    pub fn add(&mut self, left: Term, right: Term) -> Result<(), RuleError> {
        if left.is_var() {
            return Err(RuleError::VariableOnLeft(left));
        }
        let known = Term::variables_of([&left]);
        if let Some(new) = right
            .variables()
            .into_iter()
            .find(|var| !known.contains(var))
        {
            return Err(RuleError::NewVariable(new.clone()));
        }
        self.rules.push((left, right));
        Ok(())
    }

    /// Adds a rule that is given as the term `Left -> Right`.
    pub fn add_term(&mut self, rule: &Term) -> Result<(), RuleError> {
        match (rule.name(), rule.args()) {
            (Some("->"), [left, right]) => self.add(left.clone(), right.clone()),
            _ => Err(RuleError::NotARule(rule.clone())),
        }
    }
}

/// A rule whose variables are numbered from zero.
pub struct Rule {
    /// Its arguments are settled throughout, for they stand for normal forms.
    pub left: Node,
    pub right: Node,
    pub variables: usize,
    /// The variables that occur more than once on the left.
    pub repeated: FxHashSet<Node>,
}

impl Rule {
    fn new(terms: &mut Terms, symbol: Symbol, (left, right): &(Term, Term)) -> Bounded<Rule> {
        let names = Names::of([left], "");
        let mut args = Nodes::new();
        for arg in left.args() {
            let arg = names.import(terms, arg)?;
            args.push(settle_all(terms, arg)?);
        }
        let left = terms.apply(symbol, &args)?;
        let open = terms.subterms(&[left], |node| !terms.is_ground(node))?;
        let mut seen = FxHashSet::default();
        let parts = open.iter().flat_map(|&node| terms.args(node));
        let shared: Vec<Node> = parts.copied().filter(|&part| !seen.insert(part)).collect();
        Ok(Rule {
            left,
            right: names.import(terms, right)?,
            variables: names.given(),
            repeated: terms.variables_of(&shared)?.into_iter().collect(),
        })
    }

    /// The two sides, with variables numbered from `first`.
    pub fn renamed(&self, terms: &mut Terms, first: usize) -> Bounded<Goal> {
        Ok((
            terms.shift(self.left, first)?,
            terms.shift(self.right, first)?,
        ))
    }

    /// The substitution that turns the left side into the term, whatever is settled in either.
    pub fn matching(&self, terms: &Terms, term: Node) -> Bounded<Option<Bindings>> {
        let plain = |node| terms.symbol(node).map(|symbol| terms.symbols.plain(symbol));
        let mut bindings = Bindings::default();
        let mut pending: smallvec::SmallVec<[Goal; 8]> = terms.arg_pairs(self.left, term).collect();
        while let Some((pattern, subject)) = pending.pop() {
            terms.budget.spend(1)?;
            let fits = match plain(pattern) {
                None => *bindings.entry(pattern).or_insert(subject) == subject,
                symbol => symbol == plain(subject),
            };
            if !fits {
                return Ok(None);
            }
            pending.extend(terms.arg_pairs(pattern, subject));
        }
        Ok(Some(bindings))
    }
}

/// The rules for each defined symbol.
pub struct Rules(FxHashMap<Symbol, Vec<Rule>>);

impl Rules {
    pub fn new(system: &RewriteSystem, terms: &mut Terms) -> Bounded<Rules> {
        let symbols: Vec<Symbol> = system
            .rules
            .iter()
            .map(|rule| terms.symbols.of(&rule.0))
            .collect();
        symbols
            .iter()
            .for_each(|&symbol| terms.symbols.define(symbol));
        let mut by_symbol: FxHashMap<Symbol, Vec<Rule>> = FxHashMap::default();
        for (symbol, rule) in symbols.into_iter().zip(&system.rules) {
            by_symbol
                .entry(symbol)
                .or_default()
                .push(Rule::new(terms, symbol, rule)?);
        }
        Ok(Rules(by_symbol))
    }

    /// The rules for the symbol at the top of a term, settled or not.
    pub fn at(&self, terms: &Terms, term: Node) -> &[Rule] {
        let rules = terms
            .symbol(term)
            .and_then(|symbol| self.0.get(&terms.symbols.plain(symbol)));
        rules.map_or(&[], Vec::as_slice)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rule> {
        self.0.values().flatten()
    }
}
