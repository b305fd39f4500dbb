//! Hands libFuzzer's inputs to [`ablej_fuzz::interpolation`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::interpolation);
