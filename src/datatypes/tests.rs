//! Tests of value spaces.
