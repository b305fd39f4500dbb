//! Hands libFuzzer's inputs to [`ablej_fuzz::java_1_4`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::java_1_4);
