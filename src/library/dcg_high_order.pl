% Grammar combinators: rules that take rules, imported as library(dcg/high_order).

:- needs_import.

%! sequence(:Element, ?List)//
%  Element for each item of List, the longest match first.
sequence(Element, List) --> items(List, Element).

items([Item|Items], Element) --> call(Element, Item), items(Items, Element).
items([], _) --> [].

%! sequence(:Element, :Separator, ?List)//
%  Element for each item of List, with Separator between them; a Separator commits to another item.
sequence(Element, Separator, List) -->
    (   separated(List, Element, Separator)
    *-> []
    ;   { List = [] },
        \+ ( call(Element, _), phrase(Separator) )
    ).

separated([Item|Items], Element, Separator) -->
    call(Element, Item),
    (   { Items \== [] },
        phrase(Separator)
    ->  !,
        separated(Items, Element, Separator)
    ;   { Items = [] }
    ).

%! sequence(:Start, :Element, :Separator, :End, ?List)//
%  Like sequence//3, between Start and End; takes the first match.
sequence(Start, Element, Separator, End, List) -->
    phrase(Start),
    sequence(Element, Separator, List),
    phrase(End),
    !.

%! optional(:Match, :Default)//
%  Match if it can, and Default otherwise.
optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) ).

%! foreach(:Generator, :Element)//
%! foreach(:Generator, :Element, :Separator)//
%  Element for each solution of the goal Generator, with Separator between them.
foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { '$instances'(Generator, Element, Elements) },
    (   { Elements == [] }
    ->  []
    ;   separated(Elements, phrase, Separator)
    ).
