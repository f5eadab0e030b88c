% Each mistake is reported, and the rest of the file is loaded.
:- use_module(shapes).

colour(red).
first([Head|Tail], Haed).
colour(green).
colour(blue) :- bright(blue)
area(_, 0).

greet(Name) :-
    write(Name).
    nl,
    write(bye).

write(_).
Shout :- write(Shout).
pair(_X, _X).

:- colour(pink).
:- X is Y + 1, write(X-Y).
half(X, Y) :- Y is X / 0.
:- half(1, _).
:- initialization(colour(pink)).
:- consult(nowhere).
:- endif.

:- style_check(-singleton).
quiet(X).
:- if(true).
