// The peer for tables: CGAL's Delaunay triangulation with exact predicates, and radii in doubles.
// Usage: delaunay FILE, for two columns in a .npy file of doubles or in bare CSV. Prints q and h.

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>
#include <vector>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Point = Kernel::Point_2;
using Triangulation = CGAL::Delaunay_triangulation_2<Kernel>;

std::vector<Point> read_points(const std::filesystem::path& path) {
  std::string bytes(std::filesystem::file_size(path), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  std::vector<Point> points;
  double xy[2];
  if (path.extension() == ".npy") {
    for (size_t at = bytes.find('\n') + 1; at < bytes.size(); at += sizeof xy) {
      std::memcpy(xy, &bytes[at], sizeof xy);
      points.emplace_back(xy[0], xy[1]);
    }
    return points;
  }
  const char* end = bytes.data() + bytes.size();
  for (const char* at = bytes.data(); at < end;) {
    for (double& part : xy) at = std::from_chars(at, end, part).ptr + 1;
    points.emplace_back(xy[0], xy[1]);
  }
  return points;
}

bool is_in_square(const Point& point) {
  return 0 <= point.x() && point.x() <= 1 && 0 <= point.y() && point.y() <= 1;
}

// The greatest squared depth at which the Voronoi edge of `edge` meets a side of the square.
double depth_on_sides(const Triangulation& mesh, const Triangulation::Edge& edge) {
  const auto& [face, across] = edge;
  const Point& a = face->vertex(face->cw(across))->point();
  const Point& b = face->vertex(face->ccw(across))->point();
  const Point middle = CGAL::midpoint(a, b);
  double deepest = 0;
  for (int axis : {0, 1}) {
    const int other = 1 - axis;
    if (a[other] == b[other]) continue;
    for (double side : {0.0, 1.0}) {
      const double slope = (b[axis] - a[axis]) / (a[other] - b[other]);
      const double along = middle[other] + (side - middle[axis]) * slope;
      const Point place = axis == 0 ? Point(side, along) : Point(along, side);
      const double depth = CGAL::squared_distance(place, a);
      const auto is_nearer = [&](Triangulation::Vertex_handle vertex) {
        return !mesh.is_infinite(vertex) &&
               CGAL::squared_distance(place, vertex->point()) < depth * (1 - 1e-9);
      };
      if (is_in_square(place) && !is_nearer(face->vertex(across)) &&
          !is_nearer(mesh.mirror_vertex(face, across))) {
        deepest = std::max(deepest, depth);
      }
    }
  }
  return deepest;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const std::vector<Point> points = read_points(arguments[1]);
  const Triangulation mesh(points.begin(), points.end());

  double closest = std::numeric_limits<double>::infinity();
  double deepest = 0;
  for (const auto face : mesh.all_face_handles()) {
    if (mesh.is_infinite(face)) {
      const int across = face->index(mesh.infinite_vertex());
      deepest = std::max(deepest, depth_on_sides(mesh, {face, across}));
      continue;
    }
    const auto corner = [&](int k) -> const Point& { return face->vertex(k % 3)->point(); };
    const Point centre = CGAL::circumcenter(corner(0), corner(1), corner(2));
    const bool is_inside = is_in_square(centre);
    if (is_inside) deepest = std::max(deepest, CGAL::squared_distance(centre, corner(0)));
    for (int k : {0, 1, 2}) {
      closest = std::min(closest, CGAL::squared_distance(corner(k), corner(k + 1)));
      if (!is_inside) deepest = std::max(deepest, depth_on_sides(mesh, {face, k}));
    }
  }
  for (const Point& corner : {Point(0, 0), Point(0, 1), Point(1, 0), Point(1, 1)}) {
    deepest = std::max(deepest, CGAL::squared_distance(corner, mesh.nearest_vertex(corner)->point()));
  }
  std::printf("%.12g %.12g\n", std::sqrt(closest) / 2, std::sqrt(deepest));
}
