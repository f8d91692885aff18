"""What the checks share: optima from CP-SAT, geometry from SymPy, and samples."""
