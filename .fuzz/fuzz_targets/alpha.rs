#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| meshcert_fuzz::alpha(bytes));
