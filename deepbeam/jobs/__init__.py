"""What is done with a method: one beam, an array, a table, a sweep, a validation, a package computed again."""
