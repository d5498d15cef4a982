"""What pictures are made of, for both back ends: themes, lettering, textures and icons."""
