//! Hands libFuzzer's inputs to [`ablej_fuzz::workspace`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::workspace(input));
