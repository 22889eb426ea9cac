//! Notices that the client has died, even if another process holds its pipes open.

use std::time::Duration;

const INTERVAL: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct ClientProcess(Option<i32>);

impl ClientProcess {
    /// A process that is not there at the start runs in another container or on another machine.
    pub fn new(id: Option<i64>) -> ClientProcess {
        ClientProcess(id.and_then(|id| id.try_into().ok()).filter(|&id| id > 0 && exists(id)))
    }

    /// Waits for ever if there is none to watch.
    pub async fn ends(&self) {
        let Some(id) = self.0 else { return std::future::pending().await };
        loop {
            tokio::time::sleep(INTERVAL).await;
            if !exists(id) {
                return;
            }
        }
    }
}

#[cfg(unix)]
fn exists(id: i32) -> bool {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};
    Pid::from_raw(id).is_some_and(|id| test_kill_process(id) != Err(Errno::SRCH))
}

#[cfg(not(unix))]
fn exists(_: i32) -> bool {
    false
}
