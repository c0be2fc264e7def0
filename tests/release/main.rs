//! One program for each release, named after its commit. None may ever need a change.

#[path = "aa20930.rs"]
mod first;
#[path = "85b963b.rs"]
mod second;
