//! Evaluation of arithmetic expressions over unbounded integers and floats.

mod bits;
mod error;
mod float;
mod functions;
mod integer;
mod mixed;
#[cfg(test)]
mod tests;

pub use error::ArithmeticError;
pub use functions::Function;

use crate::term::{Cell, Functor, Heap, Number, Tag, View};
use error::Fault;
use rustc_hash::FxHashMap;

/// No integer is larger than this, whatever the memory limit: one operation cannot be interrupted,
/// so it must be short.
const LARGEST_INTEGER_BYTES: usize = 16 << 20;

/// An expression of more functions than this is suspected of being cyclic.
const SMALL_EXPRESSION: usize = 4096;

/// The flags and the state that arithmetic depends on.
pub struct Evaluator {
    /// Whether to give the standard's results where SWI-Prolog's differ.
    pub iso: bool,
    /// The size of the largest integer that may be made.
    pub max_bytes: usize,
    pub random: fastrand::Rng,
    /// By `Functor::index`, the functions met so far.
    functions: Vec<Option<Function>>,
    /// Kept between evaluations to save allocating them.
    stacks: Stacks,
}

#[derive(Default)]
struct Stacks {
    calls: Vec<Call>,
    values: Vec<Number>,
}

/// A function whose arguments are being evaluated.
struct Call {
    term: Cell,
    evaluated: usize,
}

impl Default for Evaluator {
    fn default() -> Evaluator {
        Evaluator {
            iso: false,
            max_bytes: LARGEST_INTEGER_BYTES,
            random: fastrand::Rng::new(),
            functions: Vec::new(),
            stacks: Stacks::default(),
        }
    }
}

impl Evaluator {
    /// The value of an expression.
    #[inline]
    pub fn evaluate(&mut self, heap: &Heap, term: Cell) -> Result<Number, ArithmeticError> {
        if let Some(number) = heap.number(term) {
            return Ok(number);
        }
        let mut stacks = std::mem::take(&mut self.stacks);
        let value = self.evaluate_with(heap, heap.deref(term), &mut stacks);
        if stacks.calls.capacity() <= SMALL_EXPRESSION {
            stacks.calls.clear();
            stacks.values.clear();
            self.stacks = stacks;
        }
        value
    }

    fn evaluate_with(
        &mut self,
        heap: &Heap,
        root: Cell,
        Stacks { calls, values }: &mut Stacks,
    ) -> Result<Number, ArithmeticError> {
        // More steps than the heap has cells prove that subterms are shared. Their values are
        // remembered from then on, or the time could be exponential.
        let unshared = heap.cells().len() + SMALL_EXPRESSION;
        let mut shared: FxHashMap<Cell, Number> = FxHashMap::default();
        let (mut term, mut steps) = (root, 0);
        loop {
            if !term.is_compound() || term.has_functor(Functor::LIST) {
                values.push(self.leaf(heap, term)?);
            } else if let Some(value) = shared.get(&term) {
                values.push(value.clone());
            } else {
                steps += 1;
                if steps == SMALL_EXPRESSION && !heap.is_acyclic(root) {
                    return Err(ArithmeticError::Type("expression", root));
                }
                if self.iso {
                    self.function(heap, term.functor())?;
                }
                calls.push(Call { term, evaluated: 0 });
            }
            term = loop {
                let Some(call) = calls.last_mut() else {
                    return values.pop().ok_or(ArithmeticError::Unbound);
                };
                // Of several errors the standard reports the first from the left, SWI-Prolog the last.
                let arity = heap.arity(call.term);
                if call.evaluated < arity {
                    let next = if self.iso {
                        call.evaluated
                    } else {
                        arity - 1 - call.evaluated
                    };
                    call.evaluated += 1;
                    break heap.deref(heap.at(call.term.addr().plus(next)));
                }
                let first = values.len() - arity;
                if !self.iso {
                    values[first..].reverse();
                }
                let function = self.function(heap, call.term.functor())?;
                let value = self.apply(function, &values[first..])?;
                if steps > unshared {
                    shared.insert(call.term, value.clone());
                }
                values.truncate(first);
                values.push(value);
                calls.pop();
            };
        }
    }

    #[inline]
    fn function(&mut self, heap: &Heap, functor: Functor) -> Result<Function, ArithmeticError> {
        if let Some(&Some(function)) = self.functions.get(functor.index()) {
            return Ok(function);
        }
        let name = heap.symbols.functor_name(functor);
        let arity = heap.symbols.arity(functor);
        let function = Function::lookup(heap.name(name), arity)
            .ok_or(ArithmeticError::NotEvaluable(name, arity))?;
        let length = self.functions.len().max(functor.index() + 1);
        self.functions.resize(length, None);
        self.functions[functor.index()] = Some(function);
        Ok(function)
    }

    /// The value of a number, a constant, or a character written as `"a"` or `[a]`.
    #[inline]
    fn leaf(&mut self, heap: &Heap, term: Cell) -> Result<Number, ArithmeticError> {
        if let Some(number) = heap.number(term) {
            return Ok(number);
        }
        match term.as_atom() {
            Some(name) => match Function::lookup(heap.name(name), 0) {
                Some(constant) => self.apply(constant, &[]),
                None if term == Cell::NIL && !self.iso => {
                    Err(ArithmeticError::Type("evaluable", term))
                }
                None => Err(ArithmeticError::NotEvaluable(name, 0)),
            },
            None if term.is_ref() => Err(ArithmeticError::Unbound),
            None => match (character_code(heap, term), heap.indicator(term)) {
                (Err(_), Some((name, arity))) if self.iso => {
                    Err(ArithmeticError::NotEvaluable(name, arity))
                }
                (code, _) => code.map(Number::Int),
            },
        }
    }

    /// Refuses to make an integer of this many bits, if it is too large.
    fn allow_bits(&self, bits: usize) -> Result<(), Fault> {
        if bits / 8 > self.max_bytes.min(LARGEST_INTEGER_BYTES) {
            return Err(Fault::TooLarge);
        }
        Ok(())
    }
}

/// The code that a string or list of one character stands for.
fn character_code(heap: &Heap, text: Cell) -> Result<i64, ArithmeticError> {
    let code = |text: &str| text.parse::<char>().ok().map(|c| i64::from(u32::from(c)));
    let too_long = ArithmeticError::Type("[]", text);
    if text.tag() == Tag::String {
        return heap.string(text).as_deref().and_then(code).ok_or(too_long);
    }
    let Some([element, Cell::NIL]) = heap.unpack(text, Functor::LIST) else {
        return Err(too_long);
    };
    let found = match heap.view(element) {
        View::Var(_) => return Err(ArithmeticError::Unbound),
        View::Int(value) => Some(value),
        View::Atom(name) => code(heap.name(name)),
        _ => None,
    };
    found.ok_or(ArithmeticError::Type("character", element))
}

/// The processor time that this process has used.
pub fn cpu_seconds() -> f64 {
    cpu_time::ProcessTime::try_now().map_or(0.0, |now| now.as_duration().as_secs_f64())
}

/// The time since the start of 1970.
pub fn epoch_seconds() -> f64 {
    let elapsed = std::time::UNIX_EPOCH.elapsed();
    elapsed.map_or(0.0, |duration| duration.as_secs_f64())
}
