"""What the site does. Views read a request, call a service and draw its answer."""
