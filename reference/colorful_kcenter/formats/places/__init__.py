"""What the tools of geography write: GeoJSON, WKT, angles, and the replies of routers."""
