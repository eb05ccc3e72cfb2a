//! Uses a parser with no standard library and no allocator.
#![no_std]

mod command;

use command::{Command, Direct, Table};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

/// The value that a line sets, if both back ends and the push parser agree on it.
#[unsafe(no_mangle)]
pub extern "C" fn value_of(line: &[u8; 32]) -> i32 {
    let mut push = Table::command().push();
    let pushed = push.feed(line).and_then(|()| push.finish()).ok();
    let parsed = [
        Direct::command().parse(line).ok(),
        Table::command().parse(line).ok(),
    ];
    match pushed {
        Some(Command::Set(_, value)) if parsed.iter().all(|each| *each == pushed) => value,
        _ => -1,
    }
}
