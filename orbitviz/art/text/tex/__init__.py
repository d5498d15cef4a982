"""From LaTeX to outlines: `macros` and `si`, then `mathml`, then `formulas` or `spelling`."""
