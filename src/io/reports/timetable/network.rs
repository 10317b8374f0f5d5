//! The section with a map of the stops.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use super::report::Report;
use super::words::short_name;
use crate::base::Names;
use crate::io::reports::names::LONGEST_NAME;
use crate::model::Circuit;
use crate::model::timetable::kinds::DRIVE;
use crate::render::escape::shortened;
use crate::render::plot::placement;
use crate::render::{Document, MapStop, NetworkMap, Role};

/// Without coordinates, the stops nearest to the circuit are placed, up to this many.
const MOST_PLACED: usize = 300;

impl Report<'_> {
    pub(super) fn add_network(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(circuit) = self.stability.critical_circuit().filter(|_| document.shows_figures())
        else {
            return Ok(());
        };
        let (mut stops, mut links) = self.stops_and_links(circuit);
        if links.is_empty() {
            return Ok(());
        }
        document.heading("Map")?;
        let known = |stop: &String| {
            self.timetable
                .origin
                .positions
                .get(stop)
                .copied()
                .filter(|at| at.iter().all(|x| x.abs() < 1e100))
        };
        let given = stops.list.iter().map(known).collect::<Option<Vec<_>>>();
        let positions = match given.filter(|all| all.iter().any(|at| *at != all[0])) {
            Some(positions) => positions,
            None => {
                let all = stops.list.len();
                (stops, links) = nearest(&stops, &links);
                let shown = if stops.list.len() < all {
                    format!(" It has the {} stops nearest to the circuit.", stops.list.len())
                } else {
                    String::new()
                };
                document.sentence(format!(
                    "The input has no coordinates, so this is a sketch of the connections.{shown}"
                ))?;
                // The root keeps short links apart, and long ones in the picture.
                let lengths =
                    links.iter().map(|(&ends, link)| (ends, link.minutes.clamp(1.0, 1e3).sqrt()));
                placement::place(stops.list.len(), &lengths.collect::<Vec<_>>())
            }
        };
        let mut roles = vec![Role::None; stops.list.len()];
        for leg in circuit.legs() {
            if let Some(stop) = stops.find(&self.timetable.events()[leg.from].stop) {
                roles[stop] = roles[stop].min(if self.is_ride(leg) {
                    Role::Passes
                } else {
                    Role::ChangesTrain
                });
            }
        }
        let stop = |((name, position), role): ((&String, _), _)| MapStop {
            name: shortened(short_name(name), LONGEST_NAME),
            position,
            role,
        };
        let map = NetworkMap {
            stops: stops.list.iter().zip(positions).zip(roles).map(stop).collect(),
            links: links.into_iter().map(|(ends, link)| (ends, link.is_marked)).collect(),
        };
        document.figures(|width| map.to_svg(width))
    }

    /// The circuit's stops come first.
    fn stops_and_links(&self, circuit: &Circuit) -> (Names, Links) {
        let (events, mut stops, mut links) =
            (self.timetable.events(), Names::default(), Links::new());
        for leg in circuit.legs().iter().filter(|leg| !events[leg.from].stop.is_empty()) {
            stops.number(&events[leg.from].stop);
        }
        let on_circuit: HashSet<usize> = circuit.legs().iter().map(|leg| leg.activity).collect();
        for (number, activity) in self.timetable.activities().iter().enumerate() {
            let names = [activity.from, activity.to].map(|event| &events[event].stop);
            if activity.is(DRIVE)
                && names[0] != names[1]
                && names.iter().all(|name| !name.is_empty())
            {
                let mut ends = names.map(|name| stops.number(name));
                ends.sort_unstable();
                let minutes = (&activity.planned / self.timetable.units_per_minute()).to_f64();
                links.entry(ends).or_insert(Link { minutes, is_marked: false }).is_marked |=
                    on_circuit.contains(&number);
            }
        }
        (stops, links)
    }
}

#[derive(Clone, Copy)]
struct Link {
    minutes: f64,
    /// Whether the circuit runs on it.
    is_marked: bool,
}

/// For the pairs of stops that a train joins.
type Links = BTreeMap<[usize; 2], Link>;

/// The stops that are fewest links away from the circuit, and the links between them.
fn nearest(stops: &Names, links: &Links) -> (Names, Links) {
    if stops.list.len() <= MOST_PLACED {
        return (stops.clone(), links.clone());
    }
    let (mut kept, mut neighbours) = (Names::default(), vec![Vec::new(); stops.list.len()]);
    let mut order = vec![0];
    for (&[a, b], link) in links {
        neighbours[a].push(b);
        neighbours[b].push(a);
        if link.is_marked {
            order.extend([a, b]);
        }
    }
    let mut done = 0;
    while let Some(&stop) = order.get(done).filter(|_| kept.list.len() < MOST_PLACED) {
        if kept.insert(&stops.list[stop]) {
            order.extend(&neighbours[stop]);
        }
        done += 1;
    }
    let renumbered = |(&[a, b], &link): (&[usize; 2], &Link)| {
        Some(([kept.find(&stops.list[a])?, kept.find(&stops.list[b])?], link))
    };
    let links = links.iter().filter_map(renumbered).collect();
    (kept, links)
}
