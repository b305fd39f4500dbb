//! Hands libFuzzer's inputs to [`ablej_fuzz::sql`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::sql(input));
