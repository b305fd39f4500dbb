//! Hands libFuzzer's inputs to [`ablej_fuzz::class_file`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::class_file(input));
