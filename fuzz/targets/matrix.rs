//! Matrix text in every notation.
#![no_main]

use tropica::io::{Format, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tropica_fuzz::graph(Reader::new().format(Format::Matrix), bytes);
});
