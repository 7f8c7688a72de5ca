"""A judged system on the field's map: its shapes, its tables, and its files for GIS and CAD."""
