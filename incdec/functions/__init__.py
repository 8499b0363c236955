"""Set functions. Each evaluates in exact fractions and in floats."""
