"""The coding-lab command. Only its command line is public."""
