//! Several parameters, against the enumeration of all cycles and of all corners.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use num_traits::Zero;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Interval, Region, check};

use crate::oracle::{self, Q};
use crate::support::*;

/// The arcs of `case` have their weights, and `slopes` has a row for each.
#[derive(Clone, Debug)]
struct Several {
    case: Case,
    slopes: Vec<Vec<Q>>,
    ends: Vec<[Q; 2]>,
}

/// A constant, and then a slope for each parameter.
type Plane = Vec<Q>;
type Point = Vec<Q>;

fn value(plane: &Plane, point: &Point) -> Q {
    &plane[0] + plane[1..].iter().zip(point).map(|(slope, x)| slope * x).sum::<Q>()
}

impl Several {
    fn graph<S: Semiring>(&self) -> Multiparametric<S> {
        let names = (0..self.ends.len()).map(|k| format!("p{k}"));
        let mut graph = Multiparametric::new(names, self.case.n).unwrap();
        for (arc, slopes) in self.case.arcs.iter().zip(&self.slopes) {
            graph.add_arc(arc.from, arc.to, &arc.a, slopes, &arc.transit).unwrap();
        }
        graph
    }

    fn ranges(&self) -> Vec<Interval> {
        self.ends
            .iter()
            .map(|[from, to]| Interval::new(from.clone(), to.clone()).unwrap())
            .collect()
    }

    /// The cycle's weight, and its transit.
    fn sums(&self, cycle: &[usize]) -> (Plane, Q) {
        let mut plane = vec![cycle.iter().map(|&arc| &self.case.arcs[arc].a).sum()];
        plane.extend(
            (0..self.ends.len()).map(|k| cycle.iter().map(|&arc| &self.slopes[arc][k]).sum::<Q>()),
        );
        (plane, cycle.iter().map(|&arc| &self.case.arcs[arc].transit).sum())
    }

    fn ratio(&self, cycle: &[usize]) -> Option<Plane> {
        let (plane, transit) = self.sums(cycle);
        (!transit.is_zero()).then(|| plane.iter().map(|x| x / &transit).collect())
    }

    /// The corners of the part of the box in which no plane is above 0, from every choice of sides.
    fn corners(&self, planes: impl Iterator<Item = Plane>) -> BTreeSet<Point> {
        let mut sides = BTreeSet::from_iter(planes);
        for (k, [from, to]) in self.ends.iter().enumerate() {
            for (end, sign) in [(from, -1), (to, 1)] {
                let mut side = vec![Q::zero(); self.ends.len() + 1];
                (side[0], side[k + 1]) = (end * q(-sign, 1), q(sign, 1));
                sides.insert(side);
            }
        }
        let mut corners = meeting_points(&Vec::from_iter(sides.clone()), self.ends.len());
        corners.retain(|point| sides.iter().all(|side| value(side, point) <= Q::zero()));
        corners
    }
}

/// Solves each side for its last parameter, and puts that into the others.
fn meeting_points(sides: &[Plane], dimension: usize) -> BTreeSet<Point> {
    if dimension == 0 {
        return BTreeSet::from([Vec::new()]);
    }
    let mut points = BTreeSet::new();
    for side in sides.iter().filter(|side| !side[dimension].is_zero()) {
        let last: Plane = side[..dimension].iter().map(|x| -x / &side[dimension]).collect();
        let on_side = |other: &Plane| {
            (0..dimension).map(|k| &other[k] + &other[dimension] * &last[k]).collect()
        };
        for mut point in meeting_points(&Vec::from_iter(sides.iter().map(on_side)), dimension - 1) {
            point.push(value(&last, &point));
            points.insert(point);
        }
    }
    points
}

fn exact(corners: &[Vec<Rational>]) -> BTreeSet<Point> {
    let points: BTreeSet<Point> =
        corners.iter().map(|corner| corner.iter().map(big).collect()).collect();
    assert_eq!(points.len(), corners.len());
    points
}

fn plane_of(region: &Region) -> Plane {
    finite(region.plane().constant())
        .into_iter()
        .chain(region.plane().slopes().iter().map(big))
        .collect()
}

fn assert_regions<S: Semiring>(several: &Several, bound: &Q) {
    let (graph, sign) = (several.graph::<S>(), q(if S::IS_MAX { 1 } else { -1 }, 1));
    let (solver, cycles) = (graph.over(several.ranges()), oracle::cycles(&several.case.arcs));
    let the_box = several.corners(std::iter::empty());
    let deadlocks = |cycle: &[usize], point: &Point| {
        several.ratio(cycle).is_none() && value(&several.sums(cycle).0, point) * &sign > Q::zero()
    };
    let found = match solver.regions() {
        Err(Error::Deadlock { cycle, details, .. }) => {
            let point = details.point().iter().map(|(_, value)| big(value)).collect();
            return assert!(the_box.contains(&point) && deadlocks(cycle.arcs(), &point));
        }
        found => found.unwrap(),
    };
    assert!(!cycles.iter().any(|cycle| the_box.iter().any(|point| deadlocks(cycle, point))));
    check::regions(&graph, &found).unwrap();

    let planes: BTreeSet<Plane> = cycles.iter().filter_map(|cycle| several.ratio(cycle)).collect();
    let over = |plane: &Plane, level: &Plane| {
        plane.iter().zip(level).map(|(a, b)| (a - b) * &sign).collect()
    };
    let parts: BTreeSet<_> = planes
        .iter()
        .map(|own| several.corners(planes.iter().map(|other| over(other, own))))
        .collect();
    // A part that lies on the border of another is no region.
    let mut expected: BTreeSet<_> = parts
        .iter()
        .filter(|part| !parts.iter().any(|other| other != *part && part.is_subset(other)))
        .collect();
    if planes.is_empty() {
        expected.insert(&the_box);
    }
    let listed: Vec<_> = found.regions().iter().map(|region| exact(region.corners())).collect();
    assert!(listed.len() == expected.len() && listed.iter().all(|part| expected.contains(part)));
    for region in found.regions().iter().filter(|_| !planes.is_empty()) {
        assert_eq!(several.ratio(region.cycle().arcs()), Some(plane_of(region)));
        for corner in exact(region.corners()) {
            let best = oracle::best(S::IS_MAX, planes.iter().map(|plane| value(plane, &corner)));
            assert_eq!(Some(value(&plane_of(region), &corner)), best);
            assert_eq!(found.eval(&corner).unwrap().value().map(big), best);
        }
    }

    // The value at a corner is a bound that leaves a point or an edge, as often as not.
    let mut level = vec![Q::zero(); several.ends.len() + 1];
    let at_corner = found.eval(&found.regions()[0].corners()[0]).unwrap().value().map(big);
    for bound in at_corner.iter().chain([bound]) {
        level[0] = bound.clone();
        let kept = solver.within(bound).unwrap();
        check::feasible_region(&graph, &kept).unwrap();
        assert_eq!(
            exact(kept.corners()),
            several.corners(planes.iter().map(|plane| over(plane, &level)))
        );
        for point in &the_box {
            let keeps = planes.iter().all(|plane| value(&over(plane, &level), point) <= Q::zero());
            assert_eq!(kept.contains(point), Ok(keeps));
        }
    }
}

fn several(parameters: impl Strategy<Value = usize>) -> impl Strategy<Value = Several> {
    let slope = || {
        prop_oneof![Just(1_i64), Just(9)]
            .prop_flat_map(|size| (-size..=size, 1..=size.min(2)))
            .prop_map(|(n, d)| q(n, d))
    };
    let ends = (-4_i64..=1, 0_i64..=7).prop_map(|(from, width)| [q(from, 1), q(from + width, 1)]);
    (any_cases(), parameters).prop_flat_map(move |(mut case, count)| {
        case.arcs.truncate(14 - 2 * count.min(3));
        let slopes = prop::collection::vec(prop::collection::vec(slope(), count), case.arcs.len());
        (slopes, prop::collection::vec(ends.clone(), count))
            .prop_map(move |(slopes, ends)| Several { case: case.clone(), slopes, ends })
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn regions_and_bounds_have_the_right_corners(several in several(prop_oneof![Just(2), 0_usize..=3]), bound in -3_i64..=3, max: bool) {
        if max { assert_regions::<Max>(&several, &q(bound, 1)) } else { assert_regions::<Min>(&several, &q(bound, 1)) }
    }
}

fn random(vertices: usize, parameters: usize, largest: i64, seed: u64) -> Multiparametric<Max> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut graph =
        Multiparametric::new((0..parameters).map(|k| format!("p{k}")), vertices).unwrap();
    for arc in 0..3 * vertices {
        let slopes: Vec<i64> = (0..parameters).map(|_| rng.i64(-largest..=largest)).collect();
        graph.add_arc(arc / 3, rng.usize(..vertices), rng.i64(0..=largest), slopes, 1).unwrap();
    }
    graph
}

#[test]
fn many_parameters_and_many_ties_are_proved() {
    for (vertices, parameters, largest) in
        [(200, 2, 1_000), (12, 3, 1), (6, 4, 1), (3, 6, 1), (3, 6, 50), (1, 8, 1)]
    {
        let graph = random(vertices, parameters, largest, 1);
        let solver = graph.over(vec![-1..=1; parameters]);
        let found = solver.regions().unwrap();
        assert!(found.regions().len() > 1);
        check::regions(&graph, &found).unwrap();
        check::feasible_region(&graph, &solver.within(largest).unwrap()).unwrap();
        let point = vec![r("1/3"); parameters];
        assert_eq!(
            found.eval(&point).unwrap(),
            *graph.eval(&point).unwrap().eigenvalue().unwrap().value()
        );
    }
}

#[test]
fn a_cut_agrees_with_the_regions_and_has_an_eigenvector() {
    let graph = random(30, 2, 20, 2);
    let found = graph.over([-5..=5, -5..=5]).regions().unwrap();
    let line = graph.along([1, -1], [2, 3]).unwrap();
    let pair = line.solver().range(-1..=2).eigenpair().unwrap();
    check::eigenpair(&line, &pair, &line.certificate(pair.eigenvalue()).unwrap()).unwrap();
    assert!(pair.eigenvalue().pieces().len() > 3);
    for t in pair.eigenvalue().function().breakpoints() {
        assert_eq!(found.eval([t * 2 + 1, t * 3 - 1]), pair.eigenvalue().eval(t));
    }
}

#[test]
fn bad_boxes_and_long_work_are_refused() {
    let graph = random(30, 2, 20, 2);
    let solver = || graph.over([-5..=5, -5..=5]);
    assert!(message(solver().limit(3).regions()).contains("regions is above the limit of 3"));
    assert_eq!(solver().on_progress(|_| ControlFlow::Break(())).within(0), Err(Error::Cancelled));
    assert!(message(graph.over([0.., 0..]).regions()).contains("p0 ranges over [0, inf)"));
    assert!(message(graph.over([0..=1]).regions()).contains("one for each parameter"));
    assert!(message(solver().regions().unwrap().eval([0, 6])).contains("p1 = 6 lies outside"));
    for names in [&["p", "p"][..], &["2p"], &[""], &["a", "b", "c", "d", "f", "g", "h", "i", "j"]] {
        assert!(Multiparametric::<Max>::new(names.iter().copied(), 1).is_err());
    }
    let mut stuck = Multiparametric::<Max>::new(["p", "q"], 1).unwrap();
    stuck.add_arc(0, 0, -3, [1, 1], 0).unwrap();
    assert!(
        message(stuck.over([0..=2, 0..=2]).regions())
            .starts_with("deadlock at p = 2, q = 2: the cycle 0 → 0")
    );
}

#[test]
#[cfg(feature = "io")]
fn every_notation_takes_named_parameters() {
    let names = ["p".to_owned(), "dwell_2".to_owned()];
    let read = |text: &str| {
        tropica::io::Reader::new().read_multiparametric::<Max>(text.as_bytes(), &names)
    };
    let mut expected = Multiparametric::<Max>::new(&names, 2).unwrap();
    for (from, to, weight, slopes) in
        [(0, 0, "0", [1, 0]), (0, 1, "0", [0, 1]), (1, 0, "1/2", [-2, 3])]
    {
        expected.add_arc(from, to, weight, slopes, 1).unwrap();
    }
    for text in [
        "p dwell_2\n1/2-2p+3*dwell_2 -inf",
        "p,dwell_2\n(1 - 4p)/2 + dwell_2*3,",
        "[[p, dwell_2], [0.5 - 2*p + 3dwell_2, None]]",
        "\\begin{pmatrix} p & dwell_2 \\\\ \\frac{1}{2} - 2p + 3 \\cdot dwell_2 & \\varepsilon \\end{pmatrix}",
        ",a,b\na,p,dwell_2\nb,1/2-2p+3*dwell_2,",
        "from,to,weight\na,a,p\na,b,dwell_2\nb,a,1/2-2p+3*dwell_2",
        "from,to,weight,Dwell_2,p\na,a,0,,1\na,b,0,1,0\nb,a,0.5-p,3,-1",
    ] {
        let (graph, input) = read(text).unwrap();
        assert_eq!((graph, input.notes()), (expected.clone(), &[][..]), "{text}");
    }
    assert_eq!(read("a a p\na b dwell_2\nb a 1/2-2p+3*dwell_2").unwrap().0, expected);
    assert_eq!(read("a p dwell_2\nb dwell_2 1").unwrap().1.names(), ["a", "b"]);
    let labelled = tropica::io::Reader::new().labels(true);
    let (_, input) = labelled.read_multiparametric::<Max>(b",p,q\np,1,p\nq,3,4", &names).unwrap();
    assert_eq!(input.names(), ["p", "q"]);
    assert!("t q; q t".parse::<ParametricMatrix<Max>>().is_err());
    assert!(read("p 1; 2 3").unwrap().1.notes()[0].to_string().contains("`dwell_2`"));
    for (text, reason) in [
        ("p 1; 2 3-2t", "no parameter `t`"),
        ("p q; q p", "no parameter `q`"),
        ("Costs\nt q\nq p", "no parameter `t`"),
        ("t+p 1; 1 0", "no parameter `t`"),
        ("p*q", "no parameter `q`"),
        (",p,dwell_2\np,1,2\ndwell_2,3,4", "could be labels or entries"),
        ("q p dwell_2\np 1 2\ndwell_2 3 4", "could be labels or entries"),
        ("p 1; 2 1/p", "divides by a parameter"),
        ("[1] + t[2]", "no A + tB"),
        ("from,to,weight,slope\na,a,p,1", "no t"),
        ("from,to,weight,p,p\na,a,1,1,1", "another meaning"),
    ] {
        assert!(message(read(text)).contains(reason), "{text}");
    }
    assert!(message(Multiparametric::<Max>::parse(["e1"], "2e1")).contains("reads as a number"));
}

#[test]
fn a_cycle_that_only_touches_a_corner_is_no_limit() {
    let graph = Multiparametric::<Max>::parse(["p", "q"], "p . .; . q .; . . p+q").unwrap();
    let kept = graph.over([-1..=1, -1..=1]).within(0).unwrap();
    assert_eq!((kept.corners().len(), kept.limits().len()), (4, 2));
}
