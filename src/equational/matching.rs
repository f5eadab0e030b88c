//! Matching modulo C, A, AU, AC and ACU, by backtracking.
//!
//! A pattern is never instantiated, so it may share variables with its subject, where they count
//! as constants.

use super::limits::Bounded;
use super::terms::{Bindings, Kind, Node, Nodes, Symbol, Terms};
use smallvec::smallvec;

/// Operands of a symbol that is not free, which are to be shared out among patterns.
#[derive(Clone)]
struct Share {
    symbol: Symbol,
    patterns: Nodes,
    subjects: Nodes,
}

#[derive(Clone, Default)]
struct Attempt {
    bindings: Bindings,
    pairs: Vec<(Node, Node)>,
    shares: Vec<Share>,
}

/// The parts of a share that its first pattern may take.
enum Parts {
    /// Runs of operands, as (start, length).
    Runs(Vec<(usize, usize)>),
    /// Every multiset within these (operand, most copies), counted like an odometer. Absent after
    /// the last.
    Bags(Vec<(Node, usize)>, Option<Vec<usize>>),
}

struct Choice {
    attempt: Attempt,
    share: Share,
    parts: Parts,
}

/// Whether one substitution makes each pattern equal to its subject.
pub fn matches(terms: &mut Terms, patterns: &[Node], subjects: &[Node]) -> Bounded<bool> {
    let mut attempt = Attempt {
        pairs: patterns
            .iter()
            .copied()
            .zip(subjects.iter().copied())
            .collect(),
        ..Attempt::default()
    };
    let mut choices: Vec<Choice> = Vec::new();
    loop {
        if attempt.propagate(terms)? {
            let Some(choice) = attempt.choose(terms) else {
                return Ok(true);
            };
            choices.push(choice);
        }
        attempt = loop {
            let Some(choice) = choices.last_mut() else {
                return Ok(false);
            };
            match choice.next_attempt(terms)? {
                Some(next) => break next,
                None => drop(choices.pop()),
            }
        };
    }
}

impl Attempt {
    /// Does all that needs no choice. False if the attempt fails.
    fn propagate(&mut self, terms: &mut Terms) -> Bounded<bool> {
        while !self.pairs.is_empty() {
            while let Some((pattern, subject)) = self.pairs.pop() {
                terms.budget.spend(1)?;
                if !self.match_top(terms, pattern, subject) {
                    return Ok(false);
                }
            }
            for mut share in std::mem::take(&mut self.shares) {
                terms
                    .budget
                    .spend(share.patterns.len() + share.subjects.len())?;
                if !share.cancel(terms, &self.bindings) {
                    return Ok(false);
                }
                match share.patterns[..] {
                    [] => {}
                    [last] => self.pairs.push((last, share.join(terms, &share.subjects)?)),
                    _ => self.shares.push(share),
                }
            }
        }
        Ok(true)
    }

    fn match_top(&mut self, terms: &Terms, pattern: Node, subject: Node) -> bool {
        let Some(symbol) = terms.symbol(pattern) else {
            return *self.bindings.entry(pattern).or_insert(subject) == subject;
        };
        let kind = terms.symbols.kind(symbol);
        if terms.is_ground(pattern) {
            return pattern == subject;
        } else if terms.symbol(subject) != Some(symbol) && kind.unit().is_none() {
            return false;
        }
        if kind.is_associative() || kind == Kind::Commutative {
            self.shares.push(Share {
                symbol,
                patterns: terms.args(pattern).into(),
                subjects: terms.operands(symbol, &subject).into(),
            });
        } else {
            self.pairs.extend(terms.arg_pairs(pattern, subject));
        }
        true
    }

    /// The choice for the smallest share, or none if all is matched.
    fn choose(mut self, terms: &Terms) -> Option<Choice> {
        let size = |&index: &usize| self.shares[index].subjects.len();
        let smallest = (0..self.shares.len()).min_by_key(size)?;
        let mut share = self.shares.swap_remove(smallest);
        let kind = terms.symbols.kind(share.symbol);
        if !matches!(kind, Kind::Word(_)) {
            share
                .patterns
                .sort_by_key(|&pattern| is_elastic(terms, pattern));
        }
        let (count, is_elastic) = (share.subjects.len(), is_elastic(terms, share.patterns[0]));
        let parts = match kind {
            Kind::Word(_) if is_elastic => {
                Parts::Runs((0..=count).map(|length| (0, length)).collect())
            }
            Kind::Word(_) => Parts::Runs(vec![(0, 1)]),
            Kind::Bag(_) if is_elastic => {
                let most = self.most_for(&share);
                let none = vec![0; most.len()];
                Parts::Bags(most, Some(none))
            }
            _ => {
                let is_first =
                    |&at: &usize| at == 0 || share.subjects[at - 1] != share.subjects[at];
                Parts::Runs((0..count).filter(is_first).map(|at| (at, 1)).collect())
            }
        };
        Some(Choice {
            attempt: self,
            share,
            parts,
        })
    }

    /// The most copies of each operand that a bag's first pattern can take, given every bag in
    /// which that pattern occurs.
    fn most_for(&self, share: &Share) -> Vec<(Node, usize)> {
        let copies = |nodes: &[Node], node| nodes.iter().filter(|&&other| other == node).count();
        let bags = self
            .shares
            .iter()
            .filter(|other| other.symbol == share.symbol);
        let most = |operand| {
            let room = |bag: &Share| {
                copies(&bag.subjects, operand).checked_div(copies(&bag.patterns, share.patterns[0]))
            };
            bags.clone()
                .chain([share])
                .filter_map(room)
                .min()
                .unwrap_or(0)
        };
        let distinct = share.subjects.chunk_by(|a, b| a == b).map(|run| run[0]);
        distinct.map(|operand| (operand, most(operand))).collect()
    }
}

/// Whether a pattern can match other than exactly one operand.
fn is_elastic(terms: &Terms, pattern: Node) -> bool {
    terms.is_var(pattern) || terms.unit(pattern).is_some()
}

impl Share {
    /// The term made of some of the subjects. There must be one, or a unit.
    fn join(&self, terms: &mut Terms, operands: &[Node]) -> Bounded<Node> {
        match *operands {
            [only] => Ok(only),
            _ => terms.apply(self.symbol, operands),
        }
    }

    /// Removes the patterns whose value is known, with their subjects. False if those are missing,
    /// or if the rest cannot be shared out.
    fn cancel(&mut self, terms: &Terms, bindings: &Bindings) -> bool {
        let kind = terms.symbols.kind(self.symbol);
        let value = |pattern: &Node| match terms.is_ground(*pattern) {
            true => Some(*pattern),
            false => bindings.get(pattern).copied(),
        };
        let mut unknown = Nodes::new();
        for pattern in std::mem::take(&mut self.patterns) {
            // In a word, only a pattern at the front has a known place.
            let is_placed = unknown.is_empty() || !matches!(kind, Kind::Word(_));
            match value(&pattern).filter(|_| is_placed) {
                None => unknown.push(pattern),
                Some(value) if self.remove(terms, value) => {}
                Some(_) => return false,
            }
        }
        self.patterns = unknown;
        match self.patterns.len() {
            0 => self.subjects.is_empty(),
            count => kind.unit().is_some() || count <= self.subjects.len(),
        }
    }

    /// Takes a term's operands from the subjects, if they are there.
    fn remove(&mut self, terms: &Terms, value: Node) -> bool {
        let kind = terms.symbols.kind(self.symbol);
        let operands = match kind {
            Kind::Commutative => std::slice::from_ref(&value),
            _ => terms.operands(self.symbol, &value),
        };
        if let Kind::Word(_) = kind {
            let is_there = self.subjects.starts_with(operands);
            self.subjects
                .drain(..if is_there { operands.len() } else { 0 });
            return is_there;
        }
        operands.iter().all(|operand| {
            let found = self.subjects.binary_search(operand);
            found.map(|at| self.subjects.remove(at)).is_ok()
        })
    }
}

impl Choice {
    fn next_attempt(&mut self, terms: &mut Terms) -> Bounded<Option<Attempt>> {
        let has_unit = terms.symbols.kind(self.share.symbol).unit().is_some();
        while let Some(part) = self.parts.next(&self.share.subjects) {
            terms
                .budget
                .spend(1 + self.attempt.bindings.len() + self.attempt.shares.len())?;
            if part.is_empty() && !has_unit {
                continue;
            }
            let (mut attempt, mut rest) = (self.attempt.clone(), self.share.clone());
            let value = rest.join(terms, &part)?;
            rest.remove(terms, value);
            attempt.pairs.push((rest.patterns.remove(0), value));
            attempt.shares.push(rest);
            return Ok(Some(attempt));
        }
        Ok(None)
    }
}

impl Parts {
    fn next(&mut self, subjects: &[Node]) -> Option<Nodes> {
        match self {
            Parts::Runs(runs) => {
                let (start, length) = runs.pop()?;
                subjects.get(start..start + length).map(Nodes::from)
            }
            Parts::Bags(most, odometer) => {
                let mut counts = odometer.take()?;
                let copies = |(&(operand, _), &count)| -> Nodes { smallvec![operand; count] };
                let part = most.iter().zip(&counts).flat_map(copies).collect();
                if let Some(wheel) = (0..counts.len()).find(|&at| counts[at] < most[at].1) {
                    counts[..wheel].fill(0);
                    counts[wheel] += 1;
                    *odometer = Some(counts);
                }
                Some(part)
            }
        }
    }
}
