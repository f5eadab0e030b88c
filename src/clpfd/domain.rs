//! Sets of integers.

use super::int::Int;
use super::interval::Interval;
use smallvec::SmallVec;

/// Ascending intervals, none of them empty, with a gap between each and the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Domain(SmallVec<[Interval; 4]>);

impl From<Interval> for Domain {
    fn from(interval: Interval) -> Domain {
        let mut domain = Domain::default();
        domain.push(interval);
        domain
    }
}

/// The union of the intervals.
impl FromIterator<Interval> for Domain {
    fn from_iter<I: IntoIterator<Item = Interval>>(intervals: I) -> Domain {
        let mut intervals: SmallVec<[Interval; 4]> = intervals.into_iter().collect();
        intervals.sort_unstable_by(|a, b| a.min.cmp(&b.min));
        let mut domain = Domain::default();
        intervals
            .into_iter()
            .for_each(|interval| domain.push(interval));
        domain
    }
}

impl FromIterator<Int> for Domain {
    fn from_iter<I: IntoIterator<Item = Int>>(values: I) -> Domain {
        values.into_iter().map(Interval::point).collect()
    }
}

impl Domain {
    /// Adds an interval that starts no lower than any other.
    #[inline]
    pub fn push(&mut self, interval: Interval) {
        if interval.is_empty() {
            return;
        }
        match self.0.last_mut() {
            Some(last) if interval.max <= last.max => {}
            Some(last) if interval.min <= &last.max + Int::ONE => last.max = interval.max,
            _ => self.0.push(interval),
        }
    }

    pub fn intervals(&self) -> &[Interval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bounds(&self) -> Interval {
        match (self.0.first(), self.0.last()) {
            (Some(first), Some(last)) => Interval::new(first.min.clone(), last.max.clone()),
            _ => Interval::EMPTY,
        }
    }

    pub fn contains(&self, value: &Int) -> bool {
        let next = self.0.partition_point(|interval| interval.max < *value);
        self.0
            .get(next)
            .is_some_and(|interval| interval.min <= *value)
    }

    /// The members of a finite domain, ascending.
    pub fn values(&self) -> impl Iterator<Item = Int> {
        self.0.iter().flat_map(|interval| {
            let next = move |value: &Int| (*value < interval.max).then(|| value + Int::ONE);
            std::iter::successors(Some(interval.min.clone()), next)
        })
    }

    pub fn intersection(&self, other: &Domain) -> Domain {
        let (mut ours, mut theirs) = (self.intervals(), other.intervals());
        let mut common = Domain::default();
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (ours, theirs) {
            common.push(a.intersection(b));
            if a.max <= b.max {
                ours = after_a;
            } else {
                theirs = after_b;
            }
        }
        common
    }

    pub fn complement(&self) -> Domain {
        let (mut gaps, mut from) = (Domain::default(), Int::Inf);
        for Interval { min, max } in self.intervals() {
            if min.is_finite() {
                gaps.push(Interval::new(from, min - Int::ONE));
            }
            from = max + Int::ONE;
        }
        if from != Int::Sup {
            gaps.push(Interval::at_least(from));
        }
        gaps
    }

    /// The union of the intervals' images.
    pub fn map(&self, image: impl FnMut(&Interval) -> Interval) -> Domain {
        self.0.iter().map(image).collect()
    }

    /// The members and their negations.
    pub fn mirrored(&self) -> Domain {
        self.0
            .iter()
            .flat_map(|interval| [-interval, interval.clone()])
            .collect()
    }
}
