"""What every layer needs: errors, progress, files, quantities and compilation."""
