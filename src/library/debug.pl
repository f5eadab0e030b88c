% Assertions and debugging messages.

:- dynamic topic/2.

%! assertion(:Goal)
%  Raises an assertion error if Goal fails or raises one itself; binds nothing.
assertion(Goal) :-
    (   catch(\+ Goal, Ball, true)
    ->  (   var(Ball)
        ->  throw(error(assertion_error(fail, Goal), _))
        ;   memberchk(Ball, [time_limit_exceeded, inference_limit_exceeded, '$aborted', unwind(_)])
        ->  throw(Ball)
        ;   throw(error(assertion_error(Ball, Goal), _))
        )
    ;   true
    ).

%! debug(+Topic)
%  Turns on the messages of every topic that unifies with Topic.
debug(Topic) :-
    switch(Topic, true).

%! nodebug(+Topic)
%  Turns off the messages of every topic that unifies with Topic.
nodebug(Topic) :-
    switch(Topic, false).

switch(Topic, Enabled) :-
    findall(Topic, retract(topic(Topic, _)), Known),
    (   Known == []
    ->  assertz(topic(Topic, Enabled))
    ;   forall(member(Each, Known), assertz(topic(Each, Enabled)))
    ).

%! debugging(?Topic)
%! debugging(?Topic, ?Enabled)
%  The messages of Topic are on; or Enabled says whether they are.
debugging(Topic) :-
    topic(Topic, true).

debugging(Topic, Enabled) :-
    topic(Topic, Enabled).

%! debug(+Topic, +Format, :Arguments)
%  Writes a line to standard error, as format/2 would, if the messages of Topic are on.
debug(Topic, Format, Module:Arguments) :-
    (   \+ topic(Topic, true)
    ->  true
    ;   Module:format(user_error, "~N% ~@~n", [format(Format, Arguments)])
    ).

%! list_debug_topics
%  Writes each topic that has been switched, and whether it is on.
list_debug_topics :-
    forall(topic(Topic, Enabled),
           format(user_error, "% ~p~t~34|~w~n", [Topic, Enabled])).
