% Calendar dates.

%! format_time(+Output, +Format, +Time)
%! format_time(+Output, +Format, +Time, +Locale)
%  Writes a stamp or a date by directives such as %Y-%m-%d %H:%M:%S, to a stream or to atom(A) and the like.
format_time(Output, Format, Time) :-
    '$time_text'(Format, Time, Text),
    format(Output, "~s", [Text]).

format_time(Output, Format, Time, _) :-
    format_time(Output, Format, Time).

%! date(-Date)
%  Date is today, as date(Year, Month, Day).
date(Date) :-
    get_time(Now),
    stamp_date_time(Now, DateTime, local),
    date_time_value(date, DateTime, Date).

%! date_time_value(?Key, +DateTime, ?Value)
%  Value is the year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving, date or time of a date/9 term.
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :-
    Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Summer), Summer) :-
    Summer \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%! day_of_the_week(+Date, -Weekday)
%  Weekday is 1 if date(Year, Month, Day) is a Monday, and so on to 7.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp),
    % The stamp 0 fell on a Thursday.
    Weekday is (round(Stamp) div 86400 + 3) mod 7 + 1.

%! day_of_the_year(+Date, -Number)
%  Number is 1 if date(Year, Month, Day) is the first of January, and so on.
day_of_the_year(date(Year, Month, Day), Number) :-
    date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp),
    date_time_stamp(date(Year, 1, 1, 0, 0, 0, 0, -, -), NewYear),
    Number is round(Stamp - NewYear) // 86400 + 1.

%! parse_time(+Text, -Stamp)
%! parse_time(+Text, ?Format, -Stamp)
%  Stamp is the time that Text gives in the Format iso_8601, such as 2020-01-31T12:00:00Z, or rfc_1123.
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    string_codes(Text, Codes),
    once(phrase(date_time(Format, DateTime), Codes)),
    date_time_stamp(DateTime, Stamp).

date_time(iso_8601, DateTime) --> iso_8601(DateTime).
date_time(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    [_, _, _], ", ", integer(Day), " ", month(Month), " ", field(4, Year), " ",
    field(2, Hour), ":", field(2, Minute), seconds(Second), " ",
    ( "GMT" -> { Offset = 0 } ; zone(Offset) ).

month(Number) -->
    { nth1(Number, [`Jan`, `Feb`, `Mar`, `Apr`, `May`, `Jun`, `Jul`, `Aug`, `Sep`, `Oct`, `Nov`, `Dec`], Name) },
    Name.

iso_8601(date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    field(4, Year), separator(0'-), day(Year, Month, Day),
    (   ( "T" ; " " )
    ->  field(2, Hour), separator(0':), field(2, Minute), seconds(Second), zone(Offset)
    ;   { [Hour, Minute, Second, Offset] = [0, 0, 0, 0] }
    ).

% A day beyond its month carries over. The first week is the one that has the fourth of January.
day(_, Month, Day) --> field(2, Month), separator(0'-), field(2, Day).
day(_, 1, Day) --> field(3, Day).
day(Year, 1, Day) -->
    "W", field(2, Week), separator(0'-), field(1, Weekday),
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 4 + 7 * (Week - 1) + Weekday - Fourth }.

seconds(Seconds) -->
    separator(0':), field(2, Whole),
    (   ".", digits([Digit|Digits])
    ->  { number_codes(Fraction, [0'0, 0'., Digit|Digits]), Seconds is Whole + Fraction }
    ;   { Seconds = Whole }
    ).
seconds(0) --> [].

zone(0) --> "Z".
zone(West) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ),
    field(2, Hours),
    ( separator(0':), field(2, Minutes) ; { Minutes = 0 } ),
    { West is Sign * 60 * (60 * Hours + Minutes) }.
zone(_) --> [].

separator(Code) --> ( [Code] -> [] ; [] ).

field(Width, Value) -->
    { length(Digits, Width) },
    sequence(digit, Digits),
    { number_codes(Value, Digits) }.
