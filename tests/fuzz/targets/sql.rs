//! Hands libFuzzer's inputs to [`ablej_fuzz::sql`].

#![no_main]

ablej_fuzz::text_target!(ablej_fuzz::sql);
