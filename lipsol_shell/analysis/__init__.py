"""What can be said of a model beyond its optimum: ranges, conflicts, uniqueness and exact answers."""
