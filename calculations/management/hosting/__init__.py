"""What the `serve`, `backup` and `restore` commands stand on."""
