"""Speed, each line beside a baseline from the same run. Run all with ``python -m benchmarks``."""
