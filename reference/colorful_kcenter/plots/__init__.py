"""Pictures of answers. Floats here only draw."""
