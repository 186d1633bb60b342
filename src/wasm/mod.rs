//! The engine in JavaScript.
