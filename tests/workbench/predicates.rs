//! The predicates that explain: `why/1`, `why_not/1`, `sld_tree/1`, `explain_unify/2` and `mgu/3`.

use super::common::check;
use super::{PROGRAM, check_lines, run};

fn printed(goal: &str) -> String {
    run(&["p.pl", "-g", goal, "-t", "halt"]).out
}

#[test]
fn a_proof_has_no_failed_attempts() {
    check_lines(
        &printed("why((max(1, 2, M), maplist(childless, [ann])))"),
        "Proof 1: M = 2.
         max(1, 2, 2)   % p.pl:6
         maplist(childless, [ann])
         └─ childless(ann)   % p.pl:7
            └─ \\+parent(ann, _1)",
    );
    assert!(
        printed("why(repeat)").ends_with("repeat\n\nStopped after 100 proofs. There are more.\n")
    );
}

#[test]
fn why_not_follows_each_clause_to_its_furthest_goal() {
    for (goal, expected) in [
        (
            "len([a], 2)",
            "len([a], 2) fails
             ├─ p.pl:11 does not match, argument 1: [a] clashes with []
             └─ p.pl:12 gets past 1 goal, but 2 is 0+1 fails",
        ),
        (
            "(assertz((p :- !, none)), assertz(p), p)",
            "p fails
             ├─ asserted clause gets past 1 goal, but none fails: none/0 has no clauses
             └─ its cut rules out the clauses after it",
        ),
        (
            "childless(bob)",
            "childless(bob) fails
             └─ p.pl:7 matches, but \\+parent(bob, _1) fails: parent(bob, ann) succeeds",
        ),
        (
            "(parent(tom, X), X == ann)",
            "liz==ann fails (the last of 2 tries)",
        ),
        (
            "forall(member(X, [1, 5, 2]), X < 3)",
            "forall(member(X, [1, 5, 2]), X<3) fails: 5<3 fails",
        ),
        ("findall(X, fail, [a])", "findall(X, fail, [a]) fails"),
        (
            "parent(X, ann)",
            "The goal does not fail: X = bob.\nwhy/1 shows the proof.",
        ),
    ] {
        check_lines(&printed(&format!("why_not({goal})")), expected);
    }
}

#[test]
fn why_not_stops_explaining_deep_down_and_names_endless_recursion() {
    let text = printed("assertz((down(N) :- N > 0, M is N - 1, down(M))), why_not(down(40))");
    assert!(
        text.ends_with("gets past 2 goals, but down(28) fails …\n"),
        "{text}"
    );
    let ran = run(&["p.pl", "--stack-limit", "1m", "-e", "why_not(loop)"]);
    assert!(ran.err.contains("p.pl:9") && ran.status == 2, "{}", ran.err);
}

#[test]
fn the_predicates_print_what_the_commands_do() {
    let query = "grandparent(tom, Who)";
    assert_eq!(
        printed(&format!("sld_tree({query})")),
        run(&["tree", "p.pl", "-e", query]).out
    );
    assert_eq!(
        printed("sld_tree(loop, [max_depth(3), format(dot)])"),
        run(&[
            "tree",
            "p.pl",
            "-e",
            "loop",
            "--max-depth=3",
            "--format=dot"
        ])
        .out
    );
    for algorithm in ["rules", "robinson", "diff", "multi", "graph"] {
        for (s, t) in [("p(X, g(Y))", "p(f(Y), Z)"), ("p(X, X)", "p(Y, f(Y))")] {
            let command = run(&["unify", "--steps", "--algorithm", algorithm, s, t]);
            assert_eq!(
                printed(&format!("explain_unify({s}, {t}, {algorithm})")),
                command.out
            );
        }
    }
}

#[test]
fn they_bind_nothing_and_pass_errors_on() {
    check(
        &format!("{PROGRAM}\nquietly(G) :- with_output_to(string(_), G)."),
        &[
            (
                "quietly((why(parent(X, _)), why_not(parent(X, _)), sld_tree(parent(X, _)))), var(X)",
                "true.",
            ),
            ("quietly(explain_unify(X, a)), var(X)", "true."),
            ("quietly(why(fail))", "false."),
            (
                "quietly(sld_tree(why((trace, nodebug)))), \\+ tracing",
                "true.",
            ),
            ("why(_ is a)", "error: type_error(evaluable,a/0)"),
            ("why_not(_)", "error: instantiation_error"),
            (
                "sld_tree(true, [format(png)])",
                "error: domain_error(tree_format,png)",
            ),
            ("sld_tree(_)", "error: instantiation_error"),
            (
                "explain_unify(a, a, quick)",
                "error: domain_error(unification_algorithm,quick)",
            ),
            ("mgu(f(X, Y), f(g(Y), a), E)", "E = [X=g(a), Y=a]."),
            ("mgu(a, a, E)", "E = []."),
            ("mgu(X, f(X), E)", "false."),
            ("mgu(f(a), f(b), E)", "false."),
            (
                "_X = f(_X), catch(mgu(_X, _, _), error(type_error(T, _), _), true)",
                "T = acyclic_term.",
            ),
        ],
    );
}
