#include "core/io/export/stl.h"

#include "core/drawing/outlines.h"
#include "core/math/geometry/regions.h"

#include <bit>

namespace lw {
namespace {

struct Corner {
    Vec2 at;
    double z = 0;
};

class Facets {
public:
    /// Anticlockwise as seen from outside.
    void add(Corner normal, Corner a, Corner b, Corner c) {
        for (const Corner& corner : {normal, a, b, c}) {
            for (const double value : {corner.at.x, corner.at.y, corner.z}) {
                append(std::bit_cast<std::uint32_t>(static_cast<float>(value + 0.0)), bytes_);
            }
        }
        bytes_.append(2, '\0');
        ++count_;
    }

    std::string file() const {
        constexpr std::size_t header_bytes = 80;
        std::string header = "Linkwright parts, in millimetres";
        header.resize(header_bytes, '\0');
        append(count_, header);
        return header + bytes_;
    }

private:
    static void append(std::uint32_t word, std::string& bytes) {
        for (unsigned shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(word >> shift & 255U);
        }
    }

    std::string bytes_;
    std::uint32_t count_ = 0;
};

} // namespace

std::string to_stl(const std::vector<Part>& parts, double thickness, Unit unit) {
    const double scale = millimetres_in(unit);
    const double top = scale * thickness;
    Facets facets;
    for (const Part& part : parts) {
        const auto in_millimetres = [&](const auto& shape, double size) {
            constexpr double sag = 5e-4; // of the shape's narrowest size: 70 sides to a hole
            Polyline points = flatten(shape, sag * size);
            std::transform(points.begin(), points.end(), points.begin(),
                           [&](Vec2 point) { return scale * point; });
            return points;
        };
        const Vec2 size = bounds_of(Shape{part.outline, {}}).size();
        const double narrowest = std::min(size.x, size.y);
        std::vector<Polyline> cuts;
        cuts.reserve(part.holes.size() + part.guides.size());
        for (const Circle& hole : part.holes) {
            cuts.push_back(in_millimetres(hole, 2 * hole.radius));
        }
        for (const Path& slot : part.guides) {
            cuts.push_back(in_millimetres(slot, narrowest));
        }
        const Region region = cut_region(in_millimetres(part.outline, narrowest), cuts);
        for (const auto& [a, b, c] : region.triangles) {
            facets.add({{}, 1}, {a, top}, {b, top}, {c, top});
            facets.add({{}, -1}, {a}, {c}, {b});
        }
        for (const Polyline& edge : region.boundaries) {
            for (std::size_t i = 1; i < edge.size(); ++i) {
                const Corner outward{-perp(lw::unit(edge[i] - edge[i - 1]))};
                facets.add(outward, {edge[i - 1]}, {edge[i]}, {edge[i], top});
                facets.add(outward, {edge[i - 1]}, {edge[i], top}, {edge[i - 1], top});
            }
        }
    }
    return facets.file();
}

} // namespace lw
