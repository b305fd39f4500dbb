//! A composer with every extension and every sample.

ablej::composition!();
