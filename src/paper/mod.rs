//! The algorithms of Edamura and Moritsu's paper, and Scott's forward method that it cites.

mod backward;
mod exact;
mod exchange;
mod forward;
mod knapsack;
mod staged;
mod strategies;
mod tree;
mod window;

pub use backward::backward;
pub use exact::exact;
pub use forward::forward;
pub use knapsack::raise_simple_bound;
pub use staged::staged;
pub use strategies::{ADD_FIRST, CONNECTED_ADD, CONNECTED_DROP, DROP_FIRST, HOANG};
pub use window::window;
