//! The intensional transformation and its engines. Internal to sapl.
