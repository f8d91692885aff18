"""Our proofs for other people's checkers: `model` is what is proved, in `vipr` or `veripb`."""
