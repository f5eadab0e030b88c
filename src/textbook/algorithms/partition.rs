//! Union-find (Tarjan 1975), with union by size and path halving.

/// An element of a [`Partition`]. Elements are ordered as they were added.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(usize);

impl Element {
    pub fn index(self) -> usize {
        self.0
    }
}

/// Disjoint classes of elements, with a `T` for each class.
#[derive(Default)]
pub struct Partition<T> {
    parents: Vec<Element>,
    /// Meaningful at a root only, like `data`.
    sizes: Vec<usize>,
    data: Vec<T>,
}

impl<T: Default> Partition<T> {
    /// Adds an element, in a class of its own.
    pub fn add(&mut self, data: impl FnOnce(Element) -> T) -> Element {
        let element = Element(self.parents.len());
        self.parents.push(element);
        self.sizes.push(1);
        self.data.push(data(element));
        element
    }

    /// The root of the element's class.
    pub fn find(&mut self, mut element: Element) -> Element {
        while self.parents[element.0] != element {
            let grandparent = self.parents[self.parents[element.0].0];
            self.parents[element.0] = grandparent;
            element = grandparent;
        }
        element
    }

    pub fn class(&mut self, element: Element) -> &mut T {
        let root = self.find(element);
        &mut self.data[root.0]
    }

    /// Makes two classes one. `absorb` adds the smaller one's data to the larger one's.
    pub fn union(&mut self, left: Element, right: Element, absorb: impl FnOnce(&mut T, T)) {
        let (mut larger, mut smaller) = (self.find(left), self.find(right));
        if larger == smaller {
            return;
        }
        if self.sizes[larger.0] < self.sizes[smaller.0] {
            std::mem::swap(&mut larger, &mut smaller);
        }
        self.parents[smaller.0] = larger;
        self.sizes[larger.0] += self.sizes[smaller.0];
        let absorbed = std::mem::take(&mut self.data[smaller.0]);
        absorb(&mut self.data[larger.0], absorbed);
    }

    pub fn elements(&self) -> impl Iterator<Item = Element> + use<T> {
        (0..self.parents.len()).map(Element)
    }

    /// Each class, with its root.
    pub fn classes(&self) -> impl Iterator<Item = (Element, &T)> {
        let all = self.elements().zip(&self.data);
        all.filter(|(element, _)| self.parents[element.0] == *element)
    }
}
