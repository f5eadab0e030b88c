% The program that the tables of queries run against.

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

age(peter, 7).
age(ann, 11).
age(pat, 8).
age(tom, 5).
age(mike, 11).

class(a, b, 1).
class(a, c, 2).
class(b, c, 3).
class(b, c, 3).

add(X, Y, Sum) :- Sum is X + Y.
even(X) :- 0 is X mod 2.
double(X, Y) :- Y is 2 * X.

by_length(Order, X, Y) :-
    atom_length(X, Left),
    atom_length(Y, Right),
    compare(Order, Left, Right).

letters(Assoc) :- list_to_assoc([a-1, b-2, c-3], Assoc).

reads(Grammar, Text, Left) :-
    string_codes(Text, Codes),
    phrase(Grammar, Codes, Rest),
    string_codes(Left, Rest).

writes(Grammar, Text) :-
    phrase(Grammar, Codes),
    string_codes(Text, Codes).

% The first answer of Goal leaves no choice point.
leaves_no_choice(Goal) :-
    call_cleanup(Goal, Ended = true),
    (   Ended == true
    ->  true
    ;   !,
        fail
    ).

% The vanilla meta-interpreter.
solve(true) :- !.
solve((First, Second)) :- !, solve(First), solve(Second).
solve(Goal) :- predicate_property(Goal, built_in), !, call(Goal).
solve(Goal) :- clause(Goal, Body), solve(Body).

noun_phrase --> [the], noun.
noun --> [cat].

% Random insertions and deletions keep a tree balanced, and in step with an ordered set.
assoc_follows_set(Steps) :-
    set_random(seed(1)),
    numlist(1, Steps, Numbers),
    foldl(toggle, Numbers, t-[], _).

toggle(_, Assoc0-Set0, Assoc-Set) :-
    random_between(1, 40, Key),
    (   get_assoc(Key, Assoc0, Value)
    ->  Value == Key,
        del_assoc(Key, Assoc0, Key, Assoc),
        ord_selectchk(Key, Set0, Set)
    ;   \+ ord_memberchk(Key, Set0),
        put_assoc(Key, Assoc0, Key, Assoc),
        ord_add_element(Set0, Key, Set)
    ),
    is_assoc(Assoc),
    assoc_to_keys(Assoc, Set).
