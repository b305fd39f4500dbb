//! Hands libFuzzer's inputs to [`ablej_fuzz::lombok_config`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::lombok_config);
