//! Random programs against bottom-up evaluation.

use crate::common::check;
use fastrand::Rng;
use std::fmt::Write;

const NODES: usize = 5;
const RELATIONS: usize = 4;

/// For each relation and pair of nodes, the least cost of a derivation.
type Costs = [[[Option<u32>; NODES]; NODES]; RELATIONS];

/// Weighted facts, and rules `head(X, Z) :- first(X, Y), second(Y, Z)` that add the weights.
struct Program {
    facts: Vec<([usize; 3], u32)>,
    rules: Vec<[usize; 3]>,
}

impl Program {
    fn random(rng: &mut Rng) -> Program {
        let mut fact = |_| {
            let at = [RELATIONS, NODES, NODES].map(|bound| rng.usize(..bound));
            (at, rng.u32(1..9))
        };
        let facts = (0..10).map(&mut fact).collect();
        let rule = |_| [(); 3].map(|()| rng.usize(..RELATIONS));
        let rules = (0..6).map(rule).collect();
        Program { facts, rules }
    }

    fn least_model(&self) -> Costs {
        let mut costs = Costs::default();
        loop {
            let mut derived = self.facts.clone();
            for &[head, first, second] in &self.rules {
                for path in 0..NODES.pow(3) {
                    let [x, y, z] = [0, 1, 2].map(|digit| path / NODES.pow(digit) % NODES);
                    let parts = costs[first][x][y].zip(costs[second][y][z]);
                    derived.extend(parts.map(|(a, b)| ([head, x, z], a + b)));
                }
            }
            let before = costs;
            for ([relation, x, y], cost) in derived {
                let known = &mut costs[relation][x][y];
                *known = Some(known.map_or(cost, |known| known.min(cost)));
            }
            if costs == before {
                return costs;
            }
        }
    }

    /// `name/3` holds the relations, and `name/4` adds the least cost.
    fn text(&self, name: &str) -> String {
        let (mut plain, mut moded) = (String::new(), String::new());
        for [head, first, second] in &self.rules {
            let goals = format!("{name}({first}, X, Y), tick, {name}({second}, Y, Z)");
            writeln!(plain, "{name}({head}, X, Z) :- {goals}.").unwrap();
            let goals = format!("{name}({first}, X, Y, A), {name}({second}, Y, Z, B)");
            writeln!(moded, "{name}({head}, X, Z, C) :- {goals}, C is A + B.").unwrap();
        }
        for ([relation, x, y], cost) in &self.facts {
            writeln!(plain, "{name}({relation}, {x}, {y}).").unwrap();
            writeln!(moded, "{name}({relation}, {x}, {y}, {cost}).").unwrap();
        }
        format!(":- table {name}/3, {name}(_, _, _, min).\n{plain}{moded}")
    }
}

/// `tick` throws when its fuse has burnt down, once.
const DRIVER: &str = "
    tick :- flag(fuse, N, N - 1), ( N =:= 1 -> throw(bang) ; true ).
    sorted(Fuse, Template, Goal, Sorted) :-
        flag(fuse, _, Fuse), catch(forall(Goal, true), bang, true), flag(fuse, _, 0),
        findall(Template, Goal, All), msort(All, Sorted).
";

#[test]
fn answers_are_the_least_model_even_after_an_exception() {
    let (mut text, mut rows) = (DRIVER.to_owned(), Vec::new());
    let mut rng = Rng::with_seed(1);
    for name in (0..40).map(|number| format!("p{number}")) {
        let program = Program::random(&mut rng);
        text += &program.text(&name);
        for (relation, costs) in program.least_model().iter().enumerate() {
            let (x, fuse) = (rng.usize(..NODES), rng.usize(..20));
            let found = || (0..NODES).filter_map(|y| Some((y, costs[x][y]?)));
            let nodes: Vec<_> = found().map(|(y, _)| y).collect();
            let pairs: Vec<_> = found().map(|(y, cost)| [y, cost as usize]).collect();
            let call = format!("{name}({relation}, {x}, _Y");
            let query =
                format!("sorted({fuse}, _Y, {call}), L), sorted(0, [_Y, _C], {call}, _C), M)");
            rows.push((query, format!("L = {nodes:?}, M = {pairs:?}.")));
        }
    }
    let rows: Vec<_> = rows
        .iter()
        .map(|(query, expected)| (&**query, &**expected))
        .collect();
    check(&text, &rows);
}
