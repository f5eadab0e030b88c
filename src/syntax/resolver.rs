//! From the bracket tree to a term, by the operators' priorities (ISO 6.3).
//!
//! This is Dijkstra's shunting yard, with a stack of open brackets in place of recursion. It goes
//! from the outside in, because a group's meaning depends on its place: in `a-(b,c)` the `-(`
//! turns out to be an infix operator before parentheses.

use super::brackets::{Item, Run, Tree};
use super::chars::needs_quotes;
use super::clause::Clause;
use super::lexer::{Kind, Token};
use super::numbers::{Numeral, negate};
use super::ops::{ARGUMENT, TERM, is_extension};
use super::quoted::unquote;
use super::{Dialect, Op, Parsed, Priority, Problem, ReadOptions, Variable};
use crate::term::{Atom, Cell, Functor, Heap, Number};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The standard's priority for an operator used as an atom: too high for any operand.
const BARE_OPERATOR: Priority = TERM + 1;

/// A finished term, and the token of its principal operator.
#[derive(Clone, Copy)]
struct Operand {
    term: Cell,
    priority: Priority,
    token: Token,
}

impl Operand {
    fn primary(term: Cell, token: Token) -> Operand {
        Operand {
            term,
            priority: 0,
            token,
        }
    }

    fn within(self, limit: Priority) -> Parsed<Cell> {
        match self.priority <= limit {
            true => Ok(self.term),
            false => Err(Problem::OperatorClash.at(self.token.span())),
        }
    }
}

/// A prefix or infix operator that waits for its right operand.
struct Pending {
    op: Op,
    token: Token,
    left: Option<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Term,
    Curly,
    Arguments,
    List,
    ListTail,
}

/// An open bracket: its unread items, and the heights of the other stacks when it was opened.
#[derive(Clone, Copy)]
struct Frame {
    group: Group,
    token: Token,
    rest: Run,
    pending: usize,
    elements: usize,
}

/// The resolver's working space, kept from clause to clause.
#[derive(Default)]
pub struct Stacks {
    outer: Vec<Frame>,
    pending: Vec<Pending>,
    elements: Vec<Cell>,
    buffer: String,
}

struct Resolver<'a> {
    heap: &'a mut Heap,
    clause: &'a Clause<'a>,
    tree: &'a Tree,
    options: &'a ReadOptions,
    stacks: &'a mut Stacks,
    frame: Frame,
    variables: IndexMap<&'a str, Variable, FxBuildHasher>,
}

/// Builds the term of a clause whose outermost run is `root`, and lists its named variables.
pub fn resolve(
    heap: &mut Heap,
    clause: &Clause,
    (tree, root): (&Tree, Run),
    options: &ReadOptions,
    stacks: &mut Stacks,
) -> Parsed<(Cell, Vec<Variable>)> {
    stacks.outer.clear();
    stacks.pending.clear();
    stacks.elements.clear();
    let frame = Frame {
        group: Group::Term,
        token: clause.tokens[0],
        rest: root,
        pending: 0,
        elements: 0,
    };
    let mut resolver = Resolver {
        heap,
        clause,
        tree,
        options,
        stacks,
        frame,
        variables: IndexMap::default(),
    };
    let term = resolver.run()?;
    Ok((term, resolver.variables.into_values().collect()))
}

impl Resolver<'_> {
    /// Takes item after item. With an operand in hand it expects an operator, and otherwise a term.
    fn run(&mut self) -> Parsed<Cell> {
        let mut operand = None;
        loop {
            operand = match (self.take(), operand) {
                (Some(item), None) => self.start_term(item)?,
                (Some(item), Some(left)) => self.continue_term(item, left)?,
                (None, None) => return Err(self.missing_operand()),
                (None, Some(last)) => {
                    let closed = self.close(last)?;
                    match self.stacks.outer.pop() {
                        Some(outer) => self.frame = outer,
                        None => return Ok(closed.term),
                    }
                    Some(closed)
                }
            };
        }
    }

    fn take(&mut self) -> Option<Item> {
        let item = *self.tree.items(self.frame.rest).first()?;
        self.frame.rest.skip_first();
        Some(item)
    }

    /// The token of the item that is `distance` after the next one, in the same brackets.
    fn peek(&self, distance: usize) -> Option<Token> {
        let item = self.tree.items(self.frame.rest).get(distance)?;
        Some(self.clause.tokens[item.token])
    }

    fn missing_operand(&self) -> super::SyntaxError {
        let operator = self.stacks.pending.last();
        Problem::OperandExpected.at(operator.map_or(self.frame.token, |op| op.token).span())
    }

    fn start_term(&mut self, item: Item) -> Parsed<Option<Operand>> {
        let token = self.clause.tokens[item.token];
        let term = match token.kind {
            Kind::Name => return self.start_with_name(token),
            Kind::Variable => self.variable(token),
            Kind::Number => self.heap.new_number(&self.number(token)?),
            Kind::Text => self.text(token)?,
            Kind::Functor if item.contents.is_empty() => match self.options.dialect {
                Dialect::Swi => self.compound(token, &[])?,
                Dialect::Iso => return Err(Problem::TermExpected.at(token.end..token.end + 1)),
            },
            Kind::Functor => return Ok(self.open(Group::Arguments, item)),
            Kind::Open => return Ok(self.open(Group::Term, item)),
            Kind::OpenList => return Ok(self.open(Group::List, item)),
            Kind::OpenCurly => return Ok(self.open(Group::Curly, item)),
            _ => return Err(self.missing_operand()),
        };
        Ok(Some(Operand::primary(term, token)))
    }

    /// A name where a term is due: a minus sign, a prefix operator or an atom.
    fn start_with_name(&mut self, token: Token) -> Parsed<Option<Operand>> {
        let next = self.peek(0).filter(|next| !next.kind.is_separator());
        if let Some(next) = next {
            if self.is_sign(token, next) {
                self.frame.rest.skip_first();
                let number = self.heap.new_number(&negate(self.number(next)?));
                return Ok(Some(Operand::primary(number, token)));
            }
            if let Some(op) = self.clause.definitions(token).prefix
                && self.is_applied(token, next)
            {
                let left = None;
                self.stacks.pending.push(Pending { op, token, left });
                return Ok(None);
            }
        }
        let mut atom = Operand::primary(self.atom(token)?.into(), token);
        let is_operand = next.is_some() || self.stacks.pending.len() > self.frame.pending;
        if self.options.dialect == Dialect::Iso
            && is_operand
            && self.clause.definitions(token).any()
            && !is_extension(self.clause.source(token))
        {
            atom.priority = BARE_OPERATOR;
        }
        Ok(Some(atom))
    }

    fn is_sign(&self, name: Token, next: Token) -> bool {
        next.kind == Kind::Number
            && match self.options.dialect {
                Dialect::Swi => self.clause.source(name) == "-" && name.touches(next),
                Dialect::Iso => matches!(self.clause.source(name), "-" | "'-'"),
            }
    }

    /// Whether a prefix operator applies to what follows, and is not an atom as in `- = x`.
    fn is_applied(&self, name: Token, next: Token) -> bool {
        let following = self.clause.definitions(next);
        if !following.follows_operand() {
            return true;
        }
        // Quotes that the name does not need mark it as an atom, as in the pair `'-'-1`.
        let quoted = self.clause.source(name).strip_prefix('\'');
        let inner = quoted.map(|rest| rest[..rest.len() - 1].replace("\\\\", "\\"));
        if self.options.dialect == Dialect::Swi && inner.is_some_and(|name| !needs_quotes(&name)) {
            return false;
        }
        let after = self.peek(1).filter(|after| !after.kind.is_separator());
        next.kind == Kind::Functor
            || following.prefix.is_some()
            || after.map_or(following.postfix.is_none(), |after| {
                self.is_sign(next, after)
            })
    }

    fn continue_term(&mut self, item: Item, left: Operand) -> Parsed<Option<Operand>> {
        let token = self.clause.tokens[item.token];
        match (token.kind, self.frame.group) {
            (Kind::Comma, Group::Arguments | Group::List) => return self.separate(left),
            (Kind::Bar, Group::List) => {
                self.frame.group = Group::ListTail;
                return self.separate(left);
            }
            _ => {}
        }
        let ops = self.clause.definitions(token);
        let postfix = ops.postfix.filter(|_| token.kind == Kind::Name);
        match (ops.infix, postfix) {
            (Some(op), _) if postfix.is_none() || self.term_follows() => self.infix(op, item, left),
            (_, Some(op)) => {
                let left = self.reduce(left, op.priority)?.within(op.left())?;
                self.apply(op, token, &[left]).map(Some)
            }
            _ => Err(Problem::OperatorExpected.at(token.span())),
        }
    }

    fn term_follows(&self) -> bool {
        self.peek(0).is_some_and(|next| {
            let ops = self.clause.definitions(next);
            next.kind == Kind::Functor || ops.prefix.is_some() || !ops.follows_operand()
        })
    }

    fn infix(&mut self, op: Op, item: Item, left: Operand) -> Parsed<Option<Operand>> {
        let token = self.clause.tokens[item.token];
        let left = Some(self.reduce(left, op.priority)?.within(op.left())?);
        self.stacks.pending.push(Pending { op, token, left });
        Ok(match token.kind {
            Kind::Functor => self.open(Group::Term, item),
            _ => None,
        })
    }

    /// Applies the pending operators whose right operand cannot be a term of this priority.
    fn reduce(&mut self, mut right: Operand, priority: Priority) -> Parsed<Operand> {
        while self.stacks.pending.len() > self.frame.pending
            && let Some(top) = self.stacks.pending.pop_if(|top| top.op.right() < priority)
        {
            let operand = right.within(top.op.right())?;
            right = match top.left {
                Some(left) => self.apply(top.op, top.token, &[left, operand])?,
                None => self.apply(top.op, top.token, &[operand])?,
            };
        }
        Ok(right)
    }

    fn apply(&mut self, op: Op, token: Token, operands: &[Cell]) -> Parsed<Operand> {
        Ok(Operand {
            term: self.compound(token, operands)?,
            priority: op.priority,
            token,
        })
    }

    /// Enters an item's brackets, where a term is due.
    fn open(&mut self, group: Group, item: Item) -> Option<Operand> {
        self.stacks.outer.push(self.frame);
        self.frame = Frame {
            group,
            token: self.clause.tokens[item.token],
            rest: item.contents,
            pending: self.stacks.pending.len(),
            elements: self.stacks.elements.len(),
        };
        None
    }

    /// Ends an argument or a list element. Only the standard limits its priority.
    fn separate(&mut self, last: Operand) -> Parsed<Option<Operand>> {
        let limit = match self.options.dialect {
            Dialect::Swi => TERM,
            Dialect::Iso => ARGUMENT,
        };
        let element = self.reduce(last, Priority::MAX)?.within(limit)?;
        self.stacks.elements.push(element);
        Ok(None)
    }

    fn close(&mut self, last: Operand) -> Parsed<Operand> {
        let Frame { group, token, .. } = self.frame;
        let term = match group {
            Group::Term => self.reduce(last, Priority::MAX)?.term,
            Group::Curly => {
                let inner = self.reduce(last, Priority::MAX)?.term;
                self.heap.build(Functor::CURLY, &[inner])
            }
            Group::Arguments | Group::List | Group::ListTail => {
                self.separate(last)?;
                self.collect_elements()?
            }
        };
        Ok(Operand::primary(term, token))
    }

    fn collect_elements(&mut self) -> Parsed<Cell> {
        let mut stack = std::mem::take(&mut self.stacks.elements);
        let term = match (self.frame.group, &stack[self.frame.elements..]) {
            (Group::Arguments, args) => self.compound(self.frame.token, args)?,
            (Group::ListTail, [items @ .., tail]) => self.heap.new_partial_list(items, *tail),
            (_, items) => self.heap.new_list(items),
        };
        stack.truncate(self.frame.elements);
        self.stacks.elements = stack;
        Ok(term)
    }

    fn compound(&mut self, name: Token, args: &[Cell]) -> Parsed<Cell> {
        let name = self.atom(name)?;
        Ok(self.heap.new_compound(name, args))
    }

    fn atom(&mut self, token: Token) -> Parsed<Atom> {
        let name = self.clause.name(token, &mut self.stacks.buffer)?;
        Ok(self.heap.new_atom(name).as_atom().unwrap_or(Atom::NIL))
    }

    fn variable(&mut self, token: Token) -> Cell {
        let name = self.clause.source(token);
        if name == "_" {
            return self.heap.new_var();
        }
        let variable = self.variables.entry(name).or_insert_with(|| Variable {
            name: name.to_owned(),
            cell: self.heap.new_var(),
            occurrences: 0,
            offset: token.start,
        });
        variable.occurrences += 1;
        variable.cell
    }

    fn number(&self, token: Token) -> Parsed<Number> {
        let numeral = Numeral::scan(self.clause.source(token), self.options.dialect);
        numeral.value().map_err(|problem| problem.at(token.span()))
    }

    fn text(&mut self, token: Token) -> Parsed<Cell> {
        let (clause, heap) = (self.clause, &mut *self.heap);
        let text = unquote(
            clause.text,
            token.span(),
            clause.dialect,
            &mut self.stacks.buffer,
        )?;
        let quotes = match clause.first_char(token) {
            '"' => self.options.double_quotes,
            _ => self.options.back_quotes,
        };
        Ok(quotes.build(heap, text, Cell::NIL))
    }
}
