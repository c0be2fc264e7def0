//! What is particular to a town's streets.

pub(crate) mod attaching;
pub(crate) mod class;
