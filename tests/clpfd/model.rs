//! Random constraints, each as Prolog text and as a plain test of an assignment.

use dashu_int::IBig;
use fastrand::Rng;
use std::ops::RangeInclusive;

pub const VARIABLES: [&str; 4] = ["A", "B", "C", "D"];

/// Prolog text, and what it means for the values of the variables.
pub struct Phrase<T> {
    pub text: String,
    pub meaning: Box<Meaning<T>>,
}

type Meaning<T> = dyn Fn(&[IBig]) -> T;
/// `None` where an operation has no value.
type Expression = Phrase<Option<IBig>>;
pub type Constraint = Phrase<bool>;
type Row<F> = (&'static str, F);
type Operation = fn(IBig, IBig) -> Option<IBig>;
type Comparison = fn(&IBig, &IBig) -> bool;
type Connective = fn(bool, bool) -> bool;

fn phrase<T>(text: String, meaning: impl Fn(&[IBig]) -> T + 'static) -> Phrase<T> {
    let meaning = Box::new(meaning);
    Phrase { text, meaning }
}

fn modulo(a: &IBig, b: &IBig) -> Option<IBig> {
    (!b.is_zero()).then(|| (a % b + b) % b)
}

fn power(base: IBig, exponent: IBig) -> Option<IBig> {
    let exponent = isize::try_from(exponent).unwrap();
    (exponent >= 0 || &base * &base == IBig::ONE).then(|| base.pow(exponent.unsigned_abs()))
}

/// `X` and `Y` stand for the operands.
const OPERATIONS: &[Row<Operation>] = &[
    ("(X + Y)", |a, b| Some(a + b)),
    ("(X - Y)", |a, b| Some(a - b)),
    ("(X * Y)", |a, b| Some(a * b)),
    ("(X // Y)", |a, b| (!b.is_zero()).then(|| a / b)),
    ("(X rem Y)", |a, b| (!b.is_zero()).then(|| a % b)),
    ("(X div Y)", |a, b| {
        modulo(&a, &b).map(|rest| (a - rest) / b)
    }),
    ("(X mod Y)", |a, b| modulo(&a, &b)),
    ("min(X, Y)", |a, b| Some(a.min(b))),
    ("max(X, Y)", |a, b| Some(a.max(b))),
    ("abs(X - Y)", |a, b| Some((&a - &b).max(b - a))),
    ("(3*X - 2*Y)", |a, b| Some(3 * a - 2 * b)),
    ("(X xor Y)", |a, b| Some(a ^ b)),
];

const COMPARISONS: &[Row<Comparison>] = &[
    ("#=", IBig::eq),
    ("#\\=", IBig::ne),
    ("#<", IBig::lt),
    ("#>", IBig::gt),
    ("#=<", IBig::le),
    ("#>=", IBig::ge),
];

const CONNECTIVES: &[Row<Connective>] = &[
    ("#/\\", |p, q| p && q),
    ("#\\/", |p, q| p || q),
    ("#\\", |p, q| p != q),
    ("#==>", |p, q| !p || q),
    ("#<==", |p, q| p || !q),
    ("#<==>", |p, q| p == q),
];

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

fn all_differ(values: &[IBig]) -> bool {
    (0..values.len()).all(|index| !values[..index].contains(&values[index]))
}

fn is_circuit(successors: &[IBig]) -> bool {
    let next = |node: &IBig| successors.get(usize::try_from(node - 1).ok()?).cloned();
    let tour = std::iter::successors(next(&IBig::ONE), next).take(successors.len());
    let tour: Vec<IBig> = tour.collect();
    tour.len() == successors.len() && all_differ(&tour) && tour.ends_with(&[IBig::ONE])
}

pub struct Generator {
    pub rng: Rng,
    /// The variables' values lie near this.
    pub origin: IBig,
    /// How near.
    pub offsets: RangeInclusive<i32>,
}

impl Generator {
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn value(&mut self) -> IBig {
        &self.origin + self.rng.i32(self.offsets.clone())
    }

    /// Some values, ascending, and the domain that has them.
    pub fn domain(&mut self) -> (Vec<IBig>, String) {
        let kept = self.offsets.clone().filter(|_| self.rng.u8(..4) > 0);
        let values: Vec<IBig> = kept.map(|offset| &self.origin + offset).collect();
        let parts = values.iter().map(|value| format!(" \\/ {value}"));
        let text = format!("1..0{}", parts.collect::<String>());
        (values, text)
    }

    /// A variable or an integer.
    fn leaf(&mut self) -> Phrase<IBig> {
        let index = self.rng.usize(..=VARIABLES.len());
        if let Some(name) = VARIABLES.get(index) {
            return phrase(name.to_string(), move |values| values[index].clone());
        }
        let value = self.value();
        phrase(format!("({value})"), move |_| value.clone())
    }

    fn leaves(&mut self, count: usize) -> Phrase<Vec<IBig>> {
        let leaves: Vec<_> = (0..count).map(|_| self.leaf()).collect();
        let text = list(leaves.iter().map(|leaf| &leaf.text));
        phrase(text, move |values| {
            leaves.iter().map(|leaf| (leaf.meaning)(values)).collect()
        })
    }

    pub fn expression(&mut self, depth: usize) -> Expression {
        if depth == 0 || self.rng.u8(..4) == 0 {
            let Phrase { text, meaning } = self.leaf();
            return phrase(text, move |values| Some(meaning(values)));
        }
        let left = self.expression(depth - 1);
        let ((pattern, operation), right): (Row<Operation>, _) = match self.rng.u8(..8) {
            0 if self.origin.is_zero() => (("(X ^ Y)", power), self.expression(0)),
            _ => (self.pick(OPERATIONS), self.expression(depth - 1)),
        };
        let text = pattern.replace('X', &left.text).replace('Y', &right.text);
        phrase(text, move |values| {
            operation((left.meaning)(values)?, (right.meaning)(values)?)
        })
    }

    pub fn comparison(&mut self) -> Constraint {
        let (left, right) = (self.expression(2), self.expression(1));
        let (name, holds) = self.pick(COMPARISONS);
        phrase(
            format!("({} {name} {})", left.text, right.text),
            move |values| {
                let sides = (left.meaning)(values).zip((right.meaning)(values));
                sides.is_some_and(|(a, b)| holds(&a, &b))
            },
        )
    }

    /// A reifiable constraint.
    pub fn formula(&mut self, depth: usize) -> Constraint {
        match self.rng.u8(..if depth == 0 { 4 } else { 16 }) {
            0 => {
                let (x, (members, domain)) = (self.leaf(), self.domain());
                let text = format!("({} in {domain})", x.text);
                phrase(text, move |values| members.contains(&(x.meaning)(values)))
            }
            1..4 => self.comparison(),
            4..6 => {
                let Phrase { text, meaning } = self.formula(depth - 1);
                phrase(format!("(#\\ {text})"), move |values| !meaning(values))
            }
            6 => self.table(),
            _ => {
                let (p, q) = (self.formula(depth - 1), self.formula(depth - 1));
                let (name, holds) = self.pick(CONNECTIVES);
                let text = format!("({} {name} {})", p.text, q.text);
                phrase(text, move |values| {
                    holds((p.meaning)(values), (q.meaning)(values))
                })
            }
        }
    }

    fn table(&mut self) -> Constraint {
        let xs = self.leaves(2);
        let rows: Vec<Vec<IBig>> = (0..8).map(|_| vec![self.value(), self.value()]).collect();
        let text = format!("tuples_in([{}], {})", xs.text, list(rows.iter().map(list)));
        phrase(text, move |values| rows.contains(&(xs.meaning)(values)))
    }

    /// A constraint on four variables or integers.
    pub fn global(&mut self) -> Constraint {
        let (pattern, holds) = match self.rng.usize(..=GLOBALS.len()) {
            0 => return self.table(),
            number => GLOBALS[number - 1],
        };
        let xs = match self.rng.bool() {
            true => self.leaves(4),
            false => phrase(list(VARIABLES), <[IBig]>::to_vec),
        };
        let text = format!("on({}, [_W,_X,_Y,_Z], ({pattern}))", xs.text);
        phrase(text, move |values| holds(&(xs.meaning)(values)))
    }
}

fn count(values: &[IBig], key: i32) -> IBig {
    values
        .iter()
        .filter(|value| **value == key.into())
        .count()
        .into()
}

/// Whether tasks of these starts, durations and uses never need more than the limit.
fn fits(starts: &[IBig], tasks: &[(i32, i32)], limit: i32) -> bool {
    starts.iter().all(|time| {
        let running = starts
            .iter()
            .zip(tasks)
            .filter(|(start, task)| *start <= time && *time < *start + task.0);
        running.map(|(_, task)| task.1).sum::<i32>() <= limit
    })
}

type Test = fn(&[IBig]) -> bool;

#[rustfmt::skip]
const GLOBALS: &[Row<Test>] = &[
    ("_W = _X", |v| v[0] == v[1]),
    ("all_different([_W,_X,_Y,_Z])", all_differ),
    ("all_distinct([_W,_X,_Y,_Z])", all_differ),
    ("circuit([_W,_X,_Y,_Z])", is_circuit),
    ("sum([_W,_X,_Y], #=, _Z)", |v| &v[0] + &v[1] + &v[2] == v[3]),
    ("scalar_product([2,-3,1], [_W,_X,_Y], #=<, _Z)", |v| 2 * &v[0] - 3 * &v[1] + &v[2] <= v[3]),
    ("chain([_W,_X,_Y,_Z], #=<)", |v| v.is_sorted()),
    ("lex_chain([[_W,_X],[_Y,_Z]])", |v| v[..2] <= v[2..]),
    ("element(_W, [_X,2,_Y], _Z)", |v| [&v[1], &2.into(), &v[2]].into_iter().zip(1..).any(|(x, index)| v[0] == index.into() && *x == v[3])),
    ("global_cardinality([_W,_X,_Y], [3-1,1-_Z,2-_])", |v| count(&v[..3], 3) == IBig::ONE && count(&v[..3], 1) == v[3] && count(&v[..3], 2) == 2 - &v[3]),
    ("serialized([_W,_X,_Y], [1,2,1])", |v| fits(&v[..3], &[(1, 1), (2, 1), (1, 1)], 1)),
    ("cumulative([task(_W,2,_,1,a),task(_X,1,_,2,b),task(_Y,3,_,1,c),task(_Z,2,_,2,d)], [limit(3)])", |v| fits(v, &[(2, 1), (1, 2), (3, 1), (2, 2)], 3)),
    ("disjoint2([r(_W,2,_X,1),r(_Y,1,_Z,2)])", |v| fits(&[v[0].clone(), v[2].clone()], &[(2, 1), (1, 1)], 1) || fits(&[v[1].clone(), v[3].clone()], &[(1, 1), (2, 1)], 1)),
];
