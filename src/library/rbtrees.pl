% Search trees: the rb_ interface to balanced maps. The trees are association lists.

%! rb_new(-Tree)
%! rb_empty(?Tree)
%  Tree has no keys.
rb_new(Tree) :-
    empty_assoc(Tree).

rb_empty(Tree) :-
    empty_assoc(Tree).

%! is_rbtree(@Term)
%  Term is a well-formed tree.
is_rbtree(Term) :-
    is_assoc(Term).

%! list_to_rbtree(+Pairs, -Tree)
%! ord_list_to_rbtree(+Pairs, -Tree)
%  Tree holds the Key-Value terms of Pairs; of equal keys, the first.
list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Tree).

ord_list_to_rbtree(Pairs, Tree) :-
    list_to_rbtree(Pairs, Tree).

%! rb_lookup(+Key, ?Value, +Tree)
%  Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :-
    get_assoc(Key, Tree, Value).

%! rb_in(?Key, ?Value, +Tree)
%  Tree maps Key to Value; enumerates the keys in ascending order.
rb_in(Key, Value, Tree) :-
    gen_assoc(Key, Tree, Value).

%! rb_min(+Tree, -Key, -Value)
%  Key is the least key of Tree, and maps to Value.
rb_min(Tree, Key, Value) :-
    min_assoc(Tree, Key, Value).

%! rb_max(+Tree, -Key, -Value)
%  Key is the greatest key of Tree, and maps to Value.
rb_max(Tree, Key, Value) :-
    max_assoc(Tree, Key, Value).

%! rb_next(+Tree, +Key, -Next, -Value)
%  Next is the key after Key in Tree, and maps to Value.
rb_next(Tree, Key, Next, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, >, Key, none, Next-Value).

%! rb_previous(+Tree, +Key, -Previous, -Value)
%  Previous is the key before Key in Tree, and maps to Value.
rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, <, Key, none, Previous-Value).

nearest(t, _, _, Best, Best).
nearest(t(Here, Value, _, Left, Right), Side, Key, Best0, Best) :-
    sides(Side, Left, Right, Near, Far),
    (   compare(Side, Here, Key)
    ->  nearest(Near, Side, Key, Here-Value, Best)
    ;   nearest(Far, Side, Key, Best0, Best)
    ).

sides(>, Left, Right, Left, Right).
sides(<, Left, Right, Right, Left).

%! rb_insert(+Tree, +Key, ?Value, -Changed)
%  Changed is Tree with Key mapped to Value.
rb_insert(Tree, Key, Value, Changed) :-
    put_assoc(Key, Tree, Value, Changed).

%! rb_insert_new(+Tree, +Key, ?Value, -Changed)
%  Like rb_insert/4, but fails if Tree has Key.
rb_insert_new(Tree, Key, Value, Changed) :-
    \+ get_assoc(Key, Tree, _),
    put_assoc(Key, Tree, Value, Changed).

%! rb_update(+Tree, +Key, ?New, -Changed)
%! rb_update(+Tree, +Key, ?Old, ?New, -Changed)
%  Tree maps Key to Old, and Changed is the same but for mapping it to New.
rb_update(Tree, Key, New, Changed) :-
    get_assoc(Key, Tree, _, Changed, New).

rb_update(Tree, Key, Old, New, Changed) :-
    get_assoc(Key, Tree, Old, Changed, New).

%! rb_apply(+Tree, +Key, :Goal, -Changed)
%  Changed is Tree with the value of Key replaced according to call(Goal, Old, New).
rb_apply(Tree, Key, Goal, Changed) :-
    apply_at(Goal, Key, Tree, Changed).

%! rb_partial_map(+Tree, +Keys, :Goal, -Changed)
%  Like rb_apply/4, for each of Keys.
rb_partial_map(Tree, Keys, Goal, Changed) :-
    foldl(apply_at(Goal), Keys, Tree, Changed).

apply_at(Goal, Key, Tree, Changed) :-
    get_assoc(Key, Tree, Old, Changed, New),
    call(Goal, Old, New).

%! rb_delete(+Tree, +Key, -Rest)
%! rb_delete(+Tree, +Key, ?Value, -Rest)
%  Tree maps Key to Value, and Rest is Tree without Key.
rb_delete(Tree, Key, Rest) :-
    del_assoc(Key, Tree, _, Rest).

rb_delete(Tree, Key, Value, Rest) :-
    del_assoc(Key, Tree, Value, Rest).

%! rb_del_min(+Tree, -Key, -Value, -Rest)
%  Rest is Tree without its least Key, which maps to Value.
rb_del_min(Tree, Key, Value, Rest) :-
    del_min_assoc(Tree, Key, Value, Rest).

%! rb_del_max(+Tree, -Key, -Value, -Rest)
%  Rest is Tree without its greatest Key, which maps to Value.
rb_del_max(Tree, Key, Value, Rest) :-
    del_max_assoc(Tree, Key, Value, Rest).

%! rb_visit(+Tree, -Pairs)
%  Pairs has a Key-Value for each key of Tree, in ascending order.
rb_visit(Tree, Pairs) :-
    assoc_to_list(Tree, Pairs).

%! rb_keys(+Tree, -Keys)
%  Keys are the keys of Tree, in ascending order.
rb_keys(Tree, Keys) :-
    assoc_to_keys(Tree, Keys).

%! rb_size(+Tree, -Size)
%  Tree has Size keys.
rb_size(Tree, Size) :-
    assoc_to_list(Tree, Pairs),
    length(Pairs, Size).

%! rb_map(+Tree, :Goal)
%  Goal holds of every value of Tree.
rb_map(Tree, Goal) :-
    map_assoc(Goal, Tree).

%! rb_map(+Tree, :Goal, -Mapped)
%  Mapped has the keys of Tree, and call(Goal, Old, New) relates their values.
rb_map(Tree, Goal, Mapped) :-
    map_assoc(Goal, Tree, Mapped).

%! rb_fold(:Goal, +Tree, +V0, -V)
%  Folds Goal over the Key-Value terms of Tree, in ascending order.
rb_fold(Goal, Tree, V0, V) :-
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, V0, V).

%! rb_clone(+Tree, -Clone, -Pairs)
%  Clone has the keys of Tree with new variables as values, and Pairs lists them.
rb_clone(Tree, Clone, Pairs) :-
    map_assoc(unrelated, Tree, Clone),
    assoc_to_list(Clone, Pairs).

unrelated(_, _).
