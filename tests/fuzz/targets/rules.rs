//! Hands libFuzzer's inputs to [`ablej_fuzz::rules`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::rules);
