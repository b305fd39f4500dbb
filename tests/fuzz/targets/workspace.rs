//! Hands libFuzzer's inputs to [`ablej_fuzz::workspace`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::workspace);
