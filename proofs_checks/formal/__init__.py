"""Build the Lean package in proofs_checks/lean, and check what its proofs rest on."""
