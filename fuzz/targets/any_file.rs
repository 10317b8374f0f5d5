//! Encodings, gzip, zip and the choice of format.
#![no_main]

use tropica::io::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tropica_fuzz::graph(Reader::new(), bytes);
});
