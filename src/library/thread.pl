% Concurrent goals and mutexes, in the one thread there is.

% mutex(Mutex) exists, and held(Mutex) has a clause for each lock on it.
:- dynamic mutex/1, held/1.

%! thread_self(-Thread)
%  Thread is main.
thread_self(main).

%! concurrent(+Workers, :Goals, +Options)
%  Calls each of the list Goals once, in order.
concurrent(Workers, Module:Goals, _) :-
    must_be(positive_integer, Workers),
    must_be(list(callable), Goals),
    maplist(once_in(Module), Goals).

once_in(Module, Goal) :-
    once(Module:Goal).

%! concurrent_maplist(:Goal, ?List)
%! concurrent_maplist(:Goal, ?List1, ?List2)
%! concurrent_maplist(:Goal, ?List1, ?List2, ?List3)
%  The first answer of maplist.
concurrent_maplist(Goal, List) :-
    once(maplist(Goal, List)).

concurrent_maplist(Goal, List1, List2) :-
    once(maplist(Goal, List1, List2)).

concurrent_maplist(Goal, List1, List2, List3) :-
    once(maplist(Goal, List1, List2, List3)).

%! concurrent_forall(:Condition, :Action)
%! concurrent_forall(:Condition, :Action, +Options)
%  The same as forall/2.
concurrent_forall(Condition, Action) :-
    forall(Condition, Action).

concurrent_forall(Condition, Action, _) :-
    forall(Condition, Action).

%! with_mutex(+Mutex, :Goal)
%  Calls Goal once, with Mutex locked.
with_mutex(Mutex, Goal) :-
    setup_call_cleanup(mutex_lock(Mutex), once(Goal), mutex_unlock(Mutex)).

%! mutex_create(?Mutex)
%  Makes a mutex with this name, or with a new one.
mutex_create(Mutex) :-
    (   var(Mutex)
    ->  gensym('$mutex', Mutex)
    ;   mutex(Mutex)
    ->  permission_error(create, mutex, Mutex)
    ;   must_be(atom, Mutex)
    ),
    assertz(mutex(Mutex)).

%! mutex_destroy(+Mutex)
%  Removes Mutex.
mutex_destroy(Mutex) :-
    must_exist(Mutex),
    retractall(mutex(Mutex)),
    retractall(held(Mutex)).

%! mutex_lock(+Mutex)
%  Locks Mutex once more, making it if need be.
mutex_lock(Mutex) :-
    must_be(atom, Mutex),
    ( mutex(Mutex) -> true ; mutex_create(Mutex) ),
    assertz(held(Mutex)).

%! mutex_unlock(+Mutex)
%  Undoes one mutex_lock/1.
mutex_unlock(Mutex) :-
    must_exist(Mutex),
    ( retract(held(Mutex)) -> true ; permission_error(unlock, mutex, Mutex) ).

must_exist(Mutex) :-
    must_be(atom, Mutex),
    ( mutex(Mutex) -> true ; existence_error(mutex, Mutex) ).
