//! Hands libFuzzer's inputs to [`ablej_fuzz::annotations`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::annotations(input));
