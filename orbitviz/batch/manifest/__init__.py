"""From a TOML or CSV file to checked jobs."""
