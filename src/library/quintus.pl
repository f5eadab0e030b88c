% Quintus Prolog's names, which older textbooks use.

%! sqrt(+X, -Y)
%! log(+X, -Y)
%! log10(+X, -Y)
%! sin(+X, -Y)
%! cos(+X, -Y)
%! tan(+X, -Y)
%! asin(+X, -Y)
%! acos(+X, -Y)
%! atan(+X, -Y)
%! sign(+X, -Y)
%! floor(+X, -Y)
%! ceiling(+X, -Y)
%! round(+X, -Y)
%  Y is the value for X of the arithmetic function of this name.
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).

%! pow(+Base, +Exponent, -Power)
%  Power is Base ** Exponent.
pow(Base, Exponent, Power) :-
    Power is Base ** Exponent.

%! simple(@Term)
%  Term is atomic or a variable.
simple(Term) :-
    \+ compound(Term).

%! genarg(?Position, +Term, ?Argument)
%  The same as arg/3.
genarg(Position, Term, Argument) :-
    arg(Position, Term, Argument).

%! atom_char(?Char, ?Code)
%  The same as char_code/2.
atom_char(Char, Code) :-
    char_code(Char, Code).

%! raise_exception(+Ball)
%  The same as throw/1.
raise_exception(Ball) :-
    throw(Ball).

%! on_exception(?Catcher, :Goal, :Recovery)
%  The same as catch(Goal, Catcher, Recovery).
on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! skip_line
%! skip_line(+Stream)
%  Reads past the next newline.
skip_line :-
    skip(0'\n).

skip_line(Stream) :-
    skip(Stream, 0'\n).

%! compile(:Files)
%  The same as consult/1.
compile(Files) :-
    consult(Files).

%! no_style_check(+Check)
%  Turns off the warning about single_var or discontiguous, or all of them.
no_style_check(Check) :-
    must_be(oneof([all, single_var, discontiguous, multiple]), Check),
    forall(( member(Name-Style, [single_var-singleton, discontiguous-discontiguous]),
             memberchk(Check, [all, Name])
           ),
           style_check(-Style)).

%! unknown(-Old, +New)
%  Changes the unknown flag, whose value error is here called trace.
unknown(Old, New) :-
    current_prolog_flag(unknown, Before),
    ( Before == error -> Old = trace ; Old = Before ),
    ( New == trace -> After = error ; After = New ),
    set_prolog_flag(unknown, After).
