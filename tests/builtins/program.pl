:- dynamic counter/1, empty/1.

counter(0).

colour(red).
colour(green).
colour(Mixed) :- mixed(Mixed).

mixed(yellow).

% Calls Goal, and tells whether its first answer left no choice point.
determinism(Goal, Result) :-
    call_cleanup(Goal, Finished = true),
    ( Finished == true -> Result = det ; Result = nondet ),
    !.

% Term is Name applied to Depth levels of itself, twice over at each: a tree of 2^Depth leaves.
shared(Depth, Name, Leaf, Term) :-
    (   Depth =:= 0
    ->  Term = Leaf
    ;   Term =.. [Name, Part, Part],
        Below is Depth - 1,
        shared(Below, Name, Leaf, Part)
    ).

% Text is Count copies of Piece.
repeated(Count, Piece, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomic_list_concat(Pieces, Text).
