% 200,000 insertions into a binary search tree; each one shares most of the tree before it.

bench :- fill(200000, 1, leaf, Tree), size(Tree, 200000).

fill(0, _, Tree, Tree) :- !.
fill(N, Key, Tree0, Tree) :-
    insert(Tree0, Key, Tree1),
    Next is Key * 48271 mod 2147483647,
    M is N - 1,
    fill(M, Next, Tree1, Tree).

insert(leaf, Key, node(leaf, Key, leaf)).
insert(node(Left, Here, Right), Key, Tree) :-
    (   Key < Here
    ->  Tree = node(New, Here, Right),
        insert(Left, Key, New)
    ;   Tree = node(Left, Here, New),
        insert(Right, Key, New)
    ).

size(leaf, 0).
size(node(Left, _, Right), Size) :- size(Left, A), size(Right, B), Size is A + B + 1.
