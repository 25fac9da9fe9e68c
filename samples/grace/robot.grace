method forward(count) { print "{count} steps" }
// note lookup print: This module is written in the standard dialect, so here `print` is in reach.
