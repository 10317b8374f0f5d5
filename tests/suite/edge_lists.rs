//! Arc lists without a header, GraphML, and the formats that are only named.

use tropica::Setting;
use tropica::io::{Format, Input, Reader};
use tropica::prelude::*;

use crate::support::message;

fn read(text: &str) -> tropica::Result<Input<Min>> {
    Reader::new().read(text.as_bytes())
}

/// Each arc as `from>to:weight/transit`.
fn arcs(input: &Input<Min>) -> String {
    let shown = |arc: tropica::GraphArc| {
        format!("{}>{}:{}/{}", input.name(arc.from), input.name(arc.to), arc.weight, arc.transit)
    };
    input.graph().arcs().map(shown).collect::<Vec<_>>().join(" ")
}

fn notes(text: &str) -> String {
    read(text).unwrap().notes().iter().map(|note| format!("{note}\n")).collect()
}

const RING: &str = "1>2:10/1 2>3:20/1 3>1:30/1";

#[test]
fn evidence_makes_a_list_of_a_square() {
    let rows = "1 2 10\n2 3 20\n3 1 30\n";
    for banner in [
        "% asym posweighted\n% 3 3 3\n",
        "# Directed graph: ring.txt\n# Nodes: 3 Edges: 3\n",
        "# FromNodeId\tToNodeId\tWeight\n",
        "# An edge list, from source to target with weight\n",
        "node1 node2 distance\n",
        "# i j weight\n",
    ] {
        assert_eq!(arcs(&read(&format!("{banner}{rows}")).unwrap()), RING, "{banner}");
    }
    for title in [
        "",
        "# Directed graph\n",
        "# Nodes: 3 Edges: 9\n",
        "Distance from A onwards\n",
        "Cost from city to city\n",
        "a b c\n",
    ] {
        assert_eq!(read(&format!("{title}{rows}")).unwrap().format(), Format::Matrix, "{title}");
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, format) in
        [("a.edges", Format::ArcList), ("a.EdgeList", Format::ArcList), ("out.txt", Format::Matrix)]
    {
        std::fs::write(folder.path().join(name), rows).unwrap();
        assert_eq!(tropica::io::read::<Min>(folder.path().join(name)).unwrap().format(), format);
    }
}

#[test]
fn the_rows_of_networkx_pandas_r_and_konect() {
    for text in [
        "1 2 {'weight': 10}\n2 3 {'colour': 'a, b', 'weight': np.float64(20.0)}\n3 1 {'weight': 30}",
        "   source  target  weight\n0     1.0     2      10\n1     2.0     3      20\n2     3.0     1      30",
        "\"from\",\"to\",\"weight\"\n\"1\",1,2,10\n\"2\",2,3,20\n\"3\",3,1,30",
        "% asym positive\n1\t2 10 1199145600\n2\t3 20 1199145601\n3\t1 30 1199145602",
    ] {
        assert_eq!(arcs(&read(text).unwrap()), RING, "{text}");
    }
    assert_eq!(arcs(&read("% sym posweighted\n1 2 5\n2 2 1").unwrap()), "1>2:5/1 2>1:5/1 2>2:1/1");
    assert_eq!(arcs(&read("from,to,weight\n1e+05,100000,1").unwrap()), "100000>100000:1/1");
    assert_eq!(arcs(&read("s,t,5\nt,u,1").unwrap()), "s>t:5/1 t>u:1/1");
    assert_eq!(
        read("from,to,weight\n1.0,1.10,1\n1.1,1.0,1").unwrap().names(),
        ["1.0", "1.10", "1.1"]
    );
    for (text, remedy) in [
        ("% bip unweighted\n1 1 1", "bipartite"),
        ("% asym unweighted\n1 2\n2 1", "column of weights"),
        ("# edge list\n1 2 5 1", "name the columns"),
        ("from,to,weight\na,#N/A,1", "spreadsheet's error"),
        ("a b {'weight': 1}\nb a {}", "no weight"),
        ("a,b,1\nfrom,to,weight\nb,a,1", "above the header"),
        ("from,to,weight\n# 1,b,1\nb,# 1,1", "comment or a row"),
        ("from to weight\n%a %a 1", "comment or a row"),
    ] {
        assert!(message(read(text)).contains(remedy), "{text}: {}", message(read(text)));
    }
}

#[test]
fn columns_by_name() {
    let reader = Reader::new().columns("_,to,from,weight,transit".parse().unwrap());
    for header in ["", "Nr;nach;von;Zeit;Marken\n", "id;source;target;cost;delay\n"] {
        let input = reader.read(format!("{header}7;a;b;1,5;2").as_bytes()).unwrap();
        assert_eq!(arcs(&input), "b>a:3/2/2");
    }
    assert!(message(reader.read::<Min>(b"a b 1")).contains("fewer"));
    for (list, fault) in
        [("from,to", "must include"), ("from,to,to", "twice"), ("from,to,wight", "`wight`")]
    {
        assert!(message(list.parse::<tropica::io::Columns>()).contains(fault));
    }
}

#[test]
fn what_would_change_the_answer_gets_a_note() {
    for (text, note) in [
        ("from,to,weight\nBern,BERN,1", "`Bern` and `BERN`"),
        ("from,to,weight\n7,07,1", "`7` and `07`"),
        ("from,to,weight\nb\u{200b},b,1", "invisible"),
        ("# Graph: undirected\nfrom,to,weight\na,b,1", "undirected edge twice"),
        ("# Undirected: false\na b 1", "undirected edge twice"),
        ("# origin destination distance\n5 2 9\n3 7 9\n9 9 9", "read as an arc list"),
        ("# u v w\n5 2 9\n3 7 9\n9 9 9", "read as a matrix"),
        ("# Nodes: 3 Edges: 4\n5 2 9\n3 7 9\n9 9 9", "read as a matrix"),
        ("# edge list\n0,1,2\n0,0,5", "pandas' header"),
        ("from,to,weight\n# a,b,1\na,a,1", "taken as a comment"),
        ("Source,Target,Type,Weight\na,b,Undirected,1", "undirected edge twice"),
        ("from,to,weight,directed\na,b,1,False", "undirected edge twice"),
        ("from,to,weight,km,initial tokens\na,b,1,5,2", "`initial tokens` holds the transits"),
        ("from,to,weight,\na,b,1,2", "column 4"),
        ("% asym positive\n% 5 2 2\n1 2 1", "gives 5 edges"),
        ("c max-plus\np x 1 1\na 1 1 1", "max-plus"),
    ] {
        assert!(notes(text).contains(note), "{text}: {}", notes(text));
    }
    assert_eq!(notes("# a remark\nfrom,to,weight\na,b,1\n# another, or two, or so"), "");
    assert_eq!(
        read("from,to,weight,lag\na,b,1,2").unwrap().notes()[1].setting(),
        Some(Setting::Columns)
    );
}

fn graphml(edges: &str) -> String {
    format!(
        "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n\
         <key id='w' for='edge' attr.name='Weight'><default>7</default></key>\n\
         <key id='k' for='edge' attr.name='tokens'><default>1</default></key>\n\
         <graph edgedefault='directed'><node id='a&amp;b'/><node id='c'/><node id='alone'/>\n{edges}</graph></graphml>"
    )
}

#[test]
fn graphml_with_defaults_and_undirected_edges() {
    let edges = "<edge source='c' target='a&#38;b' directed='false'><data key='k'> 2 </data></edge>\
                 <edge source='c' target='c'><data key='w'><![CDATA[1.250]]></data></edge>";
    let input = read(&graphml(edges)).unwrap();
    assert_eq!(arcs(&input), "c>a&b:7/2 a&b>c:7/2 c>c:5/4/1");
    assert_eq!((input.names().len(), input.notes().len()), (3, 1));

    let deep = format!("{}{}", "<data>".repeat(100_000), "</data>".repeat(100_000));
    for (edges, remedy) in [
        ("<hyperedge/>", "line 5, column 1"),
        ("<node id='d'><graph/></node>", "flatten"),
        ("<edge source='c'/>", "`target`"),
        ("<edge source='c' target='c'><data key='x'>1</data></edge>", "declare"),
        ("<edge source='c' target='c'><data key='w'>&big;</data></edge>", "entities"),
        ("<edge source='c' target='c'>", "well-formed"),
        (&deep, "64 deep"),
    ] {
        assert!(
            message(read(&graphml(edges))).contains(remedy),
            "{}",
            message(read(&graphml(edges)))
        );
    }
    let outside = format!("<!DOCTYPE g [<!ENTITY w SYSTEM 'Cargo.toml'>]>{}", graphml(""));
    assert!(message(read(&outside)).contains("never expanded or loaded"));
}

#[test]
fn other_formats_are_named() {
    for (bytes, name) in [
        (&b"/* by hand */\nstrict digraph \"G\"\n{ a -> b }"[..], "DOT"),
        (b"graph { a -- b }", "DOT"),
        (b"Creator \"x\"\ngraph\n[\n node\n [ id 0 ]\n]", "GML"),
        (b"*Vertices 2", "Pajek"),
        (b"{\"nodes\": [], \"links\": []}", "JSON"),
        (b"<gexf/>", "GEXF"),
        (b"MATLAB 5.0 MAT-file\0", "writematrix"),
        (b"\x93NUMPY\x01\0", "savetxt"),
        (b"\xD0\xCF\x11\xE0", "Excel"),
        (b"p max 2 1\nn 1 s\nn 2 t\na 1 2 5", "flow"),
    ] {
        assert!(message(Reader::new().read::<Min>(bytes)).contains(name), "{name}");
    }
    assert_eq!(read("graph = {{1, 2}, {3, 4}}").unwrap().format(), Format::Matrix);
}
