ablej::composition!();
