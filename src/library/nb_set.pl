% Lasting sets: sets of terms, up to renaming, that survive backtracking.
%
% A set is nb_set(Size, Table): a hash table with linear probing, at most half full, whose slots
% are `free` or key(Hash, Key).

%! empty_nb_set(?Set)
%  Set is a new empty set, or an existing one without elements.
empty_nb_set(Set) :-
    (   var(Set)
    ->  free_table(8, Table),
        Set = nb_set(Size, Table),
        Size = 0
    ;   size_nb_set(Set, 0)
    ).

free_table(Capacity, Table) :-
    length(Slots, Capacity),
    maplist(=(free), Slots),
    Table =.. [table|Slots].

%! add_nb_set(@Key, +Set)
%! add_nb_set(@Key, +Set, ?New)
%  Adds a copy of Key to Set; New is false if a variant was there already, and true otherwise.
add_nb_set(Key, Set) :-
    add_nb_set(Key, Set, _).

add_nb_set(Term, Set, New) :-
    copy_term_nat(Term, Key),
    variant_hash(Key, Hash),
    Set = nb_set(Size, Table),
    slot(Table, Hash, Key, Position),
    (   arg(Position, Table, free)
    ->  New = true,
        nb_setarg(Position, Table, key(Hash, Key)),
        Larger is Size + 1,
        nb_setarg(1, Set, Larger),
        keep_half_free(Set)
    ;   New = false
    ).

variant_hash(Key, Hash) :-
    copy_term(Key, Ground),
    numbervars(Ground, 0, _),
    term_hash(Ground, Hash).

% Position holds a variant of Key, or is the free slot where Key belongs.
slot(Table, Hash, Key, Position) :-
    functor(Table, _, Capacity),
    probe(Hash, Capacity, Table, key(Hash, Key), Position).

probe(Guess, Capacity, Table, Entry, Position) :-
    Here is Guess mod Capacity + 1,
    arg(Here, Table, Slot),
    (   ( Slot == free ; Slot =@= Entry )
    ->  Position = Here
    ;   probe(Here, Capacity, Table, Entry, Position)
    ).

keep_half_free(Set) :-
    Set = nb_set(Size, Table),
    functor(Table, _, Capacity),
    (   2 * Size =< Capacity
    ->  true
    ;   Doubled is 2 * Capacity,
        free_table(Doubled, Larger),
        Table =.. [_|Slots],
        maplist(move_to(Larger), Slots),
        nb_setarg(2, Set, Larger)
    ).

move_to(Table, Slot) :-
    (   Slot = key(Hash, Key)
    ->  slot(Table, Hash, Key, Position),
        setarg(Position, Table, Slot)
    ;   true
    ).

%! size_nb_set(+Set, -Size)
%  Set has Size elements.
size_nb_set(nb_set(Size, _), Size).

%! nb_set_to_list(+Set, -Keys)
%  Keys are the elements of Set in the standard order of terms.
nb_set_to_list(nb_set(_, Table), Keys) :-
    findall(Key, arg(_, Table, key(_, Key)), Unsorted),
    msort(Unsorted, Keys).

%! gen_nb_set(+Set, ?Key)
%  Key is an element of Set.
gen_nb_set(Set, Key) :-
    nb_set_to_list(Set, Keys),
    member(Key, Keys).
