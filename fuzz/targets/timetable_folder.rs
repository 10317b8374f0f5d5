//! A LinTim folder.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tropica_fuzz::folder(bytes);
});
