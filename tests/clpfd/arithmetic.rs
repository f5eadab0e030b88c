//! The comparisons, as arithmetic that runs in any direction.

use crate::{IMPORT, check, common};

const PROGRAM: &str = r"
factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

digits(N, [N]) :- N in 0..9.
digits(N, [D|Ds]) :- N #> 9, D #= N mod 10, M #= N // 10, digits(M, Ds).

size([], 0).
size([_|Xs], N) :- N #> 0, N #= M + 1, size(Xs, M).

line(X, Y) :- Y #= (3 * X - 1) + 7 mod 4 * 2.
halved(X, Y) :- Y #= 8 // X.
fraction(X) :- X #= 4 / 2.

nested(0, X, X).
nested(N, X, Sum + 1) :- N > 0, M is N - 1, nested(M, X, Sum).
";

#[test]
#[rustfmt::skip]
fn known_operands() {
    check(&[
        ("X #= 7 + 2 * 3 - -(1)", "X = 14."),
        ("A #= -7 // 2, B #= -7 div 2, C #= -7 rem 2, D #= -7 mod 2", "A = -3, B = -4, C = -1, D = 1."),
        ("A #= 7 // -2, B #= 7 div -2, C #= 7 rem -2, D #= 7 mod -2", "A = -3, B = -4, C = 1, D = -1."),
        ("X #= max(abs(-3), min(2, 9))", "X = 3."),
        (r"X #= (5 /\ 3) + (1 << 4) + (\ 5) + msb(9) + popcount(7)", "X = 17."),
        ("X #= 2^64 - 1", "X = 18446744073709551615."),
        ("X #= 1152921504606846975 + 1", "X = 1152921504606846976."),
        ("X #= 0^0, Y #= (-1)^(-3)", "X = 1, Y = -1."),
        ("E = 1 + 2, E #= X", "E = 1+2, X = 3."),
        ("X #= #(1) + ?(2)", "X = 3."),
        (r"1 #< 2, 2 #> 1, 2 #=< 2, 2 #>= 2, 1 #\= 2, 2^70 #> 2^69", "true."),
        ("2 #< 2", "false."),
        ("X #= 1 // 0", "false."),
        ("X #= 2^(-1)", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn unknown_operands() {
    check(&[
        ("3 #= X + 2", "X = 1."),
        ("3 #= 1 + A, B - 1 #= 3, 3 #= 1 - C", "A = 2, B = 4, C = -2."),
        ("X #> 5, 3 #= X + 1", "false."),
        ("2 * X #= 2^100", "X = 633825300114114700748351602688."),
        ("2 * X + 4 * Y #= 7", "false."),
        ("X + X #= 4", "X = 2."),
        ("X #= X + 1", "false."),
        ("X * X #= 144", r"X in -12\/12."),
        ("X^3 #= -27", "X = -3."),
        ("2^X #= 1024", "X = 10."),
        ("2^X #= 1000", "false."),
        ("abs(X) #< 3", "X in -2..2."),
        ("X // 3 #= 2", "X in 6..8."),
        ("12 // X #= 3", "X = 4."),
        ("X mod 3 #= 1, X in 0..20", "X in 1..19, X mod 3#=1."),
        ("max(X, 3) #= 5", "X = 5."),
        ("[X, Y] ins 0..sup, X + Y #= 20, 2*X + 4*Y #= 56", "X = 12, Y = 8."),
        ("X * Y #= 12", r"X in -12.. -1\/1..12, X*Y#=12, Y in -12.. -1\/1..12."),
        ("X #> Y, Y #> X, X in 0..1000", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn recursive_relations() {
    common::check(&format!("{IMPORT}{PROGRAM}"), &[
        ("factorial(25, F)", "F = 15511210043330985984000000."),
        ("factorial(N, 15511210043330985984000000)", "N = 25."),
        ("factorial(N, 1)", "N = 0. N = 1."),
        ("factorial(N, 100)", "false."),
        ("findall(F, limit(5, factorial(_, F)), Fs)", "Fs = [1, 1, 2, 6, 24]."),
        ("line(2, Y), line(X, 11), line(1152921504606846975, Big)", "Y = 11, X = 2, Big = 3458764513820540930."),
        ("halved(-3, Y), \\+ halved(0, _)", "Y = -2."),
        ("line(1.0, _)", "error: domain_error(clpfd_expression,1.0)"),
        ("fraction(_)", "error: domain_error(clpfd_expression,4/2)"),
        ("digits(905, Ds)", "Ds = [5, 0, 9]."),
        ("digits(N, [5, 0, 9])", "N = 905."),
        ("length(_Xs, 3000), size(_Xs, N)", "N = 3000."),
        ("nested(50000, X, _Sum), _Sum #= 0", "X = -50000."),
    ]);
}

#[test]
#[rustfmt::skip]
fn propagation_on_infinite_domains_stops_and_stays_sound() {
    check(&[
        (r"\+ \+ (X #> Y, Y #> X, X #> 0)", "true."),
        (r"\+ \+ (X #> 1, X #> X^X)", "true."),
        ("X #> Y, Y #> X, X #> 0, X = 1000", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors() {
    check(&[
        ("X #= a", "error: domain_error(clpfd_expression,a)"),
        ("X #< 1.5", "error: domain_error(clpfd_expression,1.5)"),
        ("X #= 6 / 2", "error: domain_error(clpfd_expression,6/2)"),
        ("X #= #(1 + 1)", "error: type_error(integer,1+1)"),
        ("X #> 0, X = a", "error: type_error(integer,a)"),
        ("X #< Y, [X, Y] = [1, f]", "error: type_error(integer,f)"),
        ("_E = _E + 1, catch(_ #= _E, error(domain_error(D, _), _), true)", "D = clpfd_expression."),
        ("X #= 7^(10^12)", "error: resource_error(memory)"),
    ]);
}
