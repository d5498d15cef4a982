"""From a storyboard and a film time to a picture: layout, panes, labels, text and the card."""
