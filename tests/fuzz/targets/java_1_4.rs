//! Hands libFuzzer's inputs to [`ablej_fuzz::java_1_4`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::java_1_4(input));
