//! Collapse. If `*` has the unit `e`, then `x*y` can equal a term with any symbol at its top, even
//! `x` itself. Where that matters, the search guesses for one variable at a time whether it is the
//! unit, until the term has collapsed or is *rigid*: sure to keep its symbol.

use crate::equational::state::State;
use crate::equational::steps::Inference;
use crate::equational::terms::{Node, Terms};

/// A variable, and a unit that it may or may not be.
pub type Hinge = (Node, Node);

/// A guess on which the collapse of a term depends. A rigid term has none, and nor has a variable.
pub fn hinge(terms: &Terms, state: &State, term: Node) -> Option<Hinge> {
    terms.unit(term)?;
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let Some(unit) = terms.unit(term) else {
            continue;
        };
        let may_vanish = |&&operand: &&Node| {
            is_undecided(terms, state, (operand, unit))
                || terms.unit(operand).is_some() && !terms.is_ground(operand)
        };
        let operands = terms.args(term);
        let doubtful: Vec<Node> = operands.iter().filter(may_vanish).copied().collect();
        if operands.len() - doubtful.len() >= 2 {
            continue;
        }
        if let Some(&var) = doubtful.iter().find(|&&operand| terms.is_var(operand)) {
            return Some((var, unit));
        }
        pending.extend(doubtful);
    }
    None
}

/// A guess on which it depends whether an operand of a symbol with this unit stays as it is.
pub fn operand_hinge(
    terms: &Terms,
    state: &State,
    operand: Node,
    unit: Option<Node>,
) -> Option<Hinge> {
    let vanishing = unit.map(|unit| (operand, unit));
    let vanishing = vanishing.filter(|&hinge| is_undecided(terms, state, hinge));
    vanishing.or_else(|| hinge(terms, state, operand))
}

fn is_undecided(terms: &Terms, state: &State, hinge: Hinge) -> bool {
    terms.is_var(hinge.0) && !state.non_units.contains(&hinge)
}

/// The state in which the variable is the unit, and the one in which it is not.
pub fn guess(state: &State, hinge: Hinge) -> Vec<State> {
    let (mut is_unit, mut is_not) = (state.clone(), state.clone());
    is_unit.bind(hinge.0, hinge.1);
    is_unit.note(Inference::Unit, hinge);
    is_not.non_units.push(hinge);
    is_not.note(Inference::NonUnit, hinge);
    vec![is_unit, is_not]
}
