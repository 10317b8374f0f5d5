//! SDF3's XML.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(graph) = tropica::dataflow::Reader::new().read(bytes) else { return };
    let Ok(firings) = graph.repetition_vector() else { return };
    if firings.iter().all(|&count| count < 1_000)
        && let Ok(throughput) = graph.throughput()
    {
        assert_eq!(graph.schedule().unwrap().period(), throughput.period());
    }
});
