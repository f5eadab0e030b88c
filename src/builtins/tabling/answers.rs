//! The answers of one call.

use super::variants::Variants;
use crate::term::Cell;

/// Each answer holds the values of the call's variables, and keeps its position for good.
#[derive(Default)]
pub struct Answers {
    found: Variants,
    best: Option<Box<Best>>,
}

/// With answer modes, only the last answer for each *key*, the other arguments, counts.
#[derive(Default)]
struct Best {
    keys: Variants,
    /// By key.
    latest: Vec<usize>,
    /// By answer.
    is_superseded: Vec<bool>,
}

impl Answers {
    pub fn len(&self) -> usize {
        self.found.len()
    }

    pub fn get(&self, position: usize) -> &[Cell] {
        self.found.get(position)
    }

    /// The first answer from this position on that still counts.
    pub fn next_from(&self, position: usize) -> Option<usize> {
        let is_superseded = self.best.as_ref().map_or(&[][..], |it| &it.is_superseded);
        (position..self.len()).find(|&at| is_superseded.get(at) != Some(&true))
    }

    /// Adds an answer, unless it is there.
    pub fn add(&mut self, answer: &[Cell]) {
        self.found.insert(answer);
    }

    /// The answer that counts for a key.
    pub fn best_for(&self, key: &[Cell]) -> Option<&[Cell]> {
        let best = self.best.as_ref()?;
        Some(self.get(best.latest[best.keys.find(key)?]))
    }

    /// Makes this the answer that counts for a key.
    pub fn supersede(&mut self, key: &[Cell], answer: &[Cell]) {
        let best = self.best.get_or_insert_default();
        let (key, position) = (best.keys.insert(key), self.found.push(answer));
        best.is_superseded.resize(position + 1, false);
        match best.latest.get_mut(key) {
            Some(latest) => best.is_superseded[std::mem::replace(latest, position)] = true,
            None => best.latest.push(position),
        }
    }

    /// Frees what only adding needs.
    pub fn seal(&mut self) {
        self.found.seal();
        if let Some(best) = &mut self.best {
            (best.keys, best.latest) = Default::default();
        }
    }

    pub fn bytes(&self) -> usize {
        let of_best = |best: &Best| {
            best.keys.bytes() + size_of_val(&best.latest[..]) + best.is_superseded.len()
        };
        size_of::<Answers>() + self.found.bytes() + self.best.as_deref().map_or(0, of_best)
    }
}
