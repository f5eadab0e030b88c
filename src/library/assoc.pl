% Association lists: maps from keys to values, as AVL trees.
%
% A tree is `t` or t(Key, Value, Tilt, Left, Right). Tilt is < when Left is one level higher than
% Right, > when it is one lower, and - when they are level.

%! empty_assoc(?Assoc)
%  Assoc has no keys.
empty_assoc(t).

%! is_assoc(@Term)
%  Term is a well-formed association list.
is_assoc(Term) :-
    acyclic_term(Term),
    height(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

height(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Tilt, Left, Right),
        height(Left, LeftHeight),
        height(Right, RightHeight),
        join_heights(LeftHeight, RightHeight, Expected, Height),
        Tilt == Expected
    ).

join_heights(Left, Right, Tilt, Height) :-
    Difference is Right - Left,
    tilt(Difference, Tilt),
    Height is max(Left, Right) + 1.

tilt(-1, <).
tilt(0, -).
tilt(1, >).

% Succeeds if Tree is not empty.
is_node(Tree) :-
    (   nonvar(Tree),
        Tree = t(_, _, _, _, _)
    ->  true
    ;   var(Tree)
    ->  instantiation_error(Tree)
    ;   Tree \== t,
        type_error(btree, Tree)
    ).

%! get_assoc(+Key, +Assoc, ?Value)
%  Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :-
    is_node(Assoc),
    '$find_node'(Key, Assoc, Value).

%! get_assoc(+Key, +Assoc, ?Old, -Changed, ?New)
%  Assoc maps Key to Old, and Changed is the same but for mapping it to New.
get_assoc(Key, Assoc, Old, Changed, New) :-
    get_assoc(Key, Assoc, Old),
    put_assoc(Key, Assoc, New, Changed).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Assoc maps Key to Value; enumerates the keys in ascending order.
gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   is_node(Assoc),
        entry(Assoc, Key, Value)
    ).

entry(t(Here, Found, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = Here,
        Value = Found
    ;   entry(Right, Key, Value)
    ).

%! min_assoc(+Assoc, -Key, -Value)
%  Key is the least key of Assoc, and maps to Value.
min_assoc(Assoc, Key, Value) :-
    outermost(Assoc, 4, Key, Value).

%! max_assoc(+Assoc, -Key, -Value)
%  Key is the greatest key of Assoc, and maps to Value.
max_assoc(Assoc, Key, Value) :-
    outermost(Assoc, 5, Key, Value).

outermost(Tree, Side, Key, Value) :-
    is_node(Tree),
    arg(Side, Tree, Child),
    (   Child == t
    ->  Tree = t(Key, Value, _, _, _)
    ;   outermost(Child, Side, Key, Value)
    ).

%! assoc_to_list(+Assoc, -Pairs)
%  Pairs has a Key-Value for each key of Assoc, in ascending order.
assoc_to_list(Assoc, Pairs) :-
    (   is_node(Assoc)
    ->  in_order(Assoc, Pairs, [])
    ;   Pairs = []
    ).

in_order(t, Pairs, Pairs).
in_order(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    in_order(Left, Pairs, [Key-Value|Middle]),
    in_order(Right, Middle, Tail).

%! assoc_to_keys(+Assoc, -Keys)
%  Keys are the keys of Assoc, in ascending order.
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values)
%  Values are the values of Assoc, in the order of their keys.
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%! map_assoc(:Goal, +Assoc)
%  Goal holds of every value of Assoc.
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, -Mapped)
%  Mapped has the keys of Assoc, and call(Goal, Old, New) relates their values.
map_assoc(Goal, Assoc, Mapped) :-
    map_tree(Assoc, Goal, Mapped).

map_tree(t, _, t).
map_tree(t(Key, Old, Tilt, Left0, Right0), Goal, t(Key, New, Tilt, Left, Right)) :-
    map_tree(Left0, Goal, Left),
    call(Goal, Old, New),
    map_tree(Right0, Goal, Right).

%! list_to_assoc(+Pairs, -Assoc)
%  Assoc holds Pairs, whose keys must all differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   from_ascending(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%! ord_list_to_assoc(+Pairs, -Assoc)
%  Assoc holds Pairs, whose keys must be strictly ascending.
ord_list_to_assoc(Pairs, Assoc) :-
    (   is_list(Pairs),
        from_ascending(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

from_ascending(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Height) :-
    (   Size =:= 0
    ->  Rest = Pairs,
        Tree = t,
        Height = 0
    ;   LeftSize is Size >> 1,
        RightSize is Size - LeftSize - 1,
        build(LeftSize, Pairs, [Key-Value|Middle], Left, LeftHeight),
        build(RightSize, Middle, Rest, Right, RightHeight),
        join_heights(LeftHeight, RightHeight, Tilt, Height),
        Tree = t(Key, Value, Tilt, Left, Right)
    ).

%! put_assoc(+Key, +Assoc, ?Value, -Changed)
%  Changed is Assoc with Key mapped to Value.
put_assoc(Key, Assoc, Value, Changed) :-
    (   is_node(Assoc)
    ->  insert(Assoc, Key, Value, Tree, _),
        Changed = Tree
    ;   Changed = t(Key, Value, -, t, t)
    ).

% The last argument says what became of the height: it is the `same`, or has `changed` by one.
insert(t, Key, Value, t(Key, Value, -, t, t), changed).
insert(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, Child, Growth),
        grown(Growth, <, t(K, V, Tilt, Child, Right), Tree, Height)
    ;   Order == (=)
    ->  Tree = t(K, Value, Tilt, Left, Right),
        Height = same
    ;   insert(Right, Key, Value, Child, Growth),
        grown(Growth, >, t(K, V, Tilt, Left, Child), Tree, Height)
    ).

% A tree has grown with its child only if it was level before.
grown(same, _, Tree, Tree, same).
grown(changed, Towards, Node, Tree, Height) :-
    lean(Node, Towards, Tree),
    (   Node = t(_, _, -, _, _)
    ->  Height = changed
    ;   Height = same
    ).

% A tree has shrunk with its child only if it is level afterwards.
shrunk(same, _, Tree, Tree, same).
shrunk(changed, Towards, Node, Tree, Height) :-
    lean(Node, Towards, Tree),
    (   Tree = t(_, _, -, _, _)
    ->  Height = changed
    ;   Height = same
    ).

% Restores the invariant in a node whose balance has moved one level Towards a side.
lean(t(K, V, Tilt, Left, Right), Towards, Tree) :-
    (   Tilt == (-)
    ->  Tree = t(K, V, Towards, Left, Right)
    ;   Tilt \== Towards
    ->  Tree = t(K, V, -, Left, Right)
    ;   Tilt == (<)
    ->  Left = t(LK, LV, LTilt, Outer, Inner),
        rotate_right(LTilt, Outer, LK, LV, Inner, K, V, Right, Tree)
    ;   Right = t(RK, RV, RTilt, Inner, Outer),
        rotate_left(RTilt, Left, K, V, Inner, RK, RV, Outer, Tree)
    ).

% The rotations take the tilt of the higher child, then subtrees and entries in key order.
rotate_right(<, A, K1, V1, B, K2, V2, C, t(K1, V1, -, A, t(K2, V2, -, B, C))).
rotate_right(-, A, K1, V1, B, K2, V2, C, t(K1, V1, >, A, t(K2, V2, <, B, C))).
rotate_right(>, A, K1, V1, B, K2, V2, C, Tree) :-
    lift(B, A, K1, V1, K2, V2, C, Tree).

rotate_left(>, A, K1, V1, B, K2, V2, C, t(K2, V2, -, t(K1, V1, -, A, B), C)).
rotate_left(-, A, K1, V1, B, K2, V2, C, t(K2, V2, <, t(K1, V1, >, A, B), C)).
rotate_left(<, A, K1, V1, B, K2, V2, C, Tree) :-
    lift(B, A, K1, V1, K2, V2, C, Tree).

% A double rotation: the root of the middle subtree becomes the root.
lift(t(K, V, Tilt, B1, B2), A, K1, V1, K2, V2, C, t(K, V, -, Left, Right)) :-
    lifted_tilts(Tilt, LeftTilt, RightTilt),
    Left = t(K1, V1, LeftTilt, A, B1),
    Right = t(K2, V2, RightTilt, B2, C).

lifted_tilts(<, -, >).
lifted_tilts(-, -, -).
lifted_tilts(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -Rest)
%  Assoc maps Key to Value, and Rest is Assoc without Key.
del_assoc(Key, Assoc, Value, Rest) :-
    is_node(Assoc),
    remove(Assoc, Key, Value, Tree, _),
    Rest = Tree.

remove(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Key @< K
    ->  remove(Left, Key, Value, Child, Loss),
        shrunk(Loss, >, t(K, V, Tilt, Child, Right), Tree, Height)
    ;   Key == K
    ->  Value = V,
        join(Tilt, Left, Right, Tree, Height)
    ;   remove(Right, Key, Value, Child, Loss),
        shrunk(Loss, <, t(K, V, Tilt, Left, Child), Tree, Height)
    ).

% Joins the children of a removed node under its neighbour from the higher side.
join(Tilt, Left, Right, Tree, Height) :-
    (   Left == t
    ->  Tree = Right,
        Height = changed
    ;   Tilt == (>)
    ->  remove_min(Right, K, V, Child, Loss),
        shrunk(Loss, <, t(K, V, Tilt, Left, Child), Tree, Height)
    ;   remove_max(Left, K, V, Child, Loss),
        shrunk(Loss, >, t(K, V, Tilt, Child, Right), Tree, Height)
    ).

%! del_min_assoc(+Assoc, -Key, -Value, -Rest)
%  Key is the least key of Assoc and maps to Value; Rest is Assoc without it.
del_min_assoc(Assoc, Key, Value, Rest) :-
    is_node(Assoc),
    remove_min(Assoc, Key, Value, Tree, _),
    Rest = Tree.

remove_min(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Left == t
    ->  Key = K,
        Value = V,
        Tree = Right,
        Height = changed
    ;   remove_min(Left, Key, Value, Child, Loss),
        shrunk(Loss, >, t(K, V, Tilt, Child, Right), Tree, Height)
    ).

%! del_max_assoc(+Assoc, -Key, -Value, -Rest)
%  Key is the greatest key of Assoc and maps to Value; Rest is Assoc without it.
del_max_assoc(Assoc, Key, Value, Rest) :-
    is_node(Assoc),
    remove_max(Assoc, Key, Value, Tree, _),
    Rest = Tree.

remove_max(t(K, V, Tilt, Left, Right), Key, Value, Tree, Height) :-
    (   Right == t
    ->  Key = K,
        Value = V,
        Tree = Left,
        Height = changed
    ;   remove_max(Right, Key, Value, Child, Loss),
        shrunk(Loss, <, t(K, V, Tilt, Left, Child), Tree, Height)
    ).
