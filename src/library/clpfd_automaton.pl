% The automaton constraint of library(clpfd) (Beldiceanu, Carlsson and Petit 2004).
%
% Each step along the sequence is a row [From, Label, To, Arc] of one table, in which nodes and arcs
% go by number. The arc that is taken selects the next values of the counters.

:- op(700, xfx, #=).
:- op(700, xfx, in).

post(Items, Labels, machine(Nodes, Arcs, Template, Counters), Initials, Finals) :-
    maplist(must_be(list), [Labels, Nodes, Arcs, Counters, Initials]),
    (   var(Items)
    ->  Items = Labels
    ;   must_be(list, Items)
    ),
    maplist(arc_parts(Counters), Arcs, Moves, Updates),
    findall(Name, ( member(move(From, _, To), Moves), member(Name, [From, To]) ), Mentioned),
    findall(Name, ( member(Node, Nodes), arg(1, Node, Name) ), Declared, Mentioned),
    sort(Declared, Names),
    findall(Row, table_row(Moves, Names, Row), Table),
    among_nodes(source, Nodes, Names, First),
    among_nodes(sink, Nodes, Names, Last),
    foldl(step(Table), Labels, Taken, First, Last),
    foldl(count(updates(Template, Counters, Updates)), Items, Taken, Initials, Finals).

arc_parts(Counters, Arc, move(From, Label, To), Updates) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Label, To)
    ->  Updates = Counters
    ;   Arc = arc(From, Label, To, Updates)
    ->  must_be(list, Updates)
    ;   domain_error(automaton_arc, Arc)
    ).

table_row(Moves, Names, [Source, Label, Target, Arc]) :-
    nth1(Arc, Moves, move(From, Label, To)),
    once(nth1(Source, Names, From)),
    once(nth1(Target, Names, To)).

among_nodes(Role, Nodes, Names, X) :-
    Node =.. [Role, Name],
    findall(Number, ( member(Node, Nodes), nth1(Number, Names, Name) ), Numbers),
    list_to_fdset(Numbers, Set),
    X in Set.

step(Table, Label, Arc, From, To) :-
    tuples_in([[From, Label, To, Arc]], Table).

count(Updates, Item, Arc, Before, After) :-
    copy_term_nat(Updates, updates(Item, Before, ByArc)),
    transpose(ByArc, ByCounter),
    maplist(update(Arc), ByCounter, After).

update(Arc, Expressions, Value) :-
    maplist(#=, Values, Expressions),
    element(Arc, Values, Value).
