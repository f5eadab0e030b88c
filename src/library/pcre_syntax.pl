% The syntax of regular expressions.
%
% A tree is a list of trees in sequence, or one of: or(A, B), set(Items), not(Items), any, at(Place),
% group(Number, Name, A), again(Number), repeat(Min, Max, Manner, A), atomic(A), look(Way, Sign, A).
% An item of a set is Low-High, ascii(Type), unicode(Type) or not(Items).

%! '$regex_tree'(+Codes, -Tree)
%  Tree is the regular expression that Codes spell.
'$regex_tree'(Codes, Tree) :-
    once(phrase(alternatives(Tree, 0, _), Codes, Rest)),
    (   Rest == []
    ->  true
    ;   syntax_error('unmatched closing parenthesis')
    ).

% The two numbers count the groups opened before and after.
alternatives(Tree, N0, N) -->
    factors(First, N0, N1),
    (   "|"
    ->  alternatives(Second, N1, N), { Tree = or(First, Second) }
    ;   { Tree = First, N = N1 }
    ).

factors([Tree|Trees], N0, N) -->
    primary(Primary, N0, N1), !,
    repetition(Primary, Tree),
    factors(Trees, N1, N).
factors([], N, N) --> [].

repetition(Primary, Tree) -->
    bounds(Min, Max), !,
    (   "?"
    ->  { Tree = repeat(Min, Max, lazy, Primary) }
    ;   "+"
    ->  { Tree = atomic(repeat(Min, Max, greedy, Primary)) }
    ;   { Tree = repeat(Min, Max, greedy, Primary) }
    ).
repetition(Tree, Tree) --> [].

bounds(0, inf) --> "*".
bounds(1, inf) --> "+".
bounds(0, 1) --> "?".
bounds(Min, Max) -->
    "{", natural(Min),
    ( "," -> ( natural(Max) -> [] ; { Max = inf } ) ; { Max = Min } ),
    "}".

natural(Number) --> digits([Digit|Digits]), { number_codes(Number, [Digit|Digits]) }.

primary(Tree, N0, N) -->
    "(", !,
    opening(Inner, Tree, N0, N1),
    alternatives(Inner, N1, N),
    expect(")", 'missing closing parenthesis').
primary(Tree, N, N) --> simple(Tree).

opening(A, A, N, N) --> "?:", !.
opening(A, atomic(A), N, N) --> "?>", !.
opening(A, look(ahead, Sign, A), N, N) --> "?", sign(Sign), !.
opening(A, look(behind, Sign, A), N, N) --> "?<", sign(Sign), !.
opening(A, group(N, Name, A), N0, N) -->
    (   ( "?<" ; "?P<" ), string_without(">", Codes), ">"
    ->  { atom_codes(Name, Codes) }
    ;   "?"
    ->  { syntax_error('unrecognized character after (?') }
    ;   { Name = N }
    ),
    { N is N0 + 1 }.

sign(true) --> "=".
sign(false) --> "!".

expect(Text, Complaint) --> ( Text -> [] ; { syntax_error(Complaint) } ).

simple(any) --> ".".
simple(at(line_start)) --> "^".
simple(at(line_end)) --> "$".
simple(at(Place)) -->
    "\\", [Code],
    { memberchk(Code-Place, [0'A-start, 0'z-end, 0'Z-last_line_end, 0'b-boundary, 0'B-inside]) }.
simple(again(Number)) --> "\\", \+ "0", natural(Number).
simple(Tree) -->
    "[",
    ( "^" -> { Tree = not(Items) } ; { Tree = set(Items) } ),
    expect(items(Items), 'missing terminating ] for character class').
simple(_) --> bounds(_, _), { syntax_error('quantifier does not follow a repeatable item') }.
simple(set([Item])) --> \+ "|", \+ ")", single(Item).

items([Item|Items]) --> item(Item), !, ( "]" -> { Items = [] } ; items(Items) ).

item(Item) -->
    "[:", string_without(":", Codes), ":]",
    { atom_codes(Name, Codes), known(posix(Name, Item)) }.
item(Item) -->
    single(First),
    ( { First = Low-_ }, "-", \+ "]", single(High-_) -> { Item = Low-High } ; { Item = First } ).

single(Item) --> "\\", !, expect(escape(Item), 'unrecognized character follows \\').
single(Code-Code) --> [Code].

escape(Item) --> [Code], { class(Code, Item) }.
escape(not([Item])) --> [Code], { code_type(Code, upper(Lower)), class(Lower, Item) }.
escape(Item) --> "p", property(Item).
escape(not([Item])) --> "P", property(Item).
escape(Code-Code) -->
    (   "x{"
    ->  xinteger(Code), "}"
    ;   "x"
    ->  xdigit(High), xdigit(Low), { Code is 16 * High + Low }
    ;   [Letter],
        (   { memberchk(Letter-Code, [0'n-10, 0't-9, 0'r-13, 0'f-12, 0'e-27, 0'a-7, 0'0-0]) }
        ->  []
        ;   { \+ code_type(Letter, alnum), Code = Letter }
        )
    ).

property(unicode(Type)) -->
    ( "{" -> string_without("}", Codes), "}" ; [Code], { Codes = [Code] } ),
    { atom_codes(Name, Codes),
      known(memberchk(Name-Type, ['L'-alpha, 'Lu'-upper, 'Ll'-lower, 'N'-digit, 'Nd'-digit, 'P'-punct, 'Z'-space]))
    }.

known(Lookup) :-
    ( Lookup -> true ; syntax_error('unknown class name') ).

class(0'd, ascii(digit)).
class(0'w, ascii(csym)).
class(0's, ascii(space)).

posix(word, ascii(csym)).
posix(blank, ascii(white)).
posix(xdigit, ascii(xdigit(_))).
posix(Type, ascii(Type)) :-
    memberchk(Type, [alnum, alpha, cntrl, digit, graph, lower, print, punct, space, upper]).
