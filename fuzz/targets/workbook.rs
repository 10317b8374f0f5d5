//! A workbook's sheet, in a zip file that is sound.
#![no_main]

use tropica::io::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tropica_fuzz::graph(Reader::new(), &tropica_fuzz::workbook(bytes));
});
