//! Attributed variables (Holzbaur 1992). The cell after the variable's own holds its attributes,
//! as a chain `att(Module, Value, Rest)` that ends in `[]`.

use super::{Addr, AddrSet, Atom, Cell, Functor, Heap, Tag};

/// A variable with these attributes was bound to the value, and its hooks have yet to run.
#[derive(Clone, Copy, Debug)]
pub struct Woken {
    pub attributes: Cell,
    pub value: Cell,
}

impl Heap {
    /// The chain of attributes, if the term is an attributed variable.
    #[inline]
    pub fn attributes(&self, term: Cell) -> Option<Cell> {
        let var = self.deref(term);
        var.is_attributed().then(|| self.at(var.addr().plus(1)))
    }

    /// Gives a dereferenced variable this chain. With `[]` it becomes a plain variable.
    pub fn put_attributes(&mut self, var: Cell, chain: Cell) {
        debug_assert!(var.is_ref());
        let chain = self.embed(chain);
        if var.is_attributed() && chain == Cell::NIL {
            self.write(var.addr(), Cell::reference(var.addr()));
        } else if var.is_attributed() {
            // The occurs check does not look into attributes, so this is no forward pointer.
            self.write(var.addr().plus(1), chain);
        } else if chain != Cell::NIL {
            let attributed = Cell::attributed(self.top());
            self.push(attributed);
            self.push(chain);
            self.note_forward_pointer(var.addr());
            self.reach.forget_done_through(var.addr());
            self.write(var.addr(), attributed);
        }
    }

    /// Each link of a chain: its module, and the address of its three arguments.
    pub fn attribute_links(&self, chain: Cell) -> impl Iterator<Item = (Cell, Addr)> {
        let link = |cell| Some(self.deref(cell)).filter(|c| c.has_functor(Functor::ATTRIBUTE));
        std::iter::successors(link(chain), move |this| link(self.at(this.addr().plus(2))))
            .map(|link| (self.deref(self.at(link.addr())), link.addr()))
    }

    fn links(&self, term: Cell) -> impl Iterator<Item = (Cell, Addr)> {
        self.attribute_links(self.attributes(term).unwrap_or(Cell::NIL))
    }

    #[inline]
    fn attribute_addr(&self, term: Cell, module: Atom) -> Option<Addr> {
        let (_, link) = self.links(term).find(|link| link.0 == module.into())?;
        Some(link.plus(1))
    }

    #[inline]
    pub fn get_attribute(&self, term: Cell, module: Atom) -> Option<Cell> {
        Some(self.deref(self.at(self.attribute_addr(term, module)?)))
    }

    /// Sets one attribute of a dereferenced variable. A new one goes last.
    pub fn put_attribute(&mut self, var: Cell, module: Atom, value: Cell) {
        if let Some(addr) = self.attribute_addr(var, module) {
            return self.assign(addr, value);
        }
        let link = self.build(Functor::ATTRIBUTE, &[module.into(), value, Cell::NIL]);
        match self.links(var).last() {
            Some((_, last)) => self.assign(last.plus(2), link),
            None => self.put_attributes(self.deref(var), link),
        }
    }

    /// Every unbound attributed variable on the heap, oldest first.
    pub fn all_attributed_variables(&self) -> Vec<Cell> {
        let (mut variables, mut index) = (Vec::new(), 0);
        while let Some(&cell) = self.cells().get(index) {
            if cell.is_attributed() && cell.addr().index() == index {
                variables.push(cell);
            }
            index += match cell.tag() {
                Tag::Header => cell.box_cells(),
                _ => 1,
            };
        }
        variables
    }

    /// The attributed variables in a term and in their attributes, depth first.
    pub fn attributed_variables(&self, term: Cell) -> Vec<Cell> {
        let (mut variables, mut pending) = (Vec::new(), vec![term]);
        let (mut found, mut entered) = (AddrSet::default(), AddrSet::default());
        while let Some(next) = pending.pop() {
            let cell = self.deref(next);
            if cell.is_attributed() && found.insert(cell.addr()) {
                variables.push(cell);
                pending.extend(self.attributes(cell));
            } else if !self.args(cell).is_empty() && entered.insert(cell.addr()) {
                pending.extend(self.args(cell).iter().rev());
            }
        }
        variables
    }

    pub fn delete_attribute(&mut self, term: Cell, module: Atom) {
        let links: Vec<(Cell, Addr)> = self.links(term).collect();
        let Some(position) = links.iter().position(|link| link.0 == module.into()) else {
            return;
        };
        let rest = self.at(links[position].1.plus(2));
        match position.checked_sub(1) {
            Some(previous) => self.assign(links[previous].1.plus(2), rest),
            None => self.put_attributes(self.deref(term), rest),
        }
    }
}
