//! Event graphs and their first-order form, against firing the transitions one by one.

use fastrand::Rng;
use ndarray::{Array1, Array2, array};
use tropica::Error;
use tropica::prelude::*;

use crate::support::message;

#[test]
fn the_first_order_form_fires_like_the_event_graph() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let n = rng.usize(1..6);
        // Places without tokens lead forwards, so nothing deadlocks.
        let place = |_| {
            let (from, to) = (rng.usize(..n), rng.usize(..n));
            (from, to, rng.i64(0..9), rng.usize(usize::from(from >= to)..4))
        };
        let places: Vec<_> = (0..n).map(|i| (i, i, 1, 1)).chain((0..2 * n).map(place)).collect();
        let mut graph = EventGraph::<i64, Max>::new();
        for &(from, to, time, tokens) in &places {
            graph.place(&from.to_string(), &to.to_string(), time, tokens);
        }
        let system = graph.input("0", 2).output(&(n - 1).to_string(), 3).to_system().unwrap();
        assert_eq!(system.a().eigenvalue().unwrap().value(), graph.cycle_time().unwrap().value());

        let inputs: Vec<i64> = (0..12).map(|k| 5 * k + rng.i64(0..5)).collect();
        let steps = system.simulate(
            Array1::zeros(system.a().nrows()),
            inputs.iter().map(|&u| array![MaxPlus::new(u)]),
        );
        let mut fired: Vec<Vec<Option<i64>>> = Vec::new();
        for (k, step) in steps.map(Result::unwrap).enumerate() {
            fired.push(vec![None; n]);
            for j in 0..n {
                let tokens = places
                    .iter()
                    .filter(|p| p.1 == j)
                    .filter_map(|p| Some(fired[k.checked_sub(p.3)?][p.0]? + p.2));
                fired[k][j] = tokens.chain((j == 0).then_some(inputs[k] + 2)).max();
            }
            assert!(
                step.state()
                    .iter()
                    .take(n)
                    .map(|x| x.value().copied())
                    .eq(fired[k].iter().copied())
            );
            assert_eq!(step.output()[0].value().copied(), fired[k][n - 1].map(|time| time + 3));
        }
        assert_eq!(fired.len(), 12);
    }
}

#[test]
fn bad_systems_are_errors() {
    let mut stuck = EventGraph::<f64, Max>::new();
    stuck.place("mill", "lathe", 1.0, 0).place("lathe", "mill", 2.0, 0);
    assert!(message(stuck.to_system()).contains("mill → lathe → mill"));
    let mut misspelt = EventGraph::<i32, Max>::new();
    assert!(
        message(misspelt.place("a", "a", 2, 1).output("A", 0).to_system())
            .contains("`A`; choose from `a`")
    );
    let mut deep = EventGraph::<i32, Max>::new();
    assert!(matches!(deep.place("a", "a", 1, usize::MAX).to_system(), Err(Error::TooLarge { .. })));

    let zeros = |shape| Array2::<MaxPlus<i32>>::zeros(shape);
    assert!(
        message(LinearSystem::new(zeros((2, 2)), zeros((3, 1)), zeros((1, 2)))).contains("B needs")
    );
    assert!(
        message(LinearSystem::new(zeros((2, 2)), zeros((2, 1)), zeros((1, 3)))).contains("C needs")
    );
    let growing =
        LinearSystem::new(array![[MaxPlus::new(1 << 29)]], zeros((1, 0)), zeros((0, 1))).unwrap();
    let steps: Vec<_> = growing.run_free(Array1::ones(1)).take(9).collect();
    assert!(matches!(steps[..], [Ok(_), Ok(_), Ok(_), Err(Error::Overflow { .. })]));
}

type System = LinearSystem<i64, Max>;
type Signal = Vec<Array1<MaxPlus<i64>>>;

fn random_system(rng: &mut Rng, inputs: usize, outputs: usize) -> System {
    let n = rng.usize(1..4);
    let mut matrix = |shape| {
        Array2::from_shape_simple_fn(shape, || {
            Some(rng.i64(0..9)).filter(|_| rng.u8(..4) > 0).into()
        })
    };
    System::new(matrix((n, n)), matrix((n, inputs)), matrix((outputs, n))).unwrap()
}

fn outputs(system: &System, inputs: &Signal) -> Signal {
    let steps = system.simulate(Array1::zeros(system.a().nrows()), inputs.clone());
    steps.map(|step| step.unwrap().output().clone()).collect()
}

fn later_of(first: &Signal, second: &Signal) -> Signal {
    first.iter().zip(second).map(|(x, y)| x.oplus(y).unwrap()).collect()
}

#[test]
fn joined_systems_act_like_their_parts() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let [ins, outs, tokens] = [(); 3].map(|()| rng.usize(1..4));
        let [own, twin, back] =
            [(ins, outs), (ins, outs), (outs, ins)].map(|(i, o)| random_system(&mut rng, i, o));
        let u: Signal = (0..8)
            .map(|k| (0..ins).map(|_| MaxPlus::new(9 * k + rng.i64(0..9))).collect())
            .collect();
        assert_eq!(outputs(&own.series(&back).unwrap(), &u), outputs(&back, &outputs(&own, &u)));
        assert_eq!(
            outputs(&own.parallel(&twin).unwrap(), &u),
            later_of(&outputs(&own, &u), &outputs(&twin, &u))
        );

        let delay = System::delay(ins, tokens).unwrap();
        assert_eq!(outputs(&delay, &u)[tokens..], u[..8 - tokens]);
        // Each round makes one more step right.
        let mut y = outputs(&own, &u);
        for _ in 0..8 {
            y = outputs(&own, &later_of(&u, &outputs(&delay, &outputs(&back, &y))));
        }
        assert_eq!(outputs(&own.feedback(&back.series(&delay).unwrap()).unwrap(), &u), y);
    }
}

#[test]
fn systems_that_do_not_fit_are_errors() {
    let [one, two] = [1, 2].map(|inputs| System::delay(inputs, 0).unwrap());
    let slow = System::new(one.a().clone(), one.b().clone(), array![[MaxPlus::new(5)]]).unwrap();
    assert!(message(slow.feedback(&one)).contains("put a delay into the loop"));
    assert!(message(one.series(&two)).contains("for each output"));
    assert!(message(one.parallel(&two)).contains("as many inputs"));
    assert!(matches!(System::delay(2, usize::MAX), Err(Error::TooLarge { .. })));
}

#[test]
fn a_line_without_a_loop_is_connected() {
    let mut line = EventGraph::<i64, Max>::new();
    line.place("cut", "weld", 5, 0).place("weld", "paint", 0, 0).input("cut", 0).output("paint", 1);
    let system = line.input("bypass", 2).output("bypass", 0).to_system().unwrap();
    let u = vec![array![0, 0].mapv(MaxPlus::new)];
    assert_eq!(outputs(&system, &u), [array![6, 2].mapv(MaxPlus::new)]);
}

#[test]
fn places_grow_with_their_parameters() {
    let mut cell = EventGraph::<i64, Max>::new();
    cell.place("cut", "weld", 5, 0).place("weld", "cut", 9, 2).place("cut", "cut", 5, 1);
    let slower =
        cell.to_multiparametric(["cut", "weld"], |name, place| i64::from(name == place.from));
    let map = slower.unwrap().over([0..=9, 0..=9]).regions().unwrap();
    assert_eq!([[0, 2], [9, 0]].map(|point| map.eval(point).unwrap().to_string()), ["8", "14"]);
}
