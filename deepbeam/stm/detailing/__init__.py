"""What a truss takes for granted: bars that fit and are anchored, enough web steel, and the beam away from it."""
