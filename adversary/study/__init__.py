"""Running episodes on workers, storing them, and keeping the best."""
