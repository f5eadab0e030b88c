//! Building terms, from the leaves up.

use super::{Addr, Atom, Cell, Functor, Heap};

impl Heap {
    /// Appends a cell as it is. The caller answers for what `Heap::reach` promises.
    #[inline(always)]
    pub fn push(&mut self, cell: Cell) {
        self.cells.push(cell);
    }

    #[inline(always)]
    pub fn push_pair(&mut self, [first, second]: [Cell; 2]) {
        self.cells.push(first);
        self.cells.push(second);
    }

    #[inline(always)]
    pub fn new_var(&mut self) -> Cell {
        let var = Cell::reference(self.top());
        self.push(var);
        var
    }

    /// An atom that is collected once no term holds it. [`Heap::intern`] gives one to keep.
    pub fn new_atom(&mut self, name: &str) -> Cell {
        Cell::atom(self.symbols.intern_collectable(name))
    }

    /// The one-character atom.
    pub fn new_char(&mut self, character: char) -> Cell {
        Cell::atom(self.symbols.character(character))
    }

    /// An atom that is never collected.
    pub fn intern(&mut self, name: &str) -> Atom {
        self.symbols.intern(name)
    }

    /// A compound. With no arguments it is `name()`, which is not the atom.
    pub fn new_compound(&mut self, name: Atom, args: &[Cell]) -> Cell {
        let functor = self.symbols.functor(name, args.len());
        self.build(functor, args)
    }

    /// The compound `name(args...)`, or the atom if there are no arguments.
    pub fn new_term(&mut self, name: &str, args: &[Cell]) -> Cell {
        if args.is_empty() {
            return self.new_atom(name);
        }
        let name = self.intern(name);
        self.new_compound(name, args)
    }

    /// A compound of a known functor.
    #[inline]
    pub fn build(&mut self, functor: Functor, args: &[Cell]) -> Cell {
        debug_assert_eq!(self.symbols.arity(functor), args.len());
        let compound = Cell::compound(functor, self.top());
        for &arg in args {
            self.push_argument(arg);
        }
        compound
    }

    /// A compound whose arguments are fresh variables.
    pub fn new_skeleton(&mut self, name: Atom, arity: usize) -> Cell {
        let (functor, start) = (self.symbols.functor(name, arity), self.top());
        self.cells
            .extend((0..arity).map(|index| Cell::reference(start.plus(index))));
        Cell::compound(functor, start)
    }

    /// `Name/Arity`.
    pub fn new_indicator(&mut self, name: Atom, arity: usize) -> Cell {
        self.build(Functor::SLASH, &[name.into(), Cell::count(arity)])
    }

    pub fn new_list(&mut self, items: &[Cell]) -> Cell {
        self.new_partial_list(items, Cell::NIL)
    }

    /// `[items...|tail]`.
    pub fn new_partial_list(&mut self, items: &[Cell], tail: Cell) -> Cell {
        self.spine(items.len(), tail, |heap, index| {
            heap.push_argument(items[index]);
        })
    }

    /// A list of fresh variables.
    pub fn new_var_list(&mut self, length: usize) -> Cell {
        self.spine(length, Cell::NIL, |heap, _| {
            heap.new_var();
        })
    }

    fn spine(&mut self, length: usize, tail: Cell, push_item: impl Fn(&mut Heap, usize)) -> Cell {
        if length == 0 {
            return tail;
        }
        let start = self.top();
        self.cells.reserve(2 * length);
        for index in 0..length - 1 {
            push_item(self, index);
            self.push(Cell::compound(Functor::LIST, self.top().plus(1)));
        }
        push_item(self, length - 1);
        self.push_argument(tail);
        self.note_forward_pointer(start);
        Cell::compound(Functor::LIST, start)
    }

    #[inline]
    fn push_argument(&mut self, arg: Cell) {
        let arg = self.embed(arg);
        self.push(arg);
    }

    /// Overwrites an argument's cell until backtracking, as `setarg/3` does.
    pub fn assign(&mut self, addr: Addr, value: Cell) {
        let value = self.prepare_assignment(addr, value);
        self.write(addr, value);
    }

    /// Overwrites an argument's cell for good, as `nb_setarg/3` does. `value` must be a copy that
    /// shares no variable with an older term.
    pub fn assign_forever(&mut self, addr: Addr, value: Cell) {
        let value = self.prepare_assignment(addr, value);
        self.write_forever(addr, value);
    }

    /// Overwrites a cell whose old value the trail already has, if it needs it.
    pub fn overwrite(&mut self, addr: Addr, value: Cell) {
        self.reach.forget_through(addr);
        self.cells[addr.index()] = value;
    }

    fn prepare_assignment(&mut self, addr: Addr, value: Cell) -> Cell {
        self.reach.forget_through(addr);
        if value.is_pointer() {
            self.note_forward_pointer(addr);
        }
        self.embed(value)
    }
}
