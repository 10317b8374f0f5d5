//! The JSON of `tropica dataflow`. Actors and channels go by their names.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::stored::Version;
use super::streamed::{List, Map};
use crate::base::{Extended, Rational};
use crate::io::reports::dataflow::Report;
use crate::model::dataflow::{Actor, Bottleneck, SensitivityMap, Share};

#[derive(Serialize)]
struct ShareJson<'a> {
    actor: &'a str,
    firings: &'a Rational,
    time: &'a Rational,
}

#[derive(Serialize)]
struct BottleneckJson<'a> {
    actors: Vec<ShareJson<'a>>,
    channels: Vec<&'a str>,
    buffers: Vec<&'a str>,
}

#[derive(Serialize)]
struct RegionJson<'a> {
    constant: &'a Extended,
    slopes: &'a [Rational],
    bottleneck: BottleneckJson<'a>,
    corners: &'a [Vec<Rational>],
}

fn bottleneck_json<'a>(report: &'a Report<'_>, bottleneck: &'a Bottleneck) -> BottleneckJson<'a> {
    let share = |Share { actor, firings, time }: &'a Share| ShareJson {
        actor: report.actor_name(*actor),
        firings,
        time,
    };
    BottleneckJson {
        actors: bottleneck.shares().iter().map(share).collect(),
        channels: report.channel_names(bottleneck.channels()),
        buffers: report.channel_names(bottleneck.buffers()),
    }
}

fn write_map<M: SerializeMap>(
    report: &Report<'_>,
    answer: &SensitivityMap,
    map: &mut M,
) -> Result<(), M::Error> {
    let regions =
        answer.period().regions().iter().zip(answer.bottlenecks()).map(|(region, bottleneck)| {
            RegionJson {
                constant: region.plane().constant(),
                slopes: region.plane().slopes(),
                bottleneck: bottleneck_json(report, bottleneck),
                corners: region.corners(),
            }
        });
    map.serialize_entry(
        "parameters",
        &List(answer.actors().iter().map(|&actor| report.actor_name(actor))),
    )?;
    map.serialize_entry("ranges", &answer.period().domain.ends)?;
    map.serialize_entry("regions", &List(regions))?;
    if let Some(within) = answer.within() {
        map.serialize_entry("within_corners", within.corners())?;
    }
    Ok(())
}

impl Serialize for Report<'_> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let (names, throughput) = (self.graph.actors().iter().map(Actor::name), &self.throughput);
        let mut map = writer.serialize_map(None)?;
        map.serialize_entry("format_version", &Version)?;
        map.serialize_entry("period", throughput.period())?;
        map.serialize_entry("throughput", &throughput.value())?;
        map.serialize_entry("repetition_vector", &Map(names.clone().zip(&self.firings)))?;
        map.serialize_entry("bottleneck", &bottleneck_json(self, throughput.bottleneck()))?;
        map.serialize_entry(
            "limiting_buffers",
            &self.channel_names(throughput.limiting_buffers()),
        )?;
        map.serialize_entry("relieved_period", throughput.relieved_period())?;
        if let Some(required) = &self.required_period {
            map.serialize_entry("required_period", required)?;
        }
        if let Some(answer) = &self.sensitivity {
            map.serialize_entry("sensitivity", answer.period())?;
            map.serialize_entry(
                "bottlenecks",
                &List(answer.bottlenecks().iter().map(|own| bottleneck_json(self, own))),
            )?;
            if let Some(slowest) = self.slowest(answer) {
                map.serialize_entry("slowest", &slowest)?;
            }
        }
        if let Some(answer) = &self.map {
            write_map(self, answer, &mut map)?;
        }
        if let Some(schedule) = &self.schedule {
            map.serialize_entry("schedule", &Map(names.zip(schedule.starts())))?;
        }
        map.end()
    }
}
