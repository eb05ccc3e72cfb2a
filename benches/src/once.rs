//! A single parse, for a profiler.

use harness::Job;

/// Gives the nanoseconds. The script `compare` pairs the lines printed here with callgrind's
/// dumps, of which there is one for each call.
pub fn run([work, input, contender]: [&str; 3], job: &dyn Job) -> f64 {
    eprintln!("once\t{work}\t{input}\t{contender}");
    job.time(1).as_nanos() as f64
}
