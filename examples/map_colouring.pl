% Colouring a map with dif/2: state all the constraints first, and only then choose.
%
%     ?- colouring([red, green, blue], Map).
%     ?- colouring([red, green, blue, yellow], Map).
%     ?- constrained(Map).

border(belgium, france).
border(belgium, germany).
border(belgium, luxembourg).
border(belgium, netherlands).
border(france, germany).
border(france, luxembourg).
border(germany, luxembourg).
border(germany, netherlands).

colouring(Palette, Map) :-
    constrained(Map),
    pairs_values(Map, Colours),
    maplist({Palette}/[Colour]>>member(Colour, Palette), Colours).

% Map pairs each country with a colour that is still unknown, but differs from its neighbours'.
constrained(Map) :-
    setof(Country, Other^( border(Country, Other) ; border(Other, Country) ), Countries),
    pairs_keys(Map, Countries),
    findall(A-B, border(A, B), Borders),
    maplist(differ(Map), Borders).

differ(Map, A-B) :-
    memberchk(A-ColourA, Map),
    memberchk(B-ColourB, Map),
    dif(ColourA, ColourB).
