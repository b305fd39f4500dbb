mod money;
mod nesting;
pub mod repeat;

pub static EXTENSION: ablej_host::Extension = ablej_host::Extension {
    name: "shop",
    summary: "A repeat loop, money, and a limit on nested loops",
    requires: &[],
    register: |registry| {
        repeat::register(registry);
        money::register(registry);
        nesting::register(registry);
    },
};
