% Option lists: settings written as Name(Value) or Name=Value.

%! option(?Option, +Options)
%  Option unifies with the first setting of its name in Options.
option(Option, Options) :-
    select_option(Option, Options, _).

%! option(?Option, +Options, +Default)
%  Like option/2, but the value is Default if Options has no such setting.
option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest)
%  Like option/2, and Rest holds the other settings.
select_option(Option, Options, Rest) :-
    setting(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

%! select_option(?Option, +Options, -Rest, +Default)
%  Like option/3, and Rest holds the other settings.
select_option(Option, Options, Rest, Default) :-
    (   setting(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

setting(Option, Options, Found, Rest) :-
    '$must_be_list'(Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Found =.. [Name, Value],
        selectchk(Name=Value, Options, Rest)
    ).

%! merge_options(+New, +Old, -Merged)
%  Merged has the settings of New, and those of Old whose names are not in New.
merge_options(New, Old, Merged) :-
    append(New, Old, Both),
    maplist(canonical, Both, Settings),
    (   ( New == [] ; Old == [] )
    ->  Merged = Settings
    ;   map_list_to_pairs(indicator, Settings, Named),
        sort(1, @<, Named, Firsts),
        pairs_values(Firsts, Merged)
    ).

canonical(Option, Setting) :-
    (   Option = (Name=Value)
    ->  Setting =.. [Name, Value]
    ;   Setting = Option
    ).

indicator(Setting, Arity-Name) :-
    functor(Setting, Name, Arity).

%! meta_options(:IsMeta, :Options, -Qualified)
%  Qualified is Options with the caller's module on each value whose name satisfies IsMeta.
meta_options(IsMeta, Module:Options, Qualified) :-
    maplist(qualified(IsMeta, Module), Options, Qualified).

qualified(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name=Value),
        call(IsMeta, Name)
    ->  Qualified = (Name=Module:Value)
    ;   Option =.. [Name, Value],
        call(IsMeta, Name)
    ->  Qualified =.. [Name, Module:Value]
    ;   Qualified = Option
    ).
