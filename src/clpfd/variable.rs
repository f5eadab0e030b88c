//! Constrained variables: reading their domains, narrowing them, and waking their propagators.
//!
//! The attribute is the *record* `fd(Min, Max, Gaps, Credit, OnValue, OnBounds, OnDomain)`.
//! `Gaps` is `[]` or `gap(Before, After, Gaps)`, where `Before` and `After` are the members on
//! either side of the lowest gap. The last three are the propagators that each [`Event`] wakes.
//!
//! One unification can bind several variables before the first is checked against its domain. So a
//! propagator may meet any term where it expects an integer; that counts as any integer until its
//! own check raises the error.

use super::domain::Domain;
use super::int::Int;
use super::interval::Interval;
use super::store::{Consistent, Store, require};
use crate::term::{Addr, Cell, Functor};

const MIN: usize = 0;
const MAX: usize = 1;
const GAPS: usize = 2;
const CREDIT: usize = 3;
const PROPAGATORS: usize = 4;
pub const RECORD_ARITY: usize = PROPAGATORS + Event::ALL.len();

/// An infinite domain can shrink for ever, as in `X #> Y, Y #> X, X #> 0`. So it wakes propagators
/// only this many times, until the program next mentions the variable. No solution is lost or
/// gained, since every constraint is checked when its variables are bound.
const FULL_CREDIT: Cell = Cell::int(5);

/// No bound has more bits than this, since one multiplication cannot be interrupted.
const LARGEST_BITS: usize = 1 << 27;

/// A change to a domain. Each is also one of those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The variable is bound, to an integer or to another variable.
    Value,
    Bounds,
    Domain,
}

impl Event {
    const ALL: [Event; 3] = [Event::Value, Event::Bounds, Event::Domain];
}

/// The address of a record's first field.
#[derive(Clone, Copy)]
struct Record(Addr);

impl Record {
    fn propagators(self, event: Event) -> Addr {
        self.0.plus(PROPAGATORS + event as usize)
    }
}

/// Reading.
impl Store<'_> {
    #[inline(always)]
    fn record(&self, x: Cell) -> Option<Record> {
        self.as_record(self.m.heap.get_attribute(x, self.names.clpfd)?)
    }

    #[inline(always)]
    fn as_record(&self, attribute: Cell) -> Option<Record> {
        attribute
            .has_functor(self.names.record)
            .then_some(Record(attribute.addr()))
    }

    #[inline(always)]
    fn field(&self, record: Record, field: usize) -> Cell {
        self.m.heap.at(record.0.plus(field))
    }

    #[inline(always)]
    fn span(&self, min: Cell, max: Cell) -> Interval {
        Interval::new(
            self.value(min).unwrap_or(Int::Inf),
            self.value(max).unwrap_or(Int::Sup),
        )
    }

    /// The intervals of a record's domain, ascending.
    #[inline]
    fn intervals(&self, record: Record) -> impl Iterator<Item = Interval> {
        let mut next = Some((self.field(record, MIN), self.field(record, GAPS)));
        std::iter::from_fn(move || {
            let (min, gaps) = next.take()?;
            let Some([before, after, gaps]) = self.m.heap.unpack(gaps, self.names.gap) else {
                return Some(self.span(min, self.field(record, MAX)));
            };
            next = Some((after, gaps));
            Some(self.span(min, before))
        })
    }

    fn domain_in(&self, record: Record) -> Domain {
        let mut domain = Domain::default();
        self.intervals(record)
            .for_each(|interval| domain.push(interval));
        domain
    }

    #[inline]
    pub fn bounds(&self, x: Cell) -> Interval {
        match self.record(x) {
            Some(record) => self.span(self.field(record, MIN), self.field(record, MAX)),
            None => self.span(x, x),
        }
    }

    pub fn domain(&self, x: Cell) -> Domain {
        match self.record(x) {
            Some(record) => self.domain_in(record),
            None => self.span(x, x).into(),
        }
    }

    pub fn size(&self, x: Cell) -> Int {
        match self.record(x) {
            Some(record) => self
                .intervals(record)
                .fold(Int::ZERO, |size, it| size + it.size()),
            None => self.span(x, x).size(),
        }
    }

    #[inline]
    pub(super) fn may_be(&self, x: Cell, value: &Int) -> bool {
        match self.record(x) {
            Some(record) => self.allows(record, value),
            None => self.span(x, x).contains(value),
        }
    }

    #[inline]
    fn allows(&self, record: Record, value: &Int) -> bool {
        let next = self
            .intervals(record)
            .find(|interval| *value <= interval.max);
        next.is_some_and(|interval| interval.min <= *value)
    }

    /// The number of propagators that the variable has been given, entailed or not.
    pub fn degree(&self, x: Cell) -> usize {
        let length = |list| self.m.heap.skip_list(self.m.heap.at(list)).0;
        let lengths = |record: Record| Event::ALL.map(|event| length(record.propagators(event)));
        self.record(x)
            .map_or(0, |record| lengths(record).iter().sum())
    }
}

/// Narrowing.
impl Store<'_> {
    pub fn expect_variable(&mut self, x: Cell) -> Consistent {
        if !self.m.heap.is_var(x) {
            self.integer(x)?;
        }
        Ok(())
    }

    /// Checks a term that the program gives as a variable or an integer, and renews its credit.
    pub fn mention(&mut self, x: Cell) -> Consistent {
        if let Some(record) = self.record(x) {
            self.set(record, CREDIT, FULL_CREDIT);
        }
        self.expect_variable(x)
    }

    /// Makes sure that only an integer can be bound to the term, if it is a variable.
    pub fn constrain(&mut self, x: Cell) {
        self.record_for(x);
    }

    /// A variable's record, made if need be.
    fn record_for(&mut self, x: Cell) -> Option<Record> {
        let x = Some(self.m.heap.deref(x)).filter(|x| x.is_ref())?;
        self.record(x).or_else(|| {
            let mut fields = [Cell::NIL; RECORD_ARITY];
            (fields[MIN], fields[MAX], fields[CREDIT]) =
                (self.names.inf, self.names.sup, FULL_CREDIT);
            let record = self.m.heap.build(self.names.record, &fields);
            self.m.heap.put_attribute(x, self.names.clpfd, record);
            Some(Record(record.addr()))
        })
    }

    #[inline]
    fn set(&mut self, record: Record, field: usize, value: Cell) {
        if self.field(record, field) != value {
            self.m.heap.assign(record.0.plus(field), value);
        }
    }

    pub(super) fn subscribe(&mut self, x: Cell, event: Event, propagator: Cell) {
        let Some(record) = self.record_for(x) else {
            return;
        };
        let (heap, place) = (&mut self.m.heap, record.propagators(event));
        let others = heap.at(place);
        if heap
            .unpack(others, Functor::LIST)
            .is_none_or(|[newest, _]| newest != propagator)
        {
            let list = heap.build(Functor::LIST, &[propagator, others]);
            heap.assign(place, list);
        }
    }

    fn wake(&mut self, record: Record, event: Event) {
        for &event in &Event::ALL[event as usize..] {
            self.enqueue_all(self.m.heap.at(record.propagators(event)));
        }
    }

    #[inline]
    pub(super) fn narrow(&mut self, x: Cell, interval: Interval) -> Consistent {
        if interval.includes(&self.bounds(x)) {
            return Ok(());
        }
        self.restrict(x, &interval.into())
    }

    pub(super) fn at_least(&mut self, x: Cell, min: Int) -> Consistent {
        self.narrow(x, Interval::at_least(min))
    }

    pub(super) fn at_most(&mut self, x: Cell, max: Int) -> Consistent {
        self.narrow(x, Interval::at_most(max))
    }

    #[inline]
    pub(super) fn remove(&mut self, x: Cell, value: &Int) -> Consistent {
        if !self.may_be(x, value) {
            return Ok(());
        }
        self.restrict(
            x,
            &Domain::from(Interval::point(value.clone())).complement(),
        )
    }

    pub fn restrict(&mut self, x: Cell, allowed: &Domain) -> Consistent {
        let old = self.domain(x);
        let new = old.intersection(allowed);
        require(!new.is_empty())?;
        if new == old {
            return Ok(());
        }
        self.spend(old.intervals().len())?;
        let (was, bounds) = (old.bounds(), new.bounds());
        if let Some(value) = bounds.value() {
            return self.fix(x, value);
        }
        let Some(record) = self.record_for(x) else {
            return Ok(());
        };
        self.write_domain(record, &new, &was)?;
        let ends = |it: &Interval| [it.min.is_finite(), it.max.is_finite()];
        if bounds.is_finite() || ends(&bounds) != ends(&was) || self.take_credit(record) {
            self.wake(
                record,
                if bounds == was {
                    Event::Domain
                } else {
                    Event::Bounds
                },
            );
        }
        Ok(())
    }

    fn write_domain(&mut self, record: Record, domain: &Domain, was: &Interval) -> Consistent {
        let bounds = domain.bounds();
        for (field, new, old) in [(MIN, &bounds.min, &was.min), (MAX, &bounds.max, &was.max)] {
            if new != old {
                let bound = self.checked_term(new)?;
                self.set(record, field, bound);
            }
        }
        let mut gaps = Cell::NIL;
        for pair in domain.intervals().windows(2).rev() {
            let gap = [self.term(&pair[0].max), self.term(&pair[1].min), gaps];
            gaps = self.m.heap.build(self.names.gap, &gap);
        }
        self.set(record, GAPS, gaps);
        Ok(())
    }

    fn checked_term(&mut self, value: &Int) -> Consistent<Cell> {
        if !matches!(value, Int::Small(_)) && value.bits() > LARGEST_BITS {
            return Err(self.m.resource_error("memory").into());
        }
        Ok(self.term(value))
    }

    fn take_credit(&mut self, record: Record) -> bool {
        let left = self.field(record, CREDIT).as_count().checked_sub(1);
        left.map(|left| self.set(record, CREDIT, Cell::count(left)))
            .is_some()
    }
}

/// Binding.
impl Store<'_> {
    pub(super) fn fix(&mut self, x: Cell, value: &Int) -> Consistent {
        if !self.m.heap.is_var(x) {
            return require(self.may_be(x, value));
        }
        let value = self.checked_term(value)?;
        self.equate(x, value)
    }

    /// Unifies two variables or integers, and does at once what the unification hook would.
    pub(super) fn equate(&mut self, x: Cell, y: Cell) -> Consistent {
        let earlier = self.m.heap.woken.len();
        self.unify(x, y)?;
        if let Some(&woken) = self.m.heap.woken.get(earlier)
            && let Some([name, attribute, Cell::NIL]) =
                self.m.heap.unpack(woken.attributes, Functor::ATTRIBUTE)
            && name == self.names.clpfd.into()
        {
            self.m.heap.woken.truncate(earlier);
            self.accept(attribute, woken.value)?;
        }
        self.constrain(x);
        Ok(())
    }

    /// The unification hook: a variable with this attribute has been bound to `value`.
    pub fn accept(&mut self, attribute: Cell, value: Cell) -> Consistent {
        let old = self.as_record(attribute);
        let old = old.ok_or_else(|| self.m.type_error("clpfd_attribute", attribute))?;
        self.wake(old, Event::Value);
        let Some(new) = self.record_for(value) else {
            let value = self.integer(value)?;
            return require(self.allows(old, &value));
        };
        // A propagator that watches both was just woken, so the other's need not be.
        for event in Event::ALL {
            let propagators = self.pending_among(self.m.heap.at(old.propagators(event)));
            let others = self.m.heap.at(new.propagators(event));
            let joined = self.m.heap.new_partial_list(&propagators, others);
            self.m.heap.assign(new.propagators(event), joined);
        }
        self.restrict(value, &self.domain_in(old))
    }
}
