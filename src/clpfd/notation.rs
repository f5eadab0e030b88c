//! Domains as programs write them, such as `inf..0 \/ 3 \/ 5..9`.

use super::domain::Domain;
use super::int::Int;
use super::interval::Interval;
use super::store::{Consistent, Store};
use crate::term::{Cell, Functor};

/// What remains to be done in reading a domain.
enum Step {
    Read(Cell),
    /// Replace the intervals from this position on by their complement.
    Complement(usize),
}

impl Store<'_> {
    pub fn read_domain(&mut self, term: Cell) -> Consistent<Domain> {
        if let Some(interval) = self.read_interval(term) {
            return Ok(interval.into());
        }
        if !self.m.heap.is_acyclic(term) {
            return Err(self.m.domain_error("clpfd_domain", term).into());
        }
        let (mut steps, mut intervals) = (vec![Step::Read(term)], Vec::new());
        while let Some(step) = steps.pop() {
            self.spend(1)?;
            self.reserve(4 * intervals.len())?;
            match step {
                Step::Read(part) => self.read_part(term, part, &mut steps, &mut intervals)?,
                Step::Complement(start) => {
                    let excluded: Domain = intervals.drain(start..).collect();
                    intervals.extend_from_slice(excluded.complement().intervals());
                }
            }
        }
        Ok(intervals.into_iter().collect())
    }

    fn read_part(
        &mut self,
        whole: Cell,
        part: Cell,
        steps: &mut Vec<Step>,
        intervals: &mut Vec<Interval>,
    ) -> Consistent {
        let heap = &self.m.heap;
        if let Some(interval) = self.read_interval(part) {
            intervals.push(interval);
        } else if let Some(halves) = heap.unpack_named::<2>(part, "\\/") {
            steps.extend(halves.map(Step::Read));
        } else if let Some([excluded]) = heap.unpack_named(part, "\\") {
            steps.extend([Step::Complement(intervals.len()), Step::Read(excluded)]);
        } else if let Some(members) = self.read_set(part) {
            intervals.extend(members.into_iter().map(Interval::point));
        } else if heap.is_ground(part) {
            return Err(self.m.domain_error("clpfd_domain", whole).into());
        } else {
            return Err(self.m.instantiation_error().into());
        }
        Ok(())
    }

    /// An integer, or `Min..Max`.
    fn read_interval(&self, term: Cell) -> Option<Interval> {
        let Some([min, max]) = self.m.heap.unpack_named(term, "..") else {
            return self.value(term).map(Interval::point);
        };
        let min = self
            .value(min)
            .or((min == self.names.inf).then_some(Int::Inf))?;
        let max = self
            .value(max)
            .or((max == self.names.sup).then_some(Int::Sup))?;
        Some(Interval::new(min, max))
    }

    /// `{1, 2, 3}`.
    fn read_set(&self, term: Cell) -> Option<Vec<Int>> {
        let [mut rest] = self.m.heap.unpack(term, Functor::CURLY)?;
        let mut members = Vec::new();
        while let Some([first, others]) = self.m.heap.unpack(rest, Functor::AND) {
            members.push(self.value(first)?);
            rest = others;
        }
        members.push(self.value(rest)?);
        Some(members)
    }

    /// A lone member is written as an integer only within a union. No member is `1..0`.
    pub fn domain_term(&mut self, domain: &Domain) -> Cell {
        let [first, others @ ..] = domain.intervals() else {
            return self.range_term(&Interval::new(Int::ONE, Int::ZERO));
        };
        if others.is_empty() {
            return self.range_term(first);
        }
        others
            .iter()
            .fold(self.part_term(first), |union, interval| {
                let part = self.part_term(interval);
                self.m.heap.new_term("\\/", &[union, part])
            })
    }

    fn part_term(&mut self, interval: &Interval) -> Cell {
        match interval.value() {
            Some(value) => self.term(value),
            None => self.range_term(interval),
        }
    }

    fn range_term(&mut self, interval: &Interval) -> Cell {
        let ends = [self.term(&interval.min), self.term(&interval.max)];
        self.m.heap.new_term("..", &ends)
    }
}
