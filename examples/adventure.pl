% A text adventure: state in the database, commands read from standard input.
%
%     herbrand -q -g play -t halt examples/adventure.pl
%
% Type commands such as "north", "take the lamp", "look", "inventory" and "quit".

:- dynamic here/1, lies/2, carrying/1.

room(shore, 'a shingle shore. The lighthouse is to the north, a shed to the east').
room(shed, 'a shed that smells of tar').
room(hall, 'the foot of the lighthouse. Stairs lead up').
room(gallery, 'the gallery, beside the great unlit lamp').

passage(shore, north, hall).
passage(shore, east, shed).
passage(hall, up, gallery).

opposite(north, south).
opposite(east, west).
opposite(up, down).

way(From, Direction, To) :- passage(From, Direction, To).
way(From, Direction, To) :- passage(To, Back, From), opposite(Back, Direction).

needs(hall, key, 'The door is locked.').

play :-
    maplist(retractall, [here(_), lies(_, _), carrying(_)]),
    maplist(assertz, [here(shore), lies(key, shed), lies(rope, shed), lies(matches, hall)]),
    do(look),
    repeat,
    read_command(Command),
    do(Command),
    ( Command == quit ; won ),
    !.

won :-
    here(gallery),
    carrying(matches),
    writeln('You light the lamp, and a ship turns away from the rocks.').

read_command(Command) :-
    read_line_to_string(user_input, Line),
    (   Line == end_of_file
    ->  Command = quit
    ;   string_lower(Line, Lower),
        split_string(Lower, " ", " .!", Parts),
        exclude(==(""), Parts, Strings),
        maplist(atom_string, Words, Strings),
        (   phrase(command(Understood), Words)
        ->  Command = Understood
        ;   Command = unknown
        )
    ).

command(go(Direction)) --> ( [go] ; [] ), [Direction], { opposite(Direction, _) ; opposite(_, Direction) }.
command(take(Thing)) --> ( [take] ; [pick, up] ), thing(Thing).
command(drop(Thing)) --> [drop], thing(Thing).
command(Word) --> [Word], { memberchk(Word, [look, inventory, quit]) }.

thing(Thing) --> ( [the] ; [] ), [Thing].

do(Command) :- once(act(Command)).

act(go(Direction)) :-
    here(From),
    way(From, Direction, To),
    (   needs(To, Thing, Obstacle), \+ carrying(Thing)
    ->  writeln(Obstacle)
    ;   retract(here(From)), assertz(here(To)), do(look)
    ).
act(go(_)) :- writeln('You cannot go that way.').
act(take(Thing)) :-
    here(Room), retract(lies(Thing, Room)), assertz(carrying(Thing)), writeln('Taken.').
act(take(Thing)) :- format("You see no ~w.~n", [Thing]).
act(drop(Thing)) :-
    retract(carrying(Thing)), here(Room), assertz(lies(Thing, Room)), writeln('Dropped.').
act(drop(Thing)) :- format("You have no ~w.~n", [Thing]).
act(look) :-
    here(Room),
    room(Room, Description),
    format("You are at ~w.~n", [Description]),
    forall(lies(Thing, Room), format("You see the ~w.~n", [Thing])).
act(inventory) :-
    setof(Thing, carrying(Thing), Things),
    atomic_list_concat(Things, ', ', Text),
    format("You carry: ~w.~n", [Text]).
act(inventory) :- writeln('You carry nothing.').
act(quit) :- writeln('Goodbye.').
act(unknown) :- writeln('I do not understand.').
