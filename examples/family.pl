% A family tree: facts, rules and recursion.
%
%     ?- grandparent(alice, Who).
%     ?- ancestor(Who, iris).
%     ?- setof(Child, parent(Parent, Child), Children).

% parent(Parent, Child)
parent(alice, carol).
parent(alice, david).
parent(bob, carol).
parent(bob, david).
parent(carol, emma).
parent(carol, frank).
parent(david, grace).
parent(emma, henry).
parent(grace, iris).

female(alice).
female(carol).
female(emma).
female(grace).
female(iris).

male(bob).
male(david).
male(frank).
male(henry).

mother(Mother, Child) :- parent(Mother, Child), female(Mother).
father(Father, Child) :- parent(Father, Child), male(Father).

grandparent(Grandparent, Child) :- parent(Grandparent, Parent), parent(Parent, Child).

% Two children of the same parents are found once for each parent; setof/3 removes the repeats.
sibling(A, B) :-
    setof(A-B, Parent^( parent(Parent, A), parent(Parent, B), A \== B ), Pairs),
    member(A-B, Pairs).

cousin(A, B) :- parent(ParentA, A), sibling(ParentA, ParentB), parent(ParentB, B).

% The recursive call comes last, so each step moves one generation down and the search ends.
ancestor(Ancestor, Descendant) :- parent(Ancestor, Descendant).
ancestor(Ancestor, Descendant) :- parent(Ancestor, Child), ancestor(Child, Descendant).
