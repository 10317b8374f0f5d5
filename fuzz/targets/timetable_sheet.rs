//! A timetable in one table, with its clock times, or a Netzgrafik-Editor export.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tropica_fuzz::timetable(tropica::timetable::Reader::new().read(bytes));
});
