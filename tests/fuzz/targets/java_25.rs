//! Hands libFuzzer's inputs to [`ablej_fuzz::java_25`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::java_25(input));
