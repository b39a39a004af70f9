mod host;
pub use host::{Capture, Host, Input, Output};
