//! An `async` computation that runs only while it is polled, and needs no threads.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

pub struct Task(Pin<Box<dyn Future<Output = ()>>>);

impl Task {
    pub fn new(work: impl Future<Output = ()> + 'static) -> Self {
        Self(Box::pin(work))
    }

    /// Runs until the next [`pause`]. Returns whether the work is over, after which it must not run again.
    pub fn resume(&mut self) -> bool {
        self.0.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready()
    }
}

/// Hands control back to whoever resumed the task.
pub fn pause() -> impl Future<Output = ()> {
    let mut paused = false;
    std::future::poll_fn(move |_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
}

/// Runs `work` to its end, through any pause.
pub fn without_pausing<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
