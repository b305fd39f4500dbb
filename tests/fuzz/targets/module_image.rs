//! Hands libFuzzer's inputs to [`ablej_fuzz::module_image`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| ablej_fuzz::module_image(input));
