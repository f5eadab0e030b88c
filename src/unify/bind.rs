//! The binding primitive. The unifier and the compiled clause heads bind through nothing else.

use crate::term::{Cell, Heap, Woken};

/// Binds a dereferenced variable to a dereferenced term: trails the change, wakes the variable's
/// attributes, and keeps up what the occurs check knows. The check itself is the caller's, who
/// may know that there is no need.
#[inline(always)]
pub fn bind(heap: &mut Heap, var: Cell, mut value: Cell) {
    debug_assert!(var.is_ref() && heap.deref(var) == var);
    if var.is_attributed() {
        wake(heap, var, value);
    }
    // No compound leads to a loose variable, so binding one gives no compound a new path.
    if heap.reach.is_tracking() && value.is_pointer() && !heap.reach.is_loose(var) {
        value = heap.embed(value);
        heap.reach.forget_done_through(var.addr());
        if value.addr() > var.addr() {
            let size = if value.is_compound() {
                heap.arity(value)
            } else {
                1
            };
            heap.reach.span(var.addr(), value.addr().plus(size));
        }
    }
    heap.write(var.addr(), value);
}

#[cold]
fn wake(heap: &mut Heap, var: Cell, value: Cell) {
    let attributes = heap.at(var.addr().plus(1));
    heap.woken.push(Woken { attributes, value });
}
