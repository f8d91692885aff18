"""The paper, checked statement by statement. docs/audit.md gives the verdicts."""
