"""From a scenario to the best instance that follows it, and from there to a small exact one."""
