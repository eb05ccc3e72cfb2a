//! Hints to the compiler.

/// Tells the compiler that the paths to this call are seldom taken.
#[cold]
#[inline(never)]
pub fn unlikely() {}

/// Ends code that the automaton never reaches.
#[cold]
#[inline(never)]
pub fn inconsistent() -> ! {
    unreachable!("the parser's stacks do not match its state")
}
