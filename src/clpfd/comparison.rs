//! Comparisons of two expressions. Plain arithmetic and a few common forms take a short way; the
//! rest become a linear relation.

use super::domain::Domain;
use super::expression::Partial;
use super::int::Int;
use super::interval::Interval;
use super::linear::Relation;
use super::operator::Operator;
use super::propagators::Kind;
use super::store::{Consistent, Kept, Store};
use crate::engine::{Machine, Solved};
use crate::term::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Different,
    Less,
    Greater,
    AtMost,
    AtLeast,
}

impl Comparison {
    /// Constrains two dereferenced expressions.
    #[inline(always)]
    pub fn post(self, m: &mut Machine, [left, right]: [Cell; 2]) -> Solved {
        match (left.as_small(), right.as_small()) {
            (Some(a), Some(b)) => Ok(self.holds(a, b)),
            (None, Some(_)) if self == Comparison::Equal && left.is_ref() => m.unify(left, right),
            _ => self.post_expressions(m, left, right),
        }
    }

    #[inline(never)]
    fn post_expressions(self, m: &mut Machine, left: Cell, right: Cell) -> Solved {
        if let Some(kept) = m.states.get::<Kept>() {
            let (names, heap) = (&kept.names, &mut m.heap);
            let solution = match [left, right].map(|side| names.quick_value(heap, side)) {
                [Some(a), Some(b)] => return Ok(self.holds(a, b)),
                _ if self != Comparison::Equal => None,
                [Some(value), _] => names.quick_solution(heap, right, value),
                [_, Some(value)] => names.quick_solution(heap, left, value),
                _ => None,
            };
            if let Some((x, value)) = solution {
                let value = heap.new_int(value);
                return m.unify(x, value);
            }
        }
        self.post_to_store(m, left, right)
    }

    #[inline(always)]
    fn holds(self, a: i64, b: i64) -> bool {
        match self {
            Comparison::Equal => a == b,
            Comparison::Different => a != b,
            Comparison::Less => a < b,
            Comparison::Greater => a > b,
            Comparison::AtMost => a <= b,
            Comparison::AtLeast => a >= b,
        }
    }

    /// The comparison that says the same with its sides exchanged.
    fn converse(self) -> Comparison {
        match self {
            Comparison::Equal | Comparison::Different => self,
            Comparison::Less => Comparison::Greater,
            Comparison::Greater => Comparison::Less,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::AtLeast => Comparison::AtMost,
        }
    }

    /// The integers that compare so with the bound.
    fn solutions(self, bound: Int) -> Domain {
        match self {
            Comparison::Equal => Interval::point(bound).into(),
            Comparison::Different => Comparison::Equal.solutions(bound).complement(),
            Comparison::Less => Interval::at_most(bound - Int::ONE).into(),
            Comparison::Greater => Interval::at_least(bound + Int::ONE).into(),
            Comparison::AtMost => Interval::at_most(bound).into(),
            Comparison::AtLeast => Interval::at_least(bound).into(),
        }
    }

    fn post_to_store(self, m: &mut Machine, left: Cell, right: Cell) -> Solved {
        Store::run(m, |store| {
            if store.post_simple(left, self, right)?
                || store.post_simple(right, self.converse(), left)?
            {
                return Ok(());
            }
            match self {
                Comparison::Equal => store.relate(left, right, Int::ZERO, Relation::Equal),
                Comparison::Different => store.relate(left, right, Int::ZERO, Relation::Different),
                Comparison::Less => store.relate(left, right, Int::ONE, Relation::AtMost),
                Comparison::Greater => store.relate(right, left, Int::ONE, Relation::AtMost),
                Comparison::AtMost => store.relate(left, right, Int::ZERO, Relation::AtMost),
                Comparison::AtLeast => store.relate(right, left, Int::ZERO, Relation::AtMost),
            }
        })
    }
}

impl Store<'_> {
    /// Relates `left - right + margin` to zero.
    fn relate(&mut self, left: Cell, right: Cell, margin: Int, relation: Relation) -> Consistent {
        let mut sum = self.linearise(left, &mut Partial::Require)?;
        let subtracted = self.linearise(right, &mut Partial::Require)?;
        sum.summands.extend(
            subtracted
                .summands
                .into_iter()
                .map(|(factor, x)| (-factor, x)),
        );
        sum.constant = sum.constant - subtracted.constant + margin;
        self.post_sum(sum, relation)
    }

    /// Posts the comparison if it has one of the forms that need no sum, and tells whether it has.
    fn post_simple(&mut self, left: Cell, comparison: Comparison, right: Cell) -> Consistent<bool> {
        if comparison == Comparison::Equal
            && let Some((kind, args)) = self.as_operation(left, right)
        {
            args.iter().try_for_each(|&x| self.mention(x))?;
            self.post(kind, &args);
        } else if let Some(bound) = self.value(right) {
            return self.post_bound(left, comparison, bound);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// The same for a variable or an absolute value, compared with an integer.
    fn post_bound(&mut self, left: Cell, comparison: Comparison, bound: Int) -> Consistent<bool> {
        if left.is_ref() {
            self.mention(left)?;
            self.restrict(left, &comparison.solutions(bound))?;
            return Ok(true);
        }
        let Some([inner]) = self.operands(left, Operator::Abs) else {
            return Ok(false);
        };
        if comparison == Comparison::Different
            && !bound.is_negative()
            && let Some([x, y]) = self.operands(inner, Operator::Subtract)
            && x.is_ref()
            && y.is_ref()
        {
            let distance = self.term(&bound);
            self.post(Kind::DistanceDiffers, &[x, y, distance]);
        } else {
            let naturals = Interval::at_least(Int::ZERO).into();
            let x = self.variable_for(inner, Partial::Require)?;
            self.restrict(
                x,
                &comparison
                    .solutions(bound)
                    .intersection(&naturals)
                    .mirrored(),
            )?;
        }
        Ok(true)
    }

    /// The propagator for one operation on variables and integers, two or more of them variables.
    fn as_operation(&self, expression: Cell, z: Cell) -> Option<(Kind, [Cell; 3])> {
        let (kind, args) = match self.names.operator(expression)? {
            Operator::Negate => {
                let [x] = self.operands(expression, Operator::Negate)?;
                (Kind::Times, [Cell::int(-1), x, z])
            }
            operator => match (operator, self.operands(expression, operator)?) {
                (Operator::Add, [x, y]) => (Kind::Plus, [x, y, z]),
                (Operator::Subtract, [x, y]) => (Kind::Plus, [z, y, x]),
                (Operator::Multiply, [x, y]) => (Kind::Times, [x, y, z]),
                _ => return None,
            },
        };
        let variables = args.iter().filter(|x| x.is_ref()).count();
        let integers = args.iter().filter(|x| x.as_small().is_some()).count();
        (variables >= 2 && variables + integers == args.len()).then_some((kind, args))
    }

    /// The dereferenced operands, if the dereferenced expression has this operator and arity.
    fn operands<const N: usize>(&self, expression: Cell, operator: Operator) -> Option<[Cell; N]> {
        let is_match =
            self.names.operator(expression) == Some(operator) && self.m.heap.arity(expression) == N;
        is_match.then(|| self.m.heap.unpack(expression, expression.functor()))?
    }
}
