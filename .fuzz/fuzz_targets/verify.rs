#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(meshcert_fuzz::verify(bytes)));
