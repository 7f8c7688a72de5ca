"""Small files of each format, all of one field: 200 m east by 100 m north, in the Nile delta."""

import io
import json
import zipfile
from types import SimpleNamespace

import numpy as np
import pytest

from irridesk import File
from irridesk.site import FarmField

# On the middle meridian of UTM zone 36N, where grid north is true and the scale is 0.9996.
ORIGIN = np.array([500_000, 3_400_000])
RECTANGLE = np.array([[0, 0], [200, 0], [200, 100], [0, 100], [0, 0]], float)


def utm(points):
    return np.asarray(points, float) * 0.9996 + ORIGIN


def degrees(points):
    from pyproj import Transformer

    transformer = Transformer.from_crs(32636, 4326, always_xy=True)
    return np.column_stack(transformer.transform(*utm(points).T))


def ground(x, y):
    return 50 + 0.02 * x - 0.01 * y


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def placemark(name, *rings, kind="Polygon"):
    texts = [" ".join(f"{x:.9f},{y:.9f},0" for x, y in degrees(ring)) for ring in rings]
    body = "".join(f"<coordinates>{text}</coordinates>" for text in texts)
    if kind == "Polygon":
        sides = ["outerBoundaryIs", *["innerBoundaryIs"] * len(rings)]
        body = "".join(
            f"<{side}><LinearRing><coordinates>{text}</coordinates></LinearRing></{side}>"
            for side, text in zip(sides, texts, strict=False)
        )
    return f"<Placemark><name>{name}</name><{kind}>{body}</{kind}></Placemark>"


def kml(*placemarks):
    body = "".join(f"<Folder>{mark}</Folder>" for mark in placemarks or [placemark("A", RECTANGLE)])
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'.encode()


def gpx(points, kind="trk"):
    fixes = "".join(f'<{kind}pt lat="{y:.9f}" lon="{x:.9f}"/>' for x, y in degrees(points))
    body = f"<trkseg>{fixes}</trkseg>" if kind == "trk" else fixes
    return f'<gpx xmlns="http://www.topografix.com/GPX/1/1"><{kind}>{body}</{kind}></gpx>'.encode()


def geojson(*polygons, crs=None):
    shape = {"type": "MultiPolygon", "coordinates": [[ring.tolist()] for ring in polygons]}
    stated = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "Feature", "geometry": shape, **stated}).encode()


def esri_wkt(code=32636):
    from pyproj import CRS

    return CRS(code).to_wkt("WKT1_ESRI")


def shapefile(stem="field", rings=(RECTANGLE,), name="North", point=None):
    import shapefile as pyshp

    parts = {kind: io.BytesIO() for kind in ("shp", "shx", "dbf")}
    with pyshp.Writer(**parts) as writer:
        writer.field("NAME", "C")
        if point is None:
            writer.poly([utm(ring).tolist() for ring in rings])
        else:
            writer.point(*utm(point))
        writer.record(name)
    members = {f"{stem}.{kind}": part.getvalue() for kind, part in parts.items()}
    return members | {f"{stem}.prj": esri_wkt()}


def dxf(draw, unit=6, form="asc"):
    import ezdxf

    document = ezdxf.new(units=unit)
    draw(document.modelspace())
    stream = io.StringIO() if form == "asc" else io.BytesIO()
    document.write(stream, fmt=form)
    return stream.getvalue().encode() if form == "asc" else stream.getvalue()


def cells():
    """Of 5 m, reaching 50 m past the field."""
    return ground(*np.meshgrid(np.arange(-47.5, 250, 5), np.arange(147.5, -50, -5)))


def geotiff(heights=None, stated=(), **profile):
    import rasterio

    heights = cells() if heights is None else heights
    (left, top), size = utm([-50, 150]), 5 * 0.9996
    usual = {"crs": "EPSG:32636", "transform": rasterio.Affine(size, 0, left, 0, -size, top)}
    usual |= {"height": heights.shape[0], "width": heights.shape[1], "count": 1}
    with rasterio.MemoryFile() as memory:
        with memory.open(driver="GTiff", dtype=heights.dtype, **usual | profile) as raster:
            raster.write(heights, 1)
            for name, value in dict(stated).items():
                setattr(raster, name, (value,))
        return memory.read()


def ascii_grid(anchor="corner"):
    left, bottom = utm([-50, -50] if anchor == "corner" else [-47.5, -47.5])
    head = f"ncols 60\nnrows 40\nxll{anchor} {left}\nyll{anchor} {bottom}\ncellsize 4.998\n"
    rows = (" ".join(f"{height:.3f}" for height in row) for row in cells())
    return (head + "NODATA_value -9999\n" + "\n".join(rows)).encode()


def table(header="lon,lat,elevation", row="{0:.8f},{1:.8f},{2:.2f}", place=degrees, right=210):
    x, y = (axis.ravel() for axis in np.meshgrid(range(-10, right + 1, 10), range(-10, 111, 10)))
    points = np.column_stack([place(np.column_stack([x, y])), ground(x, y)])
    return "\n".join([header, *(row.format(*point) for point in points)]).lstrip().encode()


def land(outline=None, terrain=None, **inputs):
    """The files' names give no hint of their formats."""
    files = {"outline": outline, "terrain": terrain}
    given = {key: File(f"my {key}", value) for key, value in files.items() if value is not None}
    return FarmField(**given, **inputs).land


@pytest.fixture(scope="session")
def make():
    makers = (utm, degrees, ground, zipped, placemark, kml, gpx, geojson, esri_wkt, shapefile)
    makers += (dxf, cells, geotiff, ascii_grid, table, land)
    return SimpleNamespace(rectangle=RECTANGLE, **{maker.__name__: maker for maker in makers})


@pytest.fixture(scope="session")
def geopackage(tmp_path_factory):
    """As GDAL writes it, with heights and a second layer that holds a well."""
    import shapely
    from pyogrio.raw import write

    path = tmp_path_factory.mktemp("geopackage") / "field.gpkg"
    field, well = shapely.force_3d(shapely.Polygon(utm(RECTANGLE)), 5), degrees([[30, -20]])[0]
    for layer, shape, kind, crs in (
        ("fields", field, "Polygon Z", "EPSG:32636"),
        ("wells", shapely.Point(well), "Point", "EPSG:4326"),
    ):
        shapes, names = np.array([shape.wkb], object), [np.array(["North"], object)]
        write(path, shapes, names, ["name"], layer=layer, geometry_type=kind, crs=crs)
    return path.read_bytes()
