//! Leaving out the unifiers that are instances of others.

use super::calculus::Calculus;
use super::limits::{Bounded, check_size};
use super::steps::Step;
use super::terms::{Node, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A unifier, as the images of the problem's variables.
pub struct Answer {
    /// With the new variables renamed in a standard way.
    pub images: Vec<Node>,
    /// The images with the names that the steps use, and the steps.
    pub derivation: Option<(Vec<Node>, Vec<Step>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    KeepAll,
    DropRepeats,
    DropInstances,
}

/// Holds answers until they are given out.
pub struct Sieve {
    pub strictness: Strictness,
    held: VecDeque<Answer>,
    seen: FxHashSet<Vec<Node>>,
    /// When instances are dropped: the answers given out, and then those that are held. No held
    /// answer is an instance of another in this list.
    kept: Vec<Profile>,
}

impl Sieve {
    pub fn new(strictness: Strictness) -> Sieve {
        Sieve {
            strictness,
            held: VecDeque::new(),
            seen: FxHashSet::default(),
            kept: Vec::new(),
        }
    }

    pub fn holds_any(&self) -> bool {
        !self.held.is_empty()
    }

    pub fn release(&mut self) -> Option<Answer> {
        self.held.pop_front()
    }

    pub fn offer(
        &mut self,
        answer: Answer,
        calculus: &dyn Calculus,
        terms: &mut Terms,
    ) -> Bounded<()> {
        if self.strictness != Strictness::KeepAll {
            check_size(self.seen.len() * (answer.images.len() + 8))?;
            if !self.seen.insert(answer.images.clone()) {
                return Ok(());
            }
        }
        if self.strictness == Strictness::DropInstances {
            let profile = Profile::of(terms, &answer.images)?;
            if !self.make_room(&profile, calculus, terms)? {
                return Ok(());
            }
            self.kept.push(profile);
        }
        self.held.push_back(answer);
        Ok(())
    }

    /// Drops the held answers that are instances of a new one. False if it is itself an instance.
    fn make_room(
        &mut self,
        new: &Profile,
        calculus: &dyn Calculus,
        terms: &mut Terms,
    ) -> Bounded<bool> {
        let may_filter = calculus.preserves_size();
        let mut subsumes = |general: &Profile, specific: &Profile| {
            // A ground answer has no instance but itself, and repeats do not come this far.
            if general.variables.is_empty() || may_filter && !general.may_subsume(specific) {
                return Ok(false);
            }
            calculus.subsumes(terms, &general.images, &specific.images)
        };
        for known in &self.kept {
            if subsumes(known, new)? {
                return Ok(false);
            }
        }
        let given_out = self.kept.len() - self.held.len();
        let mut instances = Vec::new();
        for (index, known) in self.kept.iter().enumerate().skip(given_out) {
            if subsumes(new, known)? {
                instances.push(index);
            }
        }
        for index in instances.into_iter().rev() {
            self.kept.remove(index);
            self.held.remove(index - given_out);
        }
        Ok(true)
    }
}

/// A set of images: the bit for each is its position, modulo 64.
type Support = u64;

/// An answer, with what is quick to compare about it.
struct Profile {
    images: Vec<Node>,
    /// The size of each image. With units an instance can be smaller, so then there are none.
    sizes: Vec<u32>,
    /// For each variable, the images it occurs in.
    variables: Vec<Support>,
    /// For each constant but the units, in order, the images it occurs in.
    constants: Vec<(Node, Support)>,
}

impl Profile {
    fn of(terms: &Terms, images: &[Node]) -> Bounded<Profile> {
        let units = terms.symbols.units();
        let mut supports: FxHashMap<Node, Support> = FxHashMap::default();
        for (position, &image) in images.iter().enumerate() {
            for node in terms.subterms(&[image], |node| !units.contains(&node))? {
                if terms.args(node).is_empty() {
                    *supports.entry(node).or_default() |= 1 << (position % 64);
                }
            }
        }
        let (variables, mut constants): (Vec<_>, Vec<_>) = supports
            .into_iter()
            .partition(|&(leaf, _)| terms.is_var(leaf));
        constants.sort_unstable();
        let sized = images.iter().filter(|_| units.is_empty());
        Ok(Profile {
            images: images.to_vec(),
            sizes: sized.map(|&image| terms.summary(image).size).collect(),
            variables: variables.into_iter().map(|(_, support)| support).collect(),
            constants,
        })
    }

    /// A necessary condition: an instance is no smaller, keeps every constant, and has anything
    /// more only where it replaced some variables.
    fn may_subsume(&self, specific: &Profile) -> bool {
        // The images that can gain a leaf which must stay within `support`.
        let reach = |support: Support| {
            let within = self.variables.iter().filter(|&&own| own & !support == 0);
            within.fold(0, |union, own| union | own)
        };
        let explains = |&(constant, support): &(Node, Support)| {
            self.support_of(constant) | reach(support) == support
        };
        self.sizes
            .iter()
            .zip(&specific.sizes)
            .all(|(own, other)| own <= other)
            && specific
                .variables
                .iter()
                .all(|&support| reach(support) == support)
            && specific.constants.iter().all(explains)
            && self
                .constants
                .iter()
                .all(|&(constant, _)| specific.support_of(constant) != 0)
    }

    fn support_of(&self, constant: Node) -> Support {
        let found = self
            .constants
            .binary_search_by_key(&constant, |entry| entry.0);
        found.map_or(0, |index| self.constants[index].1)
    }
}
