//! Styles, standard error, and the sign of life during long work.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(100);

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// Does the work. If it takes long and standard error is a terminal, says there what is going on.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    with_spinner(doing, tell, work)
}

fn with_spinner<T>(doing: &str, tell: impl Fn(&str) + Send, work: impl FnOnce() -> T) -> T {
    let (working, done) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            let (mut wait, mut width) = (PATIENCE, 0);
            let mut spinner = "|/-\\".chars().cycle();
            while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let frame = spinner.next().unwrap_or_default();
                let line = format!("{frame} {doing} ({} s)", start.elapsed().as_secs());
                tell(&format!("\r{line}"));
                (wait, width) = (FRAME, line.len());
            }
            if width > 0 {
                tell(&format!("\r{:width$}\r", ""));
            }
        });
        let result = work();
        drop(working);
        result
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_work_shows_a_line_that_is_erased_afterwards() {
        let (sender, shown) = super::channel();
        let tell = |text: &str| sender.send(text.to_owned()).unwrap();
        // The work lasts until something is shown, however fast the machine is.
        let first = super::with_spinner("building", tell, || shown.recv().unwrap());
        assert!(first.starts_with("\r| building ("), "{first}");
        let last = shown.try_iter().last().unwrap();
        assert_eq!(last.replace(' ', ""), "\r\r");
        assert!(last.len() > first.len());
    }
}
