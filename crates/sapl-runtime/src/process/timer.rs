//! Timers that send a signal to the thread that made them, and so need no thread of their own.
//! They leave `alarm` alone, which a parent may have set as a time limit.

#[cfg(target_os = "linux")]
pub use linux::Timer;
#[cfg(not(target_os = "linux"))]
pub use portable::Timer;

#[derive(Clone, Copy)]
pub enum Clock {
    Wall,
    /// Runs only while the thread does.
    Thread,
}

#[cfg(target_os = "linux")]
mod linux {
    use std::time::Duration;

    use super::Clock;

    pub struct Timer(usize);

    impl Timer {
        /// A stopped timer, if the system allows one.
        pub fn new(clock: Clock, signal: libc::c_int) -> Option<Timer> {
            let clock = match clock {
                Clock::Wall => libc::CLOCK_MONOTONIC,
                Clock::Thread => libc::CLOCK_THREAD_CPUTIME_ID,
            };
            let mut id = std::ptr::null_mut();
            // SAFETY: zero is a valid `sigevent`, and the last call writes only to `id`.
            let status = unsafe {
                let mut event: libc::sigevent = std::mem::zeroed();
                (event.sigev_notify, event.sigev_signo) = (libc::SIGEV_THREAD_ID, signal);
                event.sigev_notify_thread_id = libc::syscall(libc::SYS_gettid) as libc::c_int;
                libc::timer_create(clock, &mut event, &mut id)
            };
            (status == 0).then(|| Timer(id as usize))
        }

        pub fn ring_after(&self, delay: Duration) {
            self.set(delay, Duration::ZERO);
        }

        pub fn ring_every(&self, interval: Duration) {
            self.set(interval, interval);
        }

        fn set(&self, first: Duration, interval: Duration) {
            let time = |span: Duration| libc::timespec {
                tv_sec: span.as_secs() as _,
                tv_nsec: span.subsec_nanos() as _,
            };
            let setting = libc::itimerspec { it_value: time(first), it_interval: time(interval) };
            // SAFETY: the timer exists, and the call only reads the setting.
            unsafe { libc::timer_settime(self.0 as _, 0, &setting, std::ptr::null_mut()) };
        }
    }

    impl Drop for Timer {
        fn drop(&mut self) {
            // SAFETY: the timer exists, and is not used again.
            unsafe { libc::timer_delete(self.0 as _) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod portable {
    use std::time::Duration;

    pub enum Timer {}

    impl Timer {
        pub fn new(_: super::Clock, _: libc::c_int) -> Option<Timer> {
            None
        }

        pub fn ring_after(&self, _: Duration) {}

        pub fn ring_every(&self, _: Duration) {}
    }
}
