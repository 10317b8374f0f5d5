//! SDF3's XML, and Gantt charts.

use proptest::prelude::*;
use serde_json::Value;
use tropica::dataflow::{self, Reader};
use tropica::ndarray::Array1;
use tropica::prelude::*;
use tropica::{Error, Gantt};

use crate::support::{config, damaged, message, shared};

const DECODER: &str = include_str!("../../examples/decoder.xml");

#[test]
#[ignore = "needs the reference data"]
fn every_listed_answer() {
    let folder = shared("data/dataflow");
    let answers: Value =
        serde_json::from_slice(&std::fs::read(folder.join("answers.json")).unwrap()).unwrap();
    assert!(answers.as_object().unwrap().len() >= 30);
    for (file, answer) in answers.as_object().unwrap() {
        let graph = dataflow::read(folder.join(file)).unwrap();
        let period = match graph.throughput() {
            Ok(found) => found.period().to_string(),
            Err(Error::Deadlock { .. }) => "deadlock".into(),
            Err(Error::Inconsistent { .. }) => "inconsistent".into(),
            Err(error) => {
                assert!(
                    file.contains("autogen2")
                        && error.to_string().contains(&answer["firings"].to_string())
                );
                continue;
            }
        };
        assert_eq!(period, answer["period"], "{file}");
        if let Some(firings) = answer["firings"].as_u64() {
            assert_eq!(graph.repetition_vector().unwrap().iter().sum::<u64>(), firings, "{file}");
        }
        if let Some(actor) = answer["vary"].as_str() {
            let curve = graph.sensitivity([actor], 0..).unwrap();
            let cells = |piece: tropica::Piece| {
                [
                    piece.range().start().to_string(),
                    piece.line().constant().to_string(),
                    piece.line().slope().to_string(),
                ]
            };
            assert_eq!(
                serde_json::json!(Vec::from_iter(curve.period().pieces().map(cells))),
                answer["pieces"],
                "{file}"
            );
        }
    }
}

#[test]
fn what_is_not_understood_is_refused_with_its_line() {
    for (good, bad, expected) in [
        ("initialTokens=", "initialToken=", "no attribute `initialToken`"),
        ("initialTokens=\"2", "initialTokens=\"-2", "whole number"),
        ("<channel ", "<Channel ", "unknown in <csdf>"),
        ("rate=\"3,1", "rate=\"3;1", "run only once"),
        ("rate=\"3,1", "rate=\"3,,1", "cannot be read"),
        ("rate=\"3,1", "rate=\"3,1,1", "2 and of 3 phases"),
        ("rate=\"3,1", "rate=\"99999999999*1", "values in all"),
        ("time=\"14", "time=\"-14", "0 or more"),
        ("dstActor=\"show", "dstActor=\"shows", "no actor `shows`"),
        ("dstPort=\"frames_in", "dstPort=\"in", "does not exist"),
        ("srcPort=\"frames_out", "srcPort=\"pixels_in", "has a channel already"),
        ("name=\"frames_in\" type=\"in", "name=\"frames_in\" type=\"out", "not of the type `in`"),
        ("channel name=\"pixels", "channel name=\"blocks", "given twice"),
        ("actor=\"show", "actor=\"parse", "given twice"),
        ("actor=\"show", "actor=\"shows", "no execution time"),
        ("<sdf3 type=\"csdf", "<sdf3 type=\"sadf", "only the types"),
        ("</csdf>", "</csdf><sdf/>", "only one of these"),
        ("</csdf>", "stray</csdf>", "has text"),
    ] {
        let error = message(Reader::new().read(DECODER.replacen(good, bad, 1).as_bytes()));
        assert!(error.starts_with("line ") && error.contains(expected), "{bad}: {error}");
    }
    assert!(
        message(Reader::new().read(DECODER.replace("csdf", "sdf").as_bytes()))
            .contains("no phases")
    );
    let read = |text: String| Reader::new().read(text.as_bytes()).unwrap();
    assert_eq!(read(DECODER.replace("time=\"9", "time=\" 1*9.0 ")), read(DECODER.into()));
    assert_eq!(
        read(DECODER.replace("<sdf3 type=\"csdf", "<sdf3 type=\"sdf")),
        read(DECODER.into())
    );
    let loose =
        read(DECODER.replacen("</actor>", "<port name='p' type='in' rate='1'/></actor>", 1));
    assert!(loose.notes()[0].to_string().contains("no channel uses this port"));
}

proptest! {
    #![proptest_config(config(1_000))]

    #[test]
    fn damaged_files_give_an_answer_or_an_error(bytes in damaged(&[DECODER])) {
        match Reader::new().read(&bytes) {
            Ok(graph) => assert_eq!(graph.throughput().ok().map(|found| found.period().clone()), graph.schedule().ok().map(|found| found.period().clone())),
            Err(error) => assert!(matches!(error, Error::Parse(_)), "{error}"),
        }
    }
}

#[test]
fn a_run_is_charted_with_its_names_as_text() {
    let mut cell = EventGraph::<i64, Max>::new();
    cell.place("<cut>", "weld", 5, 0)
        .place("weld", "<cut>", 0, 2)
        .place("weld", "weld", 4, 1)
        .output("weld", 4);
    let system = cell.to_system().unwrap();
    let steps: Vec<_> = system.run_free(Array1::ones(3)).take(3).map(Result::unwrap).collect();
    let svg = cell.gantt(&steps).unwrap().to_svg();
    for tip in ["&lt;cut&gt; → weld: 0 to 5", "weld → weld: 13 to 17", "output 0: 17 to 17"] {
        assert!(svg.contains(tip), "{tip}: {svg}");
    }
    assert!(!svg.contains("weld → &lt;cut&gt;"));
    assert!(
        Gantt::of_run(&steps, [("press", 3, 1)]).is_err()
            && Gantt::of_run(&steps, [("press", 0, -1)]).is_err()
    );
    assert!(Gantt::new("nothing").to_svg().ends_with("</svg>\n"));
}

#[test]
fn no_element_or_attribute_is_passed_over() {
    let opened = |tag: &str| format!("{tag}<odd/>");
    for tag in [
        "<csdfProperties>",
        "actor=\"show\">",
        "default=\"true\">",
        "version=\"1.0\">",
        "name=\"decoder\">",
        "type=\"show\">",
    ] {
        let text = DECODER.replacen(tag, &opened(tag), 1);
        assert!(message(Reader::new().read(text.as_bytes())).contains("odd"), "{tag}");
    }
    for (good, bad) in [
        ("<processor ", "<processor odd='1' "),
        ("<executionTime ", "<executionTime odd='1' "),
        ("<actor ", "<actor odd='1' "),
        ("<port ", "<port odd='1' "),
        ("rate=\"4\"/>", "rate=\"4\"><odd/></port>"),
        ("\"blocks_in\"/>", "\"blocks_in\"><odd/></channel>"),
        ("</csdfProperties>", "<channelProperties><odd/></channelProperties></csdfProperties>"),
        (
            "</csdfProperties>",
            "<actorProperties actor='odd'><processor><executionTime time='1'/></processor></actorProperties></csdfProperties>",
        ),
    ] {
        assert!(
            message(Reader::new().read(DECODER.replacen(good, bad, 1).as_bytes())).contains("odd"),
            "{bad}"
        );
    }
    for (good, more, expected) in [
        ("</sdf3>", "<mapping/>", "application alone"),
        (
            "</actorProperties>",
            "<processor><executionTime time='1'/></processor>",
            "several processors",
        ),
        (
            "</csdfProperties>",
            "<channelProperties><bufferSize sz='4'/></channelProperties>",
            "give it a buffer",
        ),
        (
            "</actor>",
            "<port name='z' type='in' rate='1'/><port name='y' type='in' rate='1'/>",
            "name='z'",
        ),
    ] {
        let graph = Reader::new()
            .read(DECODER.replacen(good, &format!("{more}{good}"), 1).as_bytes())
            .unwrap();
        assert!(graph.notes()[0].to_string().contains(expected), "{:?}", graph.notes());
    }
    let (start, end) = DECODER.split_once("?>").unwrap().1.split_once("video").unwrap();
    let legacy = [start.as_bytes(), b"vid\xe9o", end.as_bytes()].concat();
    assert_eq!(Reader::new().read(&legacy).unwrap().notes().len(), 1);
    assert_eq!(
        Reader::new().encoding("latin1".parse().unwrap()).read(&legacy).unwrap().notes(),
        []
    );
}

#[test]
fn of_several_faults_the_first_is_named() {
    let many = |element: &dyn Fn(usize) -> String| (10..40).map(element).collect::<String>();
    let read = |end: &str, more: String| {
        Reader::new().read(DECODER.replacen(end, &(more + end), 1).as_bytes())
    };
    let ports = many(&|k| format!("<port name='p{k}' type='in' rate='1'/>"));
    assert!(read("</actor>", ports).unwrap().notes()[0].to_string().contains("p10"));
    let times = many(&|k| {
        format!(
            "<actorProperties actor='a{k}'><processor><executionTime time='1'/></processor></actorProperties>"
        )
    });
    assert!(message(read("</csdfProperties>", times)).contains("`a10`"));
    assert!(message(read("</actor>", "<odd/>".into())).contains("unknown in <actor>"));
}
