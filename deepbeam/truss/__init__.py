"""Statics, which knows no code: load cases, reactions, a truss in equilibrium, and the faces of its nodes."""
