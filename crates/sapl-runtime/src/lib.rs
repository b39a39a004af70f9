//! The heap, the primitives and the graph reducer. Internal to sapl.
