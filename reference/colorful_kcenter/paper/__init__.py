"""The paper, one module a step. docs/paper.md maps each step to its function."""
